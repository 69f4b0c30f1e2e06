//! The finder for any pattern: Pike's simulation of an NFA, in arrays on the stack.
//!
//! A thread is a state, and the groups marked on the way there. Threads are kept in order of
//! preference, and of two that come to one state the first stays. The first that can end wins.

use super::finder::{Bounds, Finder};
use crate::engine::steps;
use crate::engine::tables::cells::Cells;

/// A finder with a list of moves for each state and class.
#[derive(Clone, Copy)]
pub struct Race {
    /// Its alphabet, its starts and its ends.
    pub finder: Finder,
    /// For each state and class, its first move. Its moves end where the next one's begin.
    pub first_moves: Cells,
    /// For each move, the next state.
    pub targets: Cells,
    /// For each move, what is marked before the symbol.
    pub marks: Cells,
    /// For each move, a number for its target that no other target of the same class has.
    pub seats: Cells,
}

#[derive(Clone, Copy)]
struct Thread<const CARRIED: usize> {
    state: usize,
    groups: [Bounds; CARRIED],
}

impl Race {
    /// The groups of `bytes[start..end]`. None takes part if the pattern does not match that.
    ///
    /// There are `THREADS` seats. To bound the stack, a thread carries only `CARRIED` groups, and
    /// the race is run again for the next ones. The same thread wins each time.
    #[inline]
    pub fn find<const GROUPS: usize, const THREADS: usize, const CARRIED: usize>(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
    ) -> [Bounds; GROUPS] {
        let mut groups = [Bounds::NO_PART; GROUPS];
        for (index, some) in groups.chunks_mut(CARRIED).enumerate() {
            if let Some(won) = self.run::<THREADS, CARRIED>(bytes, start, end, index * CARRIED) {
                some.copy_from_slice(&won[..some.len()]);
            }
        }
        groups
    }

    /// The winner's groups from `first` on. Inlined, its arrays would be in the frame of `next`.
    #[inline(never)]
    fn run<const THREADS: usize, const CARRIED: usize>(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        first: usize,
    ) -> Option<[Bounds; CARRIED]> {
        let finder = &self.finder;
        let initial =
            Thread { state: finder.start(bytes, start), groups: [Bounds::NO_PART; CARRIED] };
        let (mut threads, mut moved) = (&mut [initial; THREADS], &mut [initial; THREADS]);
        // For each seat, the position at which it was last taken.
        let mut taken_at = [usize::MAX; THREADS];
        let (mut alive, mut pos) = (1, start);
        while pos < end {
            let symbol = finder.classes.symbol(bytes, pos);
            let mut count = 0;
            for thread in &threads[..alive] {
                let cell = thread.state * finder.class_count + symbol.class as usize;
                for index in self.first_moves.get(cell)..self.first_moves.get(cell + 1) {
                    steps::count(1);
                    let (index, next) = (index as usize, moved.get_mut(count));
                    let seat = &mut taken_at[self.seats.get(index) as usize];
                    if let Some(next) = next.filter(|_| *seat != pos) {
                        *next = Thread { state: self.targets.get(index) as usize, ..*thread };
                        finder.mark(self.marks.get(index), pos, first, &mut next.groups);
                        (*seat, count) = (pos, count + 1);
                    }
                }
            }
            (threads, moved, alive) = (moved, threads, count);
            pos += symbol.width;
        }
        threads[..alive].iter().find_map(|&Thread { state, mut groups }| {
            finder.mark(finder.end(state, bytes, end)?, end, first, &mut groups);
            Some(groups)
        })
    }
}
