//! The methods that make a parser's errors.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;

use super::Parser;
use super::labels::OpenLabel;
use super::scanned::Failure;
use crate::engine::action::Action;
use crate::item::error::Error;
use crate::parse::kinds::{HasKind, Kind, facts};
use crate::parse::set::KindSet;
use crate::parse::syntax_error::{Details, Found, SyntaxError, Wanted, excerpt};
use crate::scanner::lexer::{Lexer, plain_token};
use crate::text::Span;

/// Messages of your own.
impl<'s, T: Lexer<'s> + HasKind> Parser<'s, T> {
    /// Runs `parse`, and gives its result. If it takes no token, `name` stands in messages in place of
    /// the kinds that it asked for. Of two labels at one place, the outer one counts.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind)]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[regex("[0-9]+")] Number,
    ///     #[token(")")] Close,
    ///     #[token(";")] Semicolon,
    /// }
    /// use TokenKind::*;
    ///
    /// let mut p = Parser::new(Token::lexer(";"));
    /// p.label("an expression", |p| p.eat(Name | Number));
    /// let error = p.expect(Close).err().unwrap();
    /// assert_eq!(error.message(), "expected `)` or an expression, found `;`");
    /// ```
    #[inline]
    pub fn label<R>(&mut self, name: &'static str, parse: impl FnOnce(&mut Self) -> R) -> R {
        let (outer, is_outermost) = (self.open_label, self.label_here().is_none());
        let label = OpenLabel { name, passed: self.passed, noted: self.noted };
        if is_outermost {
            self.open_label = Some(label);
        }
        let result = parse(self);
        self.open_label = outer;
        if is_outermost && self.passed == label.passed {
            self.labels.add(label, self.noted);
            self.noted = label.noted;
        }
        result
    }

    /// The label whose closure is running and has taken no token.
    #[inline]
    fn label_here(&self) -> Option<OpenLabel<T::Kind>> {
        self.open_label.filter(|label| label.passed == self.passed)
    }

    /// Runs `parse` one level deeper. Put it on every cycle of calls in a parser, so that no input can
    /// overflow the stack.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::{Parser, SyntaxError};
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind)]
    /// enum Token {
    ///     #[token("-")] Minus,
    ///     #[token("1")] One,
    /// }
    ///
    /// fn value(p: &mut Parser<'_, Token>) -> Result<i32, SyntaxError<TokenKind>> {
    ///     match p.expect(TokenKind::Minus | TokenKind::One)? {
    ///         Token::Minus => Ok(-p.nested(2, value)?),
    ///         Token::One => Ok(1),
    ///     }
    /// }
    ///
    /// assert_eq!(value(&mut Parser::new(Token::lexer("--1"))), Ok(1));
    /// let error = value(&mut Parser::new(Token::lexer("---1"))).unwrap_err();
    /// assert_eq!(error.to_string(), "this is nested too deeply at 1:4");
    /// ```
    ///
    /// # Errors
    ///
    /// The error of `parse`. If `limit` such calls are already running, `parse` does not run, and the
    /// error is at the current token.
    #[inline]
    pub fn nested<R>(
        &mut self,
        limit: usize,
        parse: impl FnOnce(&mut Self) -> Result<R, SyntaxError<T::Kind, T::Error>>,
    ) -> Result<R, SyntaxError<T::Kind, T::Error>> {
        if self.depth >= limit {
            return Err(self.error_at(self.span(), "this is nested too deeply"));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// An error over `span` with exactly this message.
    #[cold]
    pub fn error_at(
        &self,
        span: Span,
        message: impl Into<String>,
    ) -> SyntaxError<T::Kind, T::Error> {
        let (location, expected) = (self.scanner.location_of(span.start), KindSet::default());
        let (wanted, found) = (Wanted::kinds(expected), Found::Message(message.into()));
        SyntaxError(Box::new(Details { span, location, expected, wanted, found }))
    }
}

/// Errors that say what was expected. Made at an error of the scanner, they hold a clone of it.
impl<'s, T: Lexer<'s, Error: Clone> + HasKind> Parser<'s, T> {
    /// Takes the current token if it is in `set`. The `eof` variant can be taken again and again.
    ///
    /// # Errors
    ///
    /// [`error`](Self::error), if the token is not in `set`. The parser stays where it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(
        &mut self,
        set: impl Into<KindSet<T::Kind>>,
    ) -> Result<T, SyntaxError<T::Kind, T::Error>> {
        if !self.at(set) {
            return Err(self.error());
        }
        let eof = |parser: &Self, kind: T::Kind| {
            plain_token(kind.__index() as Action, parser.scanner.source, parser.scanner.place())
        };
        self.take()
            .or_else(|| T::Kind::__EOF.map(|kind| eof(self, kind)))
            .ok_or_else(|| self.error())
    }

    /// Checks that nothing is left, or only the `eof` variant.
    ///
    /// # Errors
    ///
    /// [`error`](Self::error), with the end of the input last in its list.
    pub fn expect_end(&self) -> Result<(), SyntaxError<T::Kind, T::Error>> {
        if self.is_at_end() {
            Ok(())
        } else {
            Err(self.worded(Wanted { end: true, ..self.wanted() }))
        }
    }

    /// An error here, which lists all that was asked for since the parser last moved.
    ///
    /// Where no rule matches, or a `pop` has no mode to go back to, it quotes the text as what was
    /// found. Any other error of the scanner keeps its own message. So does a failed `pop` in a
    /// grammar with its own error type, whose values the parser cannot tell apart.
    #[cold]
    pub fn error(&self) -> SyntaxError<T::Kind, T::Error> {
        self.worded(self.wanted())
    }

    /// [`error`](Self::error), with `words` such as "an expression" in place of the list.
    /// Inside a [`label`](Self::label) whose closure has taken no token yet, `words` is ignored.
    #[cold]
    pub fn expected(&self, words: impl Into<String>) -> SyntaxError<T::Kind, T::Error> {
        self.worded(
            self.label_here().map_or_else(|| Wanted::words(words.into()), |_| self.wanted()),
        )
    }

    fn wanted(&self) -> Wanted<T::Kind> {
        let (mut labels, mut kinds) = (self.labels.after(self.passed), self.noted);
        if let Some(label) = self.label_here() {
            labels.add(label, kinds);
            kinds = label.noted;
        }
        // An `eof` variant is "the end of the input", unless the user has given it a name.
        let eof = T::Kind::__EOF.filter(|&eof| kinds.contains(eof) && !facts(eof).is_named);
        Wanted {
            kinds: eof.map_or(kinds, |eof| kinds - eof),
            labels: labels.names.into_iter().map(Cow::Borrowed).collect(),
            end: eof.is_some(),
        }
    }

    fn worded(&self, wanted: Wanted<T::Kind>) -> SyntaxError<T::Kind, T::Error> {
        let (failure, text) = (self.current.failure.as_deref(), self.slice().as_ref());
        let standard = failure.and_then(|failure| T::__standard(&failure.error));
        let found = match (self.kind(), failure) {
            (Some(kind), _) => Found::token(kind, text),
            (_, Some(Failure { error, is_stray: true })) => {
                Found::Stray(error.clone(), excerpt(text))
            }
            (_, Some(Failure { error, .. })) => {
                Found::Error(error.clone(), standard.map(Error::message))
            }
            (None, None) => Found::End,
        };
        // An error can be about a part of its item, or about the token that left a mode open.
        let span = standard.map_or(self.span(), Error::span);
        let location = self.scanner.location_of(span.start);
        let expected = self.noted | self.labels.after(self.passed).kinds;
        SyntaxError(Box::new(Details { span, location, expected, wanted, found }))
    }
}
