//! Finds capture groups for a pattern in which the next symbol always decides the transition.

use super::finder::{Bounds, Finder};
use crate::engine::tables::cells::Cells;

/// A capture automaton with at most one transition for each state and class.
#[derive(Clone, Copy)]
pub struct OnePass {
    /// The alphabet, the start states and the accepting states.
    pub finder: Finder,
    /// For each state and class, the next state times the number of classes.
    pub targets: Cells,
    /// For each state and class, the index in `finder.slots` of the slots to record before the
    /// symbol. Index 0 is the empty list.
    pub marks: Cells,
}

impl OnePass {
    /// Finds the groups in `bytes[start..end]`. If the pattern does not match that text, no group
    /// takes part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<const GROUPS: usize>(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
    ) -> [Bounds; GROUPS] {
        let (finder, text) = (&self.finder, &bytes[..end]);
        let mut groups = [Bounds::NO_PART; GROUPS];
        let (mut row, mut pos) = (finder.start(bytes, start) * finder.class_count, start);
        while pos < text.len() {
            let symbol = finder.classes.symbol(text, pos);
            let cell = row + symbol.class as usize;
            match self.marks.get(cell) {
                0 => {}
                list => finder.record(list, pos, 0, &mut groups),
            }
            row = self.targets.get(cell) as usize;
            pos = self.skip_run(text, pos + symbol.width, row);
        }
        match finder.end(row / finder.class_count, bytes, end) {
            Some(list) => finder.record(list, end, 0, &mut groups),
            None => groups = [Bounds::NO_PART; GROUPS],
        }
        groups
    }

    /// Skips the symbols on which the state at `row` loops without recording a slot. This is faster
    /// than the main loop, where each table load has to wait for the one before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_run(&self, text: &[u8], mut pos: usize, row: usize) -> usize {
        while pos < text.len() {
            let symbol = self.finder.classes.symbol(text, pos);
            let cell = row + symbol.class as usize;
            if self.targets.get(cell) as usize != row || self.marks.get(cell) != 0 {
                break;
            }
            pos += symbol.width;
        }
        pos
    }
}
