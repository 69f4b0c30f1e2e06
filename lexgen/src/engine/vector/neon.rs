//! Sixteen bytes at a time, on little-endian aarch64. A true lane is all ones, a false one zero.
//!
//! The module is compiled only where the build enables NEON, and it loads from arrays only.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::set::{BIT_OF_LANE, Bitmap};

#[derive(Clone, Copy)]
pub struct Vector(uint8x16_t);

impl Vector {
    pub const LEN: usize = 16;

    /// Finds the bytes that are in a bitmap.
    pub const AMONG: Option<fn(Self, &Bitmap) -> Self> = Some(Self::among);

    #[inline(always)]
    pub fn load(block: &[u8; 16]) -> Self {
        // SAFETY: `block` is 16 readable bytes, and this load needs no alignment.
        Vector(unsafe { vld1q_u8(block.as_ptr()) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        // SAFETY: this needs NEON and nothing else.
        Vector(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: this needs NEON and nothing else.
        Vector(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: this needs NEON and nothing else.
        Vector(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> Self {
        // SAFETY: this needs NEON and nothing else.
        Vector(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Self {
        let (first, span) = (Self::splat(first), Self::splat(last - first));
        // SAFETY: these need NEON and nothing else.
        Vector(unsafe { vcleq_u8(vsubq_u8(self.0, first.0), span.0) })
    }

    #[inline(always)]
    fn among(self, bitmap: &Bitmap) -> Self {
        let halves = bitmap.as_chunks().0;
        let cells = uint8x16x2_t(Self::load(&halves[0]).0, Self::load(&halves[1]).0);
        let (bits, places) = (Self::load(&BIT_OF_LANE), self.and(Self::splat(7)));
        // SAFETY: these need NEON and nothing else. They look up in registers, not in memory.
        Vector(unsafe {
            vtstq_u8(vqtbl2q_u8(cells, vshrq_n_u8::<3>(self.0)), vqtbl1q_u8(bits.0, places.0))
        })
    }

    /// The index of the first lane of this mask that equals `wanted`.
    #[inline(always)]
    pub fn first(self, wanted: bool) -> Option<usize> {
        let nibbles = self.nibbles() ^ if wanted { 0 } else { u64::MAX };
        (nibbles != 0).then(|| nibbles.trailing_zeros() as usize / 4)
    }

    /// The index of the first true lane in `low` followed by `high`.
    #[inline(always)]
    pub fn first_in_two(low: Self, high: Self) -> Option<usize> {
        // A move out of a vector register is slow, so the case of no true lane is tested with one move.
        low.or(high).first(true)?;
        let nibbles = u128::from(low.nibbles()) | u128::from(high.nibbles()) << 64;
        Some(nibbles.trailing_zeros() as usize / 4)
    }

    /// Packs four masks into one bit for each lane. NEON has no instruction for that, so each lane
    /// keeps one bit, chosen by its index, and each eight neighbouring lanes are added up.
    #[inline(always)]
    pub fn bits([a, b, c, d]: [Self; 4]) -> u64 {
        // If LLVM can see that no sum carries, it replaces each addition with two shuffles and an
        // `orr`, which is slower. `black_box` hides the constant from it.
        let places = core::hint::black_box(Self::load(&BIT_OF_LANE));
        let bit = |part: Self| part.and(places).0;
        // SAFETY: these need NEON and nothing else.
        unsafe {
            let fours = vpaddq_u8(vpaddq_u8(bit(a), bit(b)), vpaddq_u8(bit(c), bit(d)));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
        }
    }

    /// Packs the mask into four bits for each lane, by keeping the middle byte of each pair of
    /// lanes.
    #[inline(always)]
    fn nibbles(self) -> u64 {
        // SAFETY: these need NEON and nothing else.
        unsafe {
            let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0));
            vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
        }
    }
}
