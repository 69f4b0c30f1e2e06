//! How much of the input a scanner has, and how it asks a stream for more.

use crate::engine::tables::automaton::State;

/// Why a stream's buffer was too short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    None,
    /// The automaton reached the end of the buffer in this state, with the token undecided. With no
    /// state, any further input may decide it.
    Starved(Option<State>),
    /// A callback or a parser needs at least `more` bytes beyond the buffer.
    Wants {
        more: u32,
    },
    /// The text that closes a `through` token has not arrived. [`InputRequest::awaited`] holds that text.
    #[cfg(feature = "alloc")]
    Closer,
    /// A callback or a parser used text beyond its token without making sure that it was there.
    ReadPastToken,
}

/// A record that scanning stopped at the token that begins at `start`, in `mode`. `signal` says why.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub struct Halt {
    pub start: usize,
    pub mode: usize,
    pub signal: Signal,
}

/// Where a scanner tells its stream what input it needs. The stream owns this and lends it to the
/// scanner, so that scanners of whole inputs stay small.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct InputRequest {
    pub halt: Option<Halt>,
    pub awaited: super::fast::awaited::Awaited,
}

/// Whether a scanner has stopped before the end of its input.
#[derive(Clone, Copy, PartialEq)]
pub enum Halted {
    No,
    /// The scanner needs more input.
    Waiting,
    /// Text beyond a token was used without `Scanner::lookahead`. That ends a stream with an error.
    Misread,
    /// A parser is looking ahead, so no callback may run. It sets `InputState::streamed` for that time
    /// too, which spares all other callbacks a second test.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    Dry,
}

/// How far a scanner has got in handling the end of the input.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    /// The end has not been reached.
    Ahead,
    /// The rules that match the empty text at the end have been tried.
    Matched,
    /// The end has been handled, and is not reported again.
    Reported,
}

/// Whether a scanner has all of its input, and whether it has stopped.
#[derive(Clone, Copy)]
pub struct InputState {
    pub end: End,
    /// Whether the source is a stream's buffer.
    pub streamed: bool,
    /// Whether more input may follow the source.
    pub partial: bool,
    pub halted: Halted,
}

impl InputState {
    /// The state of a new scanner whose source is all of the input.
    pub const WHOLE: InputState =
        InputState { end: End::Ahead, streamed: false, partial: false, halted: Halted::No };

    #[inline(always)]
    pub fn has_ended(self) -> bool {
        self.end == End::Reported
    }

    /// The state in which to go on with the same input, under another grammar or in another buffer.
    #[inline]
    pub fn carried_over(self) -> InputState {
        InputState { end: End::Ahead, halted: Halted::No, ..self }
    }
}
