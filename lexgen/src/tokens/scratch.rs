//! What `tokens_into` keeps from one input to the next. It changes the speed, and never the tokens.

use alloc::boxed::Box;

use crate::engine::bulk::tape::Tape;

pub struct Scratch {
    pub tape: Option<Box<Tape>>,
    pub recent: Density,
}

impl Scratch {
    /// No tape yet. The density starts at 256 bytes with no token, so that a tape is allocated only once
    /// enough tokens have been seen to pay for the allocation.
    pub const NONE: Scratch = Scratch { tape: None, recent: Density { bytes: 256, tokens: 0 } };
}

/// A clone starts empty, because a clone of `Tokens` has no need of a tape.
impl Clone for Scratch {
    fn clone(&self) -> Scratch {
        Scratch::NONE
    }
}

/// How many tokens have lately been found in how many bytes. What is older counts less.
#[derive(Clone, Copy)]
pub struct Density {
    pub bytes: usize,
    pub tokens: usize,
}

impl Density {
    #[inline]
    pub fn fade_to_quarters(&mut self, quarters: usize) {
        (self.bytes, self.tokens) = (self.bytes / 4 * quarters, self.tokens / 4 * quarters);
    }

    #[inline]
    pub fn add(&mut self, bytes: usize, tokens: usize) {
        self.bytes = self.bytes.saturating_add(bytes);
        self.tokens = self.tokens.saturating_add(tokens);
    }
}
