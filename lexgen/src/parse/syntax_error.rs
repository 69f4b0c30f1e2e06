//! What a parser reports, and how its messages are worded.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Write};

use super::kinds::{Kind, facts};
use super::set::{KindSet, write_alternatives};
use crate::item::error::Error;
use crate::text::Span;
use crate::text::location::Location;

/// How many characters of a token a message shows.
const MOST_CHARS: usize = 32;

/// What a [`Parser`](super::Parser) expected and what it found, an
/// error of the scanner that it has come to, or a message of yours. It borrows nothing.
///
/// ```
/// use lexgen::Lexer;
/// use lexgen::parse::Parser;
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
/// let error = Parser::new(Token::lexer(" ten")).expect(Open | Number).err().unwrap();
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
    pub wanted: Wanted<K>,
    pub found: Found<K, E>,
    pub opener: Option<Opener>,
    pub is_incomplete: bool,
}

/// A bracket that is still open.
#[derive(Clone, PartialEq, Eq)]
pub struct Opener {
    pub span: Span,
    pub location: Location,
    pub text: String,
}

/// What a message lists after the word "expected", in this order.
#[derive(Clone, PartialEq, Eq)]
pub struct Wanted<K: Kind> {
    pub kinds: KindSet<K>,
    pub labels: Vec<Cow<'static, str>>,
    pub end: bool,
}

impl<K: Kind> Wanted<K> {
    pub fn kinds(kinds: KindSet<K>) -> Self {
        Wanted { kinds, labels: Vec::new(), end: false }
    }

    pub fn words(words: String) -> Self {
        Wanted { kinds: KindSet::default(), labels: Vec::from([words.into()]), end: false }
    }

    fn is_empty(&self) -> bool {
        self.kinds == KindSet::default() && self.labels.iter().all(|it| it.is_empty()) && !self.end
    }
}

impl<K: Kind> Display for Wanted<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_new = |label: &&str| self.kinds.names().all(|name| name != *label);
        let labels = self.labels.iter().map(|label| &**label).chain(self.end.then_some(END));
        write_alternatives(f, self.kinds.names().chain(labels.filter(is_new)))
    }
}

#[derive(Clone, PartialEq, Eq)]
pub enum Found<K, E> {
    /// A token, with as much of its text as the message quotes.
    Token(K, String),
    /// An error of the scanner. If it is an [`Error`], its message is kept beside it, because
    /// `Display` would add a position.
    Error(E, Option<&'static str>),
    /// The scanner's error for unmatched text or a failed `pop`, with the text to quote after "found".
    /// That is empty for a line end.
    Stray(E, String),
    End,
    /// Nothing in particular: the user has written the whole message.
    Message(String),
}

impl<K: Kind, E> Found<K, E> {
    pub fn token(kind: K, lexeme: &[u8]) -> Self {
        let is_clear = facts(kind).is_literal || is_line_end(lexeme);
        Found::Token(kind, if is_clear { String::new() } else { excerpt(lexeme) })
    }

    pub fn stray(error: E, text: &[u8]) -> Self {
        Found::Stray(error, if is_line_end(text) { String::new() } else { excerpt(text) })
    }
}

/// Whether `text` is a line end, perhaps with blanks around it.
#[inline]
fn is_line_end(text: &[u8]) -> bool {
    text.iter().all(u8::is_ascii_whitespace)
        && text.iter().any(|byte| matches!(byte, b'\r' | b'\n'))
}

impl<K: Kind, E> SyntaxError<K, E> {
    /// Where the error is, in bytes. The span is empty if the parser found the end of the input.
    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    /// The line and column where [`span`](Self::span) starts.
    pub fn location(&self) -> Location {
        self.0.location
    }

    /// The kinds that the parser had asked for there, also those that a label stands for.
    pub fn expected(&self) -> KindSet<K> {
        self.0.expected
    }

    /// The kind of the token that was found. `None` for an error of the scanner, at the end of the
    /// input, for an error from `Parser::error_at`, and once the parser has given up.
    pub fn found(&self) -> Option<K> {
        if let Found::Token(kind, _) = self.0.found { Some(kind) } else { None }
    }

    /// The scanner's error, if this error comes from one.
    pub fn scan_error(&self) -> Option<&E> {
        match &self.0.found {
            Found::Error(error, _) | Found::Stray(error, _) => Some(error),
            _ => None,
        }
    }

    /// The innermost bracket that is still open, for an error at the end of the input or at a closing
    /// bracket of another shape.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind, skip = " ")]
    /// enum Token {
    ///     #[token("(")] Open,
    ///     #[token(")")] Close,
    /// }
    ///
    /// let mut p = Parser::new(Token::lexer(" ( "));
    /// p.bump();
    /// let error = p.expect(TokenKind::Close).err().unwrap();
    /// assert_eq!((error.opener(), error.is_incomplete()), (Some(1..2), true));
    /// assert!(error.to_string().ends_with("at 1:4; the `(` at 1:2 is still open"));
    /// ```
    pub fn opener(&self) -> Option<Span> {
        self.0.opener.as_ref().map(|opener| opener.span.clone())
    }

    /// Whether more input could mend the error, because the input ended where more was expected or
    /// inside a token. A prompt can then ask for another line.
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    /// What went wrong, in words. `Display` adds the location, and that of the [`opener`](Self::opener).
    pub fn message(&self) -> String
    where
        E: Display,
    {
        let mut message = String::new();
        _ = self.write_message(&mut message);
        message
    }

    fn write_message(&self, out: &mut impl Write) -> fmt::Result
    where
        E: Display,
    {
        let Details { wanted, found, .. } = &*self.0;
        let (name, text) = match found {
            Found::Error(_, Some(message)) => return out.write_str(message),
            Found::Error(error, None) => return write!(out, "{error}"),
            Found::Message(message) => return out.write_str(message),
            Found::End if wanted.is_empty() => return out.write_str("unexpected end of the input"),
            Found::End => (END, ""),
            Found::Token(kind, text) => (facts(*kind).name, &**text),
            Found::Stray(_, text) if text.is_empty() => ("newline", ""),
            Found::Stray(_, text) => ("", &**text),
        };
        match wanted.is_empty() {
            true => out.write_str("unexpected ")?,
            false => write!(out, "expected {wanted}, found ")?,
        }
        out.write_str(name)?;
        if !text.is_empty() {
            let open = if name.is_empty() { "`" } else { " `" };
            [open, text, "`"].into_iter().try_for_each(|piece| out.write_str(piece))?;
        }
        Ok(())
    }
}

const END: &str = "the end of the input";

/// The start of `lexeme`, on one line.
#[inline]
pub fn excerpt(lexeme: &[u8]) -> String {
    if lexeme.len() <= MOST_CHARS && lexeme.iter().all(u8::is_ascii_graphic) {
        return String::from_utf8_lossy(lexeme).into_owned();
    }
    // One character more than is shown is decoded, which tells whether the excerpt is cut short.
    let chunks = lexeme[..lexeme.len().min(4 * (MOST_CHARS + 1))].utf8_chunks();
    let symbols = chunks
        .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)));
    let mut text = String::new();
    for (index, symbol) in symbols.take(MOST_CHARS + 1).enumerate() {
        _ = match symbol {
            _ if index == MOST_CHARS => text.write_char('…'),
            Ok(c) if is_invisible(c, index == 0) => write!(text, "{}", c.escape_default()),
            Ok(c) => text.write_char(c),
            Err(byte) => write!(text, "\\x{byte:02X}"),
        };
    }
    text
}

/// Whether a reader could not see `c` in a message, or `c` would disturb the text around it. That holds
/// for a combining mark only if it `is_first`, where it would combine with the quote.
#[inline]
fn is_invisible(c: char, is_first: bool) -> bool {
    // The standard library counts these as printable: variation selectors, joiners and fillers.
    let is_blank = matches!(c,
        '\u{34F}' | '\u{115F}' | '\u{1160}' | '\u{17B4}' | '\u{17B5}' | '\u{180B}'..='\u{180F}' | '\u{3164}'
        | '\u{FE00}'..='\u{FE0F}' | '\u{FFA0}' | '\u{E0100}'..='\u{E01EF}');
    if c.is_ascii() || is_blank {
        return c.is_control() || is_blank;
    }
    let text = if is_first { String::from(c) } else { String::from_iter([' ', c]) };
    text.escape_debug().any(|shown| shown == '\\')
}

impl<K: Kind, E: Display> Display for SyntaxError<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_message(f)?;
        write!(f, " at {}", self.location())?;
        match &self.0.opener {
            Some(Opener { text, location, .. }) => {
                write!(f, "; the `{text}` at {location} is still open")
            }
            None => Ok(()),
        }
    }
}

impl<K: Kind, E: Debug> Debug for SyntaxError<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SyntaxError");
        fields.field("span", &self.span()).field("location", &self.location());
        match (&self.0.found, self.scan_error()) {
            (Found::Message(message), _) => fields.field("message", message),
            (_, Some(error)) => fields.field("scan_error", error),
            _ => fields.field("expected", &self.0.wanted.to_string()).field("found", &self.found()),
        };
        fields.finish()
    }
}

impl<K: Kind, E: Debug + Display> core::error::Error for SyntaxError<K, E> {}
