//! Keeps longest match linear in constant space, as long as few long attempts overlap.
//!
//! An attempt is one run of the automaton from the start of a token. One that read far past its
//! token is kept as a *trail*: its last accept, and a state that is advanced over the text beside
//! later attempts. A later attempt that reaches the same state at the same offset would read the
//! same text to the same end, so it stops there.
//!
//! With the rules `k` and `k+z` on `kkk…`, the first attempt reads to the end and becomes a trail.
//! After two letters the second is in the trail's state, learns that no `z` comes, and yields `k`.

use crate::engine::steps;
use crate::engine::tables::automaton::{DEAD, State, Tables};

/// Trails that are up to this many bytes ahead of an attempt are kept, and the attempt walks alone
/// until it reaches them. So a peek or a short rewind does not lose the trails.
const LEAD: usize = 256;

/// The number of an accept, or 0 for none, and the offset at which the automaton reached it.
#[derive(Clone, Copy)]
pub struct AcceptAt {
    pub accept: u32,
    pub pos: usize,
}

impl AcceptAt {
    pub const NONE: AcceptAt = AcceptAt { accept: 0, pos: 0 };
}

#[derive(Clone, Copy)]
pub struct Trail {
    /// The trail's state at `Extent::from`.
    state: State,
    /// The trail's state at the offset that the current attempt has reached.
    probe: State,
    last: AcceptAt,
}

impl Trail {
    pub const UNUSED: Trail = Trail { state: DEAD, probe: DEAD, last: AcceptAt::NONE };
}

/// The text that remembered attempts cover.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The offset to which all trails have been advanced, or `usize::MAX` after
    /// [`Trails::give_up`].
    from: usize,
    /// No remembered attempt has read beyond this offset.
    pub until: usize,
    /// The number of trails in use.
    trails: usize,
}

impl Extent {
    pub const EMPTY: Extent = Extent { from: 0, until: 0, trails: 0 };

    #[inline(always)]
    pub fn reaches_past(&self, start: usize) -> bool {
        start < self.until
    }

    #[inline]
    pub fn is_of_use_at(&self, start: usize) -> bool {
        self.reaches_past(start) && self.from.saturating_sub(start) <= LEAD
    }
}

pub struct Trails<'a> {
    extent: &'a mut Extent,
    room: &'a mut [Trail],
}

impl<'a> Trails<'a> {
    #[inline]
    pub fn new(extent: &'a mut Extent, room: &'a mut [Trail]) -> Self {
        Trails { extent, room }
    }

    #[inline]
    fn live(&mut self) -> &mut [Trail] {
        &mut self.room[..self.extent.trails]
    }

    pub fn reaches_past(&self, start: usize) -> bool {
        self.extent.reaches_past(start)
    }

    /// Advances the trails to an attempt at `start`, and drops those that have ended or merged.
    /// Returns whether any trail is left.
    pub fn catch_up(&mut self, tables: &Tables, bytes: &[u8], start: usize) -> bool {
        if self.extent.is_of_use_at(start) && self.extent.trails > 0 {
            self.live().iter_mut().for_each(|trail| trail.probe = trail.state);
            while self.extent.from < start {
                let symbol = tables.classes.symbol(bytes, self.extent.from);
                self.step(tables, self.extent.from, symbol.class);
                self.extent.from += symbol.width;
            }
            for index in 0..core::mem::take(&mut self.extent.trails) {
                let Trail { probe, last, .. } = self.room[index];
                self.keep(tables, probe, last);
            }
            if self.extent.trails > 0 {
                return true;
            }
        }
        *self.extent = Extent { from: start, ..Extent::EMPTY };
        false
    }

    /// Advances the trails beside the current attempt, over the symbol at `pos`.
    #[inline]
    pub fn step(&mut self, tables: &Tables, pos: usize, class: u32) {
        if pos >= self.extent.from {
            steps::count(self.extent.trails);
            self.live().iter_mut().for_each(|trail| trail.probe = tables.next(trail.probe, class));
        }
    }

    /// If a trail is in the current attempt's `state` at `pos`, returns that trail's last accept.
    #[inline]
    pub fn meet(&mut self, state: State, pos: usize) -> Option<AcceptAt> {
        let is_level = pos >= self.extent.from;
        self.live().iter().find(|trail| is_level && trail.probe == state).map(|trail| trail.last)
    }

    /// The offset to which all trails have been advanced.
    pub fn position(&self) -> usize {
        self.extent.from
    }

    /// Adds a trail for an attempt that was in `state` at `pos`, and read up to `stop`. Any other
    /// trails must be at `pos` too. Returns whether there was room.
    pub fn add(
        &mut self,
        tables: &Tables,
        state: State,
        last: AcceptAt,
        stop: usize,
        pos: usize,
    ) -> bool {
        (self.extent.from, self.extent.until) = (pos, self.extent.until.max(stop));
        self.keep(tables, state, last)
    }

    /// Stores a trail, unless it is a duplicate or cannot read far. Returns `false` if it does not
    /// fit.
    fn keep(&mut self, tables: &Tables, state: State, last: AcceptAt) -> bool {
        if !tables.row(state).may_overrun() || self.live().iter().any(|old| old.state == state) {
            return true;
        }
        let Some(free) = self.room.get_mut(self.extent.trails) else { return false };
        *free = Trail { state, probe: state, last };
        self.extent.trails += 1;
        true
    }

    /// Drops the trails, and takes no new ones before `stop`. When there is no room for all the
    /// trails that are needed, advancing the rest costs more than it saves.
    pub fn give_up(&mut self, stop: usize) {
        *self.extent = Extent { from: usize::MAX, until: self.extent.until.max(stop), trails: 0 };
    }

    pub fn has_given_up(&self, start: usize) -> bool {
        self.extent.from == usize::MAX && self.reaches_past(start)
    }

    /// Drops the trails, because [landmarks](super::landmarks) now cover the attempts up to `stop`.
    pub fn yield_to_landmarks(&mut self, stop: usize) {
        *self.extent = Extent { until: self.extent.until.max(stop), ..Extent::EMPTY };
    }
}
