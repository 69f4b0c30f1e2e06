//! Builds a *finder*: the automaton that locates a rule's capture groups in its lexeme. It is the
//! NFA, with every path that reads nothing followed ahead of time. What is left is a list of moves
//! for each state and class, in order of preference.
//!
//! The finder's group `n` has the *slots* `2n` and `2n + 1`, for its start and its end. A move
//! *marks* a slot by storing the current position in it.
//!
//! In `(a+)(a|b)`, the state after an `a` has two moves on `a`. The first stays in the loop. The
//! second marks the end of one group and the start of the other. With such a choice, the runtime
//! follows all moves at once, as a Pike VM does. In `(a+)(b)` no state has two moves on one class,
//! so the runtime follows a single path.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use crate::alphabet::Alphabet;
use crate::grammar::{Encoding, RuleId};
use crate::limits::{self, Budget};
use crate::look::{self, Context};
use crate::nfa::{Instruction, Nfa, NfaStateId};
use crate::syntax::Marked;
use crate::syntax::tree::NodeId;

/// A list of slots to mark, as an index into [`Finder::marks`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marks(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub to: u32,
    /// The slots to mark before the symbol is read.
    pub marks: Marks,
    /// The index of `to` among all the states that this class can lead to. The runtime keeps one
    /// thread at each such index, so it needs less room than for every state.
    pub seat: u32,
}

#[derive(Debug)]
pub struct Finder {
    pub alphabet: Arc<Alphabet>,
    pub group_count: usize,
    /// The contexts that the assertions of the pattern tell apart. Without assertions there is just
    /// one.
    pub contexts: Vec<Context>,
    /// The first state, for each context behind the lexeme.
    pub starts: Vec<u32>,
    /// The moves for each state and class, at `state * class_count + class`.
    pub moves: Vec<Vec<Move>>,
    /// For each state and each context after the lexeme, the slots to mark if a match ends there.
    /// It is `None` where no match can end.
    pub ends: Vec<Option<Marks>>,
    /// The distinct lists of slots that moves mark. The first list is empty.
    pub marks: Vec<Vec<u32>>,
    /// How many states can be alive at once. It is 1 if there is never a choice of moves.
    pub threads: usize,
}

impl Finder {
    /// Builds the finder of `groups`, which are nodes of `pattern`. Returns `None` if it is too
    /// large.
    pub(super) fn new(pattern: &Marked, encoding: Encoding, groups: &[NodeId]) -> Option<Finder> {
        (pattern.tree.facts(pattern.root).size <= limits::FINDER_NODES).then_some(())?;
        let alphabet = Arc::new(Alphabet::new(encoding, &pattern.tree, vec![pattern.root], &[])?);
        let nfa = Nfa::marking(&pattern.tree, alphabet.clone(), pattern.root, groups);
        let has_looks = !pattern.tree.facts(pattern.root).looks.is_empty();
        let builder = Builder {
            nfa: &nfa,
            states: Vec::new(),
            state_ids: HashMap::new(),
            mark_ids: HashMap::new(),
            seats: (0..alphabet.end_of_input().0).map(|_| HashMap::new()).collect(),
            visited: vec![0; nfa.states.len()],
            search: 0,
            budget: Budget::of_work(limits::FINDER_WORK),
            finder: Finder {
                group_count: groups.len(),
                contexts: if has_looks { alphabet.contexts_in_use() } else { vec![Context::Other] },
                alphabet,
                starts: Vec::new(),
                moves: Vec::new(),
                ends: Vec::new(),
                marks: Vec::new(),
                threads: 1,
            },
        };
        builder.build().filter(|finder| finder.threads <= limits::FINDER_THREADS)
    }

    pub fn class_count(&self) -> usize {
        self.alphabet.end_of_input().index()
    }
}

/// A place in the NFA between two symbols.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    step: NfaStateId,
    behind: Context,
}

/// A state of the NFA that the search has yet to visit.
struct Branch {
    step: NfaStateId,
    /// How many slots were marked on the way to `step`.
    marked: usize,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    finder: Finder,
    states: Vec<State>,
    state_ids: HashMap<State, usize>,
    mark_ids: HashMap<Vec<u32>, usize>,
    /// For each class, the [`Move::seat`] of each state that it leads to.
    seats: Vec<HashMap<u32, usize>>,
    /// For each state of the NFA, the number of the last search that came to it.
    visited: Vec<usize>,
    search: usize,
    budget: Budget,
}

impl Builder<'_> {
    fn build(mut self) -> Option<Finder> {
        let (contexts, step) = (self.finder.contexts.clone(), self.nfa.entry(RuleId(0)).start);
        self.marks(&[])?;
        self.finder.starts =
            contexts.iter().map(|&behind| self.state_id(State { step, behind })).collect();
        let mut done = 0;
        while let Some(&state) = self.states.get(done) {
            let mut row = vec![Vec::new(); self.finder.class_count()];
            self.spend(row.len())?;
            for &ahead in &contexts {
                let end = self.add_moves(state, ahead, &mut row)?;
                self.finder.ends.push(end);
            }
            self.finder.moves.append(&mut row);
            done += 1;
        }
        if self.finder.moves.iter().any(|moves| moves.len() > 1) {
            self.finder.threads = self.seats.iter().map(HashMap::len).max()?;
        }
        Some(self.finder)
    }

    /// Adds to `row` the moves from `state` on the classes whose context is `ahead`. The search is
    /// depth first, which is the order of preference.
    ///
    /// Returns `None` if the budget runs out. The inner value is the slots that are marked on the
    /// way to the end of the pattern, if the search gets there.
    fn add_moves(
        &mut self,
        state: State,
        ahead: Context,
        row: &mut [Vec<Move>],
    ) -> Option<Option<Marks>> {
        self.search += 1;
        let (mut slots, mut end) = (Vec::new(), None);
        let mut branches = vec![Branch { step: state.step, marked: 0 }];
        while let Some(Branch { step, marked }) = branches.pop() {
            self.spend(1)?;
            if std::mem::replace(&mut self.visited[step.0 as usize], self.search) == self.search {
                continue;
            }
            slots.truncate(marked);
            match self.nfa.state(step).step {
                Instruction::Fork(ref choices) => {
                    branches.extend(choices.iter().rev().map(|&step| Branch { step, marked }));
                }
                Instruction::Look { look, next } if look::holds(look, state.behind, ahead) => {
                    branches.push(Branch { step: next, marked });
                }
                Instruction::Mark { slot, next } => {
                    self.spend(slots.len() / limits::SLOTS_PER_STEP)?;
                    if !slots.contains(&slot) {
                        slots.push(slot);
                    }
                    branches.push(Branch { step: next, marked: slots.len() });
                }
                Instruction::Read { set, next } => {
                    let marks = self.marks(&slots)?;
                    self.read(set, State { step: next, behind: ahead }, marks, row)?;
                }
                Instruction::Match => end = Some(self.marks(&slots)?),
                // Only an assertion that fails comes here, since this NFA has no lookahead.
                _ => {}
            }
        }
        Some(end)
    }

    fn read(&mut self, set: usize, to: State, marks: Marks, row: &mut [Vec<Move>]) -> Option<()> {
        let alphabet = &self.finder.alphabet;
        let mut classes = self.nfa.sets[set].clone();
        let work = classes.len() * limits::WORK_PER_MOVE;
        classes.retain(|&class| alphabet.context(class) == to.behind);
        self.spend(work)?;
        if classes.is_empty() {
            return Some(());
        }
        let to = self.state_id(to);
        for class in classes {
            let seat = number(&mut self.seats[class.index()], to) as u32;
            row[class.index()].push(Move { to, marks, seat });
        }
        Some(())
    }

    fn state_id(&mut self, state: State) -> u32 {
        let id = number(&mut self.state_ids, state);
        self.states.resize(self.state_ids.len(), state);
        id as u32
    }

    fn marks(&mut self, slots: &[u32]) -> Option<Marks> {
        self.spend(slots.len())?;
        let id = number(&mut self.mark_ids, slots.to_vec());
        if id == self.finder.marks.len() {
            self.finder.marks.push(slots.to_vec());
        }
        Some(Marks(id as u32))
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.budget.spend_work(work).then_some(())
    }
}

/// The number of `key`. Distinct keys are numbered from 0, in the order in which they come.
fn number<K: Hash + Eq>(numbers: &mut HashMap<K, usize>, key: K) -> usize {
    let next = numbers.len();
    *numbers.entry(key).or_insert(next)
}
