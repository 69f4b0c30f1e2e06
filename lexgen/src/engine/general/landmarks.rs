//! Remembers long attempts on the heap, when there are more than the [trails](super::trails) can
//! hold.
//!
//! The input is divided into blocks of 32 bytes. A *landmark* records that an attempt entered a
//! block in a certain state, and what that attempt finally accepted. A later attempt that enters
//! the block in the same state would read the same text to the same end, so it stops there.
//!
//! An attempt leaves a landmark in every block near its start, and ever fewer further on. One that
//! starts in block 0 leaves them in blocks 1 to 8, then in 10, 12, 16, 24, 32, 48 and so on. That
//! takes logarithmic space. Later attempts fill the gaps, which costs a logarithmic factor in time.

use super::trails::AcceptAt;
use crate::engine::tables::automaton::{State, Tables};

const BLOCK: usize = 32;

/// The gap between an attempt's landmarks is about their distance from its start divided by this.
const DENSITY: usize = 4;

/// A state at an offset, under which a landmark is stored.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    /// The offset. In a stored key it is the first symbol boundary of a block.
    pub pos: usize,
    pub state: State,
    /// The end of the match that is being [split](super::split), or 0 in an ordinary attempt.
    pub match_end: usize,
}

/// Whether the symbol that ends at `pos`, and is `width` bytes long, reaches into a new block.
#[inline]
pub fn enters_block(pos: usize, width: usize) -> bool {
    pos % BLOCK < width
}

/// A store of landmarks. It is a trait so that a grammar that needs none does not link the map.
pub trait Landmarks {
    fn is_empty(&self) -> bool;

    fn get(&self, key: Key) -> Option<AcceptAt>;

    fn insert(&mut self, key: Key, outcome: AcceptAt);

    fn forget_before(&mut self, pos: usize);
}

/// Leaves the landmarks of an attempt that began at `first` and read up to `stop`.
pub fn leave(
    landmarks: &mut dyn Landmarks,
    tables: &Tables,
    bytes: &[u8],
    first: Key,
    stop: usize,
    outcome: AcceptAt,
) {
    let mut key = first;
    while key.pos < stop {
        let symbol = tables.classes.symbol(bytes, key.pos);
        (key.state, key.pos) = (tables.next(key.state, symbol.class), key.pos + symbol.width);
        // Prefer blocks whose numbers are multiples of a large power of two, so that different
        // attempts leave their landmarks in the same blocks.
        let block = key.pos / BLOCK;
        let roundness = block & block.wrapping_neg();
        if enters_block(key.pos, symbol.width) && (block - first.pos / BLOCK) / DENSITY <= roundness
        {
            landmarks.insert(key, outcome);
        }
    }
}

/// Where a memo keeps its landmarks: [`Heap`], or `()` if the grammar needs none.
pub trait Spill: Default {
    fn landmarks(&mut self) -> Option<&mut dyn Landmarks>;
}

impl Spill for () {
    #[inline]
    fn landmarks(&mut self) -> Option<&mut dyn Landmarks> {
        None
    }
}

/// Without an allocator there are no landmarks, and attempts that do not fit a memo are forgotten.
#[cfg(not(feature = "alloc"))]
pub type Heap = ();

#[cfg(feature = "alloc")]
pub use heap::Heap;

#[cfg(feature = "alloc")]
mod heap {
    use alloc::collections::BTreeMap;

    use super::{AcceptAt, Key, Landmarks, Spill};

    /// Landmarks, ordered by offset. The map allocates nothing until it gets its first entry.
    #[derive(Clone, Default)]
    pub struct Heap(BTreeMap<Key, AcceptAt>);

    impl Spill for Heap {
        #[inline]
        fn landmarks(&mut self) -> Option<&mut dyn Landmarks> {
            Some(self)
        }
    }

    // With `#[inline]`, the map is compiled only in the few crates whose grammars need it.
    impl Landmarks for Heap {
        #[inline]
        fn is_empty(&self) -> bool {
            self.0.is_empty()
        }

        #[inline]
        fn get(&self, key: Key) -> Option<AcceptAt> {
            self.0.get(&key).copied()
        }

        #[inline]
        fn insert(&mut self, key: Key, outcome: AcceptAt) {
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
