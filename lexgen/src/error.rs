//! What a scanner yields where it has no token.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::Span;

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
#[derive(Clone)]
pub struct Error(Form);

/// Each form fits three words, with the discriminant. An item is as large as its error.
#[derive(Clone, Copy)]
enum Form {
    Own {
        kind: ErrorKind,
        note: Note,
        start: usize,
        end: usize,
    },
    /// With a message from the grammar.
    Declared {
        kind: ErrorKind,
        message: &'static &'static str,
        start: usize,
        len: [u8; 6],
    },
    /// With a message from a callback, which leaves 56 bits for the span: from the lowest, 5 for how
    /// many the length has, then the length, then the start.
    Told {
        message: &'static str,
        span: [u8; 7],
    },
}

/// What the scanner can say of an error beyond its kind.
#[derive(Clone, Copy)]
pub enum Note {
    None,
    TooLarge,
    TooSmall,
    ByteOrderMark,
}

fn narrowed<const LEN: usize>(number: u64) -> [u8; LEN] {
    core::array::from_fn(|index| number.to_le_bytes()[index])
}

fn widened(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

// In an item an error overlays a token's fields. If its narrow parts were written in line, the compiler
// would take each token's fields apart and put them together again.
impl Error {
    #[inline(always)]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Error::noted(kind, Note::None, span)
    }

    #[cfg_attr(debug_assertions, inline(always))]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub(crate) fn noted(kind: ErrorKind, note: Note, span: Span) -> Self {
        Error::noted_in_line(kind, note, span)
    }

    /// For a token that has no fields to overlay.
    #[inline(always)]
    pub(crate) fn noted_in_line(kind: ErrorKind, note: Note, span: Span) -> Self {
        Error(Form::Own { kind, note, start: span.start, end: span.end })
    }

    #[inline(never)]
    pub(crate) fn declared(kind: ErrorKind, message: &'static &'static str, span: Span) -> Self {
        Error(Form::Declared { kind, message, start: span.start, len: narrowed(span.len() as u64) })
    }

    /// If the span does not fit beside the message, it is the message that is left out.
    #[inline(never)]
    pub(crate) fn told(message: &'static str, span: Span) -> Self {
        let (start, len) = (span.start as u64, span.len() as u64);
        let len_bits = u64::BITS - len.leading_zeros();
        if len_bits >= 32 || start >> (51 - len_bits) != 0 {
            return Error::new(ErrorKind::Rejected, span);
        }
        let span = narrowed((start << len_bits | len) << 5 | u64::from(len_bits));
        Error(Form::Told { message, span })
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.0 {
            Form::Own { kind, .. } | Form::Declared { kind, .. } => kind,
            Form::Told { .. } => ErrorKind::Rejected,
        }
    }

    /// Where it went wrong.
    pub fn span(&self) -> Span {
        let (start, len) = match self.0 {
            Form::Own { start, end, .. } => return start..end,
            Form::Declared { start, len, .. } => (start, widened(&len) as usize),
            Form::Told { span, .. } => {
                let (rest, len_bits) = (widened(&span) >> 5, span[0] % 32);
                ((rest >> len_bits) as usize, (rest % (1 << len_bits)) as usize)
            }
        };
        start..start + len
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
        match self.0 {
            Form::Own { note: Note::TooLarge, .. } => "this number is too large for its type",
            Form::Own { note: Note::TooSmall, .. } => {
                "this negative number is too large for its type"
            }
            Form::Own { note: Note::ByteOrderMark, .. } => "unexpected byte order mark",
            _ => self.headline(),
        }
    }

    fn users_message(&self) -> Option<&'static str> {
        match self.0 {
            Form::Own { .. } => None,
            Form::Declared { message: &message, .. } | Form::Told { message, .. } => Some(message),
        }
    }

    fn headline(&self) -> &'static str {
        self.users_message().unwrap_or(self.kind().description())
    }
}

impl ErrorKind {
    fn description(self) -> &'static str {
        match self {
            ErrorKind::Unexpected => "unexpected input",
            ErrorKind::UnexpectedEnd => "unexpected end of input in the token",
            ErrorKind::Rejected => "invalid token",
            ErrorKind::TooDeep => "nesting too deep",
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
    fn an_error_is_three_words_and_leaves_room_for_an_item() {
        assert_eq!((size_of::<Error>(), size_of::<Option<Result<u8, Error>>>()), (24, 24));
    }

    #[test]
    fn a_span_is_exact_however_large() {
        for (start, len) in (0..62).flat_map(|start| (0..46).map(move |len| (start, len))) {
            let span = (1 << start) - 1..(1 << start) + (1 << len) - 2;
            let told = Error::told("why", span.clone());
            assert_eq!(
                (told.span(), told.message() == "why"),
                (span.clone(), start + len <= 51 && len < 32)
            );
            assert_eq!(Error::declared(ErrorKind::Rejected, &"why", span.clone()).span(), span);
        }
    }
}
