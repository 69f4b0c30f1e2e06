//! Takes the epsilon closure of a [`Subset`], and decides which of its matches are certain yet.
//!
//! An assertion or `not_followed_by` settles a match some symbols after its end. Until then the
//! match is *pending*, and is part of the DFA state. Once settled, it is an accept with a delay.

use super::closure::{Closure, ClosureBuilder, Gap};
use super::subset::{Lookahead, PendingMatch, Subset, UntilGroup};
use super::{lookahead, until};
use crate::dfa::Accept;
use crate::nfa::{Nfa, Thread};

/// A [`Subset`] after its epsilon closure, for one context ahead.
#[derive(Default)]
pub struct ClosedSubset {
    /// The threads that read a symbol next.
    pub readers: Vec<Thread>,
    /// The lookaheads of growing heads, the oldest first.
    pub lookaheads: Vec<Lookahead>,
    pub until_groups: Vec<UntilGroup>,
    /// The matches from best to worst, each with whether it is certain.
    pub matches: Vec<(PendingMatch, bool)>,
    /// Whether an assertion was met, so that another context could give another result.
    pub met_look: bool,
    /// Whether the last of `lookaheads` starts here.
    pub starts_lookahead: bool,
    /// Whether a lookahead that starts here has matched already.
    pub new_lookahead_matched: bool,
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
        let Closure { readers, matched, lazy_ends, lookaheads: started, met_look, .. } =
            closures.close(&subset.kernel, gap);
        let mut closed = ClosedSubset {
            readers,
            lookaheads: subset.lookaheads.clone(),
            met_look,
            starts_lookahead: !started.is_empty(),
            ..ClosedSubset::default()
        };
        // A lazy head's new match is preferred to its earlier ones, so their lookaheads are void.
        for void in closed.lookaheads.iter_mut().filter(|old| lazy_ends.contains(&old.rule)) {
            void.threads.clear();
        }
        for start in started {
            let rule = nfa.state(start).rule;
            closed.lookaheads.push(Lookahead { rule, threads: vec![start], len: 0 });
        }

        let mut matches: Vec<_> =
            matched.into_iter().map(|rule| PendingMatch::new(nfa, rule)).collect();
        matches.extend(closed.close_lookaheads(nfa, closures, gap));
        let until = until::close(nfa, closures, &subset.until_groups, gap);
        closed.until_groups = until.groups;
        closed.met_look |= until.met_look;
        matches.extend(until.matches);
        matches.sort_by_key(|new| ranks[new.rule.index()]);
        let is_void = |old: &PendingMatch| {
            nfa.entry(old.rule).max_wait.is_some() && lazy_ends.contains(&old.rule)
        };
        matches.extend(subset.waiting.iter().filter(|old| !is_void(old)).cloned());

        let mut matches = closed.surviving(nfa, closures, matches, gap);
        lookahead::end_younger(nfa, &mut closed.lookaheads, &mut matches, &mut closed.readers);
        matches.retain(|pending| !(pending.beaten && pending.forbidden.is_empty()));
        closed.new_lookahead_matched = closed.starts_lookahead
            && matches.iter().any(|pending| pending.lookahead == Some(closed.lookaheads.len() - 1));
        let is_sure = |pending| is_sure(nfa, pending, &matches, &closed.readers);
        closed.matches =
            matches.iter().map(|pending| (pending.clone(), is_sure(pending))).collect();
        closed.favour_openers(nfa);
        closed
    }

    /// Closes the threads of each lookahead, and returns a match for each that succeeds here.
    fn close_lookaheads(
        &mut self,
        nfa: &Nfa,
        closures: &mut ClosureBuilder,
        gap: Gap,
    ) -> Vec<PendingMatch> {
        let mut matches = Vec::new();
        for (index, Lookahead { rule, threads, len }) in self.lookaheads.iter_mut().enumerate() {
            let closure = closures.close_more(threads, gap);
            if !closure.matched.is_empty() {
                let new = PendingMatch::new(nfa, *rule);
                matches.push(PendingMatch { lookahead: Some(index), tail_len: *len, ..new });
            }
            self.met_look |= closure.met_look;
            *threads = closure.readers;
        }
        matches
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
            let others = self.lookaheads.iter_mut().filter(|it| !is_opener(it.rule));
            others.for_each(|lookahead| lookahead.threads.clear());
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
        self.keep_best(own.unwrap_or(usize::MAX).min(first_sure.map_or(usize::MAX, |at| at + 1)));
    }

    /// Drops all matches but the first `count`. An undecided match of a growing head stays too,
    /// marked as `beaten`, because its outcome says whether the head's lazy repeat goes on.
    pub fn keep_best(&mut self, count: usize) {
        for (mut pending, _) in self.matches.split_off(count.min(self.matches.len())) {
            if pending.lookahead.is_some() && !pending.forbidden.is_empty() {
                pending.beaten = true;
                self.matches.push((pending, false));
            }
        }
    }
}

/// Whether `other` is ruled out whenever `better` is, and so can never count.
fn outlasts(better: &PendingMatch, other: &PendingMatch) -> bool {
    better.rule == other.rule
        && better.forbidden.iter().all(|thread| other.forbidden.contains(thread))
}

/// Whether `pending` is certain: no further input can undo it, other than by a longer match.
fn is_sure(nfa: &Nfa, pending: &PendingMatch, all: &[PendingMatch], readers: &[Thread]) -> bool {
    let &PendingMatch { rule, lookahead, age, .. } = pending;
    let is_rival = |&reader: &Thread| nfa.state(reader).rule == rule && nfa.state(reader).ordered;
    let may_match_again = || nfa.entry(rule).max_wait.is_some() && readers.iter().any(is_rival);
    let comes_first =
        |other: &PendingMatch| other.rule == rule && other.lookahead < lookahead && other.age > age;
    pending.forbidden.is_empty()
        && !may_match_again()
        && !(lookahead.is_some() && all.iter().any(comes_first))
}
