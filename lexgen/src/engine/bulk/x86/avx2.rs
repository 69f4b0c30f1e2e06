//! The drain for AVX2.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, __m256i, _mm_add_epi16, _mm_cvtepu8_epi16, _mm_cvtsi64_si128, _mm_cvtsi128_si64,
    _mm_set1_epi16, _mm_shuffle_epi8, _mm256_cmpeq_epi8, _mm256_min_epu8, _mm256_movemask_epi8,
    _mm256_set1_epi8,
};
use core::hint::black_box;
use core::mem::transmute;

use crate::engine::bulk::lists::{Cuts, Lister, Lists, action_of, set_bits};
use crate::engine::tables::fused::Fused;

static SET_BITS: [[u8; 8]; 256] = {
    let (mut table, mut bits) = ([[0; 8]; 256], 0);
    while bits < 256 {
        table[bits] = set_bits(bits as u8);
        bits += 1;
    }
    table
};

/// `None` unless the processor has AVX2 and `popcnt`.
#[inline]
pub fn detect() -> Option<Lister> {
    #[cfg(feature = "std")]
    let has = std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt");
    #[cfg(not(feature = "std"))]
    let has = cfg!(all(target_feature = "avx2", target_feature = "popcnt"));
    // SAFETY: the closure is given out only if the processor has these instructions.
    has.then_some(|fused, tape, lists| unsafe { drain(fused, tape, lists) })
}

#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn drain(fused: &Fused, tape: &[u8], lists: &mut Lists) -> usize {
    let (mut started, mut ended) = (0, 0);
    // If it knew that the two overlap, the compiler would shift one into the other, which is slower.
    let blocks = tape[1..].as_chunks().0.iter().zip(black_box(tape).as_chunks::<64>().0);
    for (index, (block, behind)) in blocks.enumerate() {
        let (blank, outer) = (below(block, fused.blanks), below(block, fused.inners));
        let cuts = Cuts::new(behind[0] < fused.blanks, blank, outer);
        if cuts.are_none() {
            continue;
        }
        let base = _mm_set1_epi16(64 * index as i16);
        let (starts, mut count) = (&mut lists.starts[started..][..72], 0);
        for (eighth, bits) in cuts.starts.to_le_bytes().map(usize::from).into_iter().enumerate() {
            starts[count..][..8].copy_from_slice(&offsets(base, eighth, bits));
            count += bits.count_ones() as usize;
        }
        started += count;
        let (ends, lasts) = (&mut lists.ends[ended..][..72], &mut lists.lasts[ended..][..72]);
        count = 0;
        for (eighth, bits) in cuts.ends.to_le_bytes().map(usize::from).into_iter().enumerate() {
            ends[count..][..8].copy_from_slice(&offsets(base, eighth, bits));
            let picked = _mm_shuffle_epi8(load(behind.as_chunks().0[eighth]), load(SET_BITS[bits]));
            lasts[count..][..8].copy_from_slice(&_mm_cvtsi128_si64(picked).to_le_bytes());
            count += bits.count_ones() as usize;
        }
        ended += count;
    }
    let lasts = lists.lasts[..ended.next_multiple_of(8)].as_chunks::<8>().0;
    for (lasts, actions) in lasts.iter().zip(lists.actions.as_chunks_mut::<8>().0) {
        for (&last, action) in lasts.iter().zip(actions) {
            *action = action_of(fused, last);
        }
    }
    ended
}

/// A bit for each byte of `block` that is less than `limit`, which is not 0.
#[inline]
#[target_feature(enable = "avx2")]
fn below(block: &[u8; 64], limit: u8) -> u64 {
    // SAFETY: the two types have the same size, and any bits are a value of either.
    let [low, high] = unsafe { transmute::<[u8; 64], [__m256i; 2]>(*block) };
    let most = _mm256_set1_epi8((limit - 1) as i8);
    let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_min_epu8(low, most), low));
    let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_min_epu8(high, most), high));
    u64::from(low as u32) | u64::from(high as u32) << 32
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(bytes: [u8; 8]) -> __m128i {
    _mm_cvtsi64_si128(i64::from_le_bytes(bytes))
}

/// The offsets of the `bits` that are set in one `eighth` of the block at `base`.
#[inline]
#[target_feature(enable = "avx2")]
fn offsets(base: __m128i, eighth: usize, bits: usize) -> [u16; 8] {
    let base = _mm_add_epi16(base, _mm_set1_epi16(8 * eighth as i16));
    let offsets = _mm_add_epi16(base, _mm_cvtepu8_epi16(load(SET_BITS[bits])));
    // SAFETY: the two types have the same size, and any bits are a value of either.
    unsafe { transmute::<__m128i, [u16; 8]>(offsets) }
}
