//! The drain for any processor, written with `engine::vector`.

use super::lists::{Cuts, Lists, action_of, set_bits};
use crate::engine::tables::fused::Fused;
use crate::engine::vector;

/// [`set_bits`] of each byte, widened to `u16` so that the results can be added to offsets.
static SET_BITS: [[u16; 8]; 256] = {
    let (mut table, mut bits) = ([[0; 8]; 256], 0);
    while bits < 256 {
        let [a, b, c, d, e, f, g, h] = set_bits(bits as u8);
        table[bits] = [a as _, b as _, c as _, d as _, e as _, f as _, g as _, h as _];
        bits += 1;
    }
    table
};

/// For each byte of `mask`, how many bits are set in it and in those below.
#[inline(always)]
fn running_counts(mask: u64) -> u64 {
    let pairs = mask - (mask >> 1 & 0x5555_5555_5555_5555);
    let fours = (pairs & 0x3333_3333_3333_3333) + (pairs >> 2 & 0x3333_3333_3333_3333);
    ((fours + (fours >> 4)) & 0x0F0F_0F0F_0F0F_0F0F).wrapping_mul(0x0101_0101_0101_0101)
}

/// For each set bit of `mask`, writes `base` plus its index to the front of `list`. Returns their count.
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

#[inline]
pub fn drain(fused: &Fused, tape: &[u8], lists: &mut Lists) -> usize {
    let (mut started, mut ended) = (0, 0);
    for (index, block) in tape[1..].as_chunks().0.iter().enumerate() {
        let blank = vector::within(block, 0, fused.blanks - 1);
        let outer = vector::within(block, 0, fused.inners - 1);
        let cuts = Cuts::new(tape[64 * index] < fused.blanks, blank, outer);
        if cuts.are_none() {
            continue;
        }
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
