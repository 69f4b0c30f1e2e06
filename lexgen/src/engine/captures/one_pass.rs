//! The finder for a pattern in which the next symbol always settles the move.

use super::finder::{Bounds, Finder};
use crate::engine::tables::cells::Cells;

/// A finder with at most one move for each state and class.
#[derive(Clone, Copy)]
pub struct OnePass {
    /// Its alphabet, its starts and its ends.
    pub finder: Finder,
    /// For each state and class, the next state times the number of classes.
    pub targets: Cells,
    /// For each state and class, what is marked before the symbol.
    pub marks: Cells,
}

impl OnePass {
    /// The groups of `bytes[start..end]`. None takes part if the pattern does not match that.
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
                marks => finder.mark(marks, pos, 0, &mut groups),
            }
            row = self.targets.get(cell) as usize;
            pos = self.skip_run(text, pos + symbol.width, row);
        }
        match finder.end(row / finder.class_count, bytes, end) {
            Some(marks) => finder.mark(marks, end, 0, &mut groups),
            None => groups = [Bounds::NO_PART; GROUPS],
        }
        groups
    }

    /// Passes the symbols on which the state of `row` stays and marks nothing. Here no load has to
    /// wait for the one before, as it does where the state can change.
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
