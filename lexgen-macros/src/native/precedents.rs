//! Resolves `after` and `not_after`. Variants that are named by the same rules are alike to the
//! scanner, and share a number, their *precedent*.

use crate::errors::{Errors, Result, fail};
use crate::spec::{After, Spec};

/// The most precedents of a grammar. The runtime keeps one in 16 bits, and each has start states of
/// its own.
const MAX_PRECEDENTS: usize = 1_000;

pub fn resolve(spec: &mut Spec, errors: &mut Errors) {
    // For each variant, and then for `error`, the rules that name it.
    let mut named_by = vec![Vec::new(); spec.variants.len() + 1];
    for (rule, after) in spec
        .rules
        .iter()
        .enumerate()
        .filter_map(|(index, rule)| Some((index, rule.after.as_ref()?)))
    {
        for name in &after.names {
            errors
                .keep(variant_named(name, spec))
                .into_iter()
                .for_each(|variant| named_by[variant].push(rule));
        }
    }
    let mut precedents = vec![Vec::new()];
    for (at, rules) in named_by.into_iter().enumerate() {
        let index = precedents.iter().position(|known| *known == rules).unwrap_or(precedents.len());
        if index == MAX_PRECEDENTS {
            let message = format!("`after` and `not_after` tell apart over {index} kinds of token");
            return errors.add(spec.variants.get(at).map_or(&spec.ident, |it| &it.ident), message);
        }
        precedents.extend((index == precedents.len()).then_some(rules));
        match spec.variants.get_mut(at) {
            Some(variant) => variant.precedent = variant.precedent.map(|_| index as u16),
            None => spec.error_precedent = (index > 0).then_some(index as u16),
        }
    }
    spec.grammar.last_precedent = precedents.len() - 1;
    for (index, (rule, written)) in spec.grammar.rules.iter_mut().zip(&spec.rules).enumerate() {
        // If a rule's `after` names only unknown variants, the rule is left unrestricted. Otherwise it
        // would get a second error, for never winning.
        let is_resolved = precedents.iter().any(|rules| rules.contains(&index));
        rule.precedents =
            written.after.as_ref().filter(|_| is_resolved).map(|After { negated, .. }| {
                (0..precedents.len())
                    .filter(|&at| precedents[at].contains(&index) != *negated)
                    .collect()
            });
    }
}

fn variant_named(name: &proc_macro2::Ident, spec: &Spec) -> Result<usize> {
    match spec.variant_named(name) {
        Ok(index) if spec.variants[index].is_trivia() => {
            fail(name, format!("`{name}` is trivia, so it never counts as the token before"))
        }
        Err(_) if name == "error" => Ok(spec.variants.len()),
        found => found,
    }
}
