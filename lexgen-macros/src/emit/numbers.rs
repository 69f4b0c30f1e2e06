//! Has rustc refuse a misread field whose type is a number under another name.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote_spanned;

use super::snippets::{at, source_type};
use crate::plan::numbers::MisreadField;
use crate::spec::Spec;

/// A statement that fails to compile if the type of `misread` turns out to be a number.
pub fn refusal(spec: &Spec, misread: &MisreadField) -> Option<TokenStream> {
    let rule = &spec.rules[misread.rule];
    let ty = &spec.variant_of(rule)?.fields[misread.field].ty;
    let value = match misread.is_optional {
        true => code!(<#ty as __lexgen::captured::OptionalField>::Value),
        false => code!(#ty),
    };
    let (lifetime, source, message) = (&spec.header.lifetime, source_type(spec), &misread.message);
    let is_number = code!(<#value as __lexgen::FromLexeme<#lifetime, #source>>::__IS_NUMBER);
    let span = at(&rule.syntax.pattern);
    // `cargo check` evaluates an item, but only a block can use the enum's parameters. rustc evaluates
    // that when it builds the scanner.
    let params: Vec<_> = spec.header.self_type.clone().into_iter().collect();
    Some(match without_params(is_number.clone(), &params) {
        Some(is_number) => {
            quote_spanned!(span=> const _: () = ::core::assert!(!#is_number, #message);)
        }
        None => quote_spanned!(span=> const { ::core::assert!(!#is_number, #message) };),
    })
}

/// Replaces the lifetimes in `tokens` with `'_`. Returns `None` if they name anything else of
/// `params`, or declare a lifetime of their own.
fn without_params(tokens: TokenStream, params: &[TokenTree]) -> Option<TokenStream> {
    let is_param = |name: &Ident| {
        params.iter().any(|param| matches!(param, TokenTree::Ident(param) if param == name))
    };
    let mut trees = Vec::new();
    for tree in tokens {
        let is_lifetime =
            matches!(trees.last(), Some(TokenTree::Punct(it)) if it.as_char() == '\'');
        trees.push(match tree {
            TokenTree::Ident(name) if is_lifetime => Ident::new("_", name.span()).into(),
            TokenTree::Ident(name) if name == "Self" || name == "for" || is_param(&name) => {
                return None;
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), without_params(group.stream(), params)?).into()
            }
            other => other,
        });
    }
    Some(trees.into_iter().collect())
}
