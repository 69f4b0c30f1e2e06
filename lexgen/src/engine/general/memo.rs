//! What a scanner remembers of attempts that read far past their tokens.
//!
//! Without this *memo*, longest match is quadratic: with the rules `k` and `k+z`, every attempt on
//! `kkk…` reads to the end of the input in search of a `z`, and then yields a single `k`. The memo
//! lets later attempts stop early. It has three parts:
//!
//! - [Trails](super::trails) remember a few such attempts, inside the scanner.
//! - The [split cache](super::split_cache) does the same for long texts that `followed_by` matches.
//! - [Landmarks](super::landmarks) take over, on the heap, when either of those is full.
//!
//! The macro works out how much room a grammar needs. A grammar that cannot read without bound past
//! a token has `()` as its memo, which costs nothing.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::landmarks::{Landmarks, Spill};
use super::split_cache::{CacheEntry, SplitCache};
use super::trails::{Extent, Trail, Trails};

/// The traits that every memo has. As a bound, they let a scanner be `Clone`, `Send` and so on even in
/// code that is generic over the token type.
pub trait AutoTraits: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}

impl<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> AutoTraits for T {}

/// A [`Memo`], or `()` for the grammars that need none.
pub trait Memory: AutoTraits {
    /// The part that a checkpoint holds.
    type Snapshot: AutoTraits + Copy;

    fn empty() -> Self;

    /// The offset up to which the remembered attempts have read, or 0. A fast path leaves a token
    /// that starts before it to the general scanner, which consults the memo.
    fn end(&self) -> usize;

    fn snapshot(&self) -> Self::Snapshot;

    /// Restores `snapshot`, but only if it covers the text at `position` and the present contents do not.
    fn rewind(&mut self, snapshot: &Self::Snapshot, position: usize);

    /// Makes a memo for the copy of the scanner that a peek runs. The landmarks are moved into it,
    /// because cloning them would be slow, and [`Self::take_back`] moves them back.
    fn lend(&mut self) -> Self;

    /// Takes the landmarks back from `lent`, and its other contents if they cover the text at `position`.
    fn take_back(&mut self, lent: &mut Self, position: usize);

    fn view(&mut self) -> Option<MemoView<'_>>;
}

/// How many trails or split cache entries a scanner holds: the number that its grammar `needs`, up to a
/// limit. With an allocator the limit is `few`, since the heap takes the rest. Without one the limit is
/// as high as a small stack allows.
pub const fn room_for(needs: usize, few: usize) -> usize {
    let most = if cfg!(feature = "alloc") { few } else { 256 };
    if needs < most { needs } else { most }
}

/// A borrowed memo without its const parameters, so that the general scanner is compiled only once.
pub struct MemoView<'a> {
    pub trails: Trails<'a>,
    pub split_cache: SplitCache<'a>,
    pub landmarks: Option<&'a mut dyn Landmarks>,
}

/// A memo with room for `TRAILS` trails and `ENTRIES` split cache entries. `S` holds the landmarks.
pub struct Memo<const TRAILS: usize, const ENTRIES: usize, S> {
    /// This is `None` until it is first used, so that making and cloning a scanner stay cheap.
    room: Option<InlineMemo<TRAILS, ENTRIES>>,
    spill: S,
}

/// Unlike a derived `clone`, this copies the arrays only if they are in use, which is rare.
impl<const TRAILS: usize, const ENTRIES: usize, S: Spill + AutoTraits> Clone
    for Memo<TRAILS, ENTRIES, S>
{
    #[inline(always)]
    fn clone(&self) -> Self {
        Memo { room: self.snapshot(), spill: self.spill.clone() }
    }
}

/// The part of a memo that is inside the scanner.
#[derive(Clone, Copy)]
pub struct InlineMemo<const TRAILS: usize, const ENTRIES: usize> {
    extent: Extent,
    trails: [Trail; TRAILS],
    split_cache: [CacheEntry; ENTRIES],
}

impl<const TRAILS: usize, const ENTRIES: usize> InlineMemo<TRAILS, ENTRIES> {
    fn unused() -> Self {
        let (trails, split_cache) = ([Trail::UNUSED; TRAILS], [CacheEntry::UNUSED; ENTRIES]);
        InlineMemo { extent: Extent::EMPTY, trails, split_cache }
    }

    #[inline]
    fn is_of_use_at(room: &Option<Self>, position: usize) -> bool {
        room.as_ref().is_some_and(|room| room.extent.is_of_use_at(position))
    }
}

impl<const TRAILS: usize, const ENTRIES: usize, S: Spill + AutoTraits> Memory
    for Memo<TRAILS, ENTRIES, S>
{
    type Snapshot = Option<InlineMemo<TRAILS, ENTRIES>>;

    #[inline]
    fn empty() -> Self {
        Memo { room: None, spill: S::default() }
    }

    #[inline(always)]
    fn end(&self) -> usize {
        match &self.room {
            Some(room) => room.extent.until,
            None => 0,
        }
    }

    #[inline]
    fn snapshot(&self) -> Self::Snapshot {
        if self.end() > 0 { self.room } else { None }
    }

    #[inline]
    fn rewind(&mut self, snapshot: &Self::Snapshot, position: usize) {
        if InlineMemo::is_of_use_at(snapshot, position)
            && !InlineMemo::is_of_use_at(&self.room, position)
        {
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
        if InlineMemo::is_of_use_at(&lent.room, position) {
            self.room = lent.room;
        }
    }

    #[inline]
    fn view(&mut self) -> Option<MemoView<'_>> {
        let room = self.room.get_or_insert_with(InlineMemo::unused);
        Some(MemoView {
            trails: Trails::new(&mut room.extent, &mut room.trails),
            split_cache: SplitCache(&mut room.split_cache),
            landmarks: self.spill.landmarks(),
        })
    }
}

impl Memory for () {
    type Snapshot = ();

    #[inline(always)]
    fn empty() {}

    #[inline(always)]
    fn end(&self) -> usize {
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
    fn view(&mut self) -> Option<MemoView<'_>> {
        None
    }
}
