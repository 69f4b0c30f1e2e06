//! Builds the perfect hash tables of keywords. The runtime's `Keywords` describes their format.

use std::cmp::Reverse;

use lexgen_core::__private::{Keyword, KeywordSet};

use super::actions::{Action, Actions};
use super::records::{KEY_BYTES, LONG_KEYWORD};

/// Setting these bits in a key makes its letters lower case, and leaves its length alone.
const HEAD_CASE_BITS: u64 = 0x0020_2020_2020_2020;

/// A table needs no displacements (see [`Placement::displaced`]) if it has at most this many slots, and
/// one of the first `PLAIN_TRIES` multipliers gives each key a slot of its own.
const MAX_PLAIN_SLOTS: usize = 256;
const PLAIN_TRIES: usize = 2_000;

pub struct KeywordTable {
    /// The action for a lexeme that is no keyword.
    pub host: Action,
    pub multiplier: u64,
    pub folds: bool,
    pub displacements: Vec<u8>,
    pub slots: Vec<u8>,
    pub long: Vec<u8>,
    pub lengths: Vec<u8>,
}

impl KeywordTable {
    pub fn new(set: &KeywordSet, actions: &Actions) -> Self {
        let folds = set.keywords.iter().any(Keyword::folds);
        let case_bits = if folds { HEAD_CASE_BITS } else { 0 };
        // `lexgen-core` hashes no two short keywords whose keys are equal once `case_bits` are set, so
        // only long keywords can share a slot.
        let mut keyed: Vec<_> =
            set.keywords.iter().map(|word| (key(word) | case_bits, word)).collect();
        keyed.sort_by_key(|&(key, _)| key);
        let groups: Vec<_> = keyed.chunk_by(|a, b| a.0 == b.0).collect();
        let keys: Vec<_> = groups.iter().map(|group| group[0].0).collect();
        let Placement { multiplier, displacements, slots: owners } = Placement::new(&keys);

        let (mut slots, mut long) = (Vec::new(), Vec::new());
        for owner in owners {
            let slot = match owner.map(|index| groups[index]) {
                // An empty slot has the key of length 0, which no lexeme has.
                None => [0; 3],
                Some([(_, word)]) if word.text.len() <= KEY_BYTES => {
                    [key(word), actions.of(word.rule).0.into(), head(&word.case_bits)]
                }
                Some(words) => {
                    let offset = 8 * long.len() as u64;
                    long.extend(
                        words.iter().flat_map(|(_, word)| long_entry(word, actions)).chain([0]),
                    );
                    [words[0].0, u64::from(LONG_KEYWORD) + offset, case_bits]
                }
            };
            slots.extend_from_slice(&slot[..if folds { 3 } else { 2 }]);
        }
        let mut lengths = vec![0; 32];
        for Keyword { text, .. } in &set.keywords {
            lengths[usize::from(text[0] % 32)] |= 1 << text.len().min(7);
        }
        KeywordTable {
            lengths,
            host: actions.of(set.host),
            multiplier,
            folds,
            displacements: displacements.into_iter().flat_map(u32::to_le_bytes).collect(),
            slots: slots.into_iter().flat_map(u64::to_le_bytes).collect(),
            long: long.into_iter().flat_map(u64::to_le_bytes).collect(),
        }
    }
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

fn head(bytes: &[u8]) -> u64 {
    little_endian(&bytes[..bytes.len().min(KEY_BYTES)])
}

fn key(word: &Keyword) -> u64 {
    head(&word.text) | (word.text.len() as u64) << 56
}

fn long_entry(word: &Keyword, actions: &Actions) -> impl Iterator<Item = u64> {
    let starts = (0..word.text.len()).step_by(8).map(|start| start.min(word.text.len() - 8));
    let words = starts.flat_map(|start| {
        [&word.text, &word.case_bits].map(|bytes| little_endian(&bytes[start..start + 8]))
    });
    [u64::from(actions.of(word.rule).0) + 1].into_iter().chain(words)
}

/// An endless supply of odd numbers from SplitMix64. The seed is fixed, since the generated code
/// must not change from build to build.
fn multipliers() -> impl Iterator<Item = u64> {
    (1u64..).map(|count| {
        let state = count.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) | 1
    })
}

struct Placement {
    multiplier: u64,
    displacements: Vec<u32>,
    /// For each slot, the index of the key in it.
    slots: Vec<Option<usize>>,
}

impl Placement {
    fn new(keys: &[u64]) -> Placement {
        // `n` random keys all get different slots with a probability of about exp(-n² / (2 ×
        // slots)).
        let slots = (keys.len() * keys.len() / 12).max(2 * keys.len()).next_power_of_two();
        let tries = if slots <= MAX_PLAIN_SLOTS { PLAIN_TRIES } else { 0 };
        let plain = multipliers()
            .take(tries)
            .find_map(|multiplier| Placement::plain(keys, multiplier, slots));
        // Multiplying and shifting is a universal hash, so a good share of all multipliers works here.
        plain
            .or_else(|| multipliers().find_map(|multiplier| Placement::displaced(keys, multiplier)))
            .expect("the search is endless")
    }

    fn plain(keys: &[u64], multiplier: u64, size: usize) -> Option<Placement> {
        let slot = |key: u64| (key.wrapping_mul(multiplier) >> (64 - size.ilog2())) as usize;
        let mut taken = [false; MAX_PLAIN_SLOTS];
        keys.iter().all(|&key| !std::mem::replace(&mut taken[slot(key)], true)).then(|| {
            let mut slots = vec![None; size];
            keys.iter().enumerate().for_each(|(index, &key)| slots[slot(key)] = Some(index));
            Placement { multiplier, displacements: Vec::new(), slots }
        })
    }

    /// Sorts the keys into buckets, and moves each bucket, the fullest first, to where all its keys
    /// find free slots. Returns `None` if this multiplier does not work.
    fn displaced(keys: &[u64], multiplier: u64) -> Option<Placement> {
        let size = (keys.len() + keys.len() / 8).max(4).next_power_of_two();
        let top_bits = |index: usize, bits: u32| {
            (keys[index].wrapping_mul(multiplier) >> (64 - bits)) as usize
        };
        let bucket_bits = size.ilog2() - 1;
        let slot = |index, moved: u32| {
            top_bits(index, bucket_bits + size.ilog2()).wrapping_add(moved as usize) % size
        };

        let mut buckets = vec![Vec::new(); size / 2];
        (0..keys.len()).for_each(|index| buckets[top_bits(index, bucket_bits)].push(index));
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        order.sort_by_key(|&bucket| Reverse(buckets[bucket].len()));

        let (mut displacements, mut slots) = (vec![0; buckets.len()], vec![None; size]);
        for bucket in order {
            let members = &buckets[bucket];
            let moved = (0..size as u32)
                .find(|&moved| members.iter().all(|&index| slots[slot(index, moved)].is_none()))?;
            displacements[bucket] = moved;
            if members.iter().any(|&index| slots[slot(index, moved)].replace(index).is_some()) {
                return None;
            }
        }
        Some(Placement { multiplier, displacements, slots })
    }
}
