//! The input of the general scanner, and its answer when it needs more text.

use crate::engine::tables::automaton::{State, Tables};

/// An attempt that reads at most this many bytes past its token is not remembered. Reading so few
/// again for each token is still linear.
pub const SHORT_OVERRUN: usize = 32;

/// A request to match the token at `start`.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub tables: &'a Tables,
    pub bytes: &'a [u8],
    /// The token's offset, which is less than `bytes.len()`.
    pub start: usize,
    pub mode: usize,
    /// The class of the token before, for `after` and `not_after`.
    pub precedent: u16,
    /// Whether more input may follow `bytes`.
    pub partial: bool,
}

/// The token depends on input that has not arrived. The field is the automaton's state at the end
/// of the buffer, or `None` if the token should be tried again after any further input.
pub struct Paused(pub Option<State>);
