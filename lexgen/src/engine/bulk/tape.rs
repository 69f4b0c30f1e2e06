//! A stretch of input, as the fused automaton has matched it.

use core::ops::Range;

use super::drain::Drain;
use super::lists::{Lists, ROOM};
use super::walk::{LONG, walk};
use crate::engine::action::Action;
use crate::engine::position::Position;
use crate::engine::tables::fused::Fused;
use crate::engine::{steps, vector};

/// The states are this far into their array, to be aligned and yet have a blank before them.
const LEAD: usize = 64;

/// In place of an action, for a token that the ordinary scanner must match.
pub const TROUBLE: Action = u16::MAX as Action;

/// The states of a stretch of input, and the tokens that they make.
#[repr(C)]
pub struct Tape {
    lists: Lists,
    states: [u8; LEAD + LONG],
    /// Where in the input it is.
    pub stretch: Range<usize>,
    /// How many tokens end on it.
    pub count: usize,
}

/// Plain tokens that come one after the other.
pub struct PlainRun<'a> {
    pub base: usize,
    /// From `base`, as are the ends.
    pub starts: &'a [u16],
    pub ends: &'a [u16],
    pub actions: &'a [u16],
}

impl Tape {
    #[inline]
    pub fn empty() -> Tape {
        let lists =
            Lists { starts: [0; ROOM], ends: [0; ROOM], actions: [0; ROOM], lasts: [0; ROOM] };
        Tape { lists, states: [0; LEAD + LONG], stretch: 0..0, count: 0 }
    }

    /// Matches the text from `base`, where a token starts. There must be 64 bytes of it, or more.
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
        let len = (text.len() - 1).min(LONG) / 64 * 64;
        walk(fused, fused.entries[usize::from(precedent)], &text[..=len], states);
        steps::count(len);
        self.stretch = base..base + len;
        self.count = (drain.list)(fused, &self.states[LEAD - 1..LEAD + len], &mut self.lists);
        self.look_up_keywords(fused, text);
    }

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

    /// How many of its tokens are stops.
    #[inline(always)]
    pub fn stop_count(&self, fused: &Fused) -> usize {
        let of_block = |first: usize| {
            let stops = within(&self.lists.lasts, first, fused.stops) & self.listed_from(first);
            stops.count_ones() as usize
        };
        (0..self.count).step_by(64).map(of_block).sum()
    }

    /// A bit for each of the 64 indices from `first` that has a token.
    #[inline(always)]
    fn listed_from(&self, first: usize) -> u64 {
        u64::MAX >> (first + 64).saturating_sub(self.count)
    }

    /// The plain tokens from the one at `index`, up to a stop or the end.
    #[inline(always)]
    pub fn plain_run(&self, stops: [u8; 2], index: usize) -> PlainRun<'_> {
        let lasts = &self.lists.lasts;
        let mut end = index;
        while end < self.count {
            let found = within(lasts, end, stops);
            if found != 0 {
                end += found.trailing_zeros() as usize;
                break;
            }
            end += 64;
        }
        self.part(index..end.min(self.count))
    }

    #[inline(always)]
    pub fn rest_from(&self, index: usize) -> PlainRun<'_> {
        self.part(index..self.count)
    }

    #[inline(always)]
    fn part(&self, run: Range<usize>) -> PlainRun<'_> {
        let Lists { starts, ends, actions, .. } = &self.lists;
        PlainRun {
            base: self.stretch.start,
            starts: &starts[run.clone()],
            ends: &ends[run.clone()],
            actions: &actions[run],
        }
    }

    /// The action of the token at `index`, or `TROUBLE`.
    #[inline(always)]
    pub fn action(&self, index: usize) -> Action {
        self.lists.actions[index].into()
    }

    #[inline(always)]
    pub fn place(&self, index: usize) -> Position {
        let offset = |list: &[u16; ROOM]| self.stretch.start + usize::from(list[index]);
        Position { start: offset(&self.lists.starts), end: offset(&self.lists.ends) }
    }

    /// Whether the token at `index` ends in one of the states `stops`.
    #[inline(always)]
    pub fn is_stop(&self, index: usize, [lowest, highest]: [u8; 2]) -> bool {
        (lowest..=highest).contains(&self.lists.lasts[index])
    }

    /// The index of the next token for a scanner at `position`, if the tape too is between tokens
    /// there. `position` is on the tape, and not before the token at `from`.
    #[inline(always)]
    pub fn index_from(&self, fused: &Fused, position: usize, from: usize) -> Option<usize> {
        let offset = position - self.stretch.start;
        let later = self.lists.starts[from..self.count].iter();
        (self.states[LEAD + offset] < fused.inners)
            .then(|| from + later.take_while(|&&start| usize::from(start) < offset).count())
    }

    /// Whether the token at `index`, if there is one, began as it would after `precedent`.
    #[inline(always)]
    pub fn suits(&self, fused: &Fused, bytes: &[u8], index: usize, precedent: u16) -> bool {
        let (offset, entry) =
            (usize::from(self.lists.starts[index]), fused.entries[usize::from(precedent)]);
        index == self.count
            || self.states[LEAD + offset] == fused.next(entry, bytes[self.stretch.start + offset])
    }
}

/// A bit for each of the 64 states from `first` that is in the range.
#[inline(always)]
fn within(states: &[u8], first: usize, [lowest, highest]: [u8; 2]) -> u64 {
    states[first..].first_chunk().map_or(0, |block| vector::within(block, lowest, highest))
}
