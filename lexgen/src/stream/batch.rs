//! `Batch`, a scanner over a stream's buffer, and the state that the stream keeps between batches.

use core::cell::Cell;
use core::fmt;
use core::ops::{Deref, DerefMut};
use core::panic::AssertUnwindSafe;

use super::buffer::Buffered;
use crate::engine::current::Current;
use crate::engine::general::memo::Memory;
use crate::engine::input::{Halt, Halted, InputRequest, InputState, Signal};
use crate::engine::offsets::Offsets;
use crate::scanner::Scanner;
use crate::scanner::blocks::LayoutState;
use crate::scanner::history::Modes;
use crate::scanner::lexer::{Lend, Lexer};
use crate::scanner::lines::LineCursor;
use crate::scanner::mode_stack::Mode;

/// A token enum whose tokens can borrow a stream's buffer for `'a`. Every derived enum is one, unless its
/// extras borrow from the source, it has a second lifetime, or a trait bound names the source's lifetime.
///
/// This trait needs the `alloc` feature.
pub trait Streamable<'a>: Lexer<'static, Source: Buffered> {
    /// The same enum, borrowing for `'a`.
    type Token: Lexer<
            'a,
            Source = Self::Source,
            Extras = Self::Extras,
            Mode = Self::Mode,
            __Openings = Self::__Openings,
            __Layout = Self::__Layout,
            __Memo = Self::__Memo,
        >;
}

impl<'a, T> Streamable<'a> for T
where
    T: Lexer<'static, Source: Buffered> + Lend<'a>,
    T::Token: Lexer<
            'a,
            Source = T::Source,
            Extras = T::Extras,
            Mode = T::Mode,
            __Openings = T::__Openings,
            __Layout = T::__Layout,
            __Memo = T::__Memo,
        >,
{
    type Token = T::Token;
}

/// The state of a stream's scanner between batches, when it must not borrow the buffer.
pub struct Progress<T: Lexer<'static>> {
    pub current: Offsets,
    pub base: usize,
    pub input: InputState,
    /// Why the last batch ended.
    pub halt: Option<Halt>,
    pub modes: Modes<T::Mode, T::__Openings>,
    pub layout: T::__Layout,
    pub memo: T::__Memo,
    pub lines: LineCursor,
    /// The extras, or `None` while a batch has them.
    pub extras: Option<T::Extras>,
}

pub const LEAKED: &str = "a batch of this stream was leaked";

impl<T: Lexer<'static>> Progress<T> {
    pub fn new(extras: T::Extras) -> Self {
        Progress {
            current: Offsets { start: 0, end: 0 },
            base: 0,
            input: InputState { streamed: true, partial: true, ..InputState::WHOLE },
            halt: None,
            modes: Modes::initial(),
            layout: LayoutState::START,
            memo: T::__Memo::empty(),
            lines: LineCursor::START,
            extras: Some(extras),
        }
    }

    /// The offset in the buffer of the first byte that is still needed, either for the next token
    /// or for `layout` to measure an indentation.
    pub fn kept_from(&self) -> usize {
        let margin = self.layout.get().and_then(|blocks| blocks.needed_from());
        margin.map_or(usize::MAX, |start| start.saturating_sub(self.base)).min(self.current.end)
    }
}

/// An iterator over the tokens that no further input can change. A batch may be empty.
///
/// It dereferences to a [`Scanner`], for `span`, `slice`, `location`, modes and extras. That
/// scanner's source is the stream's buffer, so it can `peek`, `seek` and `rewind` within the batch
/// only. Tokens that are not taken come again in the next batch.
///
/// This type needs the `alloc` feature.
pub struct Batch<'a, T: Streamable<'a>> {
    /// This is `None` only while the batch is being dropped.
    scanner: Option<Scanner<'a, T::Token>>,
    home: &'a mut Progress<T>,
}

impl<'a, T: Streamable<'a>> Batch<'a, T> {
    pub(super) fn new(
        source: &'a T::Source,
        home: &'a mut Progress<T>,
        request: &'a mut InputRequest,
    ) -> Self {
        request.halt = None;
        let mut scanner = Scanner {
            source,
            current: Current {
                start: home.current.start,
                end: home.current.end,
                ..Current::default()
            },
            base: home.base,
            input: InputState { end: home.input.end, ..home.input.carried_over() },
            modes: home.modes,
            layout: home.layout,
            held: Default::default(),
            note: Default::default(),
            memo: Cell::new(core::mem::replace(&mut home.memo, T::__Memo::empty())),
            lines: Cell::new(home.lines),
            signal: Cell::new(Signal::None),
            request: Some(AssertUnwindSafe(request)),
            extras: home.extras.take().expect(LEAKED),
        };
        scanner.pass_bom();
        Batch { scanner: Some(scanner), home }
    }
}

impl<'a, T: Streamable<'a>> Iterator for Batch<'a, T> {
    type Item = Result<T::Token, <T::Token as Lexer<'a>>::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.scanner.as_mut()?.next()
    }
}

impl<'a, T: Streamable<'a>> Deref for Batch<'a, T> {
    type Target = Scanner<'a, T::Token>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        self.scanner.as_ref().expect("a batch has its scanner until it is dropped")
    }
}

impl<'a, T: Streamable<'a>> DerefMut for Batch<'a, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.scanner.as_mut().expect("a batch has its scanner until it is dropped")
    }
}

impl<'a, T: Streamable<'a>> Drop for Batch<'a, T> {
    fn drop(&mut self) {
        let Some(scanner) = &mut self.scanner else { return };
        let (start, mode) = (scanner.current.end, scanner.mode().index());
        // If the user has replaced the scanner with a clone, that clone has no link to the stream.
        let noted = scanner.request.as_ref().and_then(|request| request.halt);
        self.home.halt = match (scanner.input.halted, scanner.signal.get()) {
            // The batch has consumed nothing, and its user has asked for more input. Unless the
            // feed waits for that input, it would hand out the same batch for ever.
            (Halted::No, signal @ (Signal::Wants { .. } | Signal::Closer))
                if start == self.home.current.end =>
            {
                Some(Halt { start, mode, signal })
            }
            (Halted::No | Halted::Dry, _) => None,
            (Halted::Waiting, _) => {
                noted.or(Some(Halt { start, mode, signal: Signal::Starved(None) }))
            }
            (Halted::Misread, _) => {
                noted.or(Some(Halt { start, mode, signal: Signal::ReadPastToken }))
            }
        };
        self.home.current = Offsets { start: scanner.current.start, end: start };
        (self.home.base, self.home.input) = (scanner.base, scanner.input);
        (self.home.modes, self.home.layout) = (scanner.modes, scanner.layout);
        self.home.lines = scanner.lines.get();
        core::mem::swap(&mut self.home.memo, scanner.memo.get_mut());
        self.home.extras = self.scanner.take().map(|scanner| scanner.extras);
    }
}

impl<'a, T: Streamable<'a>> fmt::Debug for Batch<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch").field("span", &self.span()).finish_non_exhaustive()
    }
}
