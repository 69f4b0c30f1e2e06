//! Linear time in constant space, while few long attempts are under way at once.
//!
//! An attempt that read far past its token is kept as a *trail*: its state, which is moved along
//! beside later attempts, and its last accept. An attempt that comes to the same state at the same
//! place has the same future, and stops there.
//!
//! With the rules `k` and `k+z` on `kkk…`, the first attempt reads to the end and becomes a trail.
//! After two letters the second is in the trail's state, learns that no `z` comes, and yields `k`.

use crate::engine::steps;
use crate::engine::tables::automaton::{DEAD, State, Tables};

/// Trails that are up to this many bytes ahead of an attempt are kept: it walks alone until it is
/// level with them. So a peek or a short rewind loses nothing.
const LEAD: usize = 256;

/// An accept, where 0 is none, and the offset at which it was met.
#[derive(Clone, Copy)]
pub struct Mark {
    pub accept: u32,
    pub pos: usize,
}

impl Mark {
    pub const NONE: Mark = Mark { accept: 0, pos: 0 };
}

#[derive(Clone, Copy)]
pub struct Trail {
    /// Its state at `Extent::from`.
    state: State,
    /// Its state where the current attempt is.
    probe: State,
    last: Mark,
}

impl Trail {
    pub const UNUSED: Trail = Trail { state: DEAD, probe: DEAD, last: Mark::NONE };
}

/// The text that remembered attempts cover.
#[derive(Clone, Copy)]
pub struct Extent {
    /// Where the trails are.
    from: usize,
    /// No remembered attempt read beyond this.
    pub until: usize,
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

    /// Moves the trails up to an attempt at `start`. Returns whether any is left.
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

    /// Follows the current attempt over the symbol at `pos`.
    #[inline]
    pub fn step(&mut self, tables: &Tables, pos: usize, class: u32) {
        if pos >= self.extent.from {
            steps::count(self.extent.trails);
            self.live().iter_mut().for_each(|trail| trail.probe = tables.next(trail.probe, class));
        }
    }

    /// The last accept of the trail that is in `state` at `pos`, where the current attempt is.
    #[inline]
    pub fn meet(&mut self, state: State, pos: usize) -> Option<Mark> {
        let is_level = pos >= self.extent.from;
        self.live().iter().find(|trail| is_level && trail.probe == state).map(|trail| trail.last)
    }

    /// Where the trails are.
    pub fn position(&self) -> usize {
        self.extent.from
    }

    /// Keeps the attempt that is in `state` at `pos`, and read up to `stop`. Any other trails must
    /// be at `pos` too. Returns whether there was room.
    pub fn add(
        &mut self,
        tables: &Tables,
        state: State,
        last: Mark,
        stop: usize,
        pos: usize,
    ) -> bool {
        (self.extent.from, self.extent.until) = (pos, self.extent.until.max(stop));
        self.keep(tables, state, last)
    }

    fn keep(&mut self, tables: &Tables, state: State, last: Mark) -> bool {
        if !tables.row(state).may_overrun() || self.live().iter().any(|old| old.state == state) {
            return true;
        }
        let Some(free) = self.room.get_mut(self.extent.trails) else { return false };
        *free = Trail { state, probe: state, last };
        self.extent.trails += 1;
        true
    }

    /// Drops the trails, and takes none up to `stop`. Too few of them cost more than they save.
    pub fn give_up(&mut self, stop: usize) {
        *self.extent = Extent { from: usize::MAX, until: self.extent.until.max(stop), trails: 0 };
    }

    pub fn has_given_up(&self, start: usize) -> bool {
        self.extent.from == usize::MAX && self.reaches_past(start)
    }

    /// Drops the trails, since landmarks know of all attempts up to `stop`.
    pub fn yield_to_landmarks(&mut self, stop: usize) {
        *self.extent = Extent { until: self.extent.until.max(stop), ..Extent::EMPTY };
    }
}
