//! Sixteen bytes at a time, in WebAssembly. A true lane is all ones, a false one zero.
//!
//! The module is compiled only where the build enables `simd128`, and it loads from arrays only.

use core::arch::wasm32::*;

use super::set::{BIT_OF_LANE, Bitmap};

#[derive(Clone, Copy)]
pub struct Vector(v128);

impl Vector {
    pub const LEN: usize = 16;

    /// Finds the bytes that are in a bitmap.
    pub const AMONG: Option<fn(Self, &Bitmap) -> Self> = Some(Self::among);

    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn load(block: &[u8; 16]) -> Self {
        // SAFETY: `block` is 16 readable bytes, and this load needs no alignment.
        Vector(unsafe { v128_load(block.as_ptr().cast()) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Vector(u8x16_splat(byte))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Vector(v128_or(self.0, other.0))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Vector(v128_and(self.0, other.0))
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> Self {
        Vector(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    /// Finds the bytes in `first..=last`, which must not be the range of all 256 bytes.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Self {
        // An x86 host has a single instruction only for comparing signed bytes, so shift the range
        // until it ends at the greatest signed byte.
        let moved = u8x16_add(self.0, u8x16_splat(0x7F_u8.wrapping_sub(last)));
        Vector(i8x16_gt(moved, u8x16_splat(0x7E_u8.wrapping_sub(last - first))))
    }

    #[inline(always)]
    fn among(self, bitmap: &Bitmap) -> Self {
        // A swizzle gives zero for an index past its sixteen bytes.
        let (halves, index) = (bitmap.as_chunks().0, u8x16_shr(self.0, 3));
        let low = u8x16_swizzle(Self::load(&halves[0]).0, index);
        let high = u8x16_swizzle(Self::load(&halves[1]).0, u8x16_sub(index, u8x16_splat(16)));
        let bit = u8x16_swizzle(Self::load(&BIT_OF_LANE).0, self.and(Self::splat(7)).0);
        Vector(u8x16_eq(v128_and(v128_or(low, high), bit), bit))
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
        u64::from(a.mask() | b.mask() << 16) | u64::from(c.mask() | d.mask() << 16) << 32
    }

    #[inline(always)]
    fn mask(self) -> u32 {
        u8x16_bitmask(self.0).into()
    }
}

#[inline(always)]
fn lowest(bits: u32) -> Option<usize> {
    (bits != 0).then(|| bits.trailing_zeros() as usize)
}
