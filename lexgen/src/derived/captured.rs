//! What generated code calls to fill a variant's fields from capture groups.

use crate::item::lexeme::FromLexeme;
pub use crate::item::lexeme::OptionalField;
use crate::item::returns::Outcome;
use crate::scanner::Scanner;
use crate::scanner::errors::refused;
use crate::scanner::lexer::Lexer;
use crate::text::Span;
use crate::text::source::Source;

/// The scanner's source. In a stream that is the buffer.
#[inline(always)]
pub fn bytes<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> &'s [u8] {
    scanner.bytes()
}

/// The current token's place in [`bytes`].
#[inline(always)]
pub fn place<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Span {
    scanner.current.start..scanner.current.end
}

/// The text that a group matched, which is empty if the group took no part.
#[inline(always)]
pub fn text<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, group: Option<Span>) -> &'s [u8] {
    &scanner.bytes()[group.unwrap_or_default()]
}

/// Calls `token`, which builds the variant or fails if a field cannot be converted from its text.
#[inline(always)]
pub fn outcome<T, E>(token: impl FnOnce() -> Result<T, E>) -> Outcome<T, E> {
    token().map_or_else(Outcome::Fail, Outcome::Emit)
}

/// Converts the text of a group that takes part in every match to the field type `F`.
#[inline(always)]
pub fn field<'s, T: Lexer<'s>, F: FromLexeme<'s, T::Source>>(
    scanner: &Scanner<'s, T>,
    group: Option<Span>,
) -> Result<F, T::Error> {
    let Span { start, end } = group.unwrap_or_default();
    if let Some(value) = F::__shortcut(scanner.bytes(), start, end) {
        return Ok(value);
    }
    let text = Source::piece_of(scanner.source, start, end);
    F::from_lexeme(text).ok_or_else(|| refused::<T, F>(scanner, text))
}

/// Like [`field`], for an `Option` field. The value is `None` if the group took no part in the match.
#[inline(always)]
pub fn optional_field<'s, T: Lexer<'s>, F: OptionalField<Value: FromLexeme<'s, T::Source>>>(
    scanner: &Scanner<'s, T>,
    group: Option<Span>,
) -> Result<F, T::Error> {
    match group {
        Some(_) => field(scanner, group).map(|value| F::of(Some(value))),
        None => Ok(F::of(None)),
    }
}
