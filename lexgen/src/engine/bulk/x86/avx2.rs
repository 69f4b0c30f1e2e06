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

/// Returns the drain if the processor has AVX2 and `popcnt`. Without `std`, the build must enable them.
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
    // `black_box` stops two rewrites that are slower. The compiler would broadcast each block's offset
    // anew from a general register, and would compute `behind` by shifting `block` instead of loading it.
    let (mut next_base, behind) = black_box((_mm_set1_epi16(0), tape));
    let (mut started, mut ended) = (0, 0);
    for (block, behind) in tape[1..].as_chunks().0.iter().zip(behind.as_chunks::<64>().0) {
        let (blank, outer) = (below(block, fused.blanks), below(block, fused.inners));
        let cuts = Cuts::new(behind[0] < fused.blanks, blank, outer);
        let base = next_base;
        next_base = _mm_add_epi16(base, _mm_set1_epi16(64));
        if cuts.are_none() {
            continue;
        }
        let (starts, ends) = (&mut lists.starts[started..][..72], &mut lists.ends[ended..][..72]);
        let lasts = &mut lists.lasts[ended..][..72];
        let mut note_end = |Eighth { index, before, places, offsets }| {
            let picked = _mm_shuffle_epi8(load(behind.as_chunks().0[index]), places);
            lasts[before..][..8].copy_from_slice(&_mm_cvtsi128_si64(picked).to_le_bytes());
            ends[before..][..8].copy_from_slice(&offsets);
        };
        let mut note_start =
            |eighth: Eighth| starts[eighth.before..][..8].copy_from_slice(&eighth.offsets);
        if cuts.starts == cuts.ends {
            // With no blanks, each token starts where another ends, so one pass serves for both.
            let count = for_each_eighth(cuts.ends, base, |eighth| {
                note_start(eighth);
                note_end(eighth);
            });
            (started, ended) = (started + count, ended + count);
        } else {
            started += for_each_eighth(cuts.starts, base, note_start);
            ended += for_each_eighth(cuts.ends, base, note_end);
        }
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

/// The set bits in one byte of a 64-bit mask. `places` and `offsets` are padded to eight entries.
#[derive(Clone, Copy)]
struct Eighth {
    /// Which byte of the mask it is.
    index: usize,
    /// How many bits are set in the bytes before it.
    before: usize,
    /// The places of its bits within the byte.
    places: __m128i,
    /// The offsets on the tape that its bits stand for.
    offsets: [u16; 8],
}

/// Calls `visit` for each byte of `mask`, and returns how many bits are set. Each lane of `base` holds
/// the offset on the tape that bit 0 stands for.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn for_each_eighth(mask: u64, mut base: __m128i, mut visit: impl FnMut(Eighth)) -> usize {
    let mut before = 0;
    for index in 0..8 {
        let bits = usize::from((mask >> (8 * index)) as u8);
        let places = load(SET_BITS[bits]);
        let offsets = _mm_add_epi16(base, _mm_cvtepu8_epi16(places));
        // SAFETY: the two types have the same size, and any bits are a value of either.
        let offsets = unsafe { transmute::<__m128i, [u16; 8]>(offsets) };
        visit(Eighth { index, before, places, offsets });
        before += bits.count_ones() as usize;
        base = _mm_add_epi16(base, _mm_set1_epi16(8));
    }
    before
}
