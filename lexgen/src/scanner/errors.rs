//! The errors that a scanner makes, for text that no rule matches and for tokens that are rejected.

use super::Scanner;
use super::lexer::Lexer;
use super::note::Note;
use crate::engine::action::{Action, UNEXPECTED_END};
use crate::engine::hint::unlikely;
use crate::item::error::{Error, ErrorKind};
use crate::item::lexeme::FromLexeme;
use crate::text::Span;
use crate::text::source::{BOM, Source};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// An error of the kind [`Rejected`](ErrorKind::Rejected) over the current token, for a callback
    /// to return.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug)]
    /// enum Token {
    ///     #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| lex.reject("no such port")))]
    ///     Port(u16),
    /// }
    ///
    /// let error = Token::lexer("70000").next().unwrap().unwrap_err();
    /// assert_eq!(error.to_string(), "no such port at bytes 0..5");
    /// ```
    #[inline]
    pub fn reject(&self, message: &'static str) -> Error {
        self.reject_at(self.span(), message)
    }

    /// Like [`reject`](Self::reject), but for a part of the token. `span` counts from the start of
    /// the input, as the method [`span`](Self::span) does.
    ///
    /// ```
    /// use lexgen::{Error, Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug)]
    /// #[lexer(skip = " ")]
    /// enum Token {
    ///     #[regex("0o[0-9]+", octal)] Octal,
    /// }
    ///
    /// fn octal(lex: &mut Scanner<'_, Token>) -> Result<(), Error> {
    ///     let Some(digit) = lex.slice().find(['8', '9']) else { return Ok(()) };
    ///     let start = lex.span().start + digit;
    ///     Err(lex.reject_at(start..start + 1, "this is no octal digit"))
    /// }
    ///
    /// assert_eq!(Token::lexer(" 0o181").next().unwrap().unwrap_err().span(), 4..5);
    /// ```
    #[inline]
    pub fn reject_at(&self, span: Span, message: &'static str) -> Error {
        let error = Error::explained(ErrorKind::Rejected, message, span);
        self.note.write(&error);
        error
    }

    /// Turns an error of the scanner's own into the grammar's type.
    #[inline(always)]
    pub(crate) fn convert(&self, error: Error) -> T::Error {
        self.note.write(&error);
        error.into()
    }

    /// What `error`, which is the item just made, was converted from. It is `None` if a callback has
    /// made the error without the scanner's help.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn standard_error(&self, error: &T::Error) -> Option<Error> {
        T::__standard(error).cloned().or_else(|| self.note.take_out())
    }
}

/// The error for text that no rule matches.
#[inline(always)]
pub fn unmatched<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, action: Action) -> T::Error {
    let kind =
        if action == UNEXPECTED_END { ErrorKind::UnexpectedEnd } else { ErrorKind::Unexpected };
    let (bytes, start) = (Source::bytes_of(scanner.source), scanner.current.start);
    let is_bom = start < bytes.len() && bytes[start] == BOM[0] && bytes[start..].starts_with(BOM);
    let message = if is_bom { "unexpected byte order mark" } else { kind.description() };
    scanner.convert(Error::explained(kind, message, scanner.span()))
}

/// The error for a callback that has returned `None` or `false`.
#[inline]
pub fn rejected<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> T::Error {
    scanner.convert(scanner.error(ErrorKind::Rejected))
}

/// The error for `text`, a part of the current token from which no `F` can be made. It is
/// inlined so that the scanner's address does not escape, and the scanner can stay in registers.
#[inline(always)]
pub(crate) fn refused<'s, T: Lexer<'s>, F: FromLexeme<'s, T::Source>>(
    scanner: &Scanner<'s, T>,
    text: &'s T::Source,
) -> T::Error {
    unlikely();
    let message = F::__refusal(text).unwrap_or(ErrorKind::Rejected.description());
    scanner.reject(message).into()
}
