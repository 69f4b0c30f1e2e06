//! Eight bytes at a time, in an ordinary word: for other targets, and under `forbid_unsafe`.
//!
//! A lane of a mask is true if its top bit is set. Its other bits mean nothing.

use super::set::Bitmap;

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES * 0x80;

#[derive(Clone, Copy)]
pub struct Vector(u64);

impl Vector {
    pub const LEN: usize = 8;

    /// An ordinary word has no table look-up with which to test its bytes against a bitmap.
    pub const AMONG: Option<fn(Self, &Bitmap) -> Self> = None;

    #[inline(always)]
    pub fn load(block: &[u8; 8]) -> Self {
        Vector(u64::from_le_bytes(*block))
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Vector(ONES * u64::from(byte))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Vector(self.0 | other.0)
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Vector(self.0 & other.0)
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> Self {
        let differs = ((self.0 & !TOPS) ^ Self::splat(byte & 0x7F).0) + !TOPS;
        Vector(!differs & if byte < 0x80 { !self.0 } else { self.0 })
    }

    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Self {
        // Adding to seven bits cannot carry into the next byte.
        let from = |least: u8| (self.0 & !TOPS) + Self::splat(0x80 - least).0;
        let (reaches, passes) = (from(first & 0x7F), from((last & 0x7F) + 1));
        Vector(match (first < 0x80, last < 0x80) {
            (true, true) => !self.0 & reaches & !passes,
            (true, false) => !self.0 & reaches | self.0 & !passes,
            (false, _) => self.0 & reaches & !passes,
        })
    }

    /// The index of the first lane of this mask that equals `wanted`.
    #[inline(always)]
    pub fn first(self, wanted: bool) -> Option<usize> {
        let tops = TOPS & if wanted { self.0 } else { !self.0 };
        (tops != 0).then(|| tops.trailing_zeros() as usize / 8)
    }

    /// The index of the first true lane in `low` followed by `high`.
    #[inline(always)]
    pub fn first_in_two(low: Self, high: Self) -> Option<usize> {
        low.or(high).first(true)?;
        let tops = u128::from(low.0 & TOPS) | u128::from(high.0 & TOPS) << 64;
        Some(tops.trailing_zeros() as usize / 8)
    }

    /// Packs eight masks into one bit for each lane.
    #[inline(always)]
    pub fn bits(parts: [Self; 8]) -> u64 {
        // The product has the eight top bits side by side in its top byte.
        const GATHER: u64 = 0x0002_0408_1020_4081;
        let mut bits = 0;
        for (index, part) in parts.iter().enumerate() {
            bits |= (part.0 & TOPS).wrapping_mul(GATHER) >> 56 << (8 * index);
        }
        bits
    }
}
