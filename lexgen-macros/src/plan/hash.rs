//! Builds the perfect hash tables that the runtime's `Keywords` reads, by hash and displace.

use lexgen_core::__private::{HEAD_BYTES, Keyword, KeywordSet};

use super::actions::{Action, Actions};

pub struct KeywordTable {
    /// For a lexeme that is no keyword.
    pub host: Action,
    pub seeds: [u64; 3],
    pub max_len: usize,
    pub folds: bool,
    pub displacements: Vec<u8>,
    pub slots: Vec<u8>,
    pub tails: Vec<u8>,
}

impl KeywordTable {
    pub fn new(set: &KeywordSet, actions: &Actions) -> Self {
        let words = &set.keywords;
        let mut table = KeywordTable {
            host: actions.of(set.host),
            seeds: [0; 3],
            max_len: words.iter().map(|word| word.text.len()).max().unwrap_or(0),
            folds: words.iter().any(Keyword::folds),
            displacements: Vec::new(),
            slots: Vec::new(),
            tails: Vec::new(),
        };
        // The core has made the keys distinct, so about every other choice of seeds works.
        let mut random = 0;
        let placement = loop {
            table.seeds = [(); 3].map(|()| split_mix(&mut random));
            if let Some(placement) =
                place(&words.iter().map(|word| table.hash(word)).collect::<Vec<_>>())
            {
                break placement;
            }
        };
        table.displacements =
            placement.displacements.iter().flat_map(|moved| moved.to_le_bytes()).collect();
        for word in placement.slots {
            table.push_slot(word.map(|index| (&words[index], actions.of(words[index].rule))));
        }
        table
    }

    fn hash(&self, word: &Keyword) -> u64 {
        let case_bits = if self.folds { 0x2020_2020_2020_2020 } else { 0 };
        let head = u128::from_le_bytes(head(&word.text));
        let left = (head as u64 | case_bits) ^ self.seeds[0];
        let right = ((head >> 64) as u64 | case_bits)
            ^ self.seeds[1]
            ^ self.seeds[2].wrapping_mul(word.text.len() as u64);
        let product = u128::from(left) * u128::from(right);
        (product >> 64) as u64 ^ product as u64
    }

    /// An empty slot has the length 0, which no lexeme has.
    fn push_slot(&mut self, word: Option<(&Keyword, Action)>) {
        let (text, case_bits, action) = word.map_or((&[][..], &[][..], 0), |(word, action)| {
            (&word.text, &word.case_bits, action.0)
        });
        self.slots.extend_from_slice(&head(text));
        self.slots.extend_from_slice(&(text.len() as u32).to_le_bytes());
        self.slots.extend_from_slice(&action.to_le_bytes());
        if self.folds {
            self.slots.extend_from_slice(&head(case_bits));
        }
        if self.max_len > HEAD_BYTES {
            self.slots.extend_from_slice(&(self.tails.len() as u64).to_le_bytes());
            self.tails.extend(
                text.iter().zip(case_bits).skip(HEAD_BYTES).flat_map(|(&byte, &bit)| [byte, bit]),
            );
        }
    }
}

fn head(bytes: &[u8]) -> [u8; HEAD_BYTES] {
    let (mut head, len) = ([0; HEAD_BYTES], bytes.len().min(HEAD_BYTES));
    head[..len].copy_from_slice(&bytes[..len]);
    head
}

/// SplitMix64, from a fixed start: the output must not change from build to build.
fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*state ^ *state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ mixed >> 31
}

struct Placement {
    displacements: Vec<u32>,
    /// The index of each slot's hash.
    slots: Vec<Option<usize>>,
}

/// Moves each bucket, the fullest first, to where all its keys find free slots.
fn place(hashes: &[u64]) -> Option<Placement> {
    let size = (hashes.len() + hashes.len() / 8).next_power_of_two();
    let mut buckets = vec![Vec::new(); size.div_ceil(2)];
    let bucket_mask = buckets.len() - 1;
    for (index, hash) in hashes.iter().enumerate() {
        buckets[(hash >> 32) as usize & bucket_mask].push(index);
    }
    let mut order: Vec<usize> = (0..buckets.len()).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));

    let mut placement =
        Placement { displacements: vec![0; buckets.len()], slots: vec![None; size] };
    let slot =
        |index: usize, moved: u32| (hashes[index] as u32).wrapping_add(moved) as usize & (size - 1);
    for bucket in order {
        let keys = &buckets[bucket];
        let moved = (0..size as u32)
            .find(|&moved| keys.iter().all(|&key| placement.slots[slot(key, moved)].is_none()))?;
        placement.displacements[bucket] = moved;
        for &key in keys {
            if placement.slots[slot(key, moved)].replace(key).is_some() {
                return None;
            }
        }
    }
    Some(placement)
}
