//! Builds the class map that the runtime's `Classes` reads.

use std::collections::HashMap;

use lexgen_core::__private::{Alphabet, Encoding, Interval};

use super::cells::Cells;

/// Each level of the trie takes six bits, as a UTF-8 byte does.
const FANOUT: u32 = 64;

/// Maps each symbol to its class. A *narrow* symbol is one byte long, and has an entry of its own.
/// A *wide* one is a character outside ASCII, and is looked up in a trie.
pub struct ClassMap {
    pub is_text: bool,
    pub narrow: Cells,
    pub planes: Cells,
    pub blocks: Cells,
    pub leaves: Cells,
}

/// How many symbols are one byte long.
pub fn narrow_count(alphabet: &Alphabet) -> u32 {
    if alphabet.encoding == Encoding::Utf8 { 0x80 } else { 0x100 }
}

/// The parts of the alphabet's intervals whose symbols are longer than one byte.
pub fn wide_intervals(alphabet: &Alphabet) -> impl Iterator<Item = Interval> {
    let first = narrow_count(alphabet);
    let wide = alphabet.intervals.iter().filter(move |interval| interval.last >= first);
    wide.map(move |interval| Interval { first: interval.first.max(first), ..*interval })
}

/// The first byte of a character outside ASCII, in UTF-8.
pub fn lead_byte(symbol: u32) -> usize {
    (match symbol {
        ..0x800 => 0xC0 | symbol >> 6,
        0x800..0x1_0000 => 0xE0 | symbol >> 12,
        _ => 0xF0 | symbol >> 18,
    }) as usize
}

impl ClassMap {
    pub fn new(alphabet: &Alphabet) -> Self {
        let narrow: Vec<u32> =
            (0..narrow_count(alphabet)).map(|symbol| alphabet.class_of(symbol).0).collect();
        let mut trie = Trie {
            intervals: &alphabet.intervals,
            leaves: Rows::default(),
            uniform: vec![None; alphabet.contexts.len()],
        };
        let (mut planes, mut blocks) = (Vec::new(), Rows::default());
        match wide_intervals(alphabet).collect::<Vec<_>>()[..] {
            [] => {}
            [only] => trie.leaves.cells.push(only.class.0),
            _ => {
                for first in (0..0x11_0000).step_by((FANOUT * FANOUT) as usize) {
                    let row = trie.row(first);
                    if first < 0x1_0000 {
                        blocks.cells.extend(row)
                    } else {
                        planes.push(blocks.intern(row))
                    }
                }
            }
        }
        ClassMap {
            is_text: alphabet.encoding == Encoding::Utf8,
            narrow: Cells::new(&narrow),
            planes: Cells::new(&planes),
            blocks: Cells::new(&blocks.cells),
            leaves: Cells::new(&trie.leaves.cells),
        }
    }
}

/// Rows of `FANOUT` cells, each stored once.
#[derive(Default)]
struct Rows {
    cells: Vec<u32>,
    /// The index of each row that has been interned.
    places: HashMap<Vec<u32>, u32>,
}

impl Rows {
    fn intern(&mut self, row: Vec<u32>) -> u32 {
        *self.places.entry(row).or_insert_with_key(|row| {
            let place = self.cells.len() as u32 / FANOUT;
            self.cells.extend(row);
            place
        })
    }
}

/// Builds the leaves of the trie. It must be asked for symbols in ascending order.
struct Trie<'a> {
    /// The alphabet's intervals that have not been passed yet.
    intervals: &'a [Interval],
    leaves: Rows,
    /// For each class, the leaf that holds only that class, once it has been made.
    uniform: Vec<Option<u32>>,
}

impl Trie<'_> {
    fn interval_at(&mut self, symbol: u32) -> Interval {
        while self.intervals[0].last < symbol {
            self.intervals = &self.intervals[1..];
        }
        self.intervals[0]
    }

    fn row(&mut self, first: u32) -> Vec<u32> {
        if self.interval_at(first).last >= first + FANOUT * FANOUT - 1 {
            return vec![self.leaf(first); FANOUT as usize];
        }
        (0..FANOUT).map(|block| self.leaf(first + block * FANOUT)).collect()
    }

    fn leaf(&mut self, first: u32) -> u32 {
        let Interval { last, class, .. } = self.interval_at(first);
        if last >= first + FANOUT - 1 {
            return *self.uniform[class.index()]
                .get_or_insert_with(|| self.leaves.intern(vec![class.0; FANOUT as usize]));
        }
        let row: Vec<_> =
            (first..first + FANOUT).map(|symbol| self.interval_at(symbol).class.0).collect();
        self.leaves.intern(row)
    }
}
