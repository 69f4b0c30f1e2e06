//! The types with which a callback skips its match.

/// The callback of a unit variant returns this to skip its match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token.
///
/// ```
/// use lexgen::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("a+ ?", |lex| match lex.slice().trim().len() {
///         1 => Filter::Skip,
///         len => Filter::Emit(len),
///     })]
///     Run(usize),
/// }
///
/// assert_eq!(Token::lexer("a aaa").next(), Some(Ok(Token::Run(3))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Skip the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Skip the match.
    Skip,
    /// Yield this error.
    Error(E),
}
