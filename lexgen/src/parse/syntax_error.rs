//! What a cursor reports.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt::{self, Debug, Display, Write};

use super::kinds::{Kind, KindSet};
use crate::item::error::Error;
use crate::text::Span;
use crate::text::location::Location;

/// How many characters of a token a message shows.
const MOST_CHARS: usize = 32;

/// What a [`Cursor`](crate::Cursor) expected and what it found, or an error of the scanner that it
/// has come to. It borrows nothing.
///
/// ```
/// use lexgen::{Cursor, Lexer};
///
/// #[derive(Lexer)]
/// #[lexer(kind, skip = " ")]
/// enum Token {
///     #[token("(")] Open,
///     #[regex("[0-9]+")] Number,
///     #[regex("[a-z]+")] Name,
/// }
/// use TokenKind::*;
///
/// let tokens = Token::lexer(" ten").tokens();
/// let error = Cursor::new(&tokens, " ten").expect(Open | Number).err().unwrap();
/// assert_eq!(error.to_string(), "expected `(` or number, found name `ten` at 1:2");
/// assert_eq!((error.expected(), error.found(), error.span()), (Open | Number, Some(Name), 1..4));
/// ```
// Boxed, so that a parser's results stay small.
#[derive(Clone, PartialEq, Eq)]
pub struct SyntaxError<K: Kind, E = Error>(pub(super) Box<Details<K, E>>);

#[derive(Clone, PartialEq, Eq)]
pub struct Details<K: Kind, E> {
    pub span: Span,
    pub location: Location,
    pub expected: KindSet<K>,
    pub wording: Wording,
    pub found: Found<K, E>,
}

/// How a message says what was expected.
#[derive(Clone, PartialEq, Eq)]
pub enum Wording {
    List,
    ListAndEnd,
    Words(String),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Found<K, E> {
    /// With as much of its text as is shown.
    Token(K, String),
    /// With its message, if it is a [`Error`], whose `Display` has a position.
    Error(E, Option<&'static str>),
    End,
}

impl<K: Kind, E> SyntaxError<K, E> {
    /// Where the token or the scanner's error is. At the end of the input it is empty.
    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    /// Where that span starts.
    pub fn location(&self) -> Location {
        self.0.location
    }

    /// The kinds that the parser had asked for there.
    pub fn expected(&self) -> KindSet<K> {
        self.0.expected
    }

    /// The kind of the token. `None` for an error of the scanner, and at the end of the input.
    pub fn found(&self) -> Option<K> {
        if let Found::Token(kind, _) = self.0.found { Some(kind) } else { None }
    }

    /// The error of the scanner, if it is one.
    pub fn scan_error(&self) -> Option<&E> {
        if let Found::Error(error, _) = &self.0.found { Some(error) } else { None }
    }

    /// What went wrong, in words. `Display` adds the location.
    pub fn message(&self) -> String
    where
        E: Display,
    {
        let found = match &self.0.found {
            Found::Error(_, Some(message)) => return String::from(*message),
            Found::Error(error, None) => return error.to_string(),
            Found::Token(kind, text) if text.is_empty() => kind.to_string(),
            Found::Token(kind, text) => alloc::format!("{kind} `{text}`"),
            Found::End => END.into(),
        };
        match (self.wanted(), &self.0.found) {
            (wanted, _) if !wanted.is_empty() => alloc::format!("expected {wanted}, found {found}"),
            (_, Found::End) => "unexpected end of the input".into(),
            _ => alloc::format!("unexpected {found}"),
        }
    }

    fn wanted(&self) -> String {
        let end = match &self.0.wording {
            Wording::Words(words) => return words.clone(),
            Wording::ListAndEnd => Some(END.into()),
            Wording::List => None,
        };
        let names = self.0.expected.iter().map(|kind| kind.to_string()).chain(end);
        let (mut list, last) = (String::new(), names.clone().count().saturating_sub(1));
        for (index, name) in names.enumerate() {
            list += if index == 0 {
                ""
            } else if index == last {
                " or "
            } else {
                ", "
            };
            list += &name;
        }
        list
    }
}

const END: &str = "the end of the input";

/// The start of `lexeme`, on one line.
#[inline]
pub fn excerpt(lexeme: &[u8]) -> String {
    // With one character more than is shown, it is known whether there are more.
    let chunks = lexeme[..lexeme.len().min(4 * (MOST_CHARS + 1))].utf8_chunks();
    let symbols = chunks
        .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)));
    let mut text = String::new();
    for (index, symbol) in symbols.take(MOST_CHARS + 1).enumerate() {
        _ = match symbol {
            _ if index == MOST_CHARS => text.write_char('…'),
            Ok(c) if c.is_control() || (c.is_whitespace() && c != ' ') => {
                write!(text, "{}", c.escape_default())
            }
            Ok(c) => text.write_char(c),
            Err(byte) => write!(text, "\\x{byte:02X}"),
        };
    }
    text
}

impl<K: Kind, E: Display> Display for SyntaxError<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}", self.message(), self.location())
    }
}

impl<K: Kind, E: Debug> Debug for SyntaxError<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SyntaxError");
        fields.field("span", &self.span()).field("location", &self.location());
        match self.scan_error() {
            Some(error) => fields.field("scan_error", error),
            None => fields.field("expected", &self.wanted()).field("found", &self.found()),
        };
        fields.finish()
    }
}

impl<K: Kind, E: Debug + Display> core::error::Error for SyntaxError<K, E> {}
