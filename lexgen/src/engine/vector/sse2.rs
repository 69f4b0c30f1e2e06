//! Sixteen bytes at a time, on x86-64. This is all of the crate's `unsafe`.
//!
//! The module is compiled only where the build enables SSE2, and it loads from arrays only.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::set::{ByteSet, Test};

pub const WIDTH: usize = 16;
pub const PAIR_WIDTH: usize = 32;

/// The `LEN` bytes from `pos` on, for one comparison where safe code compiles to two.
#[inline(always)]
pub fn block_at<const LEN: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; LEN]> {
    if pos >= bytes.len().saturating_sub(LEN - 1) {
        return None;
    }
    // SAFETY: `pos + LEN <= bytes.len()`, so the array is within `bytes`. It needs no alignment.
    Some(unsafe { &*bytes.as_ptr().add(pos).cast() })
}

#[derive(Clone, Copy)]
struct Vector(__m128i);

impl Vector {
    #[inline(always)]
    fn load(block: &[u8; 16]) -> Self {
        // SAFETY: `block` is 16 readable bytes, and this load needs no alignment.
        Vector(unsafe { _mm_loadu_si128(block.as_ptr().cast()) })
    }

    /// All ones in each byte that passes `test`.
    #[inline(always)]
    fn passing(self, Test { set_bits, first, last }: Test) -> Self {
        // SAFETY: these need SSE2 and nothing else.
        Vector(unsafe {
            let bytes = _mm_or_si128(self.0, _mm_set1_epi8(set_bits as i8));
            if first == last {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
            } else {
                // Only signed bytes compare, so move the range to the top of them.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x7F_u8.wrapping_sub(last) as i8));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(0x7E_u8.wrapping_sub(last - first) as i8))
            }
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this needs SSE2 and nothing else.
        Vector(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: this needs SSE2 and nothing else.
        Vector(unsafe { _mm_and_si128(self.0, other.0) })
    }

    /// The top bit of each byte.
    #[inline(always)]
    fn bits(self) -> u32 {
        // SAFETY: this needs SSE2 and nothing else.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

#[inline(always)]
fn lowest(bits: u32) -> Option<usize> {
    (bits != 0).then(|| bits.trailing_zeros() as usize)
}

/// A bit for each byte of `block` that passes one of the tests of `set`.
#[inline(always)]
fn passing(block: &[u8; WIDTH], set: &ByteSet) -> u32 {
    let bytes = Vector::load(block);
    let mut passed = bytes.passing(set.tests[0]);
    for &test in &set.tests[1..] {
        passed = passed.or(bytes.passing(test));
    }
    passed.bits()
}

/// How many bytes of `block` are in `set` before one is not, unless all do.
#[inline(always)]
pub fn run_len(block: &[u8; WIDTH], set: &ByteSet) -> Option<usize> {
    lowest(passing(block, set) ^ if set.tests_stop { 0 } else { 0xFFFF })
}

/// A bit for each byte of `block` that is not in `set`.
#[inline(always)]
pub fn outside(block: &[u8; 64], set: &ByteSet) -> u64 {
    if set.tests.is_empty() {
        return set.outside(block);
    }
    let mut bits = 0;
    for (index, part) in block.as_chunks().0.iter().enumerate() {
        bits |= u64::from(passing(part, set)) << (WIDTH * index);
    }
    bits ^ if set.tests_stop { 0 } else { u64::MAX }
}

/// The first place in `block` at which `pair` starts.
#[inline(always)]
pub fn find_pair(block: &[u8; PAIR_WIDTH + 1], pair: [u8; 2]) -> Option<usize> {
    let equal = |at: usize, byte: u8| {
        let part = &block[at..].as_chunks().0[0];
        Vector::load(part).passing(Test { set_bits: 0, first: byte, last: byte })
    };
    let starts = |at: usize| equal(at, pair[0]).and(equal(at + 1, pair[1])).bits();
    lowest(starts(0) | starts(16) << 16)
}

/// The first place in `block` that holds one of `either`.
#[inline(always)]
pub fn find_either(block: &[u8; PAIR_WIDTH], either: [u8; 2]) -> Option<usize> {
    let found = |index: usize| {
        let bytes = Vector::load(&block.as_chunks().0[index]);
        let equal = |byte| bytes.passing(Test { set_bits: 0, first: byte, last: byte });
        equal(either[0]).or(equal(either[1])).bits()
    };
    lowest(found(0) | found(1) << 16)
}
