//! What the general scanner is asked, and how it declines.

use crate::engine::tables::automaton::{State, Tables};

/// Reading up to this many bytes past a token is not worth remembering: it is linear anyway.
pub const SHORT_OVERRUN: usize = 32;

/// Find the token at `start`.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub tables: &'a Tables,
    pub bytes: &'a [u8],
    /// Before the end of `bytes`.
    pub start: usize,
    pub mode: usize,
    pub precedent: u16,
    /// More input may follow `bytes`.
    pub partial: bool,
}

/// The token depends on input that has not arrived. The automaton is in this state at the end,
/// or the dead one if any more input could settle it.
pub struct Paused(pub State);
