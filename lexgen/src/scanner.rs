//! The scanner: the current token, and the ways to move it.

use core::cell::{Cell, RefCell};
use core::fmt;
use core::iter::FusedIterator;

use crate::engine::fast::queue::Ahead;
use crate::engine::general::memo::Memory;
use crate::engine::host::Cursor;
use crate::engine::supply::{Halt, Signal, Supply};
use crate::location::LineCursor;
use crate::modes::{Mode, Modes};
use crate::source::Source;
use crate::{Error, ErrorKind, Lexer, Location, Span};

/// An iterator over the tokens of a source, made by [`Lexer::lexer`].
///
/// Its methods describe the *current token*: the item that `next` returned last, or in a callback
/// the match at hand. Once the input is used up, that is the empty span at its end.
///
/// ```
/// use lexgen::{Lexer, Location};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// let mut scanner = Token::lexer("one\n two three");
/// scanner.nth(1);
/// assert_eq!((scanner.span(), scanner.slice()), (5..8, "two"));
/// assert_eq!(scanner.remainder(), " three");
/// assert_eq!(scanner.location(), Location { line: 2, column: 2 });
/// ```
pub struct Scanner<'s, T: Lexer<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) cursor: Cursor,
    pub(crate) modes: Modes<T::Mode, T::Saved>,
    /// In a cell, so that what a peek learns is kept.
    pub(crate) memo: RefCell<T::Memo>,
    pub(crate) ahead: T::Ahead,
    pub(crate) lines: Cell<LineCursor>,
    /// What the methods that take `&self` have missed in a stream's buffer.
    pub(crate) signal: Cell<Signal>,
    /// The user's state, of the type named by `#[lexer(extras = …)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        Scanner {
            source,
            cursor: Cursor::new(Supply::WHOLE),
            modes: Modes::INITIAL,
            memo: RefCell::new(T::Memo::empty()),
            ahead: Ahead::empty(Source::bytes_of(source).len()),
            lines: Cell::new(LineCursor::START),
            signal: Cell::new(Signal::None),
            extras,
        }
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        self.source.as_ref()
    }

    /// Makes this the current token, other than by matching it.
    #[inline]
    pub(crate) fn move_to(&mut self, start: usize, end: usize) {
        self.cursor.set(start, end);
        self.ahead.realign(end);
    }

    #[inline(always)]
    pub(crate) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.span())
    }

    /// Where the current token is, in bytes.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.supply.base + self.cursor.start..self.cursor.supply.base + self.cursor.end
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        Source::piece_of(self.source, self.cursor.start, self.cursor.end)
    }

    /// All that follows the current token.
    ///
    /// A stream does not hold that much, so a callback that calls this there ends the stream with
    /// an error. [`lookahead`](Self::lookahead) works everywhere.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source()[self.cursor.end..self.bytes().len()]
    }

    /// The whole input. In a stream, the same holds as for [`remainder`](Self::remainder).
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.note_reading_ahead();
        self.source
    }

    #[inline]
    fn note_reading_ahead(&self) {
        if self.cursor.supply.streamed {
            self.signal.set(Signal::ReadPastToken);
        }
    }

    /// The `len` bytes after the current token, and the rest of a character that they end in.
    /// There are fewer only if the input ends first.
    ///
    /// Only in a stream can this be `None`, when those bytes have yet to arrive. The callback
    /// should then return at once: its result is dropped, and it runs again when they are there.
    /// So it should look ahead before it changes extras or modes.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     #[regex("[0-9]+:", counted)] Counted(&'s str),
    /// }
    ///
    /// fn counted<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    ///     let len = lex.slice().trim_end_matches(':').parse().ok()?;
    ///     let text = lex.lookahead(len)?.get(..len)?;
    ///     lex.bump(len);
    ///     Some(text)
    /// }
    ///
    /// assert_eq!(Token::lexer("2:ok").next(), Some(Ok(Token::Counted("ok"))));
    /// ```
    #[inline]
    pub fn lookahead(&self, len: usize) -> Option<&'s T::Source> {
        let (end, available) = (self.cursor.end, self.bytes().len());
        if self.cursor.supply.partial && available - end < len {
            if self.signal.get() != Signal::ReadPastToken {
                self.signal.set(Signal::Wants { until: end.saturating_add(len) });
            }
            return None;
        }
        let until = (end.saturating_add(len)..available).find(|&at| self.source.is_boundary(at));
        Some(&self.source[end..until.unwrap_or(available)])
    }

    /// Grows the current token by `len` bytes.
    ///
    /// In a stream, going beyond what has arrived ends it with an error. Make sure of the text
    /// with [`lookahead`](Self::lookahead) first.
    ///
    /// # Panics
    ///
    /// If the token would end past the input or inside a character. The scanner is unchanged then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.cursor.end.saturating_add(len);
        if self.cursor.supply.partial && end > self.bytes().len() {
            let (start, mode) = (self.cursor.start, self.mode().index());
            self.cursor.supply.stop(Halt { start, mode, signal: Signal::ReadPastToken });
            // Nothing in the buffer may be taken for the next token.
            return self.move_to(start, self.bytes().len());
        }
        assert!(
            self.source.is_boundary(end),
            "bump({len}) ends past the input or inside a character"
        );
        self.move_to(self.cursor.start, end);
    }

    /// Shrinks the current token by `len` bytes, which are then scanned again.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex(">>?")] Closing,
    /// }
    ///
    /// let mut scanner = Token::lexer(">>");
    /// scanner.next();
    /// scanner.put_back(1);
    /// assert_eq!((scanner.slice(), scanner.remainder()), (">", ">"));
    /// ```
    ///
    /// # Panics
    ///
    /// If the token would be empty or end inside a character. The scanner is unchanged then.
    #[inline]
    #[track_caller]
    pub fn put_back(&mut self, len: usize) {
        let end = self.cursor.end.saturating_sub(len);
        assert!(end > self.cursor.start, "put_back({len}) leaves nothing of the token");
        assert!(self.source.is_boundary(end), "put_back({len}) ends inside a character");
        self.move_to(self.cursor.start, end);
    }

    /// Goes on from `offset`, in the same mode. The current token becomes the empty span there.
    ///
    /// # Panics
    ///
    /// If `offset` is outside the input or inside a character. The scanner is unchanged then.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        let Some(at) = offset.checked_sub(self.cursor.supply.base).filter(|&at| self.holds(at))
        else {
            panic!("seek({offset}) is outside the input or inside a character");
        };
        self.move_to(at, at);
        self.cursor.supply.ended = false;
    }

    /// Whether scanning can go on from `at`. A stream's first character may be there as context only.
    pub(crate) fn holds(&self, at: usize) -> bool {
        self.source.is_boundary(at) && (at > 0 || self.cursor.supply.base == 0)
    }

    /// The item that `next` would return. Callbacks run, on a copy of the extras.
    #[inline]
    pub fn peek(&self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        match T::__peek(self) {
            Some(token) => Some(Ok(token)),
            None => self.scan_copy(),
        }
    }

    #[inline(never)]
    fn scan_copy(&self) -> Option<Result<T, T::Error>>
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
        item
    }

    fn copy(&self, memo: T::Memo) -> Self
    where
        T::Extras: Clone,
    {
        let (cursor, lines, signal) =
            (self.cursor.clone(), self.lines.clone(), self.signal.clone());
        let (memo, extras) = (RefCell::new(memo), self.extras.clone());
        Scanner { cursor, memo, ahead: Ahead::empty(usize::MAX), lines, signal, extras, ..*self }
    }

    /// Goes on from the same place with another token enum, in its first mode.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Outer {
    ///     #[token("#")] Hash,
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Inner {
    ///     #[regex("[0-9]+")] Number(u32),
    /// }
    ///
    /// let mut outer = Outer::lexer("#12");
    /// outer.next();
    /// assert_eq!(outer.morph().next(), Some(Ok(Inner::Number(12))));
    /// ```
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let cursor = self.cursor.carried_over();
        Scanner { cursor, lines: self.lines, ..Scanner::new(self.source, self.extras.into()) }
    }

    /// Where the current token starts. Columns count characters, or bytes for byte input.
    ///
    /// Each call counts on from the one before, so asking at every token is linear in total.
    #[inline]
    pub fn location(&self) -> Location {
        match self.lines.get().on_this_stretch(self.cursor.start) {
            Some(location) => location,
            None => self.count_lines(),
        }
    }

    #[inline(never)]
    fn count_lines(&self) -> Location {
        let lines = self.lines.get().moved_to(self.cursor.start, self.bytes(), T::Source::IS_TEXT);
        // At the end of a stream's buffer, a CR may yet turn out to be half of a CRLF.
        if !self.cursor.supply.partial || self.cursor.start < self.bytes().len() {
            self.lines.set(lines);
        }
        lines.location
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::__scan(self)
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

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

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Scanner");
        fields.field("span", &self.span()).field("slice", &self.slice());
        fields.field("extras", &self.extras).finish_non_exhaustive()
    }
}
