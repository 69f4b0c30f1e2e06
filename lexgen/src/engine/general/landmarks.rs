//! The memory for more long attempts than a scanner has trails for. It is on the heap.
//!
//! A *landmark* says what came of an attempt that was in some state where it entered a block of the
//! input. A later attempt that enters the block in that state stops there. An attempt leaves
//! landmarks at every block near its start and ever fewer further on, so they take logarithmic
//! space, and the gaps are filled by later attempts, which costs a logarithmic factor in time.

use super::trails::Mark;
use crate::engine::tables::automaton::{State, Tables};

const BLOCK: usize = 32;

/// The gap between an attempt's landmarks is about this part of their distance from its start.
const DENSITY: usize = 4;

/// What a landmark is about.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    /// The first symbol boundary of a block.
    pub pos: usize,
    pub state: State,
    /// For a state of a splitter, the end of the match that is being split. Otherwise 0.
    pub match_end: usize,
}

/// Whether the symbol of `width` bytes before `pos` led into a new block.
#[inline]
pub fn enters_block(pos: usize, width: usize) -> bool {
    pos % BLOCK < width
}

pub trait Landmarks {
    fn is_empty(&self) -> bool;

    fn get(&self, key: Key) -> Option<Mark>;

    fn insert(&mut self, key: Key, outcome: Mark);

    fn forget_before(&mut self, pos: usize);
}

/// Leaves the landmarks of the attempt that began as `first` says, and read up to `stop`.
pub fn leave(
    landmarks: &mut dyn Landmarks,
    tables: &Tables,
    bytes: &[u8],
    first: Key,
    stop: usize,
    outcome: Mark,
) {
    let mut key = first;
    while key.pos < stop {
        let symbol = tables.classes.symbol(bytes, key.pos);
        (key.state, key.pos) = (tables.next(key.state, symbol.class), key.pos + symbol.width);
        // Round numbers, so that the landmarks of different attempts are in the same blocks.
        let block = key.pos / BLOCK;
        let roundness = block & block.wrapping_neg();
        if enters_block(key.pos, symbol.width) && (block - first.pos / BLOCK) / DENSITY <= roundness
        {
            landmarks.insert(key, outcome);
        }
    }
}

/// Where a memo keeps its landmarks: [`Heap`], or `()` for nowhere.
pub trait Spill: Default {
    fn landmarks(&mut self) -> Option<&mut dyn Landmarks>;
}

impl Spill for () {
    #[inline]
    fn landmarks(&mut self) -> Option<&mut dyn Landmarks> {
        None
    }
}

/// With no allocator, what does not fit is forgotten.
#[cfg(not(feature = "alloc"))]
pub type Heap = ();

#[cfg(feature = "alloc")]
pub use heap::Heap;

#[cfg(feature = "alloc")]
mod heap {
    use alloc::collections::BTreeMap;

    use super::{Key, Landmarks, Mark, Spill};

    /// Landmarks in the order of their places. It allocates when it gets the first.
    #[derive(Clone, Default)]
    pub struct Heap(BTreeMap<Key, Mark>);

    impl Spill for Heap {
        #[inline]
        fn landmarks(&mut self) -> Option<&mut dyn Landmarks> {
            Some(self)
        }
    }

    // `#[inline]` leaves the map to be compiled by the few crates that use it.
    impl Landmarks for Heap {
        #[inline]
        fn is_empty(&self) -> bool {
            self.0.is_empty()
        }

        #[inline]
        fn get(&self, key: Key) -> Option<Mark> {
            self.0.get(&key).copied()
        }

        #[inline]
        fn insert(&mut self, key: Key, outcome: Mark) {
            self.0.insert(key, outcome);
        }

        #[inline]
        fn forget_before(&mut self, pos: usize) {
            while let Some(passed) = self.0.first_entry().filter(|first| first.key().pos < pos) {
                passed.remove();
            }
        }
    }
}
