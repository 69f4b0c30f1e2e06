//! The state that earlier tokens leave behind for matching the next one.

use super::mode_stack::{Mode, ModeStack};
use super::unclosed::Tracker;

/// The mode stack and related state. A checkpoint saves it, and a stream keeps it between batches.
#[derive(Clone, Copy)]
pub struct Modes<M: Mode, O> {
    pub stack: ModeStack<M>,
    /// Tracks the modes that must be closed before the input ends.
    pub openings: O,
}

impl<M: Mode, O: Tracker> Modes<M, O> {
    #[inline]
    pub fn initial() -> Self {
        let stack = ModeStack::INITIAL;
        Modes { stack, openings: O::of(&stack, false) }
    }
}
