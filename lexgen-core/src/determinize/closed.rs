//! Takes the epsilon closure of a [`Subset`], and decides which of its matches are certain yet.
//!
//! An assertion or `not_followed_by` settles a match some symbols after its end. Until then the
//! match is *pending*, and is part of the DFA state. Once settled, it is an accept with a delay.

use super::closure::{Closure, ClosureBuilder, Gap};
use super::subset::{PendingMatch, Subset, UntilGroup};
use super::until;
use crate::dfa::Accept;
use crate::nfa::{Nfa, NfaStateId};

/// A [`Subset`] after its epsilon closure, for one context ahead.
pub struct ClosedSubset {
    /// The threads that read a symbol next.
    pub readers: Vec<NfaStateId>,
    pub until_groups: Vec<UntilGroup>,
    /// The matches from best to worst, each with whether it is certain.
    pub matches: Vec<(PendingMatch, bool)>,
    /// Whether an assertion was met, so that another context could give another result.
    pub met_look: bool,
}

impl ClosedSubset {
    /// Closes `subset` at `gap`. `ranks` has each rule's place in a tie, where the lowest wins.
    pub fn new(
        nfa: &Nfa,
        ranks: &[u32],
        closures: &mut ClosureBuilder,
        subset: &Subset,
        gap: Gap,
    ) -> Self {
        let Closure { readers, matched, lazy_ends, met_look } = closures.close(&subset.kernel, gap);
        let until = until::close(nfa, closures, &subset.until_groups, gap);
        let mut closed = ClosedSubset {
            readers,
            until_groups: until.groups,
            matches: Vec::new(),
            met_look: met_look || until.met_look,
        };
        let mut matches: Vec<_> =
            matched.into_iter().map(|end| PendingMatch::new(nfa, end)).collect();
        matches.extend(until.matches);
        matches.sort_by_key(|new| ranks[new.rule.index()]);
        matches.dedup();
        // A lazy branch's new match is preferred to its earlier ones.
        let is_void = |old: &PendingMatch| old.branch.is_some_and(|it| lazy_ends.contains(&it));
        matches.extend(subset.waiting.iter().filter(|old| !is_void(old)).cloned());
        for pending in closed.surviving(nfa, closures, matches, gap) {
            let is_sure = is_sure(nfa, &pending, &closed.readers);
            closed.matches.push((pending, is_sure));
        }
        closed.favour_openers(nfa);
        closed
    }

    /// Returns those of `matches` that no `not_followed_by` or `until` rules out at `gap`.
    fn surviving(
        &mut self,
        nfa: &Nfa,
        closures: &mut ClosureBuilder,
        matches: Vec<PendingMatch>,
        gap: Gap,
    ) -> Vec<PendingMatch> {
        let mut surviving = Vec::new();
        for mut pending in matches {
            if !pending.forbidden.is_empty() {
                let forbidden = closures.close(&pending.forbidden, gap);
                self.met_look |= forbidden.met_look;
                if !forbidden.matched.is_empty() {
                    continue;
                }
                pending.forbidden = forbidden.readers;
            }
            // With `until`, every match within a delimiter's length is pending. Keeping those that
            // can never count would multiply the states.
            let has_until = nfa.entry(pending.rule).until.is_some();
            if !(has_until && surviving.iter().any(|better| outlasts(better, &pending))) {
                surviving.push(pending);
            }
        }
        surviving
    }

    /// Puts the matches of openers first. Once such a match is certain, all rules but openers are
    /// dropped.
    fn favour_openers(&mut self, nfa: &Nfa) {
        let is_opener = |rule| nfa.entry(rule).is_opener;
        self.matches.sort_by_key(|(pending, _)| !is_opener(pending.rule));
        if self.matches.iter().any(|(pending, sure)| *sure && is_opener(pending.rule)) {
            self.matches.retain(|(pending, _)| is_opener(pending.rule));
            self.until_groups.clear();
            self.readers.retain(|&reader| is_opener(nfa.state(reader).rule));
        }
    }

    pub fn sure_accepts(&self) -> impl Iterator<Item = Accept> {
        self.matches.iter().filter(|(_, sure)| *sure).map(|(pending, _)| pending.accept())
    }

    /// Drops the match that the state reports as `accept`, and every match that is worse than that
    /// or than a certain one.
    pub fn drop_beaten(&mut self, accept: Option<Accept>) {
        let own = self.matches.iter().position(|(pending, _)| Some(pending.accept()) == accept);
        let first_sure = self.matches.iter().position(|(_, sure)| *sure);
        self.matches.truncate(own.unwrap_or(usize::MAX));
        self.matches.truncate(first_sure.map_or(usize::MAX, |at| at + 1));
    }
}

/// Whether `other` is ruled out whenever `better` is, and so can never count.
fn outlasts(better: &PendingMatch, other: &PendingMatch) -> bool {
    better.rule == other.rule
        && better.forbidden.iter().all(|thread| other.forbidden.contains(thread))
}

/// Whether `pending` is certain: no further input can undo it, other than by a longer match.
fn is_sure(nfa: &Nfa, pending: &PendingMatch, readers: &[NfaStateId]) -> bool {
    let may_match_again = |&reader: &NfaStateId| {
        let state = nfa.state(reader);
        state.ordered && Some(state.branch) == pending.branch
    };
    pending.forbidden.is_empty() && !readers.iter().any(may_match_again)
}
