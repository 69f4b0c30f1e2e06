//! What both kinds of finder share.

use core::ops::Range;

use crate::engine::tables::cells::Cells;
use crate::engine::tables::classes::{Classes, step_back};
use crate::text::source::is_first;

/// Where a group starts and where it ends.
#[derive(Clone, Copy)]
pub struct Bounds([usize; 2]);

impl Bounds {
    pub(super) const NO_PART: Bounds = Bounds([usize::MAX; 2]);

    /// `None` if the group took no part.
    #[inline]
    pub fn range(self) -> Option<Range<usize>> {
        let Bounds([start, end]) = self;
        (end != usize::MAX).then_some(start..end)
    }
}

/// What both kinds of finder have.
#[derive(Clone, Copy)]
pub struct Finder {
    /// The alphabet of the one pattern.
    pub classes: Classes,
    /// Whether the input starts after a byte order mark.
    pub bom: bool,
    /// How many classes it has.
    pub class_count: usize,
    /// The context of each class, then of the edge of the input. Empty with no assertions.
    pub contexts: Cells,
    /// How many contexts there are.
    pub context_count: usize,
    /// The first state, for each context behind the lexeme.
    pub starts: Cells,
    /// For each state and each context after the lexeme: 1 more than its marks, or 0 for no match.
    pub ends: Cells,
    /// *Marks* are an index into this, where a list starts that ends at a 0. Each entry is 1 more
    /// than a slot. Group `n` starts at slot `2n`, and ends at slot `2n + 1`.
    pub slots: Cells,
}

impl Finder {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn start(&self, bytes: &[u8], pos: usize) -> usize {
        let context = match pos {
            _ if self.context_count == 1 => 0,
            _ if is_first(bytes, pos, self.bom) => self.context_at(bytes, bytes.len()),
            _ if self.classes.is_text => self.context_at(bytes, step_back(bytes, pos, 1)),
            _ => self.context_at(bytes, pos - 1),
        };
        self.starts.get(context) as usize
    }

    /// The last marks, if a match can end at `pos` in `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end(&self, state: usize, bytes: &[u8], pos: usize) -> Option<u32> {
        let context = if self.context_count == 1 { 0 } else { self.context_at(bytes, pos) };
        self.ends.get(state * self.context_count + context).checked_sub(1)
    }

    #[inline]
    fn context_at(&self, bytes: &[u8], pos: usize) -> usize {
        let class = match pos < bytes.len() {
            true => self.classes.symbol(bytes, pos).class as usize,
            false => self.class_count,
        };
        self.contexts.get(class) as usize
    }

    /// Writes `pos` to those slots of `marks` that belong to `groups`, which are those from `first` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn mark(&self, marks: u32, pos: usize, first: usize, groups: &mut [Bounds]) {
        let mut index = marks as usize;
        while let Some(slot) = (self.slots.get(index) as usize).checked_sub(1) {
            if let Some(group) = groups.get_mut((slot / 2).wrapping_sub(first)) {
                group.0[slot % 2] = pos;
            }
            index += 1;
        }
    }
}
