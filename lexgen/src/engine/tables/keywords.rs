//! Keyword lookup: one masked load, a multiplicative perfect hash, and a select with no branch.
//!
//! A lexeme's *key* is its first seven bytes and its length, which identifies a short keyword
//! completely. A longer keyword is compared in full once its key has matched.

use super::records::{KEY_BYTES, LONG_KEYWORD};
use crate::engine::action::Action;
use crate::engine::hint::{optimised, unlikely};
use crate::engine::vector;

/// A key stores this length for all lexemes that are at least so long. No keyword is that long.
const TOO_LONG: usize = 255;

/// A perfect hash table of keywords. `lexgen-macros` builds it, in `plan/hash.rs`.
#[derive(Clone, Copy)]
pub struct Keywords {
    /// A key's hash is the top bits of its product with this number.
    pub multiplier: u64,
    /// Whether any of the keywords is case-insensitive.
    pub folds: bool,
    /// For each bucket, four bytes that are added to the slot numbers of its keys. The number of
    /// buckets is a power of two, or zero if the hash has no collisions without them.
    pub displacements: &'static [u8],
    /// The slots, whose number is a power of two. Each has 8 bytes for the key, 8 for the action
    /// and, if `folds` is set, 8 with `0x20` in the place of each case-insensitive letter.
    pub slots: &'static [u8],
    /// Lists of the long keywords that share a key, in 8-byte words. A zero ends each list. A keyword is
    /// stored as its action plus one, and then a pair of words for each 8 of its bytes: the bytes, and
    /// `0x20` in the place of each case-insensitive letter. The last pair may overlap the one before.
    pub long: &'static [u8],
    /// Bit `min(n, 7)` of `lengths[byte % 32]` is set if a keyword of `n` bytes begins with `byte`.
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

    /// Rules out most lexemes by their first byte and length. Debug builds use this test because it
    /// calls no function.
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

/// Loads the last bytes of the input, from `start` on, when there are fewer than eight.
#[inline]
fn last_bytes(bytes: &[u8], start: usize) -> u64 {
    unlikely();
    let rest = &bytes[start..];
    match bytes.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> (8 * (8 - rest.len()) % 64),
        None => rest.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte)),
    }
}
