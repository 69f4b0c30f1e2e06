//! The closer that a stream is waiting for.
//!
//! Matching the token again after each short read would be quadratic. So the scanner notes its closer
//! here, and the feed searches each new piece for it, by the method of Knuth, Morris and Pratt.

use alloc::vec::Vec;

use super::closer::{Closer, Nesting};
use super::own_line::OwnLine;
use crate::engine::steps;

#[derive(Default)]
pub struct Awaited {
    /// Where the search goes on, in the whole input.
    offset: usize,
    search: Search,
    closer: Vec<u8>,
    /// For each length of a prefix of the closer, the length of the longest shorter one that ends it.
    borders: Vec<usize>,
    /// How much of the closer stands before `offset`.
    agreed: usize,
}

#[derive(Default)]
enum Search {
    /// For the closer anywhere. Only this uses `borders` and `agreed`.
    #[default]
    Text,
    Nested(Nesting),
    Line(OwnLine),
}

impl Awaited {
    /// Waits for `closer`, which is not empty, and does not start before `offset`.
    #[inline]
    pub fn expect(&mut self, closer: Closer, offset: usize) {
        self.note(Search::Text, closer, offset);
        self.agreed = 0;
        self.borders.clear();
        self.borders.extend([0, 0]);
        for index in 1..self.closer.len() {
            self.borders.push(self.extended(self.borders[index], self.closer[index]));
        }
    }

    #[inline]
    pub fn expect_nested(&mut self, nesting: Nesting, offset: usize) {
        self.note(Search::Nested(nesting), Closer(&[]), offset);
    }

    #[inline]
    pub fn expect_line(&mut self, line: OwnLine, closer: Closer, offset: usize) {
        self.note(Search::Line(line), closer, offset);
    }

    #[inline]
    fn note(&mut self, search: Search, closer: Closer, offset: usize) {
        (self.search, self.offset) = (search, offset);
        self.closer.clear();
        closer.0.iter().for_each(|piece| self.closer.extend_from_slice(piece));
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
        let found = match &mut self.search {
            Search::Text => self.search_text(bytes, from),
            Search::Nested(nesting) => nesting.search(bytes, from, true),
            Search::Line(line) => line.search(Closer(&[&self.closer]), bytes, from, true),
        };
        let (Ok(pos) | Err(pos)) = found;
        self.offset = base + pos;
        found.is_ok()
    }

    #[inline]
    fn search_text(&mut self, bytes: &[u8], mut pos: usize) -> Result<usize, usize> {
        while self.agreed < self.closer.len() {
            self.agreed = self.extended(self.agreed, *bytes.get(pos).ok_or(pos)?);
            pos += 1;
        }
        Ok(pos)
    }
}
