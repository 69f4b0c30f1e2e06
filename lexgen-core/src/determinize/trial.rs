//! The lookahead of a head that grows.
//!
//! Take `a.*?` followed by `b+c`, on `abbc`. The head could end after `a`, after `ab` and after
//! `abb`, and each of these places starts a *trial* of the tail. The oldest trial that succeeds wins,
//! so a DFA state keeps its trials in order, and a thread that two share belongs to the older.

use super::closure::Closer;
use super::subset::{Candidate, Trial};
use crate::alphabet::ClassId;
use crate::limits;
use crate::nfa::{Nfa, Thread};

/// Where a trial has succeeded, stops its head from growing and drops the younger trials.
pub fn end_younger(
    nfa: &Nfa,
    trials: &mut [Trial],
    candidates: &mut Vec<Candidate>,
    readers: &mut Vec<Thread>,
) {
    let mut index = 0;
    while let Some(Candidate { rule, trial, guard, .. }) = candidates.get(index) {
        index += 1;
        let (rule, Some(winner), true) = (*rule, *trial, guard.is_empty()) else { continue };
        for younger in trials[winner + 1..].iter_mut().filter(|trial| trial.rule == rule) {
            younger.threads.clear();
        }
        readers.retain(|&reader| nfa.state(reader).rule != rule || nfa.state(reader).ordered);
        let stays = |other: &Candidate| other.rule != rule || other.trial <= Some(winner);
        index = candidates[..index].iter().filter(|other| stays(other)).count();
        candidates.retain(stays);
    }
}

/// The trials of a DFA state after one more symbol.
pub struct Advanced {
    pub trials: Vec<Trial>,
    /// Whether the youngest still has a thread of its own.
    pub youngest_goes_on: bool,
}

/// Reads a symbol of `class`. A trial is dropped once it has no threads and none of `candidates`,
/// which are renumbered to suit.
pub fn advance(
    nfa: &Nfa,
    closer: &mut Closer,
    trials: &[Trial],
    candidates: &mut [Candidate],
    class: ClassId,
) -> Advanced {
    let mut advanced = Advanced { trials: Vec::new(), youngest_goes_on: false };
    closer.forget_visits();
    for (index, trial) in trials.iter().enumerate() {
        let mut threads = nfa.read(&trial.threads, class);
        closer.normalize_more(&mut threads);
        closer.work += limits::WORK_PER_TRIAL + trial.threads.len() + candidates.len();
        let goes_on = !threads.is_empty();
        let mut is_needed = goes_on;
        for candidate in candidates.iter_mut().filter(|candidate| candidate.trial == Some(index)) {
            (candidate.trial, is_needed) = (Some(advanced.trials.len()), true);
        }
        if is_needed {
            let len =
                if goes_on && nfa.entry(trial.rule).measures_tail { trial.len + 1 } else { 0 };
            advanced.trials.push(Trial { rule: trial.rule, threads, len });
        }
        advanced.youngest_goes_on = goes_on;
    }
    advanced
}
