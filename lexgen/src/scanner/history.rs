//! The state that earlier tokens leave behind for matching the next one.

use super::mode_stack::{Mode, ModeStack};
use super::unclosed::Tracker;

/// The mode stack and related state. A checkpoint saves it, and a stream keeps it between batches.
#[derive(Clone, Copy)]
pub struct Modes<M: Mode, O> {
    pub stack: ModeStack<M>,
    /// The previous token, as the number of its group among the variants that `after` tells apart.
    pub precedent: u16,
    /// Tracks the modes that must be closed before the input ends.
    pub openings: O,
}

impl<M: Mode, O: Tracker> Modes<M, O> {
    #[inline]
    pub fn initial() -> Self {
        let stack = ModeStack::INITIAL;
        Modes { stack, precedent: 0, openings: O::of(&stack, false) }
    }
}
