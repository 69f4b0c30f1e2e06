//! The epsilon closure, shared by the subset construction and the NFA simulator. A *thread* is a
//! state of the NFA, and a *kernel* is the list of threads that a closure starts from. A branch's
//! *lazy part* is its states with `NfaState::ordered`, among which the first to match wins.

use std::cmp::Reverse;

use crate::look::{self, Context};
use crate::nfa::{Instruction, Nfa, NfaStateId};

/// A place between two symbols, as far as assertions can tell it from others.
#[derive(Clone, Copy)]
pub struct Gap {
    pub behind: Context,
    pub ahead: Context,
}

/// All that some threads can reach without reading a symbol.
#[derive(Clone, Default)]
pub struct Closure {
    /// The threads that read a symbol next.
    pub readers: Vec<NfaStateId>,
    /// The states that end a match, one for each branch that has matched.
    pub matched: Vec<NfaStateId>,
    /// Each [`NfaState::branch`](crate::nfa::NfaState::branch) whose lazy part ended here. Its
    /// remaining threads are less preferred, and are dropped.
    pub lazy_ends: Vec<u32>,
    /// Whether an assertion was met, so that another gap could give another closure.
    pub met_look: bool,
}

/// Computes closures, and keeps its scratch space between them.
pub struct ClosureBuilder<'a> {
    nfa: &'a Nfa,
    stack: Vec<NfaStateId>,
    /// For each state of the NFA, the last `round` that visited it. Starting a round clears all
    /// marks at no cost.
    visited_in: Vec<u64>,
    round: u64,
    /// The steps of work done so far, which the caller charges to its budget.
    pub work: usize,
}

impl<'a> ClosureBuilder<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        ClosureBuilder {
            nfa,
            stack: Vec::new(),
            visited_in: vec![0; nfa.states.len()],
            round: 0,
            work: 0,
        }
    }

    /// The closure of `kernel` at `gap`. The kernel must hold each branch's threads together, with
    /// the ordered ones first.
    pub fn close(&mut self, kernel: &[NfaStateId], gap: Gap) -> Closure {
        self.round += 1;
        let mut closure = Closure::default();
        for &thread in kernel {
            if closure.lazy_ends.last() != Some(&self.nfa.state(thread).branch) {
                self.follow(thread, gap, &mut closure);
            }
        }
        closure
    }

    fn follow(&mut self, first: NfaStateId, gap: Gap, closure: &mut Closure) {
        let mut current = Some(first);
        while let Some(thread) = current {
            current = None;
            if self.visited_in[thread.0 as usize] != self.round {
                self.visited_in[thread.0 as usize] = self.round;
                self.work += 1;
                current = self.visit(thread, gap, closure);
            }
            if current.is_none() {
                current = self.stack.pop();
            }
        }
    }

    /// Records what `thread` does in `closure`. Returns its successor if it has just one; the
    /// successors of a fork go on the stack.
    fn visit(&mut self, thread: NfaStateId, gap: Gap, closure: &mut Closure) -> Option<NfaStateId> {
        let state = self.nfa.state(thread);
        let next = match state.step {
            Instruction::Read { .. } => {
                closure.readers.push(thread);
                return None;
            }
            Instruction::Fork(ref choices) => {
                self.stack.extend(choices.iter().rev());
                return None;
            }
            Instruction::Look { look, next } => {
                closure.met_look = true;
                return look::holds(look, gap.behind, gap.ahead).then_some(next);
            }
            Instruction::HeadEnd { next } | Instruction::Mark { next, .. } => Some(next),
            Instruction::Match => {
                closure.matched.push(thread);
                None
            }
        };
        if state.ordered && next.is_none_or(|next| !self.nfa.state(next).ordered) {
            self.stack.retain(|&later| self.nfa.state(later).branch != state.branch);
            closure.lazy_ends.push(state.branch);
        }
        next
    }

    /// Sorts `kernel` and removes duplicates, so that equal kernels compare equal and
    /// [`Self::close`] gets the order that it expects.
    pub fn normalize(&mut self, kernel: &mut Vec<NfaStateId>) {
        if kernel.len() < 2 {
            return;
        }
        self.round += 1;
        let ClosureBuilder { nfa, visited_in, round, .. } = self;
        kernel.retain(|thread| {
            std::mem::replace(&mut visited_in[thread.0 as usize], *round) != *round
        });
        kernel.sort_by_key(|&thread| {
            let state = nfa.state(thread);
            (state.branch, (!state.ordered).then_some(Reverse(thread.0)))
        });
    }
}
