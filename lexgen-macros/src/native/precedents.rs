//! Resolves `after` and `not_after`. Variants that are named by the same rules are alike to the
//! scanner, and share a number, their *precedent*.

use crate::errors::{Errors, Result, fail};
use crate::spec::{After, Spec};

/// The most precedents of a grammar. The runtime keeps one in 16 bits, and each has start states of
/// its own.
const MAX_PRECEDENTS: usize = 1_000;

pub fn resolve(spec: &mut Spec, errors: &mut Errors) {
    let mut named_by = vec![Vec::new(); spec.variants.len()];
    let mut names_error = Vec::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        for name in rule.after.iter().flat_map(|after| &after.names) {
            match errors.keep(variant_named(name, spec)) {
                Some(Some(variant)) => named_by[variant].push(index),
                Some(None) => names_error.push(index),
                None => {}
            }
        }
    }
    // For each precedent, the rules whose list it is in.
    let mut precedents = vec![Vec::new()];
    for (variant, rules) in spec.variants.iter_mut().zip(named_by) {
        let index = precedents.iter().position(|known| *known == rules).unwrap_or(precedents.len());
        if index == MAX_PRECEDENTS {
            let message = format!("`after` and `not_after` tell apart over {index} kinds of token");
            return errors.add(&variant.ident, message);
        }
        if index == precedents.len() {
            precedents.push(rules);
        }
        variant.precedent = variant.precedent.map(|_| index as u16);
    }
    // An error is the item before for the rules that name it. The others still see the last token.
    if !names_error.is_empty() {
        spec.error_offset = Some(precedents.len() as u16);
        let after_error = precedents.iter().map(|rules| [&rules[..], &names_error].concat());
        precedents.extend(after_error.collect::<Vec<_>>());
    }
    spec.grammar.last_precedent = precedents.len() - 1;
    for (index, (rule, written)) in spec.grammar.rules.iter_mut().zip(&spec.rules).enumerate() {
        // If a rule's `after` names only unknown variants, the rule is left unrestricted. Otherwise it
        // would get a second error, for never winning.
        let is_resolved = precedents.iter().any(|rules| rules.contains(&index));
        if let Some(After { negated, .. }) = written.after.as_ref().filter(|_| is_resolved) {
            let is_live = |&at: &usize| precedents[at].contains(&index) != *negated;
            rule.precedents = Some((0..precedents.len()).filter(is_live).collect());
        }
    }
}

/// The index of the variant, or `None` for the word `error`.
fn variant_named(name: &proc_macro2::Ident, spec: &Spec) -> Result<Option<usize>> {
    match spec.variant_named(name) {
        Ok(index) if spec.variants[index].is_trivia() => {
            fail(name, format!("`{name}` is trivia, so it never counts as the token before"))
        }
        Err(_) if name == "error" => Ok(None),
        found => found.map(Some),
    }
}
