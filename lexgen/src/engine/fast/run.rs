//! Skips *runs*: sequences of bytes on which a state loops back to itself, such as the letters of a
//! name. Vector compares do that without a branch for each byte.

use crate::engine::hint::{optimised, unlikely};
use crate::engine::vector::set::ByteSet;
use crate::engine::{steps, vector};

/// The set of bytes on which a state loops back to itself.
#[derive(Clone, Copy)]
pub struct Run(pub ByteSet);

impl Run {
    /// Whether the byte at `pos` continues the run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn continues(&self, bytes: &[u8], pos: usize) -> bool {
        pos < bytes.len() && self.0.contains(bytes[pos])
    }

    /// Like [`skip`](Self::skip), but faster for a run that is usually empty or one byte long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_if_any(&self, bytes: &[u8], pos: usize) -> usize {
        if !optimised!() {
            self.skip_plainly(bytes, pos)
        } else if !self.continues(bytes, pos) {
            pos
        } else if !self.continues(bytes, pos + 1) {
            pos + 1
        } else {
            self.skip(bytes, pos + 2)
        }
    }

    /// The end of the run that starts at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, bytes: &[u8], start: usize) -> usize {
        let mut pos = start;
        if optimised!() && vector::can_test(&self.0) {
            while let Some(block) = vector::block_at(bytes, pos) {
                if let Some(len) = vector::run_len(block, &self.0) {
                    steps::count(pos + len - start);
                    return pos + len;
                }
                pos += vector::WIDTH;
            }
            steps::count(pos - start);
            unlikely();
        }
        self.skip_plainly(bytes, pos)
    }

    /// Skips byte by byte. The loop calls no function, so that it is fast in a debug build too.
    #[inline(always)]
    fn skip_plainly(&self, bytes: &[u8], start: usize) -> usize {
        let (mut pos, ByteSet { members, bit, .. }) = (start, self.0);
        while pos < bytes.len() && members[bytes[pos] as usize] & bit != 0 {
            pos += 1;
        }
        steps::count(pos - start);
        pos
    }
}

/// Where `pair` next occurs, or else the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_to_pair(bytes: &[u8], start: usize, pair: [u8; 2]) -> usize {
    let mut pos = start;
    let end = 'found: {
        while optimised!()
            && let Some(block) = vector::block_at(bytes, pos)
        {
            if let Some(offset) = vector::find_pair(block, pair) {
                break 'found pos + offset;
            }
            pos += vector::PAIR_WIDTH;
        }
        while pos < bytes.len()
            && !(bytes[pos] == pair[0] && pos + 1 < bytes.len() && bytes[pos + 1] == pair[1])
        {
            pos += 1;
        }
        pos
    };
    steps::count(end - start);
    end
}

/// Where one of `either` next occurs, or else the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_to_either(bytes: &[u8], start: usize, either: [u8; 2]) -> usize {
    let mut pos = start;
    while optimised!()
        && let Some(block) = vector::block_at(bytes, pos)
    {
        if let Some(offset) = vector::find_either(block, either) {
            pos += offset;
            break;
        }
        pos += vector::PAIR_WIDTH;
    }
    while pos < bytes.len() && bytes[pos] != either[0] && bytes[pos] != either[1] {
        pos += 1;
    }
    steps::count(pos - start);
    pos
}

/// Whether `literal` stands at `pos`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_at(bytes: &[u8], pos: usize, literal: &[u8]) -> bool {
    steps::count(1);
    if !optimised!() {
        return skip_agreeing(bytes, pos, literal) == pos + literal.len();
    }
    bytes.get(pos..pos.wrapping_add(literal.len())) == Some(literal)
}

/// `pos` plus the length of the common prefix of `bytes[pos..]` and `literal`.
#[inline]
pub fn skip_agreeing(bytes: &[u8], pos: usize, literal: &[u8]) -> usize {
    let mut len = 0;
    while len < literal.len() && pos + len < bytes.len() && bytes[pos + len] == literal[len] {
        len += 1;
    }
    pos + len
}
