//! Tests each search, on this target's instruction set, against a loop over the bytes.

extern crate std;

use std::boxed::Box;
use std::vec::Vec;

use super::set::{ByteSet, Test};
use super::*;

/// The set that `tests` describe. It is given as those tests if `as_tests`, and otherwise as a
/// bitmap.
fn set_of(tests: &[Test], tests_stop: bool, as_tests: bool) -> ByteSet {
    let (mut members, mut bitmap) = ([0; 256], [0; 32]);
    for byte in 0..=255 {
        let passes = |test: &Test| (test.first..=test.last).contains(&(byte | test.set_bits));
        let passes = tests.iter().any(passes);
        members[usize::from(byte)] = if passes == tests_stop { !4 } else { 4 };
        bitmap[usize::from(byte / 8)] |= u8::from(passes) << (byte % 8);
    }
    ByteSet {
        tests: if as_tests { tests.to_vec().leak() } else { &[] },
        bitmap: (!as_tests).then(|| &*Box::leak(Box::new(bitmap))),
        tests_stop,
        members: Box::leak(Box::new(members)),
        bit: 4,
    }
}

fn range(first: u8, last: u8) -> Test {
    Test { set_bits: 0, first, last }
}

fn sets() -> Vec<ByteSet> {
    let letters = Test { set_bits: 0x20, ..range(b'a', b'z') };
    let lists: [&[Test]; 5] = [
        &[range(b'\t', b'\r'), range(b' ', b' ')],
        &[letters, range(b'0', b'9'), range(b'_', b'_')],
        &[range(b'"', b'"'), range(b'\\', b'\\'), range(0, 0x1F)],
        &[range(0x80, 0xFF)],
        &[range(0x7E, 0x81), range(0xE9, 0xE9), Test { set_bits: 0x80, ..range(0x83, 0x85) }],
    ];
    let forms = [(false, false), (false, true), (true, false), (true, true)];
    lists.iter().flat_map(|tests| forms.map(|form| set_of(tests, form.0, form.1))).collect()
}

fn check_runs(bytes: &[u8], set: &ByteSet) {
    for block in (0..256).map(|pos| block_at(bytes, pos).unwrap()) {
        assert_eq!(run_len(block, set), block.iter().position(|&byte| !set.contains(byte)));
    }
}

#[test]
fn ranges_hold_their_bytes_and_no_others() {
    let ends = [0, 1, 2, 0x20, 0x3F, 0x40, 0x7E, 0x7F, 0x80, 0x81, 0xBF, 0xC0, 0xFD, 0xFE, 0xFF];
    let bytes: [u8; 320] = core::array::from_fn(|index| (index * 167) as u8);
    for (end, other) in ends.into_iter().flat_map(|end| (0..=255).map(move |other| (end, other))) {
        let (first, last) = (u8::min(end, other), u8::max(end, other));
        // The macro never emits a test that every byte passes.
        if last - first < 255 {
            check_runs(&bytes, &set_of(&[range(first, last)], other % 2 == 0, true));
            for block in bytes.as_chunks().0 {
                let passes = |byte| u64::from((first..=last).contains(byte));
                let passing = block.iter().rev().fold(0, |bits, byte| bits << 1 | passes(byte));
                assert_eq!(within(block, first, last), passing);
            }
        }
    }
}

#[test]
fn each_byte_is_classified_in_each_place() {
    for set in sets().iter().filter(|set| can_test(set)) {
        let member = (0..=255).find(|&byte| set.contains(byte)).unwrap();
        for (byte, place) in (0..=255).flat_map(|byte| (0..WIDTH).map(move |place| (byte, place))) {
            let mut block = [member; WIDTH];
            block[place] = byte;
            assert_eq!(run_len(&block, set), (!set.contains(byte)).then_some(place));
        }
    }
}

#[test]
fn runs_of_every_length_and_alignment_end_at_their_first_stop() {
    for set in sets().iter().filter(|set| can_test(set)) {
        let (members, stops): (Vec<u8>, Vec<u8>) = (0..=255).partition(|&byte| set.contains(byte));
        let (mut members, mut stops) = (members.iter().cycle(), stops.iter().cycle());
        for (start, len) in (0..16).flat_map(|start| (0..=WIDTH).map(move |len| (start, len))) {
            let mut bytes = [0; 64].map(|_| *members.next().unwrap());
            for stop in [start + len, start + len + 3] {
                bytes[stop] = *stops.next().unwrap();
            }
            let found = run_len(block_at(&bytes, start).unwrap(), set);
            assert_eq!(found, (len < WIDTH).then_some(len), "{bytes:?} from {start}");
        }
    }
}

#[test]
fn pairs_and_bytes_are_found_in_every_place_and_alignment() {
    for pair in [*b"*/", *b"]]", [0, 0xFF], [0x80, 0x7F]] {
        for filler in [b'x', pair[0], pair[1], pair[0] ^ 0x80, pair[0] ^ 1, pair[1] ^ 1] {
            for (start, at) in (0..16).flat_map(|start| (0..52).map(move |at| (start, at))) {
                let mut bytes = [filler; 64];
                bytes[at..at + 2].copy_from_slice(&pair);
                bytes[at + 9..at + 11].copy_from_slice(&pair);
                let block = block_at(&bytes, start).unwrap();
                assert_eq!(find_pair(block, pair), block.windows(2).position(|two| two == pair));
                let block = block_at(&bytes, start).unwrap();
                assert_eq!(find_either(block, pair), block.iter().position(|b| pair.contains(b)));
            }
        }
    }
}

#[test]
fn a_block_is_given_only_if_all_of_it_is_there() {
    let bytes: [u8; 20] = core::array::from_fn(|index| index as u8);
    for input in (0..=20).map(|len| &bytes[..len]) {
        for pos in (0..24).chain(usize::MAX - 9..=usize::MAX) {
            let expected = input.get(pos..pos.saturating_add(8));
            assert_eq!(block_at::<8>(input, pos).map(|block| &block[..]), expected);
        }
    }
}
