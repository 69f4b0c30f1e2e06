//! `#[lexer(captures)]`: pairs the fields of a variant with the groups of each of its rules.

use lexgen_core::__private::{self as core, Group, Pattern, Problem, RuleId};
use proc_macro2::TokenStream;
use syn::Member;

use crate::attr;
use crate::errors::{Errors, suggest};
use crate::spec::{FieldGroup, Pairing, Spec};
use crate::syntax::{AttributeExt, is_named, unraw};
use crate::variant::{Field, Variant};

/// Finds the word `captures` in the attributes of `variant`. It is looked for ahead of the rules,
/// since it may be written after them.
pub fn mark_on(variant: &syn::Variant) -> Option<TokenStream> {
    let ours = variant.attrs.iter().filter(|attribute| attribute.is("lexer"));
    // Mistakes in the attributes are reported when they are read in order.
    let args = ours.filter_map(|it| attr::args_of(it, &mut Errors::default()));
    args.flatten().find(|arg| arg.key() == "captures").map(|arg| arg.tokens)
}

/// Pairs fields with groups in each rule that needs it. If `has_bad_rules` is set, some rules may
/// be missing, so their absence is no error.
pub fn pair_all(spec: &mut Spec, has_bad_rules: bool, errors: &mut Errors) {
    for (index, variant) in spec.variants.iter().enumerate() {
        let Some(mark) = &variant.captures else { continue };
        let own = (0..spec.rules.len()).filter(|&rule| spec.rules[rule].variant == Some(index));
        let filling: Vec<_> = own.filter(|&rule| spec.rules[rule].callback.is_none()).collect();
        let ident = &variant.ident;
        if variant.fields.is_empty() {
            let message = format!(
                "`captures` fills fields from groups, but `{ident}` has no fields\n\
                 Give it a field for each group, or remove `captures`"
            );
            errors.add(mark, message);
            continue;
        }
        if filling.is_empty() && !has_bad_rules {
            let message = format!(
                "`captures` does nothing here: `{ident}` has no rule without a callback\n\
                 A callback's result fills the fields. Remove the callback, or `captures`"
            );
            errors.add(mark, message);
        }
        for rule in filling {
            spec.rules[rule].pairing = pair(spec, variant, rule, errors);
        }
    }
}

fn pair(spec: &Spec, variant: &Variant, rule: usize, errors: &mut Errors) -> Option<Pairing> {
    let pattern = &spec.rules[rule].syntax.pattern;
    if let Pattern::Literal(_) = spec.grammar.rules[rule].pattern {
        let message = format!(
            "a `#[token]` has no groups to fill the fields of `{}` from\n\
             Write a `#[regex]`, or give this rule a callback",
            variant.ident
        );
        errors.add(pattern, message);
        return None;
    }
    let groups = match core::groups(&spec.grammar, RuleId(rule as u32)) {
        Ok(groups) => groups,
        Err(mistake) => {
            if mistake.problem == Problem::GroupsTooLarge {
                errors.add(pattern, mistake.problem);
            }
            return None;
        }
    };
    let indices = match variant.fields[0].member {
        Member::Named(_) => by_name(variant, &groups.list),
        _ => by_position(variant, &groups.list),
    };
    let indices =
        indices.map_err(|message| errors.add(pattern, message + hint(spec, rule))).ok()?;
    let fields = variant.fields.iter().zip(indices).map(|(field, group)| FieldGroup {
        group,
        is_optional: groups.list[group].is_optional || is_named(&field.ty, "Option"),
    });
    Some(Pairing { fields: fields.collect(), groups })
}

/// The index of each unnamed field's group, or an error message.
fn by_position(variant: &Variant, groups: &[Group]) -> Result<Vec<usize>, String> {
    let (ident, fields) = (&variant.ident, variant.fields.len());
    if groups.len() == fields {
        return Ok((0..fields).collect());
    }
    let advice = if groups.len() > fields {
        "Write `(?:...)` for a group that fills no field"
    } else {
        "Put `(...)` around the text of each field, in their order"
    };
    let (groups, fields) = (counted(groups.len(), "group"), counted(fields, "field"));
    Err(format!("this pattern has {groups}, but `{ident}` has {fields}\n{advice}"))
}

fn by_name(variant: &Variant, groups: &[Group]) -> Result<Vec<usize>, String> {
    let name_of = |field: &Field| match &field.member {
        Member::Named(name) => unraw(name),
        Member::Unnamed(position) => position.index.to_string(),
    };
    let (ident, names) = (&variant.ident, variant.fields.iter().map(name_of).collect::<Vec<_>>());
    for (number, group) in (1..).zip(groups) {
        match &group.name {
            Some(name) if names.contains(name) => {}
            Some(name) => {
                let hint = suggest(name, &names);
                return Err(format!("`{ident}` has no field for the group `{name}`{hint}"));
            }
            None => {
                return Err(format!(
                    "group {number} has no name, and the fields of `{ident}` are filled by name\n\
                     Write `(?<field>...)`, or `(?:...)` for a group that fills no field"
                ));
            }
        }
    }
    let mut indices = Vec::new();
    for name in &names {
        let index = groups.iter().position(|group| group.name.as_ref() == Some(name));
        indices.push(index.ok_or_else(|| {
            format!(
                "this pattern has no group for the field `{name}` of `{ident}`\n\
                 Put `(?<{name}>...)` around its text, or give this rule a callback"
            )
        })?);
    }
    Ok(indices)
}

/// A line of advice for a user who may have counted on the groups inside a definition.
fn hint(spec: &Spec, rule: usize) -> &'static str {
    match &spec.grammar.rules[rule].pattern {
        Pattern::Regex(text) if text.to_regex().contains("(?&") => {
            "\nGroups inside a definition do not count"
        }
        _ => "",
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
