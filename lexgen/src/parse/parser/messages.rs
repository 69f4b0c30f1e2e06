//! The methods that make and report a parser's errors.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::labels::OpenLabel;
use super::{Core, GivenUp, Parser, Reason};
use crate::item::error::{Error, ErrorKind};
use crate::parse::items::item::Failure;
use crate::parse::kinds::{HasKind, Kind, Shape, facts, nesting};
use crate::parse::set::KindSet;
use crate::parse::syntax_error::{Details, Found, Opener, SyntaxError, Wanted, excerpt};
use crate::scanner::lexer::Lexer;
use crate::text::Span;
use crate::text::location::Location;

/// The error of a parser for `T`.
pub type ErrorOf<'s, T> = SyntaxError<<T as HasKind>::Kind, <T as Lexer<'s>>::Error>;

/// Messages of your own, and the list of errors.
impl<'s, T: Lexer<'s> + HasKind, S> Parser<'s, T, S> {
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
        let (outer, is_outermost) = (self.core.open_label, self.core.label_here().is_none());
        let label = OpenLabel { name, passed: self.core.at.passed, noted: self.core.at.noted };
        if is_outermost {
            self.core.open_label = Some(label);
        }
        let result = parse(self);
        self.core.open_label = outer;
        if is_outermost && self.core.at.passed == label.passed {
            self.core.labels.add(label, self.core.at.noted);
            self.core.at.noted = label.noted;
        }
        result
    }

    /// Runs `parse` one level deeper, for a language that limits its nesting. A parser guards its stack
    /// without this.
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
    /// parser [gives up](Self#giving-up).
    #[inline]
    pub fn nested<R>(
        &mut self,
        limit: usize,
        parse: impl FnOnce(&mut Self) -> Result<R, SyntaxError<T::Kind, T::Error>>,
    ) -> Result<R, SyntaxError<T::Kind, T::Error>> {
        if self.core.depth >= limit {
            self.core.give_up(Reason::TooDeep);
            return Err(self.core.worded(self.core.wanted(), None));
        }
        self.core.depth += 1;
        let result = parse(self);
        self.core.depth -= 1;
        result
    }

    /// An error over `span` with exactly this message.
    #[cold]
    pub fn error_at(
        &self,
        span: Span,
        message: impl Into<String>,
    ) -> SyntaxError<T::Kind, T::Error> {
        self.core.error_at(span, message.into())
    }

    /// Adds `error` to the parser's list, unless it only follows from the error before. It does if the
    /// two start at the same place, and if it says what was expected while no token has been taken
    /// since. Nothing is added once the parser has given up.
    pub fn report(&mut self, error: SyntaxError<T::Kind, T::Error>) {
        self.core.report(error);
    }

    /// The errors that have been reported.
    pub fn errors(&self) -> &[SyntaxError<T::Kind, T::Error>] {
        &self.core.log.errors
    }

    /// Gives the errors that have been reported, and leaves the list empty.
    pub fn take_errors(&mut self) -> Vec<SyntaxError<T::Kind, T::Error>> {
        self.core.log.take()
    }
}

/// Errors that say what was expected. Made at an error of the scanner, they hold a clone of it.
impl<'s, T: Lexer<'s, Error: Clone> + HasKind, S> Parser<'s, T, S> {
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
        let set = set.into();
        if !self.at(set) || self.core.given_up.is_some() {
            return Err(self.error());
        }
        let token = self.core.take(set);
        let eof = || T::Kind::__EOF.map(|kind| self.core.items.empty_token(kind));
        token.or_else(eof).ok_or_else(|| self.error())
    }

    /// Checks that nothing is left, or only the `eof` variant.
    ///
    /// # Errors
    ///
    /// [`error`](Self::error), with the end of the input last in its list.
    pub fn expect_end(&self) -> Result<(), SyntaxError<T::Kind, T::Error>> {
        if self.is_at_end() && self.core.given_up.is_none() {
            return Ok(());
        }
        Err(self.core.error(Wanted { end: true, ..self.core.wanted() }))
    }

    /// Ends a parse that has given `result`. [`Parser`] has an example.
    ///
    /// # Errors
    ///
    /// All the errors, in the order of the input, if `result` is one, if anything is left, or if any was
    /// reported. Those that [`take_errors`](Self::take_errors) has given do not come again, so the
    /// list can then be empty.
    #[expect(clippy::type_complexity, reason = "the documentation would not show an alias")]
    pub fn finish<R>(
        &mut self,
        result: Result<R, SyntaxError<T::Kind, T::Error>>,
    ) -> Result<R, Vec<SyntaxError<T::Kind, T::Error>>> {
        match result.and_then(|value| self.expect_end().map(|()| value)) {
            Ok(value) if self.core.log.count() == 0 => return Ok(value),
            Ok(_) => {}
            Err(error) => self.core.report(error),
        }
        self.core.record_unparsed_rest();
        let mut errors = self.core.log.take();
        errors.sort_by_key(|error| error.span().start);
        Err(errors)
    }

    /// An error here, which lists all that was asked for since the parser last moved.
    ///
    /// Where no rule matches, or a `pop` has no mode to go back to, it quotes the text as what was
    /// found. Any other error of the scanner keeps its own message.
    #[cold]
    pub fn error(&self) -> SyntaxError<T::Kind, T::Error> {
        self.core.error(self.core.wanted())
    }

    /// [`error`](Self::error), with `words` such as "an expression" in place of the list.
    /// Inside a [`label`](Self::label) whose closure has taken no token yet, `words` is ignored.
    #[cold]
    pub fn expected(&self, words: impl Into<String>) -> SyntaxError<T::Kind, T::Error> {
        match self.core.label_here() {
            Some(_) => self.error(),
            None => self.core.error(Wanted::words(words.into())),
        }
    }
}

impl<'s, T: Lexer<'s> + HasKind> Core<'s, T> {
    pub(super) fn location_of(&self, offset: usize) -> Location {
        self.locator.location(self.scanner(), offset)
    }

    /// The label whose closure is running and has taken no token.
    #[inline]
    fn label_here(&self) -> Option<OpenLabel<T::Kind>> {
        self.open_label.filter(|label| label.passed == self.at.passed)
    }

    pub(super) fn report(&mut self, error: ErrorOf<'s, T>) {
        if self.given_up.is_some() {
            return;
        }
        if !self.log.ends_at(error.span().start) && !self.follows_from_last_error(&error) {
            self.log.errors.push(error);
        }
        self.log.quiet_at = Some(self.at.passed);
    }

    fn follows_from_last_error(&self, error: &ErrorOf<'s, T>) -> bool {
        let Some(quiet_at) = self.log.quiet_at else { return false };
        let is_here = error.span().start <= self.span().start;
        let taken = self.at.passed - quiet_at;
        match error.0.found {
            // The block under a line that has failed is no further mistake. Only the line end lies between.
            Found::Token(kind, _) if nesting(kind).opens == Some(Shape::Block) => {
                is_here && taken <= 1
            }
            Found::Token(..) | Found::End => is_here && taken == 0,
            Found::Error(..) | Found::Stray(..) | Found::Message(_) => false,
        }
    }

    fn error_at(&self, span: Span, message: String) -> ErrorOf<'s, T> {
        SyntaxError(Box::new(Details {
            location: self.location_of(span.start),
            span,
            expected: KindSet::default(),
            wanted: Wanted::kinds(KindSet::default()),
            found: Found::Message(message),
            opener: None,
            is_incomplete: false,
        }))
    }

    pub(super) fn error_of(&self, GivenUp { reason, place }: GivenUp) -> ErrorOf<'s, T> {
        let message = match reason {
            Reason::TooDeep => "this is nested too deeply",
            Reason::TooMuchDiscarded => "the parser has had to read this too many times",
            Reason::UnfinishedStream => {
                "the input goes on, but the parser has only one batch of its stream"
            }
        };
        let mut error = self.error_at(self.scanner().span_of(place), message.into());
        error.0.is_incomplete = reason == Reason::UnfinishedStream;
        error
    }

    pub(super) fn wanted(&self) -> Wanted<T::Kind> {
        let (mut labels, mut kinds) = (self.labels.after(self.at.passed), self.at.noted);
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

    /// The error at the current item.
    pub(super) fn error(&self, wanted: Wanted<T::Kind>) -> ErrorOf<'s, T>
    where
        T::Error: Clone,
    {
        self.worded(wanted, self.current().failure.as_deref().cloned())
    }

    /// The error at the current item, which is `failure` if that is given.
    pub(super) fn worded(
        &self,
        wanted: Wanted<T::Kind>,
        failure: Option<Failure<T::Error>>,
    ) -> ErrorOf<'s, T> {
        if let Some(given_up) = self.given_up {
            return self.error_of(given_up);
        }
        let (bytes, place) = (self.scanner().bytes(), self.items.place());
        let text = bytes.get(place.start..place.end).unwrap_or_default();
        let standard = failure.as_ref().and_then(|failure| failure.standard.clone());
        let opener = self.opener().filter(|_| failure.is_none());
        // At the end of the input, `layout` makes an empty line end and dedents.
        let is_incomplete = match &failure {
            Some(_) => standard.as_ref().is_some_and(|it| it.kind() == ErrorKind::UnexpectedEnd),
            None => place.start == bytes.len(),
        };
        let found = match (self.current().kind, failure) {
            (Some(kind), _) => Found::token(kind, text),
            (_, Some(Failure { error, is_stray: true, .. })) => Found::stray(error, text),
            (_, Some(Failure { error, .. })) => {
                Found::Error(error, standard.as_ref().map(Error::message))
            }
            (None, None) => Found::End,
        };
        // An error can be about a part of its item, or about the token that left a mode open.
        let span = standard.as_ref().map_or(self.span(), Error::span);
        let location = self.location_of(span.start);
        let expected = self.at.noted | self.labels.after(self.at.passed).kinds;
        SyntaxError(Box::new(Details {
            span,
            location,
            expected,
            wanted,
            found,
            opener,
            is_incomplete,
        }))
    }

    /// The innermost open bracket, if the current item is the end or a closer of another shape.
    fn opener(&self) -> Option<Opener> {
        let top = self.brackets.top().filter(|top| top.shape() != Shape::Block)?;
        if let Some(kind) = self.current().kind
            && nesting(kind).closes.is_none_or(|shape| shape == top.shape())
        {
            return None;
        }
        let (place, span) = (top.place, self.scanner().span_of(top.place));
        let text = excerpt(self.scanner().bytes().get(place.start..place.end)?);
        Some(Opener { location: self.location_of(span.start), span, text })
    }
}
