//! The error for input that ends in an open mode, and the token that is to blame for it.
//!
//! A mode is *open* if `unclosed` lists it, or if a push has changed to it and the grammar does not
//! expect the input to end there.

use super::mode_stack::{Ending, Mode, ModeStack};
use crate::engine::offsets::Offsets;
use crate::item::error::{Error, ErrorKind};
use crate::text::Span;

/// Tracks the open modes: [`Openings`], or `()` for a grammar with no modes.
pub trait Tracker: Copy + Send + Sync + Unpin + 'static {
    /// A tracker for a stack that no token has made. If the input is only a fragment, pushes need not
    /// be popped in it.
    fn of<M: Mode>(stack: &ModeStack<M>, is_fragment: bool) -> Self;

    /// Notes that the token at `_span` has changed the top of the stack.
    #[inline(always)]
    fn note<M: Mode>(&mut self, _: &ModeStack<M>, _span: Span) {}

    /// Notes that a rule has matched the end of the input, which may then end in the current mode.
    #[inline(always)]
    fn note_end_matched<M: Mode>(&mut self, _: &ModeStack<M>) {}

    /// Allows the error at the end of the input to be reported again.
    #[inline(always)]
    fn rearm(&mut self) {}

    /// Goes back to the open modes of `earlier`. An error that has been reported stays reported.
    #[inline(always)]
    fn restore(&mut self, _earlier: Self) {}
}

impl Tracker for () {
    #[inline(always)]
    fn of<M: Mode>(_: &ModeStack<M>, _: bool) {}
}

/// What is known of the outermost open modes.
#[derive(Clone, Copy)]
pub struct Openings {
    /// The outermost mode that `unclosed` lists.
    listed: OpenMode,
    /// The outermost mode that is open because it was pushed.
    pushed: OpenMode,
    is_fragment: bool,
    /// Whether a rule has matched the end of the input in the mode `pushed`.
    is_excused: bool,
    is_reported: bool,
}

#[derive(Clone, Copy)]
struct OpenMode {
    /// The number of modes that are saved below this one, or `u32::MAX` if no mode is open.
    level: u32,
    mode: u32,
    /// The token that entered the mode, with offsets into the whole input.
    token: Offsets,
}

/// Stands for the token of a mode that no token has entered. The error is then at the end.
const NO_TOKEN: Offsets = Offsets { start: usize::MAX, end: usize::MAX };

impl OpenMode {
    const NONE: OpenMode = OpenMode { level: u32::MAX, mode: 0, token: NO_TOKEN };
}

impl Tracker for Openings {
    #[inline]
    fn of<M: Mode>(stack: &ModeStack<M>, is_fragment: bool) -> Self {
        let modes = (0..stack.depth()).map(|level| stack.saved(level)).chain([stack.current]);
        let listed = (0..).zip(modes).find(|(_, mode)| M::ENDINGS[mode.index()].message.is_some());
        let listed = listed.map_or(OpenMode::NONE, |(level, mode)| OpenMode {
            level,
            mode: mode.index() as u32,
            token: NO_TOKEN,
        });
        Openings {
            listed,
            pushed: OpenMode::NONE,
            is_fragment,
            is_excused: false,
            is_reported: false,
        }
    }

    /// A switch from one open mode to another keeps the first token to blame.
    #[inline]
    fn note<M: Mode>(&mut self, stack: &ModeStack<M>, Span { start, end }: Span) {
        let (level, mode) = (stack.depth() as u32, stack.current.index());
        let top = OpenMode { level, mode: mode as u32, token: Offsets { start, end } };
        let ending = &M::ENDINGS[mode];
        if const { has_message(M::ENDINGS) } && self.listed.level >= level {
            match ending.message {
                None => self.listed.level = u32::MAX,
                Some(_) if self.listed.level > level => self.listed = top,
                Some(_) => {}
            }
        }
        if self.pushed.level < level || (self.pushed.level == level && ending.stays_in.is_some()) {
            return;
        }
        self.pushed.level = u32::MAX;
        if let (Some(below), Some(stays_in)) = (stack.depth().checked_sub(1), ending.stays_in)
            && ![mode, stays_in].contains(&stack.saved(below).index())
        {
            self.pushed = top;
        }
    }

    #[inline]
    fn note_end_matched<M: Mode>(&mut self, stack: &ModeStack<M>) {
        self.is_excused = self.pushed.level == stack.depth() as u32;
    }

    #[inline]
    fn rearm(&mut self) {
        self.is_excused = false;
        self.is_reported = false;
    }

    #[inline]
    fn restore(&mut self, earlier: Self) {
        *self = Openings { is_excused: self.is_excused, is_reported: self.is_reported, ..earlier };
    }
}

const fn has_message(endings: &[Ending]) -> bool {
    let mut index = 0;
    while index < endings.len() && endings[index].message.is_none() {
        index += 1;
    }
    index < endings.len()
}

impl Openings {
    /// The error for input that ends at `end`, if a mode is open and that has not been reported
    /// yet. A mode with a message of its own is blamed first.
    pub(crate) fn report<M: Mode>(&mut self, end: usize) -> Option<Error> {
        let (token, message) = if self.listed.level != u32::MAX {
            (self.listed.token, M::ENDINGS[self.listed.mode as usize].message?)
        } else if self.pushed.level != u32::MAX && !self.is_fragment && !self.is_excused {
            (self.pushed.token, "this is never closed")
        } else {
            return None;
        };
        if core::mem::replace(&mut self.is_reported, true) {
            return None;
        }
        let span = token.start.min(end)..token.end.min(end);
        Some(Error::explained(ErrorKind::UnexpectedEnd, message, span))
    }
}
