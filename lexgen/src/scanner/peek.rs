//! Looking at what comes next: `peek`, and clones.

use core::cell::Cell;

use super::blocks::{LayoutState, Line};
use super::held::Slot;
use super::lexer::{Lexer, plain_token};
use super::{HeldBy, Scanner};
use crate::engine::action::RETRY;
use crate::engine::current::Peeked;
use crate::engine::general::memo::Memory;
use crate::engine::input::Signal;
use crate::engine::offsets::Offsets;
use crate::text::Span;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` would return. Callbacks run, on a copy of the extras.
    #[inline]
    pub fn peek(&self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        match self.plain_token_ahead() {
            Some((token, _)) => Some(Ok(token)),
            None => self.scan_copy().map(|(item, _)| item),
        }
    }

    /// Like [`peek`](Self::peek), but also returns the item's span.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip = " ")]
    /// enum Token {
    ///     #[token("x")] X,
    /// }
    ///
    /// assert_eq!(Token::lexer(" x").peek_spanned(), Some((Ok(Token::X), 1..2)));
    /// ```
    #[inline]
    pub fn peek_spanned(&self) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        match self.plain_token_ahead() {
            Some((token, place)) => Some((Ok(token), self.span_of(place))),
            None => self.scan_copy(),
        }
    }

    /// The next token, if the fast path can match it and making it runs none of the user's code.
    #[inline(always)]
    fn plain_token_ahead(&self) -> Option<(T, Offsets)> {
        if T::__Layout::IS_USED && !self.is_line(Line::Begun) {
            return None;
        }
        if self.current.peeked.get().get(self.current.end).is_none() {
            self.match_ahead();
        }
        let (action, place) = self.current.peeked.get().get(self.current.end)?;
        (action < T::__PLAIN_ACTIONS && !(T::__Layout::IS_USED && action == T::__LAYOUT.newline))
            .then(|| (plain_token(action, self.source, place), place))
    }

    #[inline]
    fn match_ahead(&self) {
        let (from, setting) = (self.current.end, self.setting(self.with_memo(|it| it.end())));
        let mut place = Offsets { start: from, end: from };
        let action = loop {
            match T::__usual(self.bytes(), &mut place, &setting) {
                skip if skip == T::__PLAIN_ACTIONS => {}
                action => break action,
            }
        };
        if action != RETRY {
            self.current.peeked.set(Peeked::new(action, place, from));
        }
    }

    /// Peeks the slow way, by calling `next` on a copy of the scanner.
    #[inline(never)]
    fn scan_copy(&self) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        let mut copy = self.copy(self.with_memo(Memory::lend));
        let item = copy.next();
        // A callback could have replaced the copy with a scanner of another input, whose memo and
        // line count would be wrong for this one.
        if core::ptr::eq(copy.source, self.source) && copy.base == self.base {
            self.with_memo(|memo| memo.take_back(copy.memo.get_mut(), self.current.end));
            self.lines.set(copy.lines.get());
        }
        if item.is_none() && !copy.input.has_ended() {
            self.signal.set(Signal::ReadPastToken);
        }
        Some((item?, copy.span()))
    }

    #[inline]
    fn copy(&self, memo: T::__Memo) -> Self
    where
        T::Extras: Clone,
    {
        // The extras show the work of a held item's callback already, so the copy needs that item too.
        let mut held = HeldBy::<T>::default();
        if let Some(own) = self.held.get()
            && let Some(item) = T::__clone_item(&own.item)
        {
            held.put(own.with(item));
        }
        Scanner {
            memo: Cell::new(memo),
            current: self.current.clone(),
            held,
            note: Default::default(),
            lines: self.lines.clone(),
            signal: self.signal.clone(),
            #[cfg(feature = "alloc")]
            request: None,
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        // A callback could read ahead with the clone, and a stream would never hear of it.
        self.note_reading_ahead();
        // Bring the line count up to date first. Otherwise every clone would count the same lines
        // again.
        if self.lines.get().is_far_from(self.current.start) {
            self.location();
        }
        self.copy(self.with_memo(|memo| memo.clone()))
    }
}
