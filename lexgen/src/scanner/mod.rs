//! The `Scanner` type and its current token. Each submodule adds the methods for one job.

pub mod actions;
pub mod adapters;
pub mod blocks;
pub mod callback;
pub mod checkpoint;
pub mod errors;
pub mod held;
pub mod history;
pub mod layout;
pub mod lexer;
pub mod lines;
mod locations;
pub mod margin;
pub mod mode_stack;
mod modes;
mod moves;
mod next;
pub mod note;
mod peek;
pub mod through;
pub mod unclosed;

use core::cell::Cell;
use core::fmt;

use crate::engine::current::Current;
use crate::engine::fast::setting::Setting;
use crate::engine::general::memo::Memory;
#[cfg(feature = "alloc")]
use crate::engine::input::{Halt, InputRequest};
use crate::engine::input::{Halted, InputState, Signal};
use crate::engine::offsets::Offsets;
use crate::item::error::{Error, ErrorKind};
use crate::item::filter::Skip;
use crate::text::Span;
use crate::text::source::{BOM, Source, is_first};
use blocks::LayoutState;
use held::Held;
use history::Modes;
use lexer::Lexer;
use lines::LineCursor;
use mode_stack::Mode;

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
    pub(crate) input: InputState,
    pub(crate) modes: Modes<T::Mode, T::__Openings>,
    pub(crate) layout: T::__Layout,
    pub(crate) held: HeldBy<'s, T>,
    pub(crate) note: T::__Note,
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

type HeldBy<'s, T> = <<T as Lexer<'s>>::__Layout as LayoutState>::Slot<
    Held<Result<T, <T as Lexer<'s>>::Error>, <T as Lexer<'s>>::Mode, <T as Lexer<'s>>::__Openings>,
>;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        Scanner {
            source,
            current: Current::default(),
            base: 0,
            input: InputState::WHOLE,
            modes: Modes::initial(),
            layout: LayoutState::START,
            held: Default::default(),
            note: Default::default(),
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

    /// Skips a byte order mark, if the grammar takes one and the scanner is at the start of the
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
        self.held = Default::default();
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
    pub(crate) fn place(&self) -> Offsets {
        Offsets { start: self.current.start, end: self.current.end }
    }

    /// Where `place`, which is in the source, is in the whole input.
    #[inline(always)]
    pub(crate) fn span_of(&self, place: Offsets) -> Span {
        self.base + place.start..self.base + place.end
    }

    /// Sets the current token without matching it, and forgets any peeked match.
    #[inline]
    pub(crate) fn move_to(&mut self, start: usize, end: usize) {
        (self.current.start, self.current.end) = (start, end);
        self.current.peeked.get_mut().clear();
    }

    /// The state that a fast path needs. `memo_end` is the memo's [`Memory::end`].
    #[inline(always)]
    pub(crate) fn setting(&self, memo_end: usize) -> Setting {
        Setting {
            mode: self.mode().index(),
            precedent: if T::__HAS_PRECEDENTS { self.modes.stack.precedent } else { 0 },
            partial: self.input.partial,
            memo_end,
        }
    }

    #[inline(always)]
    pub(crate) fn with_memo<R>(&self, job: impl FnOnce(&mut T::__Memo) -> R) -> R {
        let mut memo = self.memo.replace(T::__Memo::empty());
        let result = job(&mut memo);
        self.memo.set(memo);
        result
    }

    /// Tells a stream that scanning has stopped before the token at `_start`. An earlier
    /// `Halted::Misread` is kept, because it must end the stream with an error.
    #[inline(always)]
    pub(crate) fn halt(&mut self, _start: usize, signal: Signal) {
        if self.input.halted == Halted::Misread {
            return;
        }
        self.input.halted =
            if signal == Signal::ReadPastToken { Halted::Misread } else { Halted::Waiting };
        #[cfg(feature = "alloc")]
        if let Some(request) = &mut self.request {
            request.halt =
                Some(Halt { start: _start, mode: self.modes.stack.current.index(), signal });
        }
    }

    /// Stops a stream before the token at `start`. The token is matched again once the input that
    /// `signal` asks for has arrived.
    #[inline]
    pub(super) fn wait(&mut self, start: usize, signal: Signal) {
        self.halt(start, signal);
        self.move_to(start, start);
    }

    #[inline(always)]
    pub(crate) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.span())
    }

    /// Where the current token is, in bytes.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.span_of(self.place())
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
        if self.input.streamed {
            self.signal.set(Signal::ReadPastToken);
        }
    }

    /// Tells a stream what input is missing. An earlier `Signal::ReadPastToken` is kept, because it
    /// must end the stream with an error.
    #[inline]
    pub(crate) fn raise(&self, signal: Signal) {
        if self.signal.get() != Signal::ReadPastToken {
            self.signal.set(signal);
        }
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
