//! Records a tape for a part of the input, and gives access to the tokens that were found on it.

use core::ops::Range;

use super::drain::Drain;
use super::lists::{Lists, ROOM};
use super::walk::{TAPE_LEN, walk};
use crate::engine::action::Action;
use crate::engine::offsets::Offsets;
use crate::engine::tables::fused::{Fused, States};
use crate::engine::{steps, vector};

/// The number of zeros before the first state in `Tape::states`. A drain needs state 0, a blank, in front
/// of the tape, and 64 keeps the tape aligned.
const LEAD: usize = 64;

/// Stands in place of the action of a token that the ordinary scanner must match.
pub const UNRESOLVED: Action = u16::MAX as Action;

/// The fused automaton's state at each byte of some input, and the tokens that those states make.
#[repr(C)]
pub struct Tape {
    lists: Lists,
    states: [u8; LEAD + TAPE_LEN],
    /// The part of the input that the tape covers.
    pub span: Range<usize>,
    /// How many tokens end on the tape.
    pub count: usize,
}

/// Tokens of a tape that come one after the other.
#[derive(Clone, Copy)]
pub struct Listed<'a> {
    /// The offset in the input that the starts and the ends count from.
    pub base: usize,
    pub starts: &'a [u16],
    pub ends: &'a [u16],
    pub actions: &'a [u16],
}

impl Tape {
    #[inline]
    pub fn empty() -> Tape {
        let lists =
            Lists { starts: [0; ROOM], ends: [0; ROOM], actions: [0; ROOM], lasts: [0; ROOM] };
        Tape { lists, states: [0; LEAD + TAPE_LEN], span: 0..0, count: 0 }
    }

    /// Fills the tape from `bytes[base..]`, which must have at least 64 bytes. A token starts at `base`,
    /// and `precedent` is the class of the token before it.
    #[inline(always)]
    pub fn record(
        &mut self,
        fused: &Fused,
        bytes: &[u8],
        base: usize,
        precedent: u16,
        drain: Drain,
    ) {
        let (text, Some(states)) = (&bytes[base..], self.states.last_chunk_mut()) else { return };
        let len = text.len().min(TAPE_LEN) / 64 * 64;
        walk(fused, fused.entries[usize::from(precedent)], text, len, states);
        steps::count(len);
        self.span = base..base + len;
        self.count = (drain.list)(fused, &self.states[LEAD - 1..LEAD + len], &mut self.lists);
        self.look_up_keywords(fused, text);
        // A stop after the last token spares a reader of plain tokens a test of the count.
        self.lists.actions[self.count] = UNRESOLVED as u16;
    }

    /// Looks up the tokens that may be keywords which the fused automaton had no states to recognise.
    #[inline(always)]
    fn look_up_keywords(&mut self, fused: &Fused, text: &[u8]) {
        let Some(keywords) = &fused.keywords else { return };
        for first in (0..self.count).step_by(64) {
            let listed = self.listed_from(first);
            let Lists { starts, ends, actions, lasts } = &mut self.lists;
            let mut words = !within(lasts, first, fused.known) & listed;
            let (starts, ends) = (&starts[first..first + 64], &ends[first..first + 64]);
            let (actions, lasts) = (&mut actions[first..first + 64], &mut lasts[first..first + 64]);
            while words != 0 {
                let at = words.trailing_zeros() as usize;
                words &= words - 1;
                let action =
                    keywords.find(text, starts[at].into(), ends[at].into(), actions[at].into());
                actions[at] = action as u16;
                if action >= fused.skip {
                    lasts[at] = fused.inners;
                }
            }
        }
    }

    /// How many of the tape's tokens are stops in the first mode.
    #[inline(always)]
    pub fn stop_count(&self, fused: &Fused) -> usize {
        let of_block = |first: usize| {
            let stops = within(&self.lists.lasts, first, fused.stops) & self.listed_from(first);
            stops.count_ones() as usize
        };
        (0..self.count).step_by(64).map(of_block).sum()
    }

    /// Bit `n` is set if the tape has a token with the index `first + n`.
    #[inline(always)]
    fn listed_from(&self, first: usize) -> u64 {
        u64::MAX >> (first + 64).saturating_sub(self.count)
    }

    /// The index of the first token from `index` on that ends in one of `stops`, or else the count.
    #[inline(always)]
    pub fn next_stop(&self, mut index: usize, stops: States) -> usize {
        while index < self.count {
            match within(&self.lists.lasts, index, stops) {
                0 => index += 64,
                found => return self.count.min(index + found.trailing_zeros() as usize),
            }
        }
        self.count
    }

    /// Like [`action`](Self::action), for any `index`. It is right up to the count of tokens.
    #[inline(always)]
    pub fn action_or_none(&self, index: usize) -> Option<Action> {
        self.lists.actions.get(index).map(|&action| action.into())
    }

    /// Whether the token at `index` ends in one of `stops`.
    #[inline(always)]
    pub fn is_stop(&self, index: usize, [lowest, highest]: States) -> bool {
        self.lists.lasts[index].wrapping_sub(lowest) <= highest.wrapping_sub(lowest)
    }

    /// Whether a mode other than the first may read the token at `index` differently.
    #[inline(always)]
    pub fn varies(&self, fused: &Fused, index: usize) -> bool {
        let state = self.lists.lasts[index];
        fused.varying[usize::from(state / 64)] >> (state % 64) & 1 != 0
    }

    /// The end of the last token, or the tape's start if it has none.
    #[inline(always)]
    pub fn last_end(&self) -> usize {
        self.count.checked_sub(1).map_or(self.span.start, |last| self.place(last).end)
    }

    #[inline(always)]
    pub fn listed(&self, indices: Range<usize>) -> Listed<'_> {
        let Lists { starts, ends, actions, .. } = &self.lists;
        let [starts, ends, actions] = [starts, ends, actions].map(|list| &list[indices.clone()]);
        Listed { base: self.span.start, starts, ends, actions }
    }

    /// The action of the token at `index`, or `UNRESOLVED`.
    #[inline(always)]
    pub fn action(&self, index: usize) -> Action {
        self.lists.actions[index].into()
    }

    #[inline(always)]
    pub fn place(&self, index: usize) -> Offsets {
        let offset = |list: &[u16; ROOM]| self.span.start + usize::from(list[index]);
        Offsets { start: offset(&self.lists.starts), end: offset(&self.lists.ends) }
    }

    /// The index of the first token that starts at or after `position`, which must be before
    /// [`last_end`](Self::last_end). It is `None` if `position` is before the tape, or inside one of its
    /// tokens. The search starts at the index `near`.
    #[inline(always)]
    pub fn index_from(&self, fused: &Fused, position: usize, near: usize) -> Option<usize> {
        let offset = position.checked_sub(self.span.start)?;
        if self.states[LEAD + offset] >= fused.inners {
            return None;
        }
        let (earlier, later) = self.lists.starts[..self.count].split_at(near);
        let is_before = |start: &&u16| usize::from(**start) < offset;
        let back = earlier.iter().rev().take_while(|start| !is_before(start)).count();
        Some(near - back + later.iter().take_while(is_before).count())
    }

    /// Whether the first state of the token at `index` is right, given that the class of the token before
    /// is really `precedent`. Returns `true` if `index` is the count of tokens.
    #[inline(always)]
    pub fn suits(&self, fused: &Fused, bytes: &[u8], index: usize, precedent: u16) -> bool {
        let (offset, entry) =
            (usize::from(self.lists.starts[index]), fused.entries[usize::from(precedent)]);
        index == self.count
            || self.states[LEAD + offset] == fused.next(entry, bytes[self.span.start + offset])
    }
}

/// A bit for each of the 64 states from `first` that is in the range.
#[inline(always)]
fn within(states: &[u8], first: usize, [lowest, highest]: States) -> u64 {
    states[first..].first_chunk().map_or(0, |block| vector::within(block, lowest, highest))
}
