//! Handles what older logos allowed: outdated attributes, and byte strings that imply a `[u8]` source.

use lexgen_core::__private::{Grammar, Pattern, Text};
use syn::{Attribute, Meta};

use super::regex;
use crate::errors::Errors;
use crate::spec::{IdleAttribute, Spec};
use crate::syntax::AttributeExt;

const ERROR_VARIANT: &str = "`#[error]` is from logos 0.12. Since 0.13 a lexer yields `Result<Token, ()>`\n\
    Remove this attribute, and match on `Ok(token)` and `Err(())`\n\
    To keep the variant for errors, use `lexer.map(|item| item.unwrap_or(Token::Error))`";

/// Reports the outdated or misplaced attributes of logos among the `attributes` of the enum, or of
/// one `variant`.
pub fn check(
    attributes: &[Attribute],
    variant: Option<usize>,
    spec: &mut Spec,
    errors: &mut Errors,
) {
    for attribute in attributes {
        let Some(name) = attribute.path().get_ident() else { continue };
        let is_bare = matches!(attribute.meta, Meta::Path(_));
        let advice = match attribute.name().as_str() {
            // An `#[error(…)]` with arguments belongs to another derive, such as thiserror's.
            "error" if is_bare => {
                errors.add(attribute, ERROR_VARIANT);
                continue;
            }
            "end" if is_bare => "Remove it: at the end of the input, the lexer yields `None`",
            "extras" if attribute.list().is_none() => {
                "Remove it, or write `#[logos(extras = Type)]` on the enum"
            }
            "logos" if variant.is_some() => "Remove it, or move it to the enum",
            _ => continue,
        };
        spec.idle_attributes.push(IdleAttribute { name: name.clone(), variant, advice });
    }
}

/// Whether a byte-string pattern of `grammar` can match invalid UTF-8, and so implies a `[u8]` source.
/// Up to logos 0.15 every byte string implied that. In 0.16, one such as `b"if"` matches in a `str`.
pub fn implies_bytes(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| match &rule.pattern {
        Pattern::Literal(text) => str::from_utf8(text.as_bytes()).is_err(),
        Pattern::Regex(text @ Text::Bytes(_)) => {
            regex::parse(text, rule.case, &grammar.definitions)
                .is_some_and(|hir| !hir.properties().is_utf8())
        }
        Pattern::Regex(Text::Str(_)) => false,
    })
}
