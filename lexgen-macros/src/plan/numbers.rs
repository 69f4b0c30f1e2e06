//! Finds the fields that would be read as decimal numbers, though their pattern says otherwise.

use lexgen_core::__private::{self as core, RuleId};
use syn::{GenericArgument, PathArguments, Type};

use crate::spec::{Dialect, Spec};
use crate::syntax::last_segment;

const NUMBERS: [&str; 14] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64",
];

/// A field whose digits are not decimal and have no prefix. That is an error if the field is a number.
pub struct MisreadField {
    pub rule: usize,
    /// The field's index in its variant.
    pub field: usize,
    /// Whether the field is an `Option` that a group fills.
    pub is_optional: bool,
    /// Whether the type is written as a number. Any other may be an alias of one, as only rustc knows.
    pub is_surely_number: bool,
    pub message: String,
}

pub fn misread_fields(spec: &Spec) -> Vec<MisreadField> {
    let mut found = Vec::new();
    for (rule, written) in spec.rules.iter().enumerate() {
        let Some(variant) = spec.variant_of(written) else { continue };
        if written.callback.is_some()
            || variant.holds_slice
            || !matches!(spec.dialect, Dialect::Native)
        {
            continue;
        }
        for (index, field) in variant.fields.iter().enumerate() {
            let paired = written.pairing.as_ref().map(|pairing| pairing.fields[index]);
            let group = paired.map(|paired| paired.group);
            let Some(radix) = core::unannounced_radix(&spec.grammar, RuleId(rule as u32), group)
            else {
                continue;
            };
            let number = number_type(&field.ty);
            found.push(MisreadField {
                rule,
                field: index,
                is_optional: paired.is_some_and(|paired| paired.is_optional),
                is_surely_number: number.is_some(),
                message: message(radix, number.as_deref()),
            });
        }
    }
    found
}

fn message(radix: u32, number: Option<&str>) -> String {
    let prefix = match radix {
        2 => "0b",
        8 => "0o",
        _ => "0x",
    };
    let integer = number.filter(|name| !name.starts_with('f')).unwrap_or("u64");
    format!(
        "these digits are in base {radix}, but a number field reads them as decimal \
         unless its text begins with `{prefix}`\n\
         Let the field's text include that prefix, \
         or write a callback that returns `{integer}::from_str_radix(digits, {radix}).ok()`\n\
         If they are meant as decimal, let the callback return `digits.parse().ok()`"
    )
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
        (name, _) => NUMBERS.contains(&name.as_str()).then_some(name),
    }
}
