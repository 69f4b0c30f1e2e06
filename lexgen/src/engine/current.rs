//! A scanner's current token, and the match after it if a peek has found that.

use core::cell::Cell;

use super::action::Action;
use super::offsets::Offsets;

/// The offsets of the current token. `start` and `end` are kept apart on purpose. Side by side,
/// they would be read with one vector load, which stalls until the two separate stores that have
/// just written them are done.
#[derive(Clone, Default)]
#[repr(C)]
pub struct Current {
    pub start: usize,
    /// The match that a peek has found, so that `next` need not find it again.
    pub peeked: Cell<Peeked>,
    pub end: usize,
}

/// A peeked match. Its place is relative to the token before, which keeps the scanner small.
#[derive(Clone, Copy, Default)]
pub struct Peeked {
    /// The length of the match, or 0 if nothing has been peeked.
    len: u16,
    /// The number of bytes between the end of the token before and the start of the match.
    gap: u16,
    action: Action,
}

impl Peeked {
    /// Packs the match that follows a token ending at `from`. A match that ends too far away for 16
    /// bits is not kept, so `next` finds it again.
    #[inline(always)]
    pub fn new(action: Action, Offsets { start, end }: Offsets, from: usize) -> Peeked {
        let len = if end - from <= u16::MAX.into() { end - start } else { 0 };
        Peeked { len: len as u16, gap: (start - from) as u16, action }
    }

    /// The action and place of the match, given that the token before it ends at `from`.
    #[inline(always)]
    pub fn get(self, from: usize) -> Option<(Action, Offsets)> {
        if self.len == 0 {
            return None;
        }
        let start = from + self.gap as usize;
        Some((self.action, Offsets { start, end: start + self.len as usize }))
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }
}
