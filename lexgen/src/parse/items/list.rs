//! A finished list of tokens, as the source of a parser's items.

use alloc::boxed::Box;

use super::item::{Failure, Item};
use super::origin::ListPlace;
use crate::engine::offsets::Offsets;
use crate::item::error::ErrorKind;
use crate::parse::kinds::{HasKind, Kind};
use crate::scanner::lexer::Lexer;
use crate::tokens::list::Tokens;

pub struct List<'s, T: Lexer<'s>> {
    pub tokens: Tokens<T, T::Error>,
    pub place: ListPlace,
    /// Items are cloned out, so that `attempt` can go back. These functions spare the parser's other
    /// methods the bounds.
    clone_token: fn(&T) -> T,
    clone_error: fn(&T::Error) -> T::Error,
}

impl<'s, T: Lexer<'s> + HasKind> List<'s, T> {
    pub fn new(tokens: Tokens<T, T::Error>) -> Self
    where
        T: Clone,
        T::Error: Clone,
    {
        List {
            tokens,
            place: ListPlace::default(),
            clone_token: T::clone,
            clone_error: T::Error::clone,
        }
    }

    /// Reads the next item, with the trivia before it, and gives its place. The text ends at `end`.
    #[inline]
    pub fn read(&mut self, item: &mut Item<T, T::Error>, end: usize) -> Offsets {
        item.kind = None;
        loop {
            let (index, failure) =
                (self.place.tokens, self.tokens.failures.get(self.place.failures));
            if let Some(failure) = failure.filter(|failure| failure.before == index) {
                self.place.failures += 1;
                let error = (self.clone_error)(&failure.error);
                let standard = T::__standard(&error).or(failure.standard.as_ref()).cloned();
                let kind = standard.as_ref().map(|error| error.kind());
                let is_stray = matches!(kind, Some(ErrorKind::Unexpected | ErrorKind::Unbalanced));
                item.token = None;
                item.failure = Some(Box::new(Failure { error, standard, is_stray }));
                return Offsets { start: failure.span.start, end: failure.span.end };
            }
            let Some(token) = self.tokens.items.get(index) else {
                item.token = None;
                return Offsets { start: end, end };
            };
            self.place.tokens += 1;
            let (kind, span) = (T::kind_of(token), self.tokens.span(index));
            if kind.__is_trivia() {
                item.trivia.push(((self.clone_token)(token), span));
                continue;
            }
            let is_last = index + 1 == self.tokens.len() && failure.is_none();
            if !(is_last && Some(kind) == T::Kind::__EOF && span.is_empty()) {
                item.kind = Some(kind);
            }
            item.token = Some((self.clone_token)(token));
            return Offsets { start: span.start, end: span.end };
        }
    }
}
