//! What a scanner yields where it has no token.

use core::fmt;

use crate::Span;

/// Why there is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here.
    Unexpected,
    /// The input ended inside a token.
    UnexpectedEnd,
    /// A rule matched, but its callback or [`FromLexeme`](crate::FromLexeme) refused the text.
    Rejected,
    /// A mode was pushed on a full stack.
    TooDeep,
    /// A mode was popped from an empty stack.
    Unbalanced,
}

/// A piece of the input that is no token. Scanning goes on after it.
///
/// ```
/// use lexgen::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex("'[^']*'")] Quoted,
/// }
///
/// let error = Token::lexer("'open").next().unwrap().unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 0..5));
/// assert_eq!(error.to_string(), "unexpected end of input in the token at bytes 0..5");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    kind: WideKind,
    span: Span,
}

/// The kind, in a whole word. In an item an error overlays a token's fields, and a narrow part here
/// would have the compiler take each token's field apart and put it together again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(usize)]
enum WideKind {
    Unexpected,
    UnexpectedEnd,
    Rejected,
    TooDeep,
    Unbalanced,
}

impl Error {
    #[inline(always)]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        let kind = match kind {
            ErrorKind::Unexpected => WideKind::Unexpected,
            ErrorKind::UnexpectedEnd => WideKind::UnexpectedEnd,
            ErrorKind::Rejected => WideKind::Rejected,
            ErrorKind::TooDeep => WideKind::TooDeep,
            ErrorKind::Unbalanced => WideKind::Unbalanced,
        };
        Error { kind, span }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.kind {
            WideKind::Unexpected => ErrorKind::Unexpected,
            WideKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            WideKind::Rejected => ErrorKind::Rejected,
            WideKind::TooDeep => ErrorKind::TooDeep,
            WideKind::Unbalanced => ErrorKind::Unbalanced,
        }
    }

    /// Where it went wrong.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ErrorKind::Unexpected => "unexpected input",
            ErrorKind::UnexpectedEnd => "unexpected end of input in the token",
            ErrorKind::Rejected => "invalid token",
            ErrorKind::TooDeep => "nesting too deep",
            ErrorKind::Unbalanced => "nothing open to close",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {:?}", self.kind(), self.span)
    }
}

impl core::error::Error for Error {}
