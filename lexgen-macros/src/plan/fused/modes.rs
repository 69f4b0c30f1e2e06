//! Finds the *similar* modes: those that scan nearly as the first mode does, as its children mostly do.
//!
//! The fused automaton is built for the first mode. It serves a similar mode too, except for the few
//! tokens that this mode has rules of its own for.

use std::collections::HashSet;

use lexgen_core::__private::{Machine, StateId};

use super::columns::{Column, Ending, OnByte, steps};
use crate::plan::actions::Actions;
use crate::plan::blanks::is_blank;

/// A mode does not count as similar if comparing it with the first takes more pairs of states than this.
const MAX_PAIRS: usize = 2_000;

pub struct SimilarModes {
    /// For each mode, whether it can use the fused automaton.
    pub is_similar: Vec<bool>,
    /// The states of the first mode that end a token which some similar mode would read
    /// differently.
    pub varying: HashSet<StateId>,
}

impl SimilarModes {
    pub fn new(machine: &Machine, actions: &Actions, columns: &[Column]) -> SimilarModes {
        let mut modes = SimilarModes { is_similar: vec![true], varying: HashSet::new() };
        for mode in 1..machine.starts.len() {
            let varying = Comparison { machine, actions, columns }.varying_states(mode);
            modes.is_similar.push(varying.is_some());
            modes.varying.extend(varying.into_iter().flatten());
        }
        modes
    }
}

struct Comparison<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    columns: &'a [Column],
}

impl Comparison<'_> {
    /// Walks the automata of the first mode and of `mode` side by side, and returns the states of
    /// the first in which they end a token differently. Returns `None` if the modes are too unlike.
    fn varying_states(&self, mode: usize) -> Option<HashSet<StateId>> {
        let Comparison { machine, actions, columns } = *self;
        let starts = machine.starts[0].0.iter().zip(&machine.starts[mode].0);
        // The state of `mode` is `None` once the two automata have parted.
        let mut pending: Vec<_> =
            starts.filter_map(|(first, own)| Some(((*first)?, *own))).collect();
        let (mut seen, mut varying) = (HashSet::new(), HashSet::new());
        while let Some((first, own)) = pending.pop() {
            if !seen.insert((first, own)) {
                continue;
            }
            let is_blank = |state| is_blank(machine, actions, state);
            if seen.len() > MAX_PAIRS || (is_blank(first) && !own.is_some_and(is_blank)) {
                return None;
            }
            let own_steps = own.map(|own| steps(machine, actions, own, columns));
            for (column, step) in steps(machine, actions, first, columns).into_iter().enumerate() {
                match (step, own_steps.as_ref().map(|steps| steps[column])) {
                    (OnByte::To(first), Some(OnByte::To(own))) => pending.push((first, Some(own))),
                    (OnByte::To(first), _) => pending.push((first, None)),
                    (OnByte::End(first), Some(OnByte::End(own))) if self.are_alike(first, own) => {}
                    (OnByte::End(_), _) if self.is_common(first) => return None,
                    // The fused automaton may go on from an opener to its closer, in states that
                    // the DFA does not have.
                    (OnByte::End(ending), _) if actions.has_closer(ending.action) => return None,
                    (OnByte::End(_), _) => _ = varying.insert(first),
                    // The fused automaton leaves this token unresolved, so the modes may differ.
                    (OnByte::Dead | OnByte::Unknown, _) => {}
                }
            }
        }
        Some(varying)
    }

    fn are_alike(&self, first: Ending, own: Ending) -> bool {
        let keywords =
            |ending: Ending| ending.keywords.map(|set| &self.machine.keyword_sets[set].keywords);
        first.action == own.action && keywords(first) == keywords(own)
    }

    /// Whether `state` loops or has keywords. Its tokens are then too common to leave unresolved.
    fn is_common(&self, state: StateId) -> bool {
        self.machine.keywords_at(state).is_some()
            || self.machine.states[state.index()].edges.iter().any(|edge| edge.to == state)
    }
}
