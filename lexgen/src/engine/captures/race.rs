//! Finds capture groups for any pattern, with a Pike VM whose arrays are on the stack.
//!
//! A *thread* is an NFA state with the group offsets that were recorded on the way to it. All
//! threads advance together, one symbol at a time, and are kept in order of preference. When two
//! reach the same state, only the preferred one is kept. The first thread that accepts at the end
//! of the lexeme wins. For `(.*)=(.*)` on `a=b=c`, each `=` starts a thread in the second group.
//! The later one is preferred, since `.*` is greedy, so the groups are `a=b` and `c`.

use super::finder::{Bounds, Finder};
use crate::engine::steps;
use crate::engine::tables::cells::Cells;

/// A capture automaton with a list of transitions (moves) for each state and class.
#[derive(Clone, Copy)]
pub struct Race {
    /// The alphabet, the start states and the accepting states.
    pub finder: Finder,
    /// For each state and class, the index of its first move. The next entry ends its list.
    pub first_moves: Cells,
    /// For each move, the next state.
    pub targets: Cells,
    /// For each move, the index in `finder.slots` of the slots to record before the symbol.
    pub marks: Cells,
    /// For each move, a number that identifies its target among the targets of the same class.
    /// Duplicate threads are detected by this number, which needs a smaller array than states do.
    pub seats: Cells,
}

#[derive(Clone, Copy)]
struct Thread<const CARRIED: usize> {
    state: usize,
    groups: [Bounds; CARRIED],
}

impl Race {
    /// Finds the groups in `bytes[start..end]`. If the pattern does not match that text, no group
    /// takes part.
    ///
    /// At most `THREADS` threads are alive at once. To bound the stack, a thread carries only
    /// `CARRIED` groups, and the VM runs again for further groups. The same thread wins each time.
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

    /// Runs the VM once, and returns the winning thread's groups from number `first` on. If this
    /// were inlined, its arrays would enlarge the stack frame of `Scanner::next`.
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
        // For each number in `seats`, the last offset at which a thread moved to that target.
        let mut entered_at = [usize::MAX; THREADS];
        let (mut alive, mut pos) = (1, start);
        while pos < end {
            let symbol = finder.classes.symbol(bytes, pos);
            let mut count = 0;
            for thread in &threads[..alive] {
                let cell = thread.state * finder.class_count + symbol.class as usize;
                for index in self.first_moves.get(cell)..self.first_moves.get(cell + 1) {
                    steps::count(1);
                    let (index, next) = (index as usize, moved.get_mut(count));
                    let last_entered = &mut entered_at[self.seats.get(index) as usize];
                    if let Some(next) = next.filter(|_| *last_entered != pos) {
                        *next = Thread { state: self.targets.get(index) as usize, ..*thread };
                        finder.record(self.marks.get(index), pos, first, &mut next.groups);
                        (*last_entered, count) = (pos, count + 1);
                    }
                }
            }
            (threads, moved, alive) = (moved, threads, count);
            pos += symbol.width;
        }
        threads[..alive].iter().find_map(|&Thread { state, mut groups }| {
            finder.record(finder.end(state, bytes, end)?, end, first, &mut groups);
            Some(groups)
        })
    }
}
