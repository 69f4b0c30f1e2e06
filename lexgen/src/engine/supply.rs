//! How much of the input a scanner has, and why it has stopped for more.

use crate::engine::tables::automaton::State;

/// What a stream's buffer was too short for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    None,
    /// An attempt, which is in this state at the end of the buffer.
    Starved(State),
    /// A callback or a parser needs at least so many bytes after those in the buffer.
    Wants {
        more: u32,
    },
    /// The closer that the scanner has noted has yet to come.
    #[cfg(feature = "alloc")]
    Closer,
    /// A callback or a parser used text beyond its token without making sure that it was there.
    ReadPastToken,
}

/// Scanning stopped at the token that begins at `start`, in `mode`.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub struct Halt {
    pub start: usize,
    pub mode: usize,
    pub signal: Signal,
}

/// Where a scanner tells its stream what it is missing. Other scanners are smaller without it.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct Notice {
    pub halt: Option<Halt>,
    pub awaited: super::fast::awaited::Awaited,
}

/// Whether a scanner has stopped before the end of its input.
#[derive(Clone, Copy, PartialEq)]
pub enum Halted {
    No,
    /// It needs more of the input.
    Waiting,
    /// Text beyond a token has been used unasked, which ends a stream.
    Misread,
}

/// What has been made of the end of the input.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Ahead,
    /// The rules that match the empty text there have had their turn.
    Matched,
    Reported,
}

#[derive(Clone, Copy)]
pub struct Supply {
    pub end: End,
    /// The source is a stream's buffer.
    pub streamed: bool,
    /// More input may follow the source.
    pub partial: bool,
    pub halted: Halted,
}

impl Supply {
    /// The source is all of the input.
    pub const WHOLE: Supply =
        Supply { end: End::Ahead, streamed: false, partial: false, halted: Halted::No };

    #[inline(always)]
    pub fn has_ended(self) -> bool {
        self.end == End::Reported
    }

    /// The same input, for another grammar or another buffer.
    #[inline]
    pub fn carried_over(self) -> Supply {
        Supply { end: End::Ahead, halted: Halted::No, ..self }
    }
}
