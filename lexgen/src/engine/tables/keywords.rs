//! Keyword lookup: one masked load, a multiplicative perfect hash, and a select with no branch.
//!
//! A lexeme's *key* is its first seven bytes and its length. That is all of a short keyword. Longer
//! ones that share a key are compared in full, once the key has matched.

use super::records::{KEY_BYTES, LONG_KEYWORD};
use crate::engine::action::Action;
use crate::engine::hint::{optimised, unlikely};
use crate::engine::vector;

/// The length that stands for itself and all above. No keyword is that long.
const TOO_LONG: usize = 255;

/// A perfect hash table of keywords. `lexgen-macros` builds it, in `plan/hash.rs`.
#[derive(Clone, Copy)]
pub struct Keywords {
    /// The hash is the top bits of the key times this.
    pub multiplier: u64,
    /// Whether case does not matter somewhere.
    pub folds: bool,
    /// Four bytes for each bucket, a power of two of them: how far its keys are moved.
    /// Empty if the hash alone is perfect.
    pub displacements: &'static [u8],
    /// A power of two of: the key, the action and, if `folds`, the key's case bits; 8 bytes each.
    pub slots: &'static [u8],
    /// Lists of long keywords, each list ended by a zero. A keyword is its action plus one, then
    /// each 8 bytes of it and their case bits, the last overlapping those before; 8 bytes each.
    pub long: &'static [u8],
    /// For the low five bits of a first byte, a bit for each length that a keyword has, up to 7 or more.
    pub lengths: &'static [u8; 32],
}

#[inline(always)]
fn word(bytes: &[u8], index: usize) -> u64 {
    if !optimised!() {
        let (mut word, mut at) = (0, 8 * index + 8);
        while at > 8 * index {
            at -= 1;
            word = word << 8 | bytes[at] as u64;
        }
        return word;
    }
    u64::from_le_bytes(bytes.as_chunks().0[index])
}

impl Keywords {
    /// The action of the keyword `bytes[start..end]`, or else `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: Action) -> Action {
        if !optimised!() && self.is_surely_none(bytes, start, end) {
            return otherwise;
        }
        let first_bytes = match vector::block_at(bytes, start) {
            Some(&block) => u64::from_le_bytes(block),
            None => last_bytes(bytes, start),
        };
        let len = (end - start).min(TOO_LONG);
        let key = first_bytes & !(u64::MAX << (8 * len.min(KEY_BYTES))) | (len as u64) << 56;
        let slot = self.slot(key);
        let case_bits = if self.folds { word(slot, 2) } else { 0 };
        let action = core::hint::select_unpredictable(
            key | case_bits == word(slot, 0),
            word(slot, 1) as Action,
            otherwise,
        );
        if !self.long.is_empty() && action >= LONG_KEYWORD {
            return find_long(
                &self.long[(action - LONG_KEYWORD) as usize..],
                &bytes[start..end],
                otherwise,
            );
        }
        action
    }

    /// A first test for debug builds, which calls nothing.
    #[inline(always)]
    fn is_surely_none(&self, bytes: &[u8], start: usize, end: usize) -> bool {
        let bit = if end - start < 7 { end - start } else { 7 };
        self.lengths[bytes[start] as usize % 32] >> bit & 1 == 0
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> &'static [u8] {
        let (case_bits, size) = if self.folds { (0x0020_2020_2020_2020, 24) } else { (0, 16) };
        let hash = (key | case_bits).wrapping_mul(self.multiplier);
        let (displacements, slots) = (self.displacements.as_chunks().0, self.slots.len() / size);
        let index = match displacements.len().checked_ilog2() {
            None => (hash >> (64 - slots.ilog2())) as usize,
            Some(bits) => {
                let moved = u32::from_le_bytes(displacements[(hash >> (64 - bits)) as usize]);
                ((hash >> (64 - bits - slots.ilog2())) as u32).wrapping_add(moved) as usize % slots
            }
        };
        &self.slots[index * size..][..size]
    }
}

#[cold]
fn find_long(mut list: &[u8], lexeme: &[u8], otherwise: Action) -> Action {
    let words = lexeme.len().div_ceil(8);
    while let Some(action) = word(list, 0).checked_sub(1) {
        let agrees = |index: usize| {
            let own = word(&lexeme[(8 * index).min(lexeme.len() - 8)..], 0);
            own | word(list, 2 + 2 * index) == word(list, 1 + 2 * index)
        };
        if (0..words).all(agrees) {
            return action as Action;
        }
        list = &list[8 + 16 * words..];
    }
    otherwise
}

/// The fewer than eight bytes from `start` on.
#[inline]
fn last_bytes(bytes: &[u8], start: usize) -> u64 {
    unlikely();
    let rest = &bytes[start..];
    match bytes.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> (8 * (8 - rest.len()) % 64),
        None => rest.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte)),
    }
}
