//! Patterns as they are written: a string, a byte string, `concat!` of literals, or `stringify!`.

use lexgen_core::__private::Text;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lit;

use super::{Angles, Arg, split, unwrapped};
use crate::report::{Errors, fail};

const EXPECTED: &str = "expected a string literal, a byte-string literal or `concat!` of literals\n\
    Patterns are compiled before constants have values; to share one, use `define`";

/// `concat!` inside `concat!`, as deep as rustc's default limit for macros.
const MAX_DEPTH: usize = 128;

pub struct Literal {
    pub text: Text,
    pub tokens: TokenStream,
}

impl Literal {
    /// The pattern that the arguments of a rule begin with.
    pub fn first_of(args: &[Arg], origin: &dyn ToTokens) -> syn::Result<Literal> {
        match args.first() {
            Some(first) => Literal::parse(first.tokens.clone()),
            None => fail(origin, "expected a pattern, as a string literal"),
        }
    }

    /// A message for people.
    pub fn message(tokens: TokenStream) -> syn::Result<String> {
        match Literal::parse(tokens.clone()) {
            Ok(Literal { text: Text::Str(text), .. }) => Ok(text),
            _ => fail(tokens, "expected the error's message, as a string literal"),
        }
    }

    pub fn parse(tokens: TokenStream) -> syn::Result<Literal> {
        let trees = unwrapped(tokens.clone());
        let text = match &trees[..] {
            [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
                Lit::Str(text) if text.suffix().is_empty() => Text::Str(text.value()),
                Lit::ByteStr(bytes) if bytes.suffix().is_empty() => Text::Bytes(bytes.value()),
                Lit::Char(c) => {
                    return fail(
                        literal,
                        format!("expected a string literal: `{:?}`", c.value().to_string()),
                    );
                }
                _ => return fail(literal, EXPECTED),
            },
            _ if ["concat", "stringify"]
                .iter()
                .any(|name| arguments_of(name, &trees).is_some()) =>
            {
                Text::Str(concatenate(tokens.clone(), 0)?)
            }
            _ => return fail(tokens, EXPECTED),
        };
        Ok(Literal { text, tokens: trees.into_iter().collect() })
    }
}

/// The arguments, if `trees` are a call of the macro `wanted`.
fn arguments_of(wanted: &str, trees: &[TokenTree]) -> Option<TokenStream> {
    match trees {
        [.., TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(arguments)]
            if name == wanted && bang.as_char() == '!' =>
        {
            syn::parse2::<syn::Path>(trees[..trees.len() - 2].iter().cloned().collect()).ok()?;
            Some(arguments.stream())
        }
        _ => None,
    }
}

fn concatenate(tokens: TokenStream, depth: usize) -> syn::Result<String> {
    let trees = unwrapped(tokens.clone());
    if let Some(arguments) = arguments_of("stringify", &trees) {
        return match &unwrapped(arguments)[..] {
            [TokenTree::Ident(ident)] => Ok(ident.to_string()),
            _ => fail(tokens, "`stringify!` can take only one identifier here"),
        };
    }
    if let Some(arguments) = arguments_of("concat", &trees) {
        let mut errors = Errors::default();
        let parts = split::at_commas(arguments, Angles::InExpressions, &mut errors);
        if errors.is_empty() && depth < MAX_DEPTH {
            return parts.into_iter().map(|part| concatenate(part, depth + 1)).collect();
        }
    }
    match syn::parse2(tokens.clone()) {
        Ok(Lit::Str(text)) => Ok(text.value()),
        Ok(Lit::Char(c)) => Ok(c.value().to_string()),
        Ok(Lit::Int(number)) if number.suffix().starts_with('f') => {
            Ok(float_digits(&number.to_string(), number.suffix()))
        }
        Ok(Lit::Int(number)) => Ok(number.base10_digits().to_owned()),
        Ok(Lit::Float(number)) => Ok(float_digits(&number.to_string(), number.suffix())),
        Ok(Lit::Bool(value)) => Ok(value.value.to_string()),
        _ => fail(tokens, "`concat!` can join only strings, characters, numbers and booleans here"),
    }
}

/// `concat!` keeps a float as it is spelled, where syn would tidy it.
fn float_digits(literal: &str, suffix: &str) -> String {
    literal.strip_suffix(suffix).unwrap_or(literal).replace('_', "")
}
