//! Finds number fields that are read as plain decimal, though their pattern says otherwise.

use lexgen_core::__private::{self as core, Notation, RuleId};
use syn::{GenericArgument, PathArguments, Type};

use crate::spec::Spec;
use crate::syntax::last_segment;

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// The warning for the rule at `index`, if it fills a number field with text that `parse` would
/// misread.
pub fn concern(spec: &Spec, index: usize) -> Option<String> {
    let rule = Some(&spec.rules[index]).filter(|rule| rule.callback.is_none())?;
    spec.variant_of(rule)?.fields.iter().enumerate().find_map(|(at, field)| {
        let ty = number_type(&field.ty)?;
        let group = rule.pairing.as_ref().map(|pairing| pairing.fields[at].group);
        let (has, fix) = match core::notation(&spec.grammar, RuleId(index as u32), group)? {
            Notation::Underscores => (
                "underscores".to_owned(),
                "reads the digits with `.replace('_', \"\").parse().ok()`".to_owned(),
            ),
            Notation::Radix(radix) => (
                format!("digits in base {radix}"),
                match INTEGERS.contains(&ty.as_str()) {
                    true => format!("reads them, without any prefix, with `{ty}::from_str_radix(digits, {radix}).ok()`"),
                    false => "computes the value".to_owned(),
                },
            ),
        };
        let place = if group.is_some() { " in place of `captures`" } else { "" };
        Some(format!(
            "a field of type `{ty}` is read as a plain decimal number, but this pattern gives it {has}\n\
             Write a callback{place} that {fix}, or give the field a type with its own `FromLexeme`"
        ))
    })
}

/// The name of the integer or the float that `ty` is, or is an `Option` of.
fn number_type(ty: &Type) -> Option<String> {
    let last = last_segment(ty)?;
    match (last.ident.to_string(), &last.arguments) {
        (name, PathArguments::AngleBracketed(list)) if name == "Option" => {
            match list.args.first()? {
                GenericArgument::Type(inner) => number_type(inner),
                _ => None,
            }
        }
        (name, _) => INTEGERS.iter().chain(&["f32", "f64"]).any(|it| name == *it).then_some(name),
    }
}
