//! Which matches stand at a position, and which must wait for more input.
//!
//! An assertion or `not_followed_by` settles a match some symbols after its end. Until then it
//! is part of the DFA state, as a candidate; once settled it is an accept with a delay.

use super::closure::{Closer, Closure, Gap};
use crate::dfa::Accept;
use crate::grammar::RuleId;
use crate::lean::{self, CollectVec};
use crate::nfa::{Nfa, Thread};

/// A match that ended `age` symbols ago, and stands unless one of the threads `guard` matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub rule: RuleId,
    pub age: u32,
    pub guard: Vec<Thread>,
}

impl Candidate {
    pub fn accept(&self) -> Accept {
        Accept { rule: self.rule, delay: self.age }
    }
}

/// A DFA state's threads and candidates, once the context ahead is known.
#[derive(Clone)]
pub struct Verdict {
    pub readers: Vec<Thread>,
    /// The best first, each with whether it is sure to stand.
    pub candidates: Vec<(Candidate, bool)>,
    pub met_look: bool,
}

impl Verdict {
    pub fn new(
        nfa: &Nfa,
        closer: &mut Closer,
        kernel: &[Thread],
        waiting: &[Candidate],
        gap: Gap,
    ) -> Self {
        let Closure { readers, mut matched, lazy_ends, mut met_look } = closer.close(kernel, gap);
        lean::sort_by_number(&mut matched, |rule| nfa.entry(rule).rank.into());
        let fresh = matched.into_iter().map(|rule| Candidate {
            rule,
            age: 0,
            guard: nfa.entry(rule).guard.into_iter().collect_vec(),
        });
        let in_doubt = |rule| nfa.entry(rule).doubt.is_some();
        let older =
            waiting.iter().filter(|old| !(in_doubt(old.rule) && lazy_ends.contains(&old.rule)));

        let mut candidates = Vec::new();
        for mut candidate in fresh.chain(older.cloned()) {
            if !candidate.guard.is_empty() {
                let guard = closer.close(&candidate.guard, gap);
                met_look |= guard.met_look;
                if !guard.matched.is_empty() {
                    continue;
                }
                candidate.guard = guard.readers;
            }
            let is_rival = |&reader: &Thread| {
                nfa.state(reader).rule == candidate.rule && nfa.state(reader).ordered
            };
            let may_match_again = in_doubt(candidate.rule) && readers.iter().any(is_rival);
            let sure = candidate.guard.is_empty() && !may_match_again;
            candidates.push((candidate, sure));
        }
        Verdict { readers, candidates, met_look }
    }

    pub fn sure_accepts(&self) -> impl Iterator<Item = Accept> {
        self.candidates.iter().filter(|(_, sure)| *sure).map(|(candidate, _)| candidate.accept())
    }

    /// Drops the state's own `accept`, and every candidate that it or a sure one beats.
    pub fn drop_beaten(&mut self, accept: Option<Accept>) {
        let own =
            self.candidates.iter().position(|(candidate, _)| Some(candidate.accept()) == accept);
        self.candidates.truncate(own.unwrap_or(usize::MAX));
        let first_sure = self.candidates.iter().position(|(_, sure)| *sure);
        self.candidates.truncate(first_sure.map_or(usize::MAX, |index| index + 1));
    }
}
