//! Eight bytes at a time, in an ordinary word: for other targets, and under `forbid_unsafe`.

use super::set::ByteSet;

pub const WIDTH: usize = 8;
pub const PAIR_WIDTH: usize = 8;

const ONES: u64 = u64::MAX / 0xFF;

/// The `LEN` bytes from `pos` on.
#[inline(always)]
pub fn block_at<const LEN: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; LEN]> {
    bytes.get(pos..)?.first_chunk()
}

/// The top bit of each byte of `block` that equals `byte`.
#[inline(always)]
fn equal(block: [u8; 8], byte: u8) -> u64 {
    let low_bits = ONES * 0x7F;
    let difference = u64::from_le_bytes(block) ^ (ONES * u64::from(byte));
    !(((difference & low_bits) + low_bits) | difference | low_bits)
}

#[inline(always)]
fn lowest(bits: u64) -> Option<usize> {
    (bits != 0).then(|| bits.trailing_zeros() as usize / 8)
}

/// How many bytes of `block` are in `set` before one is not, unless all do.
#[inline(always)]
pub fn run_len(block: &[u8; WIDTH], set: &ByteSet) -> Option<usize> {
    if set.tests_stop && set.tests.iter().all(|test| test.first == test.last && test.set_bits == 0)
    {
        lowest(set.tests.iter().fold(0, |stops, test| stops | equal(*block, test.first)))
    } else {
        block.iter().position(|&byte| !set.contains(byte))
    }
}

/// The first place in `block` at which `pair` starts.
#[inline(always)]
pub fn find_pair(block: &[u8; PAIR_WIDTH + 1], pair: [u8; 2]) -> Option<usize> {
    let ([firsts @ .., _], [_, seconds @ ..]) = (*block, *block);
    lowest(equal(firsts, pair[0]) & equal(seconds, pair[1]))
}

/// A bit for each byte of `block` that is not in `set`.
#[inline(always)]
pub fn outside(block: &[u8; 64], set: &ByteSet) -> u64 {
    set.outside(block)
}

/// The first place in `block` that holds one of `either`.
#[inline(always)]
pub fn find_either(block: &[u8; PAIR_WIDTH], either: [u8; 2]) -> Option<usize> {
    lowest(equal(*block, either[0]) | equal(*block, either[1]))
}
