//! Self-loops: passing a run of bytes with no branch for each.

use super::{steps, vector};

/// The bytes that are in `first..=last` once `set_bits` are set in them.
#[derive(Clone, Copy)]
pub struct Test {
    /// `0x20` makes one test of both cases of the letters.
    pub set_bits: u8,
    /// The lowest.
    pub first: u8,
    /// The highest.
    pub last: u8,
}

/// The bytes on which a state stays where it is.
#[derive(Clone, Copy)]
pub struct Run {
    /// The set as vector tests. Empty if it would take too many.
    pub tests: &'static [Test],
    /// Whether the tests describe the bytes that end the run, and not its members.
    pub tests_stop: bool,
    /// The same set as a table, which several runs share: the entries in which `bit` is set.
    pub members: &'static [u8; 256],
    /// This run's bit.
    pub bit: u8,
}

impl Run {
    /// Whether `byte` continues the run.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.members[usize::from(byte)] & self.bit != 0
    }

    /// A bit for each byte of `block` that is not in the run.
    #[inline]
    pub(super) fn outside(&self, block: &[u8; 64]) -> u64 {
        block
            .iter()
            .enumerate()
            .fold(0, |bits, (at, &byte)| bits | u64::from(!self.contains(byte)) << at)
    }

    /// Whether the byte at `pos` continues the run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn continues(&self, bytes: &[u8], pos: usize) -> bool {
        pos < bytes.len() && self.contains(bytes[pos])
    }

    /// [`skip`](Self::skip), for a run that is mostly of no byte or one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_if_any(&self, bytes: &[u8], pos: usize) -> usize {
        if !self.continues(bytes, pos) {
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
        let end = 'found: {
            if !self.tests.is_empty() {
                while let Some(block) = vector::block_at(bytes, pos) {
                    if let Some(len) = vector::run_len(block, self) {
                        break 'found pos + len;
                    }
                    pos += vector::WIDTH;
                }
                super::unlikely();
            }
            while self.continues(bytes, pos) {
                pos += 1;
            }
            pos
        };
        steps::count(end - start);
        end
    }
}

/// Where `pair` next occurs, or else the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_to_pair(bytes: &[u8], start: usize, pair: [u8; 2]) -> usize {
    let mut pos = start;
    let end = 'found: {
        while let Some(block) = vector::block_at(bytes, pos) {
            if let Some(offset) = vector::find_pair(block, pair) {
                break 'found pos + offset;
            }
            pos += vector::PAIR_WIDTH;
        }
        while pos < bytes.len() && vector::block_at(bytes, pos) != Some(&pair) {
            pos += 1;
        }
        pos
    };
    steps::count(end - start);
    end
}

/// Whether `literal` stands at `pos`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_at(bytes: &[u8], pos: usize, literal: &[u8]) -> bool {
    steps::count(1);
    bytes.get(pos..pos.wrapping_add(literal.len())) == Some(literal)
}
