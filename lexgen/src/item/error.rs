//! What a scanner yields where it has no token.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::text::Span;

/// Why there is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here.
    Unexpected,
    /// The input ended inside a token, or in a mode that is `unclosed`.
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
#[derive(Clone)]
pub struct Error {
    message: &'static str,
    start: usize,
    /// Six bytes hold the length of any text in memory, and keep an error to four words. An item is
    /// as large as its error.
    len: [u8; 6],
    kind: ErrorKind,
    /// Whether the message is the user's.
    is_given: bool,
}

// In an item an error overlays a token's fields. If its narrow parts were written in line, the compiler
// would take each token's fields apart and put them together again.
impl Error {
    #[inline(always)]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Error::explained(kind, kind.description(), span)
    }

    /// With a message of ours.
    #[cfg_attr(debug_assertions, inline(always))]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub(crate) fn explained(kind: ErrorKind, message: &'static str, span: Span) -> Self {
        Error::in_line(kind, message, span)
    }

    /// [`explained`](Self::explained), for a token that has no fields to overlay.
    #[inline(always)]
    pub(crate) fn in_line(
        kind: ErrorKind,
        message: &'static str,
        Span { start, end }: Span,
    ) -> Self {
        let [len @ .., _, _] = (end.saturating_sub(start) as u64).to_le_bytes();
        Error { message, start, len, kind, is_given: false }
    }

    /// With a message from the grammar or from a callback.
    #[inline(never)]
    pub(crate) fn given(kind: ErrorKind, message: &'static str, span: Span) -> Self {
        Error { is_given: true, ..Error::in_line(kind, message, span) }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where it went wrong.
    pub fn span(&self) -> Span {
        let [a, b, c, d, e, f] = self.len;
        self.start..self.start + u64::from_le_bytes([a, b, c, d, e, f, 0, 0]) as usize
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

    fn users_message(&self) -> Option<&'static str> {
        self.is_given.then_some(self.message)
    }

    fn headline(&self) -> &'static str {
        self.users_message().unwrap_or(self.kind().description())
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
        write!(f, "{} at bytes {:?}", self.headline(), self.span())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind()).field("span", &self.span());
        if let Some(message) = self.users_message() {
            fields.field("message", &message);
        }
        fields.finish()
    }
}

/// Errors are equal if their kinds and spans are, and any messages that the user gave them.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), self.span(), self.users_message())
            == (other.kind(), other.span(), other.users_message())
    }
}

impl Eq for Error {}

impl Hash for Error {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind(), self.span()).hash(state);
    }
}

impl core::error::Error for Error {}

/// What `Display` shows, so that `#[lexer(error = String)]` works.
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
    fn an_error_is_four_words_and_leaves_room_for_an_item() {
        assert_eq!((size_of::<Error>(), size_of::<Option<Result<u8, Error>>>()), (32, 32));
    }

    #[test]
    fn a_span_is_exact_however_large() {
        for (start, len) in (0..62).flat_map(|start| (0..46).map(move |len| (start, len))) {
            let span = (1 << start) - 1..(1 << start) + (1 << len) - 2;
            let given = Error::given(ErrorKind::Rejected, "why", span.clone());
            assert_eq!((given.span(), given.message()), (span, "why"));
        }
    }
}
