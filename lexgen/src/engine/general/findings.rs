//! What splitting one match has shown about a long trailing context, for the tokens that share it.

use core::ops::Range;

use crate::engine::tables::automaton::{DEAD, State};

/// Whether a state, at some place, leads to a tail that ends where the match does.
#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Unknown,
    Good,
    Bad,
}

/// The verdict on `state` at `pos`, in a match that ends at `match_end`.
#[derive(Clone, Copy)]
pub struct Finding {
    pub state: State,
    pub verdict: Verdict,
    pub pos: usize,
    pub match_end: usize,
}

impl Finding {
    pub const UNUSED: Finding =
        Finding { state: DEAD, verdict: Verdict::Unknown, pos: 0, match_end: 0 };
}

/// One rule's match: its findings are kept and replaced together, and are all at one place.
pub struct Topic {
    /// The states of the rule's splitter.
    pub states: Range<State>,
    pub match_end: usize,
}

impl Topic {
    #[inline]
    fn covers(&self, finding: &Finding) -> bool {
        finding.match_end == self.match_end && self.states.contains(&finding.state)
    }
}

pub struct Findings<'a>(pub &'a mut [Finding]);

impl Findings<'_> {
    pub fn clear(&mut self) {
        self.0.fill(Finding::UNUSED);
    }

    #[inline]
    pub fn on(&self, topic: &Topic) -> impl Iterator<Item = Finding> {
        self.0.iter().copied().filter(|finding| topic.covers(finding))
    }

    /// Puts `new` in the place of the findings on `topic`, and of those on matches that end by
    /// `passed`. Returns whether there was room for all.
    #[inline]
    pub fn replace(
        &mut self,
        topic: &Topic,
        passed: usize,
        mut new: impl Iterator<Item = Finding>,
    ) -> bool {
        for old in self.0.iter_mut().filter(|old| topic.covers(old) || old.match_end <= passed) {
            *old = new.next().unwrap_or(Finding::UNUSED);
        }
        new.next().is_none()
    }
}
