//! Sixteen bytes at a time, on x86-64. A flag is a byte of all ones, or of none.
//!
//! The module is compiled only where the build enables SSE2, and it loads from arrays only.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::set::Bitmap;

#[derive(Clone, Copy)]
pub struct Vector(__m128i);

impl Vector {
    pub const LEN: usize = 16;

    /// Finds the bytes that are in a bitmap. SSE2 has no look-up for that.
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

    /// The range must not hold all 256 bytes.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Self {
        // Only signed bytes compare, so move the range to the top of them.
        let shift = Self::splat(0x7F_u8.wrapping_sub(last));
        let below = Self::splat(0x7E_u8.wrapping_sub(last - first));
        // SAFETY: these need SSE2 and nothing else.
        Vector(unsafe { _mm_cmpgt_epi8(_mm_add_epi8(self.0, shift.0), below.0) })
    }

    /// The place of the first flag that is `wanted`.
    #[inline(always)]
    pub fn first(self, wanted: bool) -> Option<usize> {
        lowest(self.mask() ^ if wanted { 0 } else { 0xFFFF })
    }

    /// The place of the first flag that is set.
    #[inline(always)]
    pub fn first_in_two(low: Self, high: Self) -> Option<usize> {
        lowest(low.mask() | high.mask() << 16)
    }

    /// A bit for each flag.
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
