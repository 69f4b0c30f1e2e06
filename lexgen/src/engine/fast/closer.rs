//! Searches for a *closer*, the text that ends a token with `through`, in linear time and constant
//! space.

use super::run::{skip_to_either, skip_to_pair};
use super::two_way;
use crate::engine::steps;

/// A closer, as a list of pieces: literal text from the grammar, and groups that the token's
/// opening pattern has captured. Joining them would need an allocator.
#[derive(Clone, Copy)]
pub struct Closer<'a>(pub &'a [&'a [u8]]);

impl Closer<'_> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.iter().map(|piece| piece.len()).sum()
    }

    #[inline(always)]
    pub fn byte(self, mut index: usize) -> u8 {
        for piece in self.0 {
            match piece.get(index) {
                Some(&byte) => return byte,
                None => index -= piece.len(),
            }
        }
        0
    }

    /// The end of the closer's first occurrence at or after `from`.
    #[inline(always)]
    pub fn find(self, bytes: &[u8], from: usize) -> Option<usize> {
        let len = self.len();
        let (mut pos, mut compared) = (from, 0);
        loop {
            pos = match len {
                0 => pos,
                1 => skip_to_either(bytes, pos, [self.byte(0); 2]),
                _ => skip_to_pair(bytes, pos, [self.byte(0), self.byte(1)]),
            };
            let place = bytes.get(pos..pos + len)?;
            let Some(agreed) = (2..len).find(|&index| place[index] != self.byte(index)) else {
                return Some(pos + len);
            };
            steps::count(agreed);
            (pos, compared) = (pos + 1, compared + agreed);
            // Overlapping near misses, such as those of `aaab` in `aaaaaa`, would make this loop
            // quadratic. Two-Way is slower on usual text, but always linear.
            if compared > 2 * (pos - from + len) {
                return two_way::find(len, |index| self.byte(index), bytes, pos);
            }
        }
    }
}

/// The state of a search among nested delimiters, such as `/*` and `*/`.
#[derive(Clone, Copy)]
pub struct Nesting {
    pub opener: &'static [u8],
    pub closer: &'static [u8],
    /// How many closers are still to be found.
    pub depth: usize,
}

impl Nesting {
    /// Searches from `pos`. Returns `Ok` with the end of the outermost closer, or `Err` with the
    /// offset at which to resume when there is more input.
    #[inline(always)]
    pub fn search(&mut self, bytes: &[u8], mut pos: usize, partial: bool) -> Result<usize, usize> {
        let Nesting { opener, closer, .. } = *self;
        while self.depth > 0 {
            pos = skip_to_either(bytes, pos, [opener[0], closer[0]]);
            steps::count(1);
            let rest = &bytes[pos..];
            let may_come =
                |text: &[u8]| partial && rest.len() < text.len() && text.starts_with(rest);
            if rest.starts_with(closer) {
                (pos, self.depth) = (pos + closer.len(), self.depth - 1);
            } else if rest.is_empty() || may_come(closer) || may_come(opener) {
                return Err(pos);
            } else if rest.starts_with(opener) {
                (pos, self.depth) = (pos + opener.len(), self.depth + 1);
            } else {
                pos += 1;
            }
        }
        Ok(pos)
    }
}
