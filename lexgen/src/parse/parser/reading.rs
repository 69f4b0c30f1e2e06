//! The methods that look at a parser's tokens, and take them.

use super::{Core, Parser};
use crate::engine::offsets::Offsets;
use crate::parse::kinds::{HasKind, Kind};
use crate::parse::set::KindSet;
use crate::scanner::lexer::Lexer;
use crate::scanner::margin::is_line_end;
use crate::text::Span;
use crate::text::location::Location;
use crate::text::source::Source;

/// Reading.
impl<'s, T: Lexer<'s> + HasKind, S> Parser<'s, T, S> {
    /// The kind of the current token. `None` on an error, at the end, and on an `eof` variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind(&self) -> Option<T::Kind> {
        self.core.current().kind
    }

    /// The current token. `None` on an error, and at the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self) -> Option<&T> {
        self.kind().and(self.core.current().token.as_ref())
    }

    /// Where the current token or error is. At the end, the span is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self) -> Span {
        self.core.span()
    }

    /// The text of the current token or error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slice(&self) -> &'s T::Source {
        self.core.text_at(self.core.items.place())
    }

    /// Where the current token or error starts. Asking at every token is linear in total.
    pub fn location(&self) -> Location {
        self.core.location_of(self.span().start)
    }

    /// The span of the last token taken, or an empty one at the start before the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn previous_span(&self) -> Span {
        self.core.scanner().span_of(self.core.previous())
    }

    /// The text of the last token taken. It is empty before the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn previous_slice(&self) -> &'s T::Source {
        self.core.text_at(self.core.previous())
    }

    /// Whether no token and no error is left, other than the `eof` variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_at_end(&self) -> bool {
        self.core.current().is_end()
    }

    /// Whether the current token is in `set`. If not, the set is noted as expected here.
    /// At the end, the parser is at the `eof` variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&mut self, set: impl Into<KindSet<T::Kind>>) -> bool {
        let set = set.into();
        let is_in = self.sees(set);
        if !is_in {
            self.core.at.noted |= set;
        }
        is_in
    }

    /// Like [`at`](Self::at), but no message will list the set. Use it for what may follow almost
    /// anything, such as the operators after an operand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees(&self, set: impl Into<KindSet<T::Kind>>) -> bool {
        let set = set.into();
        match self.kind() {
            Some(kind) => set.contains(kind),
            None => T::Kind::__EOF.is_some_and(|eof| set.contains(eof)) && self.is_at_end(),
        }
    }

    /// Takes the current token if it is [`at`](Self::at) `set`. It gives the `eof` variant only once,
    /// so that a loop over it ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat(&mut self, set: impl Into<KindSet<T::Kind>>) -> Option<T> {
        let set = set.into();
        if self.at(set) { self.core.take(set) } else { None }
    }

    /// Like [`eat`](Self::eat), but no message will list the set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, set: impl Into<KindSet<T::Kind>>) -> Option<T> {
        let set = set.into();
        if self.sees(set) { self.core.take(set) } else { None }
    }

    /// Takes the current token. Gives `None` at the end, and on an error of the scanner, which it
    /// [reports](Self::report) and moves past.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump(&mut self) -> Option<T> {
        let Some(kind) = self.kind() else {
            self.core.pass_error(true);
            return None;
        };
        self.core.take_token(kind)
    }

    /// The kind of the token `n` after the current one. An error of the scanner counts as a token, and
    /// gives `None`, as the end does.
    ///
    /// Tokens are scanned once and kept, so looking at each of the next `n` in turn takes linear time.
    #[inline]
    pub fn nth(&mut self, n: usize) -> Option<T::Kind> {
        self.core.items.glimpse(n).kind
    }

    /// The span of the token that [`nth`](Self::nth) looks at. At the end, the span is empty.
    #[inline]
    pub fn nth_span(&mut self, n: usize) -> Span {
        let place = self.core.items.glimpse(n).place;
        self.core.scanner().span_of(place)
    }

    /// Whether a line end lies between the last token or error passed and the current one, in skipped
    /// text or in trivia. It is true for the first token.
    #[inline]
    pub fn starts_line(&self) -> bool {
        self.core.at.passed == 0 || self.core.gap().iter().copied().any(is_line_end)
    }

    /// The trivia between the last token or error passed and the current one, as for doc comments.
    #[inline]
    pub fn trivia(&self) -> &[(T, Span)] {
        &self.core.current().trivia
    }

    /// The scanner's extras. The callback of the current token has already run.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        &self.core.scanner().extras
    }

    /// Ends the parse, and gives the scanner's extras.
    #[inline]
    pub fn into_extras(self) -> T::Extras {
        self.core.items.producer.scanner.extras
    }
}

impl<'s, T: Lexer<'s> + HasKind> Core<'s, T> {
    #[inline(always)]
    pub(super) fn text_at(&self, place: Offsets) -> &'s T::Source {
        Source::piece_of(self.scanner().source, place.start, place.end)
    }

    /// The place of the last token taken.
    #[inline(always)]
    pub(super) fn previous(&self) -> Offsets {
        let (passed, place) = self.at.previous;
        if passed == self.at.passed { place } else { self.items.origin.place }
    }

    /// The skipped text and the trivia before the current token.
    #[inline]
    pub(super) fn gap(&self) -> &'s [u8] {
        let gap = self.items.origin.place.end..self.items.place().start;
        self.scanner().bytes().get(gap).unwrap_or_default()
    }

    /// Takes the current token or the `eof` variant, which is in `set`. The set is usually a constant, so
    /// the code for brackets is left out where it holds none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take(&mut self, set: KindSet<T::Kind>) -> Option<T> {
        match self.current().kind {
            Some(kind) if set.has_bracket() => self.take_token(kind),
            Some(_) => self.take_noted(),
            None => self.take_eof(),
        }
    }

    #[cold]
    fn take_eof(&mut self) -> Option<T> {
        let token = self.items.current.token.take()?;
        self.record(T::Kind::__EOF);
        self.count_item();
        self.items.advance();
        Some(token)
    }

    /// Moves past the current item if it is an error of the scanner.
    #[cold]
    pub(super) fn pass_error(&mut self, reports: bool) {
        let Some(failure) = self.items.current.failure.take() else { return };
        if reports {
            self.report(self.worded(self.wanted(), Some(*failure)));
        }
        self.at.previous = (self.at.passed + 1, self.previous());
        self.count_item();
        self.log.quiet_at = Some(self.at.passed);
        self.advance_with_care();
    }
}
