//! What generated code calls to fill a variant's fields from capture groups.

use super::native::refused;
use super::returns::Outcome;
use crate::item::lexeme::FromLexeme;
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use crate::text::Span;
use crate::text::source::Source;

/// The type of a field whose group may take no part in a match. This is a trait because the macro
/// cannot tell whether a type alias names an `Option`.
#[diagnostic::on_unimplemented(
    message = "this field's group may take no part in a match, so `{Self}` must be an `Option`",
    label = "write `Option<{Self}>`",
    note = "a group may take no part if it is in an alternative, or under `?`, `*` or `{{0,n}}`"
)]
pub trait OptionalField {
    /// What the group's text becomes.
    type Value;

    /// The field for a group that did, or did not, take part.
    fn of(value: Option<Self::Value>) -> Self;
}

impl<T> OptionalField for Option<T> {
    type Value = T;

    #[inline(always)]
    fn of(value: Option<T>) -> Self {
        value
    }
}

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

/// Runs `token`, which fills the fields and fails if one of them refuses its text.
#[inline(always)]
pub fn outcome<T, E>(token: impl FnOnce() -> Result<T, E>) -> Outcome<T, E> {
    token().map_or_else(Outcome::Fail, Outcome::Emit)
}

/// The value of a group that always takes part.
#[inline(always)]
pub fn field<'s, T: Lexer<'s>, F: FromLexeme<'s, T::Source>>(
    scanner: &Scanner<'s, T>,
    group: Option<Span>,
) -> Result<F, T::Error> {
    let Span { start, end } = group.unwrap_or_default();
    let text = Source::piece_of(scanner.source, start, end);
    F::from_lexeme(text).ok_or_else(|| refused::<T, F>(scanner, text))
}

/// The value of a group that may take no part.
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
