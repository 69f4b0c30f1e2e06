//! What `tokens_into` keeps from one input to the next. It changes the speed, and never the tokens.

use alloc::boxed::Box;

use crate::engine::bulk::tape::Tape;

pub struct Scratch {
    pub tape: Option<Box<Tape>>,
    pub recent: Density,
    pub rest: Rest,
}

impl Scratch {
    /// No tape yet. The density starts at 256 bytes with no token, so that a tape is allocated only once
    /// enough tokens have been seen to pay for the allocation.
    pub const NONE: Scratch =
        Scratch { tape: None, rest: Rest::NONE, recent: Density { bytes: 256, tokens: 0 } };
}

/// A clone starts empty, because a clone of `Tokens` has no need of a tape.
impl Clone for Scratch {
    fn clone(&self) -> Scratch {
        Scratch::NONE
    }
}

/// A *rest* is a number of matches that the ordinary scanner makes alone, after a tape that did not pay.
/// It goes on into the next input, or else each small file would begin with such a tape.
pub struct Rest {
    /// How much of the current rest is left.
    pub left: usize,
    /// The length of the next rest.
    next: usize,
}

impl Rest {
    const SHORTEST: usize = 48;
    const LONGEST: usize = 1 << 15;
    const NONE: Rest = Rest { left: 0, next: Rest::SHORTEST };

    #[inline]
    pub fn begin(&mut self) {
        (self.left, self.next) = (self.next, (4 * self.next).min(Rest::LONGEST));
    }

    /// Notes that a tape has paid.
    #[inline]
    pub fn shorten(&mut self) {
        self.next = (self.next / 4).max(Rest::SHORTEST);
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
