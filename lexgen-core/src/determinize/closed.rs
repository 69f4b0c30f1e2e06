//! Closes a subset, and decides which of its matches are certain and which must wait for more
//! input.
//!
//! An assertion or `not_followed_by` settles a match some symbols after its end. Until then the
//! match is *pending*, and is part of the DFA state. Once settled, it is an accept with a delay.

use super::closure::{Closure, ClosureBuilder, Gap};
use super::subset::{Lookahead, PendingMatch, Subset, UntilGroup};
use super::{lookahead, until};
use crate::dfa::Accept;
use crate::grammar::RuleId;
use crate::nfa::{Nfa, Thread};

/// A [`Subset`] after its epsilon closure, for one context ahead.
#[derive(Clone)]
pub struct ClosedSubset {
    /// The threads that read a symbol next.
    pub readers: Vec<Thread>,
    /// The lookaheads of growing heads, the oldest first.
    pub lookaheads: Vec<Lookahead>,
    pub until_groups: Vec<UntilGroup>,
    /// The matches from best to worst, each with whether it is certain.
    pub pending_matches: Vec<(PendingMatch, bool)>,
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
        let Closure { mut readers, matched, lazy_ends, lookaheads: started, mut met_look, .. } =
            closures.close(&subset.kernel, gap);
        let mut fresh: Vec<_> = matched
            .into_iter()
            .map(|rule| Match { rule, lookahead: None, tail_len: 0, delimiters: &[] })
            .collect();

        let mut lookaheads = subset.lookaheads.clone();
        for void in lookaheads.iter_mut().filter(|old| lazy_ends.contains(&old.rule)) {
            void.threads.clear();
        }
        for &start in &started {
            lookaheads.push(Lookahead {
                rule: nfa.state(start).rule,
                threads: vec![start],
                len: 0,
            });
        }
        for (index, lookahead) in lookaheads.iter_mut().enumerate() {
            let closure = closures.close_more(&lookahead.threads, gap);
            if !closure.matched.is_empty() {
                fresh.push(Match {
                    rule: lookahead.rule,
                    lookahead: Some(index),
                    tail_len: lookahead.len,
                    delimiters: &[],
                });
            }
            met_look |= closure.met_look;
            lookahead.threads = closure.readers;
        }

        let until::Closed { mut until_groups, matches, met_look: until_met_look } =
            until::close(nfa, closures, &subset.until_groups, gap);
        met_look |= until_met_look;
        for (rule, delimiters) in &matches {
            fresh.push(Match { rule: *rule, lookahead: None, tail_len: 0, delimiters });
        }

        fresh.sort_by_key(|&found| ranks[found.rule.index()]);
        let fresh = fresh.into_iter().map(|Match { rule, lookahead, tail_len, delimiters }| {
            let forbidden = [nfa.entry(rule).not_followed_by.as_slice(), delimiters].concat();
            PendingMatch { rule, age: 0, forbidden, lookahead, tail_len, beaten: false }
        });
        let is_void = |old: &PendingMatch| {
            nfa.entry(old.rule).max_wait.is_some() && lazy_ends.contains(&old.rule)
        };
        let mut surviving = Vec::new();
        for mut pending in fresh.chain(subset.waiting.iter().filter(|old| !is_void(old)).cloned()) {
            if !pending.forbidden.is_empty() {
                let forbidden = closures.close(&pending.forbidden, gap);
                met_look |= forbidden.met_look;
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
        lookahead::end_younger(nfa, &mut lookaheads, &mut surviving, &mut readers);
        surviving.retain(|pending| !(pending.beaten && pending.forbidden.is_empty()));

        let starts_lookahead = !started.is_empty();
        let new_lookahead_matched = starts_lookahead
            && surviving.iter().any(|found| found.lookahead == Some(lookaheads.len() - 1));
        let judged =
            |pending: &PendingMatch| (pending.clone(), is_sure(nfa, pending, &surviving, &readers));
        let mut pending_matches: Vec<_> = surviving.iter().map(judged).collect();
        favour_openers(nfa, &mut pending_matches, &mut readers, &mut lookaheads, &mut until_groups);
        ClosedSubset {
            readers,
            lookaheads,
            until_groups,
            pending_matches,
            met_look,
            starts_lookahead,
            new_lookahead_matched,
        }
    }

    pub fn sure_accepts(&self) -> impl Iterator<Item = Accept> {
        self.pending_matches.iter().filter(|(_, sure)| *sure).map(|(pending, _)| pending.accept())
    }

    /// Drops the match that the state reports as `accept`, and every match that is worse than that
    /// or than a certain one.
    pub fn drop_beaten(&mut self, accept: Option<Accept>) {
        let own =
            self.pending_matches.iter().position(|(pending, _)| Some(pending.accept()) == accept);
        let first_sure = self.pending_matches.iter().position(|(_, sure)| *sure);
        self.keep_best(own.unwrap_or(usize::MAX).min(first_sure.map_or(usize::MAX, |at| at + 1)));
    }

    /// Drops all matches but the first `count`, and those that a growing head still waits for.
    pub fn keep_best(&mut self, count: usize) {
        for (mut pending, _) in
            self.pending_matches.split_off(count.min(self.pending_matches.len()))
        {
            if pending.lookahead.is_some() && !pending.forbidden.is_empty() {
                pending.beaten = true;
                self.pending_matches.push((pending, false));
            }
        }
    }
}

/// Whether `other` is ruled out whenever `better` is, and so can never count.
fn outlasts(better: &PendingMatch, other: &PendingMatch) -> bool {
    better.rule == other.rule
        && better.forbidden.iter().all(|thread| other.forbidden.contains(thread))
}

/// Puts the matches of openers first. Once such a match is certain, all rules but openers are
/// dropped.
fn favour_openers(
    nfa: &Nfa,
    pending_matches: &mut Vec<(PendingMatch, bool)>,
    readers: &mut Vec<Thread>,
    lookaheads: &mut [Lookahead],
    until_groups: &mut Vec<UntilGroup>,
) {
    let is_opener = |rule| nfa.entry(rule).is_opener;
    if !pending_matches.iter().any(|(pending, _)| is_opener(pending.rule)) {
        return;
    }
    let mut others = pending_matches.clone();
    others.retain(|(pending, _)| !is_opener(pending.rule));
    pending_matches.retain(|(pending, _)| is_opener(pending.rule));
    if pending_matches.iter().any(|(_, sure)| *sure) {
        until_groups.clear();
        readers.retain(|&reader| is_opener(nfa.state(reader).rule));
        lookaheads
            .iter_mut()
            .filter(|lookahead| !is_opener(lookahead.rule))
            .for_each(|lookahead| lookahead.threads.clear());
    } else {
        pending_matches.append(&mut others);
    }
}

/// A match that ends here.
#[derive(Clone, Copy)]
struct Match<'a> {
    rule: RuleId,
    lookahead: Option<usize>,
    tail_len: u32,
    delimiters: &'a [Thread],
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
