//! What splitting one match has shown about its trailing context, kept for the following tokens.
//!
//! With the rule `aa?` followed by `a*b`, each `aa` of `aaa…b` is a token, and the trailing context (the
//! *tail*) of each reaches to the `b`. Reading that far for every token would be quadratic. So the first
//! [split](super::split) records that the tail's automaton, in a certain state at a certain offset, goes
//! on to match. The next split stops as soon as it is in that state there.

use core::ops::Range;

use crate::engine::tables::automaton::{DEAD, State};

/// Whether a state, at some offset, leads to a trailing context that ends where the match ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Unknown,
    Good,
    Bad,
}

/// The verdict on `state` at `pos`, in a match that ends at `match_end`.
#[derive(Clone, Copy)]
pub struct CacheEntry {
    pub state: State,
    pub verdict: Verdict,
    pub pos: usize,
    pub match_end: usize,
}

impl CacheEntry {
    pub const UNUSED: CacheEntry =
        CacheEntry { state: DEAD, verdict: Verdict::Unknown, pos: 0, match_end: 0 };
}

/// Identifies a match by its rule and its end. The entries for one match are all at the same
/// offset, and are replaced together.
pub struct MatchKey {
    /// The states of the automata that split this rule's matches.
    pub states: Range<State>,
    pub match_end: usize,
}

impl MatchKey {
    #[inline]
    fn covers(&self, entry: &CacheEntry) -> bool {
        entry.match_end == self.match_end && self.states.contains(&entry.state)
    }
}

pub struct SplitCache<'a>(pub &'a mut [CacheEntry]);

impl SplitCache<'_> {
    pub fn clear(&mut self) {
        self.0.fill(CacheEntry::UNUSED);
    }

    /// The entries for the match that `key` identifies.
    #[inline]
    pub fn on(&self, key: &MatchKey) -> impl Iterator<Item = CacheEntry> {
        self.0.iter().copied().filter(|entry| key.covers(entry))
    }

    /// Stores `new` in place of the entries for `key`, and of those for matches that end at or
    /// before `passed`. Returns whether there was room for all of `new`.
    #[inline]
    pub fn replace(
        &mut self,
        key: &MatchKey,
        passed: usize,
        mut new: impl Iterator<Item = CacheEntry>,
    ) -> bool {
        for old in self.0.iter_mut().filter(|old| key.covers(old) || old.match_end <= passed) {
            *old = new.next().unwrap_or(CacheEntry::UNUSED);
        }
        new.next().is_none()
    }
}
