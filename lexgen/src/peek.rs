//! Looking at what comes next: `peek`, and clones.

use core::cell::RefCell;

use crate::engine::fast::queue::Ahead;
use crate::engine::general::memo::Memory;
use crate::engine::position::Position;
use crate::engine::supply::Signal;
use crate::{Lexer, Scanner, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` would return. Callbacks run, on a copy of the extras.
    #[inline]
    pub fn peek(&self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        match self.matched_ahead() {
            Some((token, _)) => Some(Ok(token)),
            None => self.scan_copy().map(|(item, _)| item),
        }
    }

    /// [`peek`](Self::peek), with the item's span.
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
        let base = self.cursor.supply.base;
        match self.matched_ahead() {
            Some((token, place)) => Some((Ok(token), base + place.start..base + place.end)),
            None => self.scan_copy(),
        }
    }

    /// The next token, if it has been matched ahead and no code of the user's makes it.
    #[inline(always)]
    fn matched_ahead(&self) -> Option<(T, Position)> {
        match self.ahead.front() {
            Some((action, place)) if action < T::__PLAIN_ACTIONS => {
                Some((T::__plain(action, self.source, place), place))
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn scan_copy(&self) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        let mut copy = self.copy(self.memo.borrow_mut().lend());
        let item = copy.next();
        // A callback could have put another scanner in its place.
        if core::ptr::eq(copy.source, self.source)
            && copy.cursor.supply.base == self.cursor.supply.base
        {
            self.memo.borrow_mut().take_back(copy.memo.get_mut(), self.cursor.end);
            self.lines.set(copy.lines.get());
        }
        if item.is_none() && !copy.cursor.supply.ended {
            self.signal.set(Signal::ReadPastToken);
        }
        Some((item?, copy.span()))
    }

    fn copy(&self, memo: T::Memo) -> Self
    where
        T::Extras: Clone,
    {
        Scanner {
            cursor: self.cursor.clone(),
            memo: RefCell::new(memo),
            ahead: Ahead::empty(usize::MAX),
            lines: self.lines.clone(),
            signal: self.signal.clone(),
            #[cfg(feature = "alloc")]
            notice: None,
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        // A callback could read ahead with the clone, unseen.
        self.note_reading_ahead();
        // Or each of many clones would count lines from where this scanner last did.
        if self.lines.get().is_far_from(self.cursor.start) {
            self.location();
        }
        self.copy(self.memo.borrow().clone())
    }
}
