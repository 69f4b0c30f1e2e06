//! A scanner's current token, and the match after it if a peek has found that.

use core::cell::Cell;

use super::action::Action;
use super::position::Position;

/// The offsets are those of a [`Position`]. They are kept apart: side by side they are read with one
/// vector load, which has to wait until the two stores that have just written them are done.
#[derive(Clone, Default)]
#[repr(C)]
pub struct Current {
    pub start: usize,
    /// Kept so that `next` need not find it again.
    pub peeked: Cell<Peeked>,
    pub end: usize,
}

/// A match, placed by its distance from the token before. It is small, so that a scanner is.
#[derive(Clone, Copy, Default)]
pub struct Peeked {
    /// 0 if there is no match.
    len: u16,
    gap: u16,
    action: Action,
}

impl Peeked {
    /// For the match after a token that ends at `from`. One that does not fit is found again.
    #[inline(always)]
    pub fn new(action: Action, Position { start, end }: Position, from: usize) -> Peeked {
        let len = if end - from <= u16::MAX.into() { end - start } else { 0 };
        Peeked { len: len as u16, gap: (start - from) as u16, action }
    }

    /// Its action and its place, after a token that ends at `from`.
    #[inline(always)]
    pub fn get(self, from: usize) -> Option<(Action, Position)> {
        if self.len == 0 {
            return None;
        }
        let start = from + self.gap as usize;
        Some((self.action, Position { start, end: start + self.len as usize }))
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }
}
