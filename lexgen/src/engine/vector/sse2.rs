//! Sixteen bytes at a time, on x86-64. A true lane is all ones, a false one zero.
//!
//! The module is compiled only where the build enables SSE2, and it loads from arrays only.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::set::Bitmap;

#[derive(Clone, Copy)]
pub struct Vector(__m128i);

impl Vector {
    pub const LEN: usize = 16;

    /// SSE2 has no table look-up with which to test bytes against a bitmap.
    pub const AMONG: Option<fn(Self, &Bitmap) -> Self> = None;

    #[inline(always)]
    pub fn load(block: &[u8; 16]) -> Self {
        // SAFETY: `block` is 16 readable bytes, and this load needs no alignment.
        Vector(unsafe { _mm_loadu_si128(block.as_ptr().cast()) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Self::load(&[byte; 16])
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: this needs SSE2 and nothing else.
        Vector(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: this needs SSE2 and nothing else.
        Vector(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> Self {
        // SAFETY: this needs SSE2 and nothing else.
        Vector(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    /// Finds the bytes in `first..=last`, which must not be the range of all 256 bytes.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Self {
        // SSE2 compares only signed bytes, so shift the range until it ends at the greatest one.
        let shift = Self::splat(0x7F_u8.wrapping_sub(last));
        let below = Self::splat(0x7E_u8.wrapping_sub(last - first));
        // SAFETY: these need SSE2 and nothing else.
        Vector(unsafe { _mm_cmpgt_epi8(_mm_add_epi8(self.0, shift.0), below.0) })
    }

    /// The index of the first lane of this mask that equals `wanted`.
    #[inline(always)]
    pub fn first(self, wanted: bool) -> Option<usize> {
        lowest(self.mask() ^ if wanted { 0 } else { 0xFFFF })
    }

    /// The index of the first true lane in `low` followed by `high`.
    #[inline(always)]
    pub fn first_in_two(low: Self, high: Self) -> Option<usize> {
        lowest(low.mask() | high.mask() << 16)
    }

    /// Packs four masks into one bit for each lane.
    #[inline(always)]
    pub fn bits([a, b, c, d]: [Self; 4]) -> u64 {
        let wide = |part: Self| u64::from(part.mask());
        wide(a) | wide(b) << 16 | wide(c) << 32 | wide(d) << 48
    }

    #[inline(always)]
    fn mask(self) -> u32 {
        // SAFETY: this needs SSE2 and nothing else.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

#[inline(always)]
fn lowest(bits: u32) -> Option<usize> {
    (bits != 0).then(|| bits.trailing_zeros() as usize)
}
