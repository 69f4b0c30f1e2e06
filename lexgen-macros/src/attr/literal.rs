//! Patterns as they are written: a string, a byte string, `concat!` of literals, or `stringify!`.

use lexgen_core::__private::Text;
use litrs::Literal as Lit;
use proc_macro2::{TokenStream, TokenTree};

use crate::errors::{Errors, Result, fail};
use crate::trees::{self, Angles, is_path, is_sign, unwrapped};

const EXPECTED: &str = "expected a string literal, a byte-string literal or `concat!` of literals\n\
    Patterns are compiled before constants have values; to share one, use `define`";

const NOT_JOINED: &str = "`concat!` can join only strings, characters, numbers and booleans here";

/// `concat!` inside `concat!`, as deep as rustc's default limit for macros.
const MAX_DEPTH: usize = 128;

pub struct Literal {
    pub text: Text,
    pub tokens: TokenStream,
}

impl Literal {
    /// A message for people.
    pub fn message(tokens: TokenStream) -> Result<String> {
        match Literal::parse(tokens.clone()) {
            Ok(Literal { text: Text::Str(text), .. }) => Ok(text),
            _ => fail(tokens, "expected the error's message, as a string literal"),
        }
    }

    pub fn parse(tokens: TokenStream) -> Result<Literal> {
        let trees = unwrapped(tokens.clone());
        let text = match &trees[..] {
            [TokenTree::Literal(literal)] => match Lit::parse(literal.to_string()) {
                Ok(Lit::String(text)) if text.suffix().is_empty() => {
                    Text::Str(text.value().to_owned())
                }
                Ok(Lit::ByteString(bytes)) if bytes.suffix().is_empty() => {
                    Text::Bytes(bytes.value().to_vec())
                }
                Ok(Lit::Char(c)) => {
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
            is_path(&trees[..trees.len() - 2]).then(|| arguments.stream())
        }
        _ => None,
    }
}

fn concatenate(tokens: TokenStream, depth: usize) -> Result<String> {
    let trees = unwrapped(tokens.clone());
    if let Some(arguments) = arguments_of("stringify", &trees) {
        return match &unwrapped(arguments)[..] {
            [TokenTree::Ident(ident)] => Ok(ident.to_string()),
            _ => fail(tokens, "`stringify!` can take only one identifier here"),
        };
    }
    if let Some(arguments) = arguments_of("concat", &trees) {
        let mut errors = Errors::default();
        let parts = trees::at_commas(arguments, Angles::InExpressions, &mut errors);
        if errors.is_empty() && depth < MAX_DEPTH {
            return parts.into_iter().map(|part| concatenate(part, depth + 1)).collect();
        }
    }
    let Some((sign, literal)) = signed(tokens.clone()) else { return fail(tokens, NOT_JOINED) };
    // A float stays as it is spelled.
    let spelled = |suffix: &str| literal.to_string().trim_end_matches(suffix).replace('_', "");
    let text = match &literal {
        Lit::String(text) if sign.is_empty() => Some(text.value().to_owned()),
        Lit::Char(c) if sign.is_empty() => Some(c.value().to_string()),
        Lit::Bool(value) if sign.is_empty() => Some(value.to_string()),
        Lit::Integer(number) if !number.suffix().starts_with('f') => {
            number.value::<u128>().map(|value| value.to_string())
        }
        Lit::Integer(_) | Lit::Float(_) => Some(spelled(literal.suffix())),
        _ => None,
    };
    text.map_or_else(|| fail(tokens, NOT_JOINED), |text| Ok(format!("{sign}{text}")))
}

/// A literal, and the `-` or `""` before it.
pub fn signed(tokens: TokenStream) -> Option<(&'static str, Lit<String>)> {
    let (sign, text) = match &trees::flattened(tokens)[..] {
        [minus, literal] if is_sign(minus, '-') => ("-", literal.to_string()),
        [literal] => ("", literal.to_string()),
        _ => return None,
    };
    Some((sign, Lit::parse(text).ok()?))
}
