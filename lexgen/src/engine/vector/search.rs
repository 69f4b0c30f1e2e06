//! The searches, written once for all instruction sets.

use super::instructions::Vector;
use super::set::{ByteSet, Test};

pub const WIDTH: usize = Vector::LEN;
pub const PAIR_WIDTH: usize = 2 * WIDTH;

/// Whether vector instructions can test for `set`. If not, each byte is looked up in a table.
#[inline(always)]
pub fn can_test(set: &ByteSet) -> bool {
    !set.tests.is_empty() || (Vector::AMONG.is_some() && set.bitmap.is_some())
}

#[inline(always)]
fn passing(bytes: Vector, Test { set_bits, first, last }: Test) -> Vector {
    let bytes = bytes.or(Vector::splat(set_bits));
    if first == last { bytes.equal(first) } else { bytes.within(first, last) }
}

/// Tests each byte of `block`. If `set.tests_stop`, the true lanes are the bytes outside the set.
/// Otherwise they are its members.
#[inline(always)]
fn mask(block: &[u8; WIDTH], set: &ByteSet) -> Vector {
    let bytes = Vector::load(block);
    if let (Some(among), Some(bitmap)) = (Vector::AMONG, set.bitmap) {
        return among(bytes, bitmap);
    }
    let mut passed = passing(bytes, set.tests[0]);
    for &test in &set.tests[1..] {
        passed = passed.or(passing(bytes, test));
    }
    passed
}

/// The index of the first byte of `block` that is not in `set`. [`can_test`] must hold for `set`.
#[inline(always)]
pub fn run_len(block: &[u8; WIDTH], set: &ByteSet) -> Option<usize> {
    // Runs of spaces or digits are short. Without real vectors, testing a whole word for them costs
    // more than a branch for each byte.
    if WIDTH < 16 && set.is_narrow() {
        return block.iter().position(|&byte| !set.contains(byte));
    }
    mask(block, set).first(set.tests_stop)
}

/// A bit for each byte of `block` that is in `first..=last`, which must not be all bytes.
#[inline(always)]
pub fn within(block: &[u8; 64], first: u8, last: u8) -> u64 {
    let mut parts = [Vector::splat(0); 64 / WIDTH];
    for (part, bytes) in parts.iter_mut().zip(block.as_chunks().0) {
        *part = passing(Vector::load(bytes), Test { set_bits: 0, first, last });
    }
    Vector::bits(parts)
}

#[inline(always)]
fn load_at(block: &[u8], at: usize) -> Vector {
    Vector::load(&block[at..].as_chunks().0[0])
}

/// The first place in `block` at which `pair` starts.
#[inline(always)]
pub fn find_pair(block: &[u8; PAIR_WIDTH + 1], pair: [u8; 2]) -> Option<usize> {
    let starts = |at| load_at(block, at).equal(pair[0]).and(load_at(block, at + 1).equal(pair[1]));
    Vector::first_in_two(starts(0), starts(WIDTH))
}

/// The first place in `block` that holds one of `either`.
#[inline(always)]
pub fn find_either(block: &[u8; PAIR_WIDTH], either: [u8; 2]) -> Option<usize> {
    let found = |at| load_at(block, at).equal(either[0]).or(load_at(block, at).equal(either[1]));
    Vector::first_in_two(found(0), found(WIDTH))
}
