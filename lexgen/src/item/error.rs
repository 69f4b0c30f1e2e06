//! What a scanner yields where it has no token.

use core::fmt;

use crate::text::Span;

/// Why there is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here.
    Unexpected,
    /// The input ended inside a token, or in a mode that is still open.
    UnexpectedEnd,
    /// A `reject` rule matched, or a callback or [`FromLexeme`](crate::FromLexeme) refused the text.
    Rejected,
    /// A mode was pushed on a full stack, or a block of `layout` is nested too deep.
    TooDeep,
    /// A mode was popped from an empty stack.
    Unbalanced,
    /// Under `layout`, a line's indentation fits no open block, or depends on the width of a tab.
    Indentation,
}

/// A piece of the input that is not a valid token. Scanning goes on after it.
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
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Error {
    message: &'static str,
    start: usize,
    /// The span's length, shifted above a low byte that holds the kind. Packing keeps a
    /// scanner's items small, and separate narrow fields would stall the processor wherever an item
    /// is copied.
    packed: u64,
}

/// Every kind, at the index of its discriminant.
const KINDS: [ErrorKind; 6] = {
    use ErrorKind::*;
    [Unexpected, UnexpectedEnd, Rejected, TooDeep, Unbalanced, Indentation]
};

impl Error {
    #[inline(always)]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Error::explained(kind, kind.description(), span)
    }

    #[inline(always)]
    pub(crate) fn explained(
        kind: ErrorKind,
        message: &'static str,
        Span { start, end }: Span,
    ) -> Self {
        Error { message, start, packed: (end.saturating_sub(start) as u64) << 8 | kind as u64 }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        KINDS[usize::from(self.packed as u8)]
    }

    /// The span of the input that the error covers.
    pub fn span(&self) -> Span {
        self.start..self.start + (self.packed >> 8) as usize
    }

    /// What went wrong, in words and with no position.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug)]
    /// #[lexer(skip = " ", reject("0[0-9]+", "a number cannot begin with 0"))]
    /// enum Token {
    ///     #[regex("0|[1-9][0-9]*")] Number(u8),
    /// }
    ///
    /// let messages: Vec<_> = Token::lexer("07 700").map(|item| item.unwrap_err().message()).collect();
    /// assert_eq!(messages, ["a number cannot begin with 0", "this number is too large for its type"]);
    /// ```
    pub fn message(&self) -> &'static str {
        self.message
    }
}

impl ErrorKind {
    #[inline(always)]
    pub(crate) fn description(self) -> &'static str {
        match self {
            ErrorKind::Unexpected => "unexpected input",
            ErrorKind::UnexpectedEnd => "unexpected end of input in the token",
            ErrorKind::Rejected => "invalid token",
            ErrorKind::TooDeep => "nesting too deep",
            ErrorKind::Indentation => "inconsistent indentation",
            ErrorKind::Unbalanced => "nothing open to close",
        }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.description())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {:?}", self.message, self.span())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind()).field("span", &self.span());
        fields.field("message", &self.message).finish()
    }
}

impl core::error::Error for Error {}

/// Converts an error to the text that `Display` shows, so that `#[lexer(error = String)]` works.
/// This needs the `alloc` feature.
#[cfg(feature = "alloc")]
impl From<Error> for alloc::string::String {
    #[inline]
    fn from(error: Error) -> Self {
        alloc::string::ToString::to_string(&error)
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    #[test]
    fn an_error_is_four_words_and_keeps_its_kind() {
        assert_eq!((size_of::<Error>(), size_of::<Result<u8, Error>>()), (32, 32));
        for kind in KINDS {
            assert_eq!(
                [Error::new(kind, 1..9).kind(), Error::explained(kind, "", 1..9).kind()],
                [kind; 2]
            );
        }
    }

    #[test]
    fn a_span_is_exact_however_large() {
        for (start, len) in (0..62).flat_map(|start| (0..46).map(move |len| (start, len))) {
            let span = (1 << start) - 1..(1 << start) + (1 << len) - 2;
            let given = Error::explained(ErrorKind::Rejected, "why", span.clone());
            assert_eq!((given.span(), given.message()), (span, "why"));
        }
    }
}
