//! Patterns as they are written: a string, a byte string, `concat!` of literals, or `stringify!`.

use lexgen_core::__private::{Remedy, Text};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Lit, Macro};

use super::split;
use crate::errors::{Error, Errors, Result, fail};
use crate::syntax::unwrapped;

const EXPECTED: &str = "expected a string literal, a byte-string literal or `concat!` of literals";

const NOT_JOINED: &str = "`concat!` can join only strings, characters, numbers and booleans here";

pub struct Literal {
    pub text: Text,
    pub tokens: TokenStream,
}

impl Literal {
    /// Reads the message of a declared error, which must be a string.
    pub fn message(tokens: TokenStream) -> Result<String> {
        match Literal::parse(tokens.clone()) {
            Ok(Literal { text: Text::Str(text), .. }) => Ok(text),
            _ => fail(tokens, "expected the error's message, as a string literal"),
        }
    }

    pub fn parse(tokens: TokenStream) -> Result<Literal> {
        let inner: TokenStream = unwrapped(tokens.clone()).into_iter().collect();
        let is_call = |name| arguments_of(name, &inner).is_some();
        let text = match syn::parse2(inner.clone()) {
            Ok(Lit::Str(text)) if text.suffix().is_empty() => Text::Str(text.value()),
            Ok(Lit::ByteStr(bytes)) if bytes.suffix().is_empty() => Text::Bytes(bytes.value()),
            Ok(Lit::Char(c)) => {
                let text = c.value().to_string();
                return fail(c, format!("expected a string literal: `{text:?}`"));
            }
            _ if is_call("concat") || is_call("stringify") => Text::Str(concatenate(tokens)?),
            _ => return Err(Error::new(inner, EXPECTED).with(Remedy::SharePattern)),
        };
        Ok(Literal { text, tokens: inner })
    }
}

/// The arguments of the call, if `tokens` are a call of the macro `wanted`.
fn arguments_of(wanted: &str, tokens: &TokenStream) -> Option<TokenStream> {
    let call: Macro = syn::parse2(tokens.clone()).ok()?;
    (call.path.segments.last()?.ident == wanted).then_some(call.tokens)
}

fn concatenate(tokens: TokenStream) -> Result<String> {
    if let Some(arguments) = arguments_of("stringify", &tokens) {
        return match Ident::parse_any.parse2(arguments) {
            Ok(ident) => Ok(ident.to_string()),
            Err(_) => fail(tokens, "`stringify!` can take only one identifier here"),
        };
    }
    if let Some(arguments) = arguments_of("concat", &tokens) {
        let mut errors = Errors::default();
        let parts = split::at_commas(arguments, &mut errors);
        if errors.is_empty() {
            return parts.into_iter().map(concatenate).collect();
        }
    }
    match syn::parse2(tokens.clone()) {
        Ok(Lit::Str(text)) => Ok(text.value()),
        Ok(Lit::Char(c)) => Ok(c.value().to_string()),
        Ok(Lit::Bool(flag)) => Ok(flag.value.to_string()),
        Ok(Lit::Int(number)) if !number.suffix().starts_with('f') => {
            Ok(number.base10_digits().to_owned())
        }
        // A float keeps its spelling, as it does in rustc's `concat!`.
        Ok(float @ (Lit::Int(_) | Lit::Float(_))) => {
            let spelled = float.to_token_stream().to_string();
            Ok(spelled.trim_end_matches(float.suffix()).replace(['_', ' '], ""))
        }
        _ => fail(tokens, NOT_JOINED),
    }
}
