//! The benchmark's consumers of tokens, and its logos scanners.

pub mod columns;
pub mod consumers;
pub mod contender;

pub use contender::Kind;
#[cfg(not(feature = "plain-shape"))]
use contender::{Contender, Language, Shape};

#[allow(dead_code, reason = "the sources are not needed, and the slices are never read")]
#[allow(clippy::duplicated_attributes, reason = "each `skip` needs its own `allow_greedy`")]
mod grammars {
    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}

#[cfg(not(feature = "plain-shape"))]
contenders!(logos_contender, "logos", logos::Logos, grammars::logos, all_shapes);
#[cfg(feature = "plain-shape")]
contenders!(logos_contender, "logos", logos::Logos, grammars::logos, plain_shape);

/// logos, filling columns that are used again, or else collecting into new memory.
#[cfg(not(feature = "plain-shape"))]
pub fn logos_at_once<'a>(
    language: Language,
    shape: Shape,
    inputs: &'a [&'a str],
    is_fresh: bool,
) -> Contender<'a> {
    use logos::Logos;
    with_token!(
        language,
        shape,
        grammars::logos,
        match is_fresh {
            false => columns::in_columns("logos", inputs, |input| Token::lexer(input).spanned()),
            true => columns::in_new_memory("logos", inputs, |input| Token::lexer(input).spanned()),
        }
    )
}
