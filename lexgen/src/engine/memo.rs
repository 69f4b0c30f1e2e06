//! Linear time in constant space.
//!
//! Longest match turns quadratic when attempt after attempt reads far past its token. So such an
//! attempt is kept as a *trail*: its state, which is moved along beside later attempts, and its
//! last accept. An attempt that comes to the same state at the same place has the same future,
//! and stops there. Trails in one state are one trail, so the automaton bounds their number.

use super::split::{Findings, Scratch, Slot, Verdict};
use super::tables::{DEAD, State, Tables};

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

/// Where the trails are, and how many.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    from: usize,
    /// No trail goes beyond this.
    until: usize,
    len: usize,
}

/// Room for `TRAILS` trails, and for `SLOTS` findings of splitters with up to `WIDTH` states.
#[derive(Clone, Copy)]
pub struct Memo<const TRAILS: usize, const SLOTS: usize, const WIDTH: usize> {
    extent: Extent,
    /// Filled on first use, so that making a scanner stays cheap.
    room: Option<Room<TRAILS, SLOTS, WIDTH>>,
}

#[derive(Clone, Copy)]
struct Room<const TRAILS: usize, const SLOTS: usize, const WIDTH: usize> {
    trails: [Trail; TRAILS],
    slots: [Slot; SLOTS],
    verdicts: [[Verdict; WIDTH]; SLOTS],
    scratch: [[Scratch; WIDTH]; 2],
}

/// A memo with its sizes erased.
pub struct Open<'a> {
    pub trails: Trails<'a>,
    pub findings: Findings<'a>,
}

/// A [`Memo`], or `()` for the grammars that need none.
pub trait Memory: Copy + 'static {
    fn empty() -> Self;

    fn reaches_past(&self, start: usize) -> bool;

    /// Whether it holds something that an attempt at `start` can use.
    fn is_usable_from(&self, start: usize) -> bool;

    fn open(&mut self) -> Option<Open<'_>>;
}

impl Memory for () {
    fn empty() {}

    fn reaches_past(&self, _: usize) -> bool {
        false
    }

    fn is_usable_from(&self, _: usize) -> bool {
        false
    }

    #[inline(always)]
    fn open(&mut self) -> Option<Open<'_>> {
        None
    }
}

impl<const TRAILS: usize, const SLOTS: usize, const WIDTH: usize> Memory
    for Memo<TRAILS, SLOTS, WIDTH>
{
    #[inline]
    fn empty() -> Self {
        Memo { extent: Extent { from: 0, until: 0, len: 0 }, room: None }
    }

    #[inline(always)]
    fn reaches_past(&self, start: usize) -> bool {
        start < self.extent.until
    }

    fn is_usable_from(&self, start: usize) -> bool {
        (self.extent.from..self.extent.until).contains(&start)
    }

    #[inline(never)]
    fn open(&mut self) -> Option<Open<'_>> {
        let room = self.room.get_or_insert_with(|| Room {
            trails: [Trail { state: DEAD, probe: DEAD, last: Mark::NONE }; TRAILS],
            slots: [Slot::default(); SLOTS],
            verdicts: [[Verdict::Unknown; WIDTH]; SLOTS],
            scratch: [[Scratch::default(); WIDTH]; 2],
        });
        Some(Open {
            trails: Trails { extent: &mut self.extent, all: &mut room.trails },
            findings: Findings {
                slots: &mut room.slots,
                verdicts: room.verdicts.as_flattened_mut(),
                scratch: room.scratch.as_flattened_mut(),
            },
        })
    }
}

pub struct Trails<'a> {
    extent: &'a mut Extent,
    all: &'a mut [Trail],
}

impl Trails<'_> {
    fn live(&mut self) -> &mut [Trail] {
        &mut self.all[..self.extent.len]
    }

    /// Moves the trails up to an attempt at `start`. Returns whether any is left.
    pub fn catch_up(&mut self, tables: &Tables, bytes: &[u8], start: usize) -> bool {
        if !(self.extent.from..self.extent.until).contains(&start) {
            *self.extent = Extent { from: start, until: 0, len: 0 };
            return false;
        }
        self.live().iter_mut().for_each(|trail| trail.probe = trail.state);
        while self.extent.from < start {
            let symbol = tables.classes.symbol(bytes, self.extent.from);
            self.step(tables, symbol.class);
            self.extent.from += symbol.width;
        }
        let mut kept = 0;
        for index in 0..self.extent.len {
            let Trail { probe: state, last, .. } = self.all[index];
            if tables.row(state).may_overrun()
                && self.all[..kept].iter().all(|other| other.state != state)
            {
                self.all[kept] = Trail { state, probe: state, last };
                kept += 1;
            }
        }
        self.extent.len = kept;
        if kept == 0 {
            self.extent.until = 0;
        }
        kept > 0
    }

    pub fn step(&mut self, tables: &Tables, class: u32) {
        self.live().iter_mut().for_each(|trail| trail.probe = tables.next(trail.probe, class));
    }

    /// The last accept of the trail that is now in `state`.
    pub fn meet(&mut self, state: State) -> Option<Mark> {
        self.live().iter().find(|trail| trail.probe == state).map(|trail| trail.last)
    }

    /// Keeps the attempt that began in `state` and read up to `stop`.
    pub fn add(&mut self, state: State, last: Mark, stop: usize) {
        if let Some(free) = self.all.get_mut(self.extent.len) {
            *free = Trail { state, probe: state, last };
            self.extent.len += 1;
            self.extent.until = self.extent.until.max(stop);
        }
    }
}
