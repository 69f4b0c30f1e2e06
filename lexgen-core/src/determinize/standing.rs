//! Which matches stand at a position, and which must wait for more input.
//!
//! An assertion or `not_followed_by` settles a match some symbols after its end. Until then it
//! is part of the DFA state, as a candidate; once settled it is an accept with a delay.

use super::closure::{Closer, Closure, Gap};
use super::subset::{Candidate, Subset, Trial, Watch};
use super::{trial, watch};
use crate::dfa::Accept;
use crate::grammar::RuleId;
use crate::nfa::{Nfa, Thread};

/// A DFA state's threads and candidates, once the context ahead is known.
#[derive(Clone)]
pub struct Standing {
    pub readers: Vec<Thread>,
    /// The oldest first.
    pub trials: Vec<Trial>,
    pub watches: Vec<Watch>,
    /// The best first, each with whether it is sure to stand.
    pub candidates: Vec<(Candidate, bool)>,
    pub met_look: bool,
    /// Whether the last of `trials` starts here.
    pub starts_trial: bool,
    /// Whether that trial has matched already.
    pub new_trial_matched: bool,
}

impl Standing {
    /// `ranks` has each rule's place in a tie.
    pub fn new(nfa: &Nfa, ranks: &[u32], closer: &mut Closer, subset: &Subset, gap: Gap) -> Self {
        let Closure { mut readers, matched, lazy_ends, trials: started, mut met_look, .. } =
            closer.close(&subset.kernel, gap);
        let mut fresh: Vec<_> = matched
            .into_iter()
            .map(|rule| Match { rule, trial: None, tail_len: 0, vetoes: &[] })
            .collect();

        let mut trials = subset.trials.clone();
        for void in trials.iter_mut().filter(|old| lazy_ends.contains(&old.rule)) {
            void.threads.clear();
        }
        for &start in &started {
            trials.push(Trial { rule: nfa.state(start).rule, threads: vec![start], len: 0 });
        }
        for (index, trial) in trials.iter_mut().enumerate() {
            let closure = closer.close_more(&trial.threads, gap);
            if !closure.matched.is_empty() {
                fresh.push(Match {
                    rule: trial.rule,
                    trial: Some(index),
                    tail_len: trial.len,
                    vetoes: &[],
                });
            }
            met_look |= closure.met_look;
            trial.threads = closure.readers;
        }

        let watch::Closed { mut watches, matches, met_look: watch_met_look } =
            watch::close(nfa, closer, &subset.watches, gap);
        met_look |= watch_met_look;
        for (rule, vetoes) in &matches {
            fresh.push(Match { rule: *rule, trial: None, tail_len: 0, vetoes });
        }

        fresh.sort_by_key(|&found| ranks[found.rule.index()]);
        let fresh = fresh.into_iter().map(|Match { rule, trial, tail_len, vetoes }| {
            let guard = [nfa.entry(rule).guard.as_slice(), vetoes].concat();
            Candidate { rule, age: 0, guard, trial, tail_len, beaten: false }
        });
        let is_void =
            |old: &Candidate| nfa.entry(old.rule).doubt.is_some() && lazy_ends.contains(&old.rule);
        let mut standing = Vec::new();
        for mut candidate in fresh.chain(subset.waiting.iter().filter(|old| !is_void(old)).cloned())
        {
            if !candidate.guard.is_empty() {
                let guard = closer.close(&candidate.guard, gap);
                met_look |= guard.met_look;
                if !guard.matched.is_empty() {
                    continue;
                }
                candidate.guard = guard.readers;
            }
            // Every match within a delimiter's length waits for it. Keeping them all would multiply the states.
            let has_until = nfa.entry(candidate.rule).until.is_some();
            if !(has_until && standing.iter().any(|better| outlasts(better, &candidate))) {
                standing.push(candidate);
            }
        }
        trial::end_younger(nfa, &mut trials, &mut standing, &mut readers);
        standing.retain(|candidate| !(candidate.beaten && candidate.guard.is_empty()));

        let starts_trial = !started.is_empty();
        let new_trial_matched =
            starts_trial && standing.iter().any(|found| found.trial == Some(trials.len() - 1));
        let judged = |candidate: &Candidate| {
            (candidate.clone(), is_sure(nfa, candidate, &standing, &readers))
        };
        let mut candidates: Vec<_> = standing.iter().map(judged).collect();
        favour_openers(nfa, &mut candidates, &mut readers, &mut trials, &mut watches);
        Standing { readers, trials, watches, candidates, met_look, starts_trial, new_trial_matched }
    }

    pub fn sure_accepts(&self) -> impl Iterator<Item = Accept> {
        self.candidates.iter().filter(|(_, sure)| *sure).map(|(candidate, _)| candidate.accept())
    }

    /// Drops the state's own `accept`, and every candidate that it or a sure one beats.
    pub fn drop_beaten(&mut self, accept: Option<Accept>) {
        let own =
            self.candidates.iter().position(|(candidate, _)| Some(candidate.accept()) == accept);
        let first_sure = self.candidates.iter().position(|(_, sure)| *sure);
        self.keep_best(own.unwrap_or(usize::MAX).min(first_sure.map_or(usize::MAX, |at| at + 1)));
    }

    /// Drops all candidates but the first `count`, and those that a growing head still waits for.
    pub fn keep_best(&mut self, count: usize) {
        for (mut candidate, _) in self.candidates.split_off(count.min(self.candidates.len())) {
            if candidate.trial.is_some() && !candidate.guard.is_empty() {
                candidate.beaten = true;
                self.candidates.push((candidate, false));
            }
        }
    }
}

/// Whether `other` falls whenever `better` does, and so can never count.
fn outlasts(better: &Candidate, other: &Candidate) -> bool {
    better.rule == other.rule && better.guard.iter().all(|thread| other.guard.contains(thread))
}

/// Puts the matches of openers first. Once one is sure, no rule but an opener goes on.
fn favour_openers(
    nfa: &Nfa,
    candidates: &mut Vec<(Candidate, bool)>,
    readers: &mut Vec<Thread>,
    trials: &mut [Trial],
    watches: &mut Vec<Watch>,
) {
    let is_opener = |rule| nfa.entry(rule).is_opener;
    if !candidates.iter().any(|(candidate, _)| is_opener(candidate.rule)) {
        return;
    }
    let mut others = candidates.clone();
    others.retain(|(candidate, _)| !is_opener(candidate.rule));
    candidates.retain(|(candidate, _)| is_opener(candidate.rule));
    if candidates.iter().any(|(_, sure)| *sure) {
        watches.clear();
        readers.retain(|&reader| is_opener(nfa.state(reader).rule));
        trials
            .iter_mut()
            .filter(|trial| !is_opener(trial.rule))
            .for_each(|trial| trial.threads.clear());
    } else {
        candidates.append(&mut others);
    }
}

/// A match that ends here.
#[derive(Clone, Copy)]
struct Match<'a> {
    rule: RuleId,
    trial: Option<usize>,
    tail_len: u32,
    vetoes: &'a [Thread],
}

/// Whether no input to come can take `candidate` back, other than by a longer match.
fn is_sure(nfa: &Nfa, candidate: &Candidate, all: &[Candidate], readers: &[Thread]) -> bool {
    let &Candidate { rule, trial, age, .. } = candidate;
    let is_rival = |&reader: &Thread| nfa.state(reader).rule == rule && nfa.state(reader).ordered;
    let may_match_again = || nfa.entry(rule).doubt.is_some() && readers.iter().any(is_rival);
    let comes_first =
        |other: &Candidate| other.rule == rule && other.trial < trial && other.age > age;
    candidate.guard.is_empty()
        && !may_match_again()
        && !(trial.is_some() && all.iter().any(comes_first))
}
