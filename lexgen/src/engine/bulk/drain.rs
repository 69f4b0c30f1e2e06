//! Lists the tokens on a tape.

use super::fused::Fused;
use super::tape::LONG;
use crate::engine::vector;

/// How far past its last entry a list may be written or read.
const SLACK: usize = 192;

/// Room for a token on every byte of a tape.
pub const ROOM: usize = LONG + SLACK;

/// For each token, in order. Offsets are from the start of the tape.
#[repr(C, align(64))]
pub struct Lists {
    pub starts: [u16; ROOM],
    pub ends: [u16; ROOM],
    pub actions: [u16; ROOM],
    /// The state on its last byte.
    pub lasts: [u8; ROOM],
}

/// A way to drain that this processor has. Only [`Drain::available`] makes one.
#[derive(Clone, Copy, Debug)]
pub struct Drain(Instructions);

#[derive(Clone, Copy, Debug)]
enum Instructions {
    /// Those of the `vector` floor.
    Baseline,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
    Avx2(super::avx2::Avx2),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
    Avx512(super::avx512::Avx512),
}

impl Drain {
    /// The fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Drain> {
        let all = [
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            super::avx512::Avx512::detect().map(Instructions::Avx512),
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            super::avx2::Avx2::detect().map(Instructions::Avx2),
            Some(Instructions::Baseline),
        ];
        all.into_iter().flatten().map(Drain)
    }

    #[inline]
    pub(crate) fn fastest() -> Drain {
        Drain::available().next().unwrap_or(Drain(Instructions::Baseline))
    }

    /// A token that comes from the tape saves about the time that it takes to match so many bytes.
    #[inline]
    pub(crate) fn bytes_per_token(self) -> usize {
        match self.0 {
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            Instructions::Avx512(_) => 12,
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            Instructions::Avx2(_) => 9,
            Instructions::Baseline => 8,
        }
    }

    /// The name of its instructions.
    pub fn name(self) -> &'static str {
        match self.0 {
            Instructions::Baseline => "baseline",
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            Instructions::Avx2(_) => "AVX2",
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            Instructions::Avx512(_) => "AVX-512",
        }
    }

    /// Lists the tokens that end on `tape`, and counts them. The tape is a blank, and then the states
    /// of a multiple of 64 bytes.
    #[inline]
    pub(super) fn run(self, fused: &Fused, tape: &[u8], lists: &mut Lists) -> usize {
        match self.0 {
            Instructions::Baseline => baseline(fused, tape, lists),
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            Instructions::Avx2(avx2) => avx2.drain(fused, tape, lists),
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            Instructions::Avx512(avx512) => avx512.drain(fused, tape, lists),
        }
    }
}

/// The places of the bits that are set in `bits`, and then zeros.
pub const fn set_bits(mut bits: u8) -> [u8; 8] {
    let (mut places, mut count) = ([0; 8], 0);
    while bits != 0 {
        places[count] = bits.trailing_zeros() as u8;
        (bits, count) = (bits & (bits - 1), count + 1);
    }
    places
}

/// [`set_bits`] of each byte, as offsets.
static SET_BITS: [[u16; 8]; 256] = {
    let (mut table, mut bits) = ([[0; 8]; 256], 0);
    while bits < 256 {
        let [a, b, c, d, e, f, g, h] = set_bits(bits as u8);
        table[bits] = [a as _, b as _, c as _, d as _, e as _, f as _, g as _, h as _];
        bits += 1;
    }
    table
};

/// Where tokens start and end, among 64 bytes.
#[derive(Clone, Copy)]
pub struct Cuts {
    pub starts: u64,
    pub ends: u64,
}

impl Cuts {
    /// From the bytes that are blank, and those that are blank or first. `behind` is the state before.
    #[inline(always)]
    pub fn new(behind: u8, blank: u64, outer: u64) -> Cuts {
        let after_blank = blank << 1 | u64::from(behind == 0);
        Cuts { starts: outer & !blank, ends: outer & !after_blank }
    }
}

/// For each byte of `mask`, how many bits are set in it and in those below.
#[inline(always)]
fn running_counts(mask: u64) -> u64 {
    let pairs = mask - (mask >> 1 & 0x5555_5555_5555_5555);
    let fours = (pairs & 0x3333_3333_3333_3333) + (pairs >> 2 & 0x3333_3333_3333_3333);
    ((fours + (fours >> 4)) & 0x0F0F_0F0F_0F0F_0F0F).wrapping_mul(0x0101_0101_0101_0101)
}

/// Writes `base` plus the place of each bit of `mask` to the front of `list`, and counts them.
#[inline(always)]
fn spread(mask: u64, base: u16, list: &mut [u16]) -> usize {
    let (list, counts) = (&mut list[..128 + 8], running_counts(mask));
    for (eighth, bits) in mask.to_le_bytes().into_iter().enumerate() {
        let (before, base) =
            ((counts << 8 >> (8 * eighth)) as usize % 128, base + 8 * eighth as u16);
        for (offset, place) in list[before..before + 8].iter_mut().zip(&SET_BITS[usize::from(bits)])
        {
            *offset = base + place;
        }
    }
    (counts >> 56) as usize
}

#[inline(never)]
fn baseline(fused: &Fused, tape: &[u8], lists: &mut Lists) -> usize {
    let (mut started, mut ended) = (0, 0);
    for (index, block) in tape[1..].as_chunks().0.iter().enumerate() {
        let blank = vector::within(block, 0, 0);
        let outer = vector::within(block, 0, fused.inners - 1);
        let cuts = Cuts::new(tape[64 * index], blank, outer);
        started += spread(cuts.starts, 64 * index as u16, &mut lists.starts[started..]);
        ended += spread(cuts.ends, 64 * index as u16, &mut lists.ends[ended..]);
    }
    let Lists { ends, lasts, actions, .. } = lists;
    for ((&end, last), action) in ends[..ended].iter().zip(lasts).zip(actions) {
        *last = tape[usize::from(end)];
        *action = action_of(fused, *last);
    }
    ended
}

#[inline(always)]
pub fn action_of(fused: &Fused, state: u8) -> u16 {
    u16::from_le_bytes(fused.actions.as_chunks().0[usize::from(state)])
}
