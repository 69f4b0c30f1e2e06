//! The part of a scanner that generated code moves.

use super::attempt::{Attempt, Match, Paused};
use super::lane::Window;
use super::memo::Memory;
use super::tables::{DEAD, State, Tables};
use super::{END, PAUSE};

/// What a stream's buffer was too short for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    None,
    /// An attempt, which is in this state at the end of the buffer.
    Starved(State),
    /// A callback or a parser needs the buffer to reach `until`.
    Wants {
        until: usize,
    },
    /// A callback or a parser used text beyond its token without making sure that it was there.
    ReadPastToken,
}

/// Scanning stopped at the token that begins at `start`, in `mode`.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only streams ask why"))]
pub struct Halt {
    pub start: usize,
    pub mode: usize,
    pub signal: Signal,
}

/// Offsets are into the source, which for a stream is its buffer.
#[derive(Clone)]
pub struct Cursor {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The offset of the source in the whole input.
    pub(crate) base: usize,
    /// The end of the input has been reported.
    pub(crate) ended: bool,
    pub(crate) streamed: bool,
    /// More input may follow the source.
    pub(crate) partial: bool,
    pub(crate) halt: Option<Halt>,
    /// It belongs to one source and one grammar.
    pub(crate) window: Window,
}

impl Cursor {
    #[inline]
    pub(crate) fn new() -> Self {
        Cursor {
            start: 0,
            end: 0,
            base: 0,
            ended: false,
            streamed: false,
            partial: false,
            halt: None,
            window: Window::empty(),
        }
    }

    /// The same place, for another grammar or another buffer.
    pub(crate) fn carried_over(&self) -> Self {
        let Cursor { start, end, base, streamed, partial, .. } = *self;
        Cursor { start, end, base, streamed, partial, ..Cursor::new() }
    }

    /// Whether text beyond a token has been used unasked, which ends a stream.
    #[inline]
    pub(crate) fn has_misread(&self) -> bool {
        matches!(self.halt, Some(Halt { signal: Signal::ReadPastToken, .. }))
    }

    /// Notes why scanning has stopped, unless the stream is over already.
    #[inline]
    pub(crate) fn stop(&mut self, halt: Halt) {
        if !self.has_misread() {
            self.halt = Some(halt);
        }
    }

    /// Where the next attempt starts.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.end
    }

    /// Whether more input may follow.
    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.partial
    }

    /// Sets the current token. Wrong offsets are not unsafe: every use of them is checked.
    #[inline(always)]
    pub fn set(&mut self, start: usize, end: usize) {
        (self.start, self.end) = (start, end);
    }

    /// Notes the end of the input, and returns whether that is news.
    #[inline(always)]
    pub fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.ended, true)
    }
}

/// A scanner, of either dialect.
pub trait Host<'s> {
    /// What it remembers of long attempts.
    type Memo: Memory;

    /// Its source.
    fn input(&self) -> &'s [u8];

    /// Its current mode.
    fn mode_index(&self) -> usize;

    /// What an attempt changes.
    fn parts(&mut self) -> (&mut Cursor, &mut Self::Memo);
}

/// The cursor of `host`.
#[inline(always)]
pub fn cursor<'s: 'a, 'a>(host: &'a mut impl Host<'s>) -> &'a mut Cursor {
    host.parts().0
}

/// Whether an earlier attempt read far beyond `start`, so that this one must not do so again.
#[inline(always)]
pub fn is_guarded<'s>(host: &mut impl Host<'s>, start: usize) -> bool {
    host.parts().1.reaches_past(start)
}

/// Matches the token at `start` again, with the scanner that handles every case.
#[inline(always)]
pub fn retry<'s>(host: &mut impl Host<'s>, tables: &Tables, start: usize) -> Match {
    super::unlikely();
    let (bytes, mode) = (host.input(), host.mode_index());
    let (cursor, memo) = host.parts();
    let result = match cursor.partial {
        partial if start < bytes.len() => {
            Attempt { tables, bytes, start, mode, partial }.run(memo.open())
        }
        true => Err(Paused(DEAD)),
        false => Ok(Match { action: END, end: start }),
    };
    result.unwrap_or_else(|Paused(state)| {
        cursor.stop(Halt { start, mode, signal: Signal::Starved(state) });
        Match { action: PAUSE, end: start }
    })
}
