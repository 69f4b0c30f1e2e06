//! The closer that a stream is waiting for.
//!
//! Matching the token again after each short read would be quadratic. So the scanner notes its closer
//! here, and the feed searches each new piece for it, by the method of Knuth, Morris and Pratt.

use alloc::vec::Vec;

use super::closer::{Closer, Nesting};
use crate::engine::steps;

#[derive(Default)]
pub struct Awaited {
    /// Where the search goes on, in the whole input.
    offset: usize,
    /// Set if openers are counted too. The fields below are unused then.
    nesting: Option<Nesting>,
    closer: Vec<u8>,
    /// For each length of a prefix of the closer, the length of the longest shorter one that ends it.
    borders: Vec<usize>,
    /// How much of the closer stands before `offset`.
    agreed: usize,
}

impl Awaited {
    /// Waits for `closer`, which is not empty, and does not start before `offset`.
    #[inline]
    pub fn expect(&mut self, closer: Closer, offset: usize) {
        (self.offset, self.nesting, self.agreed) = (offset, None, 0);
        self.closer.clear();
        closer.0.iter().for_each(|piece| self.closer.extend_from_slice(piece));
        self.borders.clear();
        self.borders.extend([0, 0]);
        for index in 1..self.closer.len() {
            self.borders.push(self.extended(self.borders[index], self.closer[index]));
        }
    }

    #[inline]
    pub fn expect_nested(&mut self, nesting: Nesting, offset: usize) {
        (self.offset, self.nesting) = (offset, Some(nesting));
    }

    /// How much of the closer agrees after `byte`, if `agreed` bytes did before it.
    #[inline]
    fn extended(&self, mut agreed: usize, byte: u8) -> usize {
        steps::count(1);
        while agreed > 0 && self.closer[agreed] != byte {
            agreed = self.borders[agreed];
        }
        agreed + usize::from(self.closer[agreed] == byte)
    }

    /// Searches what is new in `bytes`, which are at `base` in the whole input.
    #[inline]
    pub fn has_come(&mut self, bytes: &[u8], base: usize) -> bool {
        let from = self.offset - base;
        if let Some(nesting) = &mut self.nesting {
            let (Ok(pos) | Err(pos)) = nesting.search(bytes, from, true);
            self.offset = base + pos;
            return nesting.depth == 0;
        }
        self.offset = base + bytes.len();
        for &byte in &bytes[from..] {
            if self.agreed == self.closer.len() {
                break;
            }
            self.agreed = self.extended(self.agreed, byte);
        }
        self.agreed == self.closer.len()
    }
}
