//! The `Scanner` type and its current token. Each submodule adds the methods for one job.

pub mod adapters;
pub mod blocks;
#[cfg(feature = "alloc")]
pub mod bookmark;
pub mod checkpoint;
pub mod history;
pub mod layout;
pub mod lexer;
pub mod lines;
mod locations;
pub mod margin;
pub mod mode_stack;
mod modes;
mod next;
mod peek;
mod through;
pub mod unclosed;

use core::cell::Cell;
use core::fmt;

use crate::engine::current::Current;
use crate::engine::fast::setting::Setting;
use crate::engine::general::memo::Memory;
use crate::engine::position::Position;
use crate::engine::supply::{End, Halted, Signal, Supply};
#[cfg(feature = "alloc")]
use crate::engine::supply::{Halt, InputRequest};
use crate::item::error::{Error, ErrorKind};
use crate::item::filter::Skip;
use crate::text::Span;
use crate::text::source::{BOM, Source, context_len, is_first};
use blocks::LayoutState;
use history::Modes;
use lexer::Lexer;
use lines::LineCursor;
use mode_stack::Mode;
use unclosed::Tracker;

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
    pub(crate) current: Current,
    /// The offset of `source` in the whole input. It is 0 except in a stream.
    pub(crate) base: usize,
    pub(crate) supply: Supply,
    pub(crate) modes: Modes<T::Mode, T::__Openings>,
    pub(crate) layout: T::__Layout,
    /// The memo is in a cell so that `peek`, which takes `&self`, can keep what it learns.
    pub(crate) memo: Cell<T::__Memo>,
    pub(crate) lines: Cell<LineCursor>,
    /// Where methods that take `&self` record that a stream's buffer was too short for them.
    pub(crate) signal: Cell<Signal>,
    /// The link to the stream that has lent out this scanner, if there is one.
    #[cfg(feature = "alloc")]
    pub(crate) request: Option<core::panic::AssertUnwindSafe<&'s mut InputRequest>>,
    /// The user's state, of the type named by `#[lexer(extras = …)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        Scanner {
            source,
            current: Current::default(),
            base: 0,
            supply: Supply::WHOLE,
            modes: Modes::initial(),
            layout: LayoutState::START,
            memo: Cell::new(T::__Memo::empty()),
            lines: Cell::new(LineCursor::START),
            signal: Cell::new(Signal::None),
            #[cfg(feature = "alloc")]
            request: None,
            extras,
        }
    }

    /// A scanner at the start of `source`, which is after a byte order mark if the grammar takes one.
    #[inline(always)]
    pub(crate) fn at_start(source: &'s T::Source, extras: T::Extras) -> Self {
        if !T::__BOM {
            return Scanner::new(source, extras);
        }
        let mut scanner = Scanner::new(source, extras);
        scanner.pass_bom();
        scanner
    }

    /// Skips a byte order mark, if the grammar has `bom` and the scanner is at the start of the
    /// input.
    #[inline(always)]
    pub(crate) fn pass_bom(&mut self) {
        if T::__BOM && self.span().end == 0 && self.bytes().starts_with(BOM) {
            self.move_to(BOM.len(), BOM.len());
            self.lines.set(LineCursor::after_bom(T::Source::IS_TEXT));
            self.restart_line();
        }
    }

    /// Tells `layout` that scanning goes on from another place.
    #[inline(always)]
    fn restart_line(&mut self) {
        let (bytes, at) = (self.bytes(), self.current.end);
        if let Some(blocks) = self.layout.get_mut() {
            let is_line_start = is_first(bytes, at, T::__BOM) || margin::is_line_end(bytes[at - 1]);
            blocks.restart(self.base + at, is_line_start);
        }
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        self.source.as_ref()
    }

    /// Where the current token is in the source, which for a stream is its buffer.
    #[inline(always)]
    pub(crate) fn place(&self) -> Position {
        Position { start: self.current.start, end: self.current.end }
    }

    /// Sets the current token without matching it, and forgets any peeked match.
    #[inline]
    pub(crate) fn move_to(&mut self, start: usize, end: usize) {
        (self.current.start, self.current.end) = (start, end);
        self.current.peeked.get_mut().clear();
    }

    /// The state that a fast path needs. `horizon` is the memo's [`Memory::horizon`].
    #[inline(always)]
    pub(crate) fn setting(&self, horizon: usize) -> Setting {
        Setting {
            mode: self.mode().index(),
            precedent: if T::__HAS_PRECEDENTS { self.modes.precedent } else { 0 },
            partial: self.supply.partial,
            horizon,
        }
    }

    #[inline(always)]
    pub(crate) fn with_memo<R>(&self, job: impl FnOnce(&mut T::__Memo) -> R) -> R {
        let mut memo = self.memo.replace(T::__Memo::empty());
        let result = job(&mut memo);
        self.memo.set(memo);
        result
    }

    /// Tells a stream that scanning has stopped before the token at `_start`. An earlier misuse,
    /// which ends the stream, is not overwritten.
    #[inline(always)]
    pub(crate) fn halt(&mut self, _start: usize, signal: Signal) {
        if self.supply.halted == Halted::Misread {
            return;
        }
        self.supply.halted =
            if signal == Signal::ReadPastToken { Halted::Misread } else { Halted::Waiting };
        #[cfg(feature = "alloc")]
        if let Some(request) = &mut self.request {
            request.halt =
                Some(Halt { start: _start, mode: self.modes.stack.current.index(), signal });
        }
    }

    #[inline(always)]
    pub(crate) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.span())
    }

    /// Where the current token is, in bytes.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.base + self.current.start..self.base + self.current.end
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        Source::piece_of(self.source, self.current.start, self.current.end)
    }

    /// All the text that follows the current token.
    ///
    /// A stream does not hold all of that text, so a callback that calls this method in a stream
    /// ends the stream with an error. [`lookahead`](Self::lookahead) works everywhere.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source()[self.current.end..self.bytes().len()]
    }

    /// The whole input. Like [`remainder`](Self::remainder), this method ends a stream with an
    /// error if a callback calls it.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.note_reading_ahead();
        self.source
    }

    #[inline]
    pub(crate) fn note_reading_ahead(&self) {
        if self.supply.streamed {
            self.signal.set(Signal::ReadPastToken);
        }
    }

    /// Tells a stream what input is missing. An earlier misuse, which ends the stream, is not
    /// overwritten.
    #[inline]
    pub(crate) fn raise(&self, signal: Signal) {
        if self.signal.get() != Signal::ReadPastToken {
            self.signal.set(signal);
        }
    }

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
        Error::given(ErrorKind::Rejected, message, self.span())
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
        Error::given(ErrorKind::Rejected, message, span)
    }

    /// The `len` bytes after the current token, extended to the end of a character if they end
    /// inside one. The text is shorter only if the input ends first.
    ///
    /// The result is `None` only in a stream, when those bytes have yet to arrive. The callback
    /// should then return at once: its result is dropped, and it runs again when the bytes are
    /// there. So a callback should look ahead before it changes extras or modes.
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
        let (end, available) = (self.current.end, self.bytes().len());
        if self.supply.partial && available - end < len {
            self.raise(Signal::Wants {
                more: (len - (available - end)).try_into().unwrap_or(u32::MAX),
            });
            return None;
        }
        let until = (end.saturating_add(len)..available).find(|&at| self.source.is_boundary(at));
        Some(&self.source[end..until.unwrap_or(available)])
    }

    /// Grows the current token by `len` bytes.
    ///
    /// In a stream, growing the token beyond the text that has arrived ends the stream with an
    /// error. Make sure of the text with [`lookahead`](Self::lookahead) first.
    ///
    /// # Panics
    ///
    /// If the token would end past the input or inside a character. The scanner is unchanged then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.current.end.saturating_add(len);
        if end > self.bytes().len() && self.supply.partial {
            self.halt(self.current.start, Signal::ReadPastToken);
            // Nothing in the buffer may be taken for the next token.
            return self.move_to(self.current.start, self.bytes().len());
        }
        assert!(
            self.source.is_boundary(end),
            "bump({len}) ends past the input or inside a character"
        );
        self.move_to(self.current.start, end);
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
        let end = self.current.end.saturating_sub(len);
        assert!(end > self.current.start, "put_back({len}) leaves nothing of the token");
        assert!(self.source.is_boundary(end), "put_back({len}) ends inside a character");
        self.move_to(self.current.start, end);
    }

    /// Continues scanning from `offset`, in the same mode. The current token becomes the empty span
    /// there.
    ///
    /// # Panics
    ///
    /// If `offset` is outside the input or inside a character. The scanner is unchanged then.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        let Some(at) = offset.checked_sub(self.base).filter(|&at| self.holds(at)) else {
            panic!("seek({offset}) is outside the input or inside a character");
        };
        self.move_to(at, at);
        self.supply.end = End::Ahead;
        self.modes.openings.rearm();
        self.restart_line();
        self.pass_bom();
    }

    /// Whether scanning can continue from `at`. The first bytes of a stream's buffer may be there
    /// only for assertions to look back at.
    pub(crate) fn holds(&self, at: usize) -> bool {
        self.source.is_boundary(at) && (at >= context_len(T::__BOM) || self.base == 0)
    }

    /// Continues from the same place with another token enum, in that enum's first mode.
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
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let mut other = Scanner::new(self.source, self.extras.into());
        other.move_to(self.current.start, self.current.end);
        (other.base, other.supply, other.lines) =
            (self.base, self.supply.carried_over(), self.lines);
        other.restart_line();
        other.pass_bom();
        other
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Scanner");
        fields.field("span", &self.span()).field("slice", &self.slice());
        fields.field("extras", &self.extras).finish_non_exhaustive()
    }
}

/// The callback that skips its match.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", lexgen::skip)] Space,
///     #[token("x")] X,
/// }
///
/// assert_eq!(Token::lexer("  x").next(), Some(Ok(Token::X)));
/// ```
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}
