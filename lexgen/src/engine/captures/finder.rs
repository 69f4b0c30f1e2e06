//! The tables and steps that both ways of finding capture groups share.

use core::ops::Range;

use crate::engine::tables::cells::Cells;
use crate::engine::tables::classes::{Classes, step_back};
use crate::text::source::is_first;

/// Where a group starts and where it ends.
#[derive(Clone, Copy)]
pub struct Bounds([usize; 2]);

impl Bounds {
    pub(super) const NO_PART: Bounds = Bounds([usize::MAX; 2]);

    /// The group's span, or `None` if the group took no part in the match.
    #[inline]
    pub fn range(self) -> Option<Range<usize>> {
        let Bounds([start, end]) = self;
        (end != usize::MAX).then_some(start..end)
    }
}

/// The tables of one pattern, apart from its transitions.
///
/// A *context* is what an assertion such as `\b` can tell about the symbol on one side of it.
#[derive(Clone, Copy)]
pub struct Finder {
    /// Maps each symbol to its class in the pattern's own alphabet.
    pub classes: Classes,
    /// Whether a leading byte order mark is skipped, so that `\A` holds after it.
    pub bom: bool,
    /// The number of classes in the alphabet.
    pub class_count: usize,
    /// The context of each class, and then that of the edge of the input. The table is empty if the
    /// pattern has no assertions.
    pub contexts: Cells,
    /// How many contexts there are.
    pub context_count: usize,
    /// The start state for each context that can precede the lexeme.
    pub starts: Cells,
    /// For each state and each context that can follow the lexeme: 0 if no match ends there, and
    /// otherwise 1 plus the index in `slots` of the list to record at the end.
    pub ends: Cells,
    /// Lists of slots to record, each list ended by a 0. An entry is its slot's number plus 1.
    /// Group `n` starts at slot `2n` and ends at slot `2n + 1`.
    pub slots: Cells,
}

impl Finder {
    /// The start state for a lexeme that begins at `pos`.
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

    /// If a match can end at `pos` in `state`, returns the index of the slots to record there.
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

    /// Records `pos` in each slot of the list at `self.slots[list..]`. `groups` holds the groups
    /// from number `first` on, and the slots of other groups are ignored.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn record(&self, list: u32, pos: usize, first: usize, groups: &mut [Bounds]) {
        let mut index = list as usize;
        while let Some(slot) = (self.slots.get(index) as usize).checked_sub(1) {
            if let Some(group) = groups.get_mut((slot / 2).wrapping_sub(first)) {
                group.0[slot % 2] = pos;
            }
            index += 1;
        }
    }
}
