//! A parser's place among tokens that were scanned at once.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;

use super::kinds::{HasKind, Kind};
use super::set::KindSet;
use super::syntax_error::{Details, Found, SyntaxError, Wanted};
use crate::engine::steps;
use crate::item::error::Error;
use crate::scanner::lexer::Lexer;
use crate::scanner::lines::LineCursor;
use crate::text::Span;
use crate::text::location::Location;
use crate::text::source::Source;
use crate::tokens::list::{Failure, Tokens};

/// Reads [`Tokens`] that you have filtered or made, and words the errors. To parse a scanner's
/// tokens as they are, use a [`Parser`](super::Parser). The enum needs `#[lexer(kind)]`.
///
/// It stands on a token, on an error of the scanner, or at the end, and passes over `trivia`. A *set*
/// is one kind or a [`KindSet`]. To backtrack, keep a clone.
///
/// ```
/// use lexgen::{Cursor, Lexer, parse::SyntaxError};
///
/// #[derive(Lexer)]
/// #[lexer(kind, skip = " ")]
/// enum Token {
///     #[regex("[a-z]+")] Name,
///     #[token(",")] Comma,
/// }
/// use TokenKind::*;
///
/// fn names(text: &str) -> Result<Vec<&str>, SyntaxError<TokenKind>> {
///     let tokens = Token::lexer(text).tokens();
///     let (mut p, mut names) = (Cursor::new(&tokens, text), Vec::new());
///     loop {
///         names.push(p.slice());
///         p.expect(Name)?;
///         if p.eat(Comma).is_none() {
///             return p.expect_end().map(|()| names);
///         }
///     }
/// }
///
/// assert_eq!(names("a, b").unwrap(), ["a", "b"]);
/// let error = names("a b").unwrap_err();
/// assert_eq!(error.to_string(), "expected `,` or the end of the input, found name `b` at 1:3");
/// ```
pub struct Cursor<'t, 's, T: Lexer<'s> + HasKind> {
    /// The kind of the token at `index`.
    kind: Option<T::Kind>,
    index: usize,
    /// The tokens before the next error, so that one test finds both an error and the end.
    run: &'t [T],
    /// One more than the index of the last token taken.
    taken: usize,
    noted: KindSet<T::Kind>,
    /// The scanner's errors that the cursor has not yet passed.
    failures: &'t [Failure<T::Error>],
    tokens: &'t Tokens<T, T::Error>,
    text: &'s T::Source,
    lines: Cell<LineCursor>,
    looked_at: Cell<Lookahead>,
}

/// An answer of [`Cursor::nth`]: not counting trivia, the token `n` after `origin` is at `index`.
#[derive(Clone, Copy)]
struct Lookahead {
    origin: usize,
    n: usize,
    index: usize,
}

impl Lookahead {
    fn at(origin: usize) -> Lookahead {
        Lookahead { origin, n: 0, index: origin }
    }
}

impl<'t, 's, T: Lexer<'s> + HasKind> Cursor<'t, 's, T> {
    /// A cursor on the first of `tokens`, which were scanned from `text`. With another text, the
    /// methods that give a piece of it may panic.
    #[inline]
    pub fn new(tokens: &'t Tokens<T, T::Error>, text: &'s T::Source) -> Self {
        let mut cursor = Cursor {
            kind: None,
            index: 0,
            run: &[],
            taken: 0,
            noted: KindSet::default(),
            failures: &[],
            tokens,
            text,
            lines: Cell::new(LineCursor::at_start(text, T::__BOM)),
            looked_at: Cell::new(Lookahead::at(usize::MAX)),
        };
        cursor.stop_at(&tokens.failures);
        cursor
    }

    #[inline]
    fn stop_at(&mut self, failures: &'t [Failure<T::Error>]) {
        let end = failures.first().map_or(self.tokens.len(), |failure| failure.before);
        (self.run, self.failures) = (&self.tokens.items[..end], failures);
        self.move_to(self.index);
    }

    #[inline(always)]
    fn move_to(&mut self, mut index: usize) {
        while self.run.get(index).is_some_and(|token| T::kind_of(token).__is_trivia()) {
            index += 1;
        }
        (self.index, self.kind) = (index, self.run.get(index).map(T::kind_of));
        self.noted = KindSet::default();
    }

    #[inline(always)]
    fn failure(&self) -> Option<&'t Failure<T::Error>> {
        self.failures.first().filter(|_| self.kind.is_none())
    }

    /// The kind of the current token. `None` on an error, and at the end.
    #[inline(always)]
    pub fn kind(&self) -> Option<T::Kind> {
        self.kind
    }

    /// The kind of the token `n` after the current one. `None` on or past an error, and at the end.
    #[inline]
    pub fn nth(&self, n: usize) -> Option<T::Kind> {
        if !T::Kind::__HAS_TRIVIA {
            return self.run.get(self.index.checked_add(n)?).map(T::kind_of);
        }
        // Counting starts from the current token or from the last answer, whichever is nearer.
        let last = Some(self.looked_at.get()).filter(|last| last.origin == self.index);
        let from = last.filter(|last| last.n.abs_diff(n) < n).unwrap_or(Lookahead::at(self.index));
        let counts = |&index: &usize| {
            steps::count(1);
            !T::kind_of(&self.run[index]).__is_trivia()
        };
        let index = match n.checked_sub(from.n) {
            Some(more) => (from.index..self.run.len()).filter(counts).nth(more)?,
            None => (0..from.index).filter(counts).nth_back(from.n - n - 1)?,
        };
        if last.is_none() || from.n > 0 || last.is_some_and(|last| last.n < n) {
            self.looked_at.set(Lookahead { origin: self.index, n, index });
        }
        Some(T::kind_of(&self.run[index]))
    }

    /// The current token. `None` on an error, and at the end.
    #[inline(always)]
    pub fn token(&self) -> Option<&'t T> {
        self.run.get(self.index)
    }

    /// Where the current token or error is. At the end, the span is empty.
    #[inline(always)]
    pub fn span(&self) -> Span {
        if self.kind.is_some() {
            return self.tokens.span(self.index);
        }
        let end = self.text.as_ref().len();
        self.failures.first().map_or(end..end, |failure| failure.span.clone())
    }

    /// The text of the current token or error.
    ///
    /// # Panics
    ///
    /// If the cursor's text is not that of its tokens, and has no such piece.
    #[inline(always)]
    #[track_caller]
    pub fn slice(&self) -> &'s T::Source {
        let Span { start, end } = self.span();
        Source::inner_piece(self.text, start, end)
            .unwrap_or_else(|| at_an_edge(self.text, start..end))
    }

    /// Where the current token or error starts. Asking at every token is linear in total.
    pub fn location(&self) -> Location {
        self.location_of(self.span().start)
    }

    fn location_of(&self, offset: usize) -> Location {
        let bytes = self.text.as_ref();
        let lines = self.lines.get().moved_to(offset.min(bytes.len()), bytes, T::Source::IS_TEXT);
        self.lines.set(lines);
        lines.location
    }

    /// The span of the last token taken, or `0..0` before the first.
    #[inline]
    pub fn previous_span(&self) -> Span {
        self.taken.checked_sub(1).map_or(0..0, |index| self.tokens.span(index))
    }

    /// Whether no token and no error is left.
    #[inline(always)]
    pub fn is_at_end(&self) -> bool {
        self.kind.is_none() && self.failures.is_empty()
    }

    /// Whether the current token is in `set`. If not, the set is noted as expected here.
    #[inline(always)]
    pub fn at(&mut self, set: impl Into<KindSet<T::Kind>>) -> bool {
        let set = set.into();
        let is_in = self.kind.is_some_and(|kind| set.contains(kind));
        if !is_in {
            self.noted |= set;
        }
        is_in
    }

    /// Takes the current token if it is [`at`](Self::at) `set`.
    #[inline(always)]
    pub fn eat(&mut self, set: impl Into<KindSet<T::Kind>>) -> Option<&'t T> {
        if self.at(set) { self.bump() } else { None }
    }

    /// Takes the current token. Gives `None` at the end, and on an error, which it moves past.
    #[inline(always)]
    pub fn bump(&mut self) -> Option<&'t T> {
        let Some(token) = self.token() else {
            self.pass_error();
            return None;
        };
        self.taken = self.index + 1;
        self.move_to(self.taken);
        Some(token)
    }

    #[cold]
    fn pass_error(&mut self) {
        if let [_, later @ ..] = self.failures {
            self.stop_at(later);
        }
    }
}

/// The methods that give errors.
impl<'t, 's, T: Lexer<'s, Error: Clone> + HasKind> Cursor<'t, 's, T> {
    /// Takes the current token.
    ///
    /// # Errors
    ///
    /// [`error`](Self::error), if it is not in `set`. The cursor stays where it is.
    #[inline(always)]
    pub fn expect(
        &mut self,
        set: impl Into<KindSet<T::Kind>>,
    ) -> Result<&'t T, SyntaxError<T::Kind, T::Error>> {
        self.eat(set).ok_or_else(|| self.error())
    }

    /// Checks that nothing is left, or only the `eof` variant.
    ///
    /// # Errors
    ///
    /// [`error`](Self::error), with the end of the input last in its list.
    pub fn expect_end(&self) -> Result<(), SyntaxError<T::Kind, T::Error>> {
        let is_last = self.index + 1 == self.tokens.len() && self.failures.is_empty();
        if self.is_at_end() || (is_last && self.kind.is_some() && self.kind == T::Kind::__EOF) {
            return Ok(());
        }
        Err(self.worded(Wanted { end: true, ..Wanted::kinds(self.noted) }))
    }

    /// An error here, which lists all that was noted since the cursor last moved. If the cursor
    /// stands on an error of the scanner, it gives that error instead.
    #[cold]
    pub fn error(&self) -> SyntaxError<T::Kind, T::Error> {
        self.worded(Wanted::kinds(self.noted))
    }

    /// [`error`](Self::error), with `words` such as "an expression" in place of the list.
    #[cold]
    pub fn expected(&self, words: impl Into<String>) -> SyntaxError<T::Kind, T::Error> {
        self.worded(Wanted::words(words.into()))
    }

    fn worded(&self, wanted: Wanted<T::Kind>) -> SyntaxError<T::Kind, T::Error> {
        let standard = self.failure().and_then(|failure| T::__standard(&failure.error));
        let found = match (self.kind, self.failure()) {
            (Some(kind), _) => Found::token(kind, self.slice().as_ref()),
            (None, Some(failure)) => {
                Found::Error(failure.error.clone(), standard.map(Error::message))
            }
            (None, None) => Found::End,
        };
        // An error can be about a part of its item, or about the token that left something open.
        let span = standard.map_or(self.span(), Error::span);
        let location = self.location_of(span.start);
        SyntaxError(Box::new(Details { span, location, expected: self.noted, wanted, found }))
    }

    /// Skips to the next token in `set`, or to the end, to recover from an error. Returns the
    /// scanner's errors that were skipped, including one that the cursor stood on at the call.
    pub fn skip_until(
        &mut self,
        set: impl Into<KindSet<T::Kind>>,
    ) -> Vec<SyntaxError<T::Kind, T::Error>> {
        let (set, mut passed) = (set.into(), Vec::new());
        while !self.is_at_end() && !self.kind.is_some_and(|kind| set.contains(kind)) {
            passed.extend(self.failure().map(|_| self.error()));
            self.bump();
        }
        passed
    }
}

#[cold]
#[track_caller]
fn at_an_edge<S: Source + ?Sized>(text: &S, span: Span) -> &S {
    assert!(
        text.is_boundary(span.start) && text.is_boundary(span.end),
        "the cursor's text is not the one that its tokens were scanned from: it has no piece {span:?}"
    );
    &text[span]
}

impl<'s, T: Lexer<'s> + HasKind> Clone for Cursor<'_, 's, T> {
    #[inline]
    fn clone(&self) -> Self {
        // Lines are counted up to here first. Otherwise each of many clones would count them again
        // for its error, from where this cursor last did.
        if self.lines.get().is_far_from(self.span().start) {
            self.location();
        }
        Cursor { lines: self.lines.clone(), looked_at: self.looked_at.clone(), ..*self }
    }
}

impl<'s, T: Lexer<'s> + HasKind> fmt::Debug for Cursor<'_, 's, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Cursor");
        fields.field("kind", &self.kind).field("span", &self.span()).finish_non_exhaustive()
    }
}
