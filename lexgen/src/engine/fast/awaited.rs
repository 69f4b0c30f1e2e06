//! The closer that a stream is waiting for: the text that ends a token with `through`.
//!
//! Matching the token again after each short read would be quadratic. So the scanner stores the
//! closer here, and the feed searches only the new input for it, by Knuth-Morris-Pratt.

use alloc::vec::Vec;
use core::ops::Range;

use super::closer::Closer;
use super::search::Search;
use crate::engine::steps;

#[derive(Default)]
pub struct Awaited {
    /// The offset in the whole input at which the search resumes.
    offset: usize,
    search: Search,
    closer: Vec<u8>,
    /// Where each piece of the closer is in `closer`.
    pieces: Vec<Range<usize>>,
    /// The failure function: for each length of a prefix of the closer, the length of the longest
    /// shorter prefix that is also its suffix.
    borders: Vec<usize>,
    /// How many bytes of the closer match the text that ends at `offset`.
    agreed: usize,
}

impl Awaited {
    /// Waits for `search` to find `closer`, which does not start before `offset`.
    #[inline]
    pub fn expect(&mut self, search: Search, closer: Closer, offset: usize) {
        (self.search, self.offset, self.agreed) = (search, offset, 0);
        self.closer.clear();
        self.pieces.clear();
        for piece in closer.0 {
            self.pieces.push(self.closer.len()..self.closer.len() + piece.len());
            self.closer.extend_from_slice(piece);
        }
        self.borders.clear();
        self.borders.extend([0, 0]);
        for index in 1..self.closer.len() {
            self.borders.push(self.extended(self.borders[index], self.closer[index]));
        }
    }

    /// How many bytes of the closer match after `byte`, given that `agreed` bytes matched before
    /// it.
    #[inline]
    fn extended(&self, mut agreed: usize, byte: u8) -> usize {
        steps::count(1);
        while agreed > 0 && self.closer[agreed] != byte {
            agreed = self.borders[agreed];
        }
        agreed + usize::from(self.closer[agreed] == byte)
    }

    /// Searches the new part of `bytes`, a buffer that starts at `base` in the whole input. Returns
    /// whether the closer is there.
    #[inline]
    pub fn has_come(&mut self, bytes: &[u8], base: usize) -> bool {
        let from = self.offset - base;
        let found = match &mut self.search {
            Search::Text => self.search_text(bytes, from),
            search => {
                let pieces = self.pieces.iter().map(|piece| &self.closer[piece.clone()]);
                search.run(Closer(&pieces.collect::<Vec<_>>()), bytes, from, true)
            }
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
