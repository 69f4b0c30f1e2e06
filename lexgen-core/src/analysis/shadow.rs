//! Finds the rules that can never win, and says why.

use std::collections::HashSet;

use super::keywords::KeywordSet;
use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::{self, Dfa, StateId};
use crate::grammar::{Encoding, RuleId};
use crate::limits::Budget;
use crate::mistake::Problem;

/// The rules of one mode that win for some input: those whose accept can be the last of an attempt.
/// `sets` are the mode's keywords that were left out of `dfa`.
pub fn winners<'a>(dfa: &Dfa, sets: impl Iterator<Item = &'a KeywordSet>) -> Vec<RuleId> {
    let can_be_last = can_be_last(dfa);
    let last = dfa.states.iter().zip(&can_be_last).filter(|(_, is_last)| **is_last);
    let mut winners: Vec<_> = last.filter_map(|(state, _)| Some(state.accept?.rule)).collect();
    for word in sets.flat_map(|set| &set.keywords) {
        let ends = word.walk(dfa, |_, _| {}).unwrap_or_default();
        // `walk` tries only ASCII spellings, so a keyword that has others is assumed to win.
        if word.has_non_ascii_variants || ends.iter().any(|end| can_be_last[end.index()]) {
            winners.push(word.rule);
        }
    }
    winners
}

/// For each state, whether an attempt can pass it and meet no accept afterwards.
fn can_be_last(dfa: &Dfa) -> Vec<bool> {
    let states = &dfa.states;
    let columns = dfa.alphabet.contexts.len();
    let stops = |id: usize| states[id].edges.len() < columns;
    let silent = |id: usize| states[id].accept.is_none();
    let fails_here: Vec<_> = (0..states.len()).map(|id| silent(id) && stops(id)).collect();
    let can_fail = dfa::spread(&dfa::predecessors(states), fails_here, silent);
    let is_last =
        |id: usize| stops(id) || states[id].edges.iter().any(|edge| can_fail[edge.to.index()]);
    (0..states.len()).map(is_last).collect()
}

/// A step of the search that runs the automaton of one rule (`own`) beside that of its whole mode
/// (`all`).
struct Visit {
    own: StateId,
    all: Option<StateId>,
    /// The rule that the mode accepted last on the way here.
    leader: Option<RuleId>,
    /// The index of the visit before this one, and the class that was read since.
    from: Option<(usize, ClassId)>,
}

/// Explains why the rule whose automaton is `own` wins in none of the automata of its `modes`.
/// Returns `None` if `budget` runs out.
pub fn explain(own: &Dfa, modes: &[&Dfa], budget: &mut Budget) -> Option<Problem> {
    let mut winners = Vec::new();
    let mut examples = Vec::new();
    for all in modes {
        let visits = explore(own, all, budget)?;
        let end = own.alphabet.end_of_input();
        let at_end = |dfa: &Dfa, state: StateId| {
            dfa.states[dfa.states[state.index()].next(end)?.index()].accept
        };
        let matches = |visit: &&Visit| {
            own.states[visit.own.index()].accept.or(at_end(own, visit.own)).is_some()
        };
        for visit in visits.iter().filter(matches) {
            let last = visit.all.and_then(|state| at_end(all, state));
            winners.extend(last.map(|accept| accept.rule).or(visit.leader));
        }
        examples
            .extend(visits.iter().find(matches).map(|visit| spell(&own.alphabet, &visits, visit)));
    }
    if own.states.is_empty() {
        return Some(Problem::MatchesNothing);
    }
    let example = examples.into_iter().min_by_key(Vec::len).unwrap_or_default();
    winners.sort_by_key(|rule| rule.0);
    winners.dedup();
    Some(Problem::Shadowed { winners, example })
}

/// Visits the pairs of states of `own` and `all` breadth first, so that the first match found is a
/// shortest one.
fn explore(own: &Dfa, all: &Dfa, budget: &mut Budget) -> Option<Vec<Visit>> {
    // After this many visits the search tries each state of `own` only once more, to bound its
    // time.
    const MOST_PAIRS: usize = 10_000;
    let starts = own.starts.0.iter().copied().zip(all.starts.0.iter().copied());
    let mut visits: Vec<_> = starts
        .filter_map(|(own, all)| Some(Visit { own: own?, all, leader: None, from: None }))
        .collect();
    let mut is_visible = vec![false; own.alphabet.contexts.len()];
    (b'!'..=b'~').for_each(|byte| is_visible[own.alphabet.class_of(byte.into()).index()] = true);
    budget.spend_work(is_visible.len()).then_some(())?;
    let mut seen = HashSet::new();
    let mut index = 0;
    while let Some(&Visit { own: state, all: rival, leader, .. }) = visits.get(index) {
        let mut edges = own.states[state.index()].edges.clone();
        budget.spend_work(edges.len()).then_some(())?;
        edges.retain(|edge| edge.class != own.alphabet.end_of_input());
        edges.sort_by_key(|&edge| !is_visible[edge.class.index()]);
        for edge in edges {
            let rival = rival.and_then(|rival| all.states[rival.index()].next(edge.class));
            if seen.insert((edge.to, rival.filter(|_| visits.len() < MOST_PAIRS))) {
                let accept = rival.and_then(|rival| all.states[rival.index()].accept);
                let leader = accept.map(|accept| accept.rule).or(leader);
                visits.push(Visit {
                    own: edge.to,
                    all: rival,
                    leader,
                    from: Some((index, edge.class)),
                });
            }
        }
        index += 1;
    }
    Some(visits)
}

/// An example of the text that leads to the visit `last`.
fn spell(alphabet: &Alphabet, visits: &[Visit], last: &Visit) -> Vec<u8> {
    let steps = std::iter::successors(last.from, |&(before, _)| visits[before].from);
    let samples = alphabet.samples();
    let mut symbols: Vec<u32> = steps.map(|(_, class)| samples[class.index()]).collect();
    symbols.reverse();
    match alphabet.encoding {
        Encoding::Bytes => symbols.into_iter().map(|symbol| symbol as u8).collect(),
        Encoding::Utf8 => {
            symbols.into_iter().filter_map(char::from_u32).collect::<String>().into_bytes()
        }
    }
}
