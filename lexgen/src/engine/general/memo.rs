//! What a scanner remembers of attempts that read far past their tokens.
//!
//! Without it longest match is quadratic: with the rules `k` and `k+z`, every attempt on `kkk…`
//! reads to the end. The memo is small whatever the grammar. It has room for a few trails and
//! findings, and a grammar that can need more has landmarks as well, on the heap.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::findings::{Finding, Findings};
use super::landmarks::{Landmarks, Spill};
use super::trails::{Extent, Trail, Trails};

/// The traits that a scanner must not lose to its memo, even in code that is generic over tokens.
pub trait Plain: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}

impl<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// A [`Memo`], or `()` for the grammars that need none.
pub trait Memory: Plain {
    /// The part that a checkpoint holds.
    type Snapshot: Plain + Copy;

    fn empty() -> Self;

    /// How far the remembered attempts have read.
    fn horizon(&self) -> usize;

    fn snapshot(&self) -> Self::Snapshot;

    /// Goes back to `snapshot`, unless what has been learned since is of use at `position`.
    fn rewind(&mut self, snapshot: &Self::Snapshot, position: usize);

    /// A memo for a peek. It has the landmarks until it is given to [`Self::take_back`].
    fn lend(&mut self) -> Self;

    /// Keeps what a peek has learned, if that is of use at `position`.
    fn take_back(&mut self, lent: &mut Self, position: usize);

    fn open(&mut self) -> Option<Open<'_>>;
}

/// How many trails or findings a memo has room for, of those that its grammar `needs`. The heap takes
/// what is over `few`. With no allocator the scanner holds more, as far as a small stack allows.
pub const fn room_for(needs: usize, few: usize) -> usize {
    let most = if cfg!(feature = "alloc") { few } else { 256 };
    if needs < most { needs } else { most }
}

/// A memo with its sizes erased.
pub struct Open<'a> {
    pub trails: Trails<'a>,
    pub findings: Findings<'a>,
    pub landmarks: Option<&'a mut dyn Landmarks>,
}

/// Room for `TRAILS` trails and `FINDINGS` findings, and `S` for what does not fit.
pub struct Memo<const TRAILS: usize, const FINDINGS: usize, S> {
    /// Filled on first use, so that making and cloning a scanner stay cheap.
    room: Option<Room<TRAILS, FINDINGS>>,
    spill: S,
}

/// It copies only what is in use, which is mostly nothing.
impl<const TRAILS: usize, const FINDINGS: usize, S: Spill + Plain> Clone
    for Memo<TRAILS, FINDINGS, S>
{
    #[inline(always)]
    fn clone(&self) -> Self {
        Memo { room: self.snapshot(), spill: self.spill.clone() }
    }
}

/// The part of a memo that is inside the scanner.
#[derive(Clone, Copy)]
pub struct Room<const TRAILS: usize, const FINDINGS: usize> {
    extent: Extent,
    trails: [Trail; TRAILS],
    findings: [Finding; FINDINGS],
}

impl<const TRAILS: usize, const FINDINGS: usize> Room<TRAILS, FINDINGS> {
    fn unused() -> Self {
        let (trails, findings) = ([Trail::UNUSED; TRAILS], [Finding::UNUSED; FINDINGS]);
        Room { extent: Extent::EMPTY, trails, findings }
    }

    #[inline]
    fn is_of_use_at(room: &Option<Self>, position: usize) -> bool {
        room.as_ref().is_some_and(|room| room.extent.is_of_use_at(position))
    }
}

impl<const TRAILS: usize, const FINDINGS: usize, S: Spill + Plain> Memory
    for Memo<TRAILS, FINDINGS, S>
{
    type Snapshot = Option<Room<TRAILS, FINDINGS>>;

    #[inline]
    fn empty() -> Self {
        Memo { room: None, spill: S::default() }
    }

    #[inline(always)]
    fn horizon(&self) -> usize {
        match &self.room {
            Some(room) => room.extent.until,
            None => 0,
        }
    }

    #[inline]
    fn snapshot(&self) -> Self::Snapshot {
        if self.horizon() > 0 { self.room } else { None }
    }

    #[inline]
    fn rewind(&mut self, snapshot: &Self::Snapshot, position: usize) {
        if Room::is_of_use_at(snapshot, position) && !Room::is_of_use_at(&self.room, position) {
            self.room = *snapshot;
        }
    }

    #[inline]
    fn lend(&mut self) -> Self {
        Memo { room: self.snapshot(), spill: core::mem::take(&mut self.spill) }
    }

    #[inline]
    fn take_back(&mut self, lent: &mut Self, position: usize) {
        self.spill = core::mem::take(&mut lent.spill);
        if Room::is_of_use_at(&lent.room, position) {
            self.room = lent.room;
        }
    }

    #[inline]
    fn open(&mut self) -> Option<Open<'_>> {
        let room = self.room.get_or_insert_with(Room::unused);
        Some(Open {
            trails: Trails::new(&mut room.extent, &mut room.trails),
            findings: Findings(&mut room.findings),
            landmarks: self.spill.landmarks(),
        })
    }
}

impl Memory for () {
    type Snapshot = ();

    #[inline(always)]
    fn empty() {}

    #[inline(always)]
    fn horizon(&self) -> usize {
        0
    }

    #[inline(always)]
    fn snapshot(&self) {}

    #[inline(always)]
    fn rewind(&mut self, (): &(), _: usize) {}

    #[inline(always)]
    fn lend(&mut self) {}

    #[inline(always)]
    fn take_back(&mut self, (): &mut (), _: usize) {}

    #[inline(always)]
    fn open(&mut self) -> Option<Open<'_>> {
        None
    }
}
