//! How much of the input a scanner has, and why it has stopped for more.

use crate::engine::tables::automaton::State;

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
    /// The closer that the scanner has noted has yet to come.
    #[cfg(feature = "alloc")]
    Closer,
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

#[derive(Clone, Copy)]
pub struct Supply {
    /// The offset of the source in the whole input.
    pub base: usize,
    /// The end of the input has been reported.
    pub ended: bool,
    /// The source is a stream's buffer.
    pub streamed: bool,
    /// More input may follow the source.
    pub partial: bool,
    pub halt: Option<Halt>,
}

impl Supply {
    /// The source is all of the input.
    pub const WHOLE: Supply =
        Supply { base: 0, ended: false, streamed: false, partial: false, halt: None };

    /// Whether text beyond a token has been used unasked, which ends a stream.
    #[inline]
    pub fn has_misread(&self) -> bool {
        matches!(self.halt, Some(Halt { signal: Signal::ReadPastToken, .. }))
    }

    /// Notes why scanning has stopped, unless the stream is over already.
    #[inline]
    pub fn stop(&mut self, halt: Halt) {
        if !self.has_misread() {
            self.halt = Some(halt);
        }
    }
}
