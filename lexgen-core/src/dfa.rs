//! The deterministic automaton, and walks over its graph.

use std::sync::{Arc, OnceLock};

use crate::alphabet::{Alphabet, ClassId};
use crate::grammar::RuleId;
use crate::look::Context;
use crate::table::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A match of `rule` ended `delay` symbols ago. It beats every accept met before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Accept {
    pub rule: RuleId,
    pub delay: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub class: ClassId,
    pub to: StateId,
}

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    /// The transitions, sorted by class. A class with no edge ends the attempt.
    pub edges: Vec<Edge>,
    pub accept: Option<Accept>,
    /// Whether all that was read could be part of a token, as opposed to its lookahead.
    pub in_token: bool,
}

impl State {
    pub fn next(&self, class: ClassId) -> Option<StateId> {
        let index = self.edges.binary_search_by_key(&class, |edge| edge.class).ok()?;
        Some(self.edges[index].to)
    }
}

/// The start states of one automaton. Each precedent (a class of the token before) has a row of
/// them, with one for each context behind, in the order of [`Context::ALL`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Starts(pub Vec<Option<StateId>>);

impl Starts {
    /// The start state for the context `behind`, when no token comes before.
    pub fn after(&self, behind: Context) -> Option<StateId> {
        self.0[behind as usize]
    }

    pub fn by_precedent(&self) -> impl Iterator<Item = &[Option<StateId>]> {
        self.0.chunks(Context::ALL.len())
    }

    pub fn distinct(&self) -> Vec<StateId> {
        let mut states: Vec<_> = self.0.iter().copied().flatten().collect();
        states.sort_by_key(|state| state.0);
        states.dedup();
        states
    }
}

/// A deterministic automaton, with no dead states. It comes from [`Nfa::determinize`].
///
/// ```
/// let dfa = lexgen_core::Nfa::new(["(a|b)*abb"])?.determinize()?;
/// assert_eq!(dfa.minimize().state_count(), 4);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
///
/// [`Nfa::determinize`]: crate::Nfa::determinize
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) alphabet: Arc<Alphabet>,
    pub(crate) states: Vec<State>,
    pub(crate) starts: Starts,
    /// The first match builds this, so the macro never does.
    pub(crate) table: OnceLock<Table>,
}

impl Dfa {
    pub(crate) fn new(alphabet: Arc<Alphabet>, states: Vec<State>, starts: Starts) -> Dfa {
        Dfa { alphabet, states, starts, table: OnceLock::new() }
    }

    /// The number of states. The dead state is not counted.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Whether one accept can lead to another. An automaton has no dead states, so any edge does.
    /// This is for an automaton that reports every end. There an accept with no delay comes after the
    /// end of the input, so its edges are never taken.
    pub(crate) fn can_match_again(&self) -> bool {
        let is_inside_input = |state: &&State| state.accept.is_some_and(|it| it.delay > 0);
        self.states.iter().filter(is_inside_input).any(|state| !state.edges.is_empty())
    }

    pub(crate) fn without_dead_states(self) -> Dfa {
        let accepting: Vec<_> = self.states.iter().map(|state| state.accept.is_some()).collect();
        let live = spread(&predecessors(&self.states), accepting, |_| true);
        if live.iter().all(|&live| live) {
            return self;
        }
        self.quotient(|state| live[state.index()].then_some(state))
    }

    /// Replaces each state by its `representative`, and drops those that have none. The states that
    /// remain are numbered breadth first.
    pub(crate) fn quotient(&self, representative: impl Fn(StateId) -> Option<StateId>) -> Dfa {
        let mut numbers = vec![None; self.states.len()];
        let mut order = Vec::new();
        let mut number = |state, order: &mut Vec<StateId>| {
            let state = representative(state)?;
            Some(*numbers[state.index()].get_or_insert_with(|| {
                order.push(state);
                StateId(order.len() as u32 - 1)
            }))
        };
        let starts =
            Starts(self.starts.0.iter().map(|&start| number(start?, &mut order)).collect());
        let mut states = Vec::new();
        while let Some(old) = order.get(states.len()).map(|id| &self.states[id.index()]) {
            let renumber =
                |edge: &Edge| Some(Edge { class: edge.class, to: number(edge.to, &mut order)? });
            states.push(State { edges: old.edges.iter().filter_map(renumber).collect(), ..*old });
        }
        Dfa::new(self.alphabet.clone(), states, starts)
    }
}

/// For each state, the states with an edge to it, once each.
pub fn predecessors(states: &[State]) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); states.len()];
    let mut latest = vec![usize::MAX; states.len()];
    for (from, state) in states.iter().enumerate() {
        for edge in &state.edges {
            if std::mem::replace(&mut latest[edge.to.index()], from) != from {
                predecessors[edge.to.index()].push(from);
            }
        }
    }
    predecessors
}

/// Marks every state that can be reached from a `marked` one along `links`, passing only through
/// states for which `may_enter` holds.
pub fn spread(
    links: &[Vec<usize>],
    mut marked: Vec<bool>,
    may_enter: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let mut stack: Vec<usize> = (0..marked.len()).filter(|&state| marked[state]).collect();
    while let Some(state) = stack.pop() {
        for &linked in &links[state] {
            if !marked[linked] && may_enter(linked) {
                marked[linked] = true;
                stack.push(linked);
            }
        }
    }
    marked
}
