//! A parser's place in the input, and the methods that read from there.

mod labels;
mod messages;
mod recovery;
mod scanned;
mod steering;

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;

use super::kinds::{HasKind, Kind};
use super::set::KindSet;
use super::syntax_error::SyntaxError;
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use crate::scanner::margin::is_line_end;
use crate::text::Span;
use crate::text::location::Location;
use crate::text::source::Source;
use labels::{Labels, OpenLabel};
use scanned::{Scanned, Split};

/// Reads a scanner's tokens for a hand-written parser, sets the scanner's mode, and words the errors.
/// It needs the feature `alloc`, and an enum with `#[lexer(kind)]`.
///
/// A parser stands on a token, on an error of the scanner, or at the end. It passes over `trivia`.
/// Where a method takes a *set*, give it one kind, or several as `A | B`.
///
/// ```
/// use lexgen::Lexer;
/// use lexgen::parse::{Parser, SyntaxError};
///
/// #[derive(Lexer)]
/// #[lexer(kind, modes(Key, Value), skip(" ", mode = *))]
/// enum Token {
///     #[regex("[a-z0-9]+")] Key,
///     #[token("=")] Equals,
///     #[token(";", mode = *)] Semicolon,
///     #[regex("[0-9]+", mode = Value)] Number,
/// }
/// use TokenKind::*;
///
/// fn entry<'s>(p: &mut Parser<'s, Token>) -> Result<(&'s str, &'s str), SyntaxError<TokenKind>> {
///     p.expect(Key)?;
///     let key = p.previous_slice();
///     p.expect(Equals)?;
///     p.in_mode(TokenMode::Value, |p| p.label("a value", |p| p.expect(Number)))?;
///     Ok((key, p.previous_slice()))
/// }
///
/// let (mut p, mut entries) = (Parser::new(Token::lexer("a = ; 1 = 2")), Vec::new());
/// while !p.is_at_end() {
///     entries.extend(p.recover(Semicolon, entry));
///     p.eat(Semicolon);
/// }
/// assert_eq!(entries, [("1", "2")]);
/// assert_eq!(p.errors()[0].to_string(), "expected a value, found `;` at 1:5");
/// ```
///
/// A parser reads one input. If a callback replaces the scanner by one for another input, the
/// parser's methods may panic.
pub struct Parser<'s, T: Lexer<'s> + HasKind> {
    current: Scanned<'s, T>,
    /// The items after the current one that `nth` has looked at. The scanner stands after the last.
    ahead: VecDeque<Scanned<'s, T>>,
    scanner: Scanner<'s, T>,
    /// The span of the last token taken, with the value of `passed` for which it holds. It is noted only
    /// at the start and after an error. Elsewhere that token is at the origin of the current one.
    previous: (usize, Span),
    /// How many tokens and errors have been passed. Unlike an offset, it tells empty tokens apart.
    passed: usize,
    /// The kinds that `at` has not found here, less those that a finished label stands for.
    noted: KindSet<T::Kind>,
    labels: Labels<T::Kind>,
    open_label: Option<OpenLabel<T::Kind>>,
    /// The last split, with the value of `passed` at which it made the current token.
    split: Option<(usize, Split<T::Kind>)>,
    errors: Vec<SyntaxError<T::Kind, T::Error>>,
    /// How many errors `take_errors` has given away.
    errors_taken: usize,
    /// The value of `passed` at which `recover` last failed without moving.
    stuck_at: Option<usize>,
    /// How many closures of `nested` are running.
    depth: usize,
}

/// Reading.
impl<'s, T: Lexer<'s> + HasKind> Parser<'s, T> {
    /// A parser on the next token of `scanner`.
    #[inline]
    pub fn new(mut scanner: Scanner<'s, T>) -> Self {
        let mut current = Scanned::empty();
        current.scan(&mut scanner);
        Parser {
            current,
            ahead: VecDeque::new(),
            scanner,
            previous: (0, 0..0),
            passed: 0,
            noted: KindSet::default(),
            labels: Labels::none(),
            open_label: None,
            split: None,
            errors: Vec::new(),
            errors_taken: 0,
            stuck_at: None,
            depth: 0,
        }
    }

    /// The kind of the current token. `None` on an error, at the end, and on an `eof` variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind(&self) -> Option<T::Kind> {
        self.current.kind
    }

    /// The current token. `None` on an error, and at the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self) -> Option<&T> {
        self.current.kind.and(self.current.token.as_ref())
    }

    /// Where the current token or error is. At the end, the span is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self) -> Span {
        self.scanner.span_of(self.current.place)
    }

    /// The text of the current token or error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slice(&self) -> &'s T::Source {
        Source::piece_of(self.scanner.source, self.current.place.start, self.current.place.end)
    }

    /// Where the current token or error starts. Asking at every token is linear in total.
    pub fn location(&self) -> Location {
        self.scanner.location_of(self.span().start)
    }

    /// The span of the last token taken, or `0..0` before the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn previous_span(&self) -> Span {
        match &self.previous {
            (passed, span) if *passed == self.passed => span.clone(),
            _ => self.scanner.span_of(self.current.origin.place),
        }
    }

    /// The text of the last token taken. It is empty before the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn previous_slice(&self) -> &'s T::Source {
        let Span { start, end } = self.previous_span();
        let [start, end] = [start, end].map(|offset| offset.saturating_sub(self.scanner.base));
        Source::piece_of(self.scanner.source, start, end)
    }

    /// Whether no token and no error is left, other than the `eof` variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_at_end(&self) -> bool {
        self.current.is_end()
    }

    /// Whether the current token is in `set`. If not, the set is noted as expected here.
    /// At the end, the parser is at the `eof` variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&mut self, set: impl Into<KindSet<T::Kind>>) -> bool {
        let set = set.into();
        let is_in = self.sees(set);
        if !is_in {
            self.noted |= set;
        }
        is_in
    }

    /// Like [`at`](Self::at), but no message will list the set. Use it for what may follow almost
    /// anything, such as the operators after an operand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees(&self, set: impl Into<KindSet<T::Kind>>) -> bool {
        let set = set.into();
        match self.current.kind {
            Some(kind) => set.contains(kind),
            None => T::Kind::__EOF.is_some_and(|eof| set.contains(eof)) && self.is_at_end(),
        }
    }

    /// Takes the current token if it is [`at`](Self::at) `set`. It gives the `eof` variant only once,
    /// so that a loop over it ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat(&mut self, set: impl Into<KindSet<T::Kind>>) -> Option<T> {
        if self.at(set) { self.take() } else { None }
    }

    /// Takes the current token. Gives `None` at the end, and on an error, which it moves past.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump(&mut self) -> Option<T> {
        if self.current.kind.is_none() {
            self.pass_error();
            return None;
        }
        self.take()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self) -> Option<T> {
        let token = self.current.token.take()?;
        self.advance();
        Some(token)
    }

    #[cold]
    fn pass_error(&mut self) {
        if self.current.failure.take().is_some() {
            self.previous = (self.passed + 1, self.previous_span());
            self.advance();
        }
    }

    #[inline(never)]
    fn advance(&mut self) {
        (self.passed, self.noted) = (self.passed + 1, KindSet::default());
        if self.ahead.is_empty() { self.current.scan(&mut self.scanner) } else { self.dequeue() }
    }

    #[inline(never)]
    fn dequeue(&mut self) {
        if let Some(next) = self.ahead.pop_front() {
            self.current = next;
        }
    }

    /// The kind of the token `n` after the current one. An error of the scanner counts as a token, and
    /// gives `None`, as the end does.
    ///
    /// Tokens are scanned once and kept, so looking at each of the next `n` in turn takes linear time.
    #[inline]
    pub fn nth(&mut self, n: usize) -> Option<T::Kind> {
        self.look_ahead(n).kind
    }

    /// The span of the token that [`nth`](Self::nth) looks at. At the end, the span is empty.
    #[inline]
    pub fn nth_span(&mut self, n: usize) -> Span {
        let place = self.look_ahead(n).place;
        self.scanner.span_of(place)
    }

    fn look_ahead(&mut self, n: usize) -> &Scanned<'s, T> {
        while self.ahead.len() < n {
            let last = self.ahead.back_mut().unwrap_or(&mut self.current);
            if last.is_end() {
                break;
            }
            last.origin.complete(&self.scanner);
            let mut next = Scanned::empty();
            next.scan(&mut self.scanner);
            self.ahead.push_back(next);
        }
        n.min(self.ahead.len()).checked_sub(1).map_or(&self.current, |index| &self.ahead[index])
    }

    /// Whether a line end lies between the last token or error passed and the current one, in skipped
    /// text or in trivia. It is true for the first token.
    #[inline]
    pub fn starts_line(&self) -> bool {
        self.passed == 0 || self.gap().iter().copied().any(is_line_end)
    }

    /// The skipped text and the trivia before the current token.
    #[inline]
    fn gap(&self) -> &'s [u8] {
        let Scanned { origin, place, .. } = &self.current;
        self.scanner.bytes().get(origin.place.end..place.start).unwrap_or_default()
    }

    /// The trivia between the last token or error passed and the current one, for doc comments and
    /// lossless trees.
    #[inline]
    pub fn trivia(&self) -> &[(T, Span)] {
        &self.current.trivia
    }

    /// The scanner's extras. The callback of the current token has already run.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        &self.scanner.extras
    }

    /// The scanner's extras, to change them. They are also the place for the state of your parser.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.scanner.extras
    }

    /// Ends the parse, and gives the scanner's extras.
    #[inline]
    pub fn into_extras(self) -> T::Extras {
        self.scanner.extras
    }
}

impl<'s, T: Lexer<'s> + HasKind> fmt::Debug for Parser<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Parser");
        fields.field("kind", &self.kind()).field("span", &self.span()).finish_non_exhaustive()
    }
}
