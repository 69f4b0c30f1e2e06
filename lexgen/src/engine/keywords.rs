//! Keyword lookup: one masked load, a perfect hash, and a comparison with no branch.

use super::exports::Action;

/// A lexeme is hashed by this many bytes and by its length.
const HEAD: usize = 16;

/// Sixteen bytes of this, from `HEAD - len` on, keep the first `len` bytes of a head.
static KEEP: [u8; 2 * HEAD] = *b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";

/// A perfect hash table of keywords. `lexgen-macros` builds it, in `plan/hash.rs`.
#[derive(Clone, Copy)]
pub struct Keywords {
    /// Mixed into the two words of the head, and multiplied by the length.
    pub seeds: [u64; 3],
    /// The length of the longest keyword.
    pub max_len: usize,
    /// Whether case does not matter somewhere.
    pub folds: bool,
    /// Four bytes for each bucket, a power of two of them: how far its keys are moved.
    pub displacements: &'static [u8],
    /// A power of two of: the head (16 bytes), the length (4), the action (4); if `folds`, the
    /// head's case bits (16); if `max_len` passes the head, an offset into `tails` (8).
    pub slots: &'static [u8],
    /// What follows the head of each long keyword, as pairs of a byte and its case bit.
    pub tails: &'static [u8],
}

#[inline(always)]
fn word(bytes: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(bytes.as_chunks().0[index])
}

impl Keywords {
    /// The action of the keyword `bytes[start..end]`, or else `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: Action) -> Action {
        let len = end - start;
        let [low, high] = self.head(bytes, start, len);
        let slot = self.slot(low, high, len);
        let (low_case, high_case) =
            if self.folds { (word(slot, 3), word(slot, 4)) } else { (0, 0) };
        let mut difference =
            ((low | low_case) ^ word(slot, 0)) | (len as u64 ^ word(slot, 2) & 0xFFFF_FFFF);
        if self.max_len > 8 {
            difference |= (high | high_case) ^ word(slot, 1);
        }
        if self.max_len > HEAD && (difference | u64::from(len <= HEAD)) == 0 {
            difference = u64::from(!self.has_tail(slot, &bytes[start + HEAD..end]));
        }
        core::hint::select_unpredictable(
            difference == 0,
            (word(slot, 2) >> 32) as Action,
            otherwise,
        )
    }

    /// The first bytes of the lexeme, padded with zeros.
    #[inline(always)]
    fn head(&self, bytes: &[u8], start: usize, len: usize) -> [u64; 2] {
        let [low, high] = match bytes.get(start..start.wrapping_add(HEAD)) {
            Some(block) => [word(block, 0), word(block, 1)],
            None => last_bytes(bytes, start),
        };
        let keep = &KEEP[HEAD - len.min(HEAD)..];
        [low & word(keep, 0), if self.max_len > 8 { high & word(keep, 1) } else { 0 }]
    }

    #[inline(always)]
    fn slot(&self, low: u64, high: u64, len: usize) -> &'static [u8] {
        let case_bits = if self.folds { 0x2020_2020_2020_2020 } else { 0 };
        let left = (low | case_bits) ^ self.seeds[0];
        let right = (high | case_bits) ^ self.seeds[1] ^ self.seeds[2].wrapping_mul(len as u64);
        let product = u128::from(left) * u128::from(right);
        let hash = (product >> 64) as u64 ^ product as u64;

        let displacements = self.displacements.as_chunks().0;
        let displacement =
            u32::from_le_bytes(displacements[(hash >> 32) as usize & (displacements.len() - 1)]);
        let size = 24 + if self.folds { 16 } else { 0 } + if self.max_len > HEAD { 8 } else { 0 };
        let index =
            (hash as u32).wrapping_add(displacement) as usize & (self.slots.len() / size - 1);
        &self.slots[index * size..][..size]
    }

    #[cold]
    fn has_tail(&self, slot: &[u8], tail: &[u8]) -> bool {
        let expected = self.tails[word(slot, slot.len() / 8 - 1) as usize..].as_chunks().0;
        tail.iter().zip(expected).all(|(byte, [wanted, case_bit])| byte | case_bit == *wanted)
    }
}

/// The fewer than `HEAD` bytes from `start` on, then zeros.
#[inline]
fn last_bytes(bytes: &[u8], start: usize) -> [u64; 2] {
    super::unlikely();
    let rest = &bytes[start..];
    let value = match bytes.last_chunk() {
        Some(&last) => u128::from_le_bytes(last) >> (8 * (HEAD - rest.len()) % 128),
        None => rest.iter().rev().fold(0, |value, &byte| value << 8 | u128::from(byte)),
    };
    [value as u64, (value >> 64) as u64]
}
