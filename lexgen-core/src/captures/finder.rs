//! The automaton that finds groups: the program, with every path that reads nothing followed ahead
//! of time. What is left is a list of moves for each state and class, in order of preference.
//!
//! In `(a+)(a|b)`, the state after an `a` has two moves on `a`. The first stays in the loop. The
//! second marks the end of one group and the start of the other. No state of `(a+)(b)` has two.

use std::collections::HashMap;

use super::program::{Program, Step, StepId};
use crate::alphabet::Alphabet;
use crate::grammar::Encoding;
use crate::lean::CollectVec;
use crate::limits::{self, Budget};
use crate::look::{self, Context};
use crate::syntax::Marked;
use crate::syntax::tree::NodeId;

/// An index into [`Finder::marks`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marks(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub to: u32,
    /// What is marked before the symbol is read.
    pub marks: Marks,
    /// Numbers `to` among the states that this class leads to, from any state.
    pub seat: u32,
}

#[derive(Debug)]
pub struct Finder {
    pub alphabet: Alphabet,
    pub group_count: usize,
    /// The contexts that assertions tell apart. With no assertions there is one.
    pub contexts: Vec<Context>,
    /// The first state, for each context behind the lexeme.
    pub starts: Vec<u32>,
    /// For each state, a list for each class.
    pub moves: Vec<Vec<Move>>,
    /// For each state and each context after the lexeme, the last marks, if a match can end there.
    pub ends: Vec<Option<Marks>>,
    /// Lists of slots, of which the first is empty. Group `n` has the slots `2n` and `2n + 1`.
    pub marks: Vec<Vec<u32>>,
    /// How many states can be alive at once. It is 1 if there is never a choice of moves.
    pub threads: usize,
}

impl Finder {
    /// `None` if it is too large.
    pub(super) fn new(pattern: &Marked, encoding: Encoding, groups: &[NodeId]) -> Option<Finder> {
        let program = Program::new(&pattern.tree, pattern.root, groups)?;
        let alphabet = Alphabet::new(encoding, &pattern.tree, vec![pattern.root], &[])?;
        let has_looks = !pattern.tree.facts(pattern.root).looks.is_empty();
        let builder = Builder {
            program: &program,
            states: Vec::new(),
            state_ids: HashMap::new(),
            mark_ids: HashMap::from([(Vec::new(), Marks(0))]),
            seats: vec![HashMap::new(); alphabet.end_of_input().index()],
            visited: vec![0; program.steps.len()],
            search: 0,
            budget: Budget::of_work(limits::FINDER_WORK),
            finder: Finder {
                group_count: groups.len(),
                contexts: if has_looks { alphabet.contexts_in_use() } else { vec![Context::Other] },
                alphabet,
                starts: Vec::new(),
                moves: Vec::new(),
                ends: Vec::new(),
                marks: vec![Vec::new()],
                threads: 1,
            },
        };
        builder.build().filter(|finder| finder.threads <= limits::FINDER_THREADS)
    }

    pub fn class_count(&self) -> usize {
        self.alphabet.end_of_input().index()
    }
}

/// A place in the program between two symbols.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    step: StepId,
    behind: Context,
}

/// A step that the search has yet to visit.
struct Branch {
    step: StepId,
    /// How many slots were marked on the way to it.
    marked: usize,
}

struct Builder<'a> {
    program: &'a Program,
    finder: Finder,
    states: Vec<State>,
    state_ids: HashMap<State, u32>,
    mark_ids: HashMap<Vec<u32>, Marks>,
    /// For each class, the seat of each state that it leads to.
    seats: Vec<HashMap<u32, u32>>,
    /// For each step, the number of the last search that came to it.
    visited: Vec<usize>,
    search: usize,
    budget: Budget,
}

impl Builder<'_> {
    fn build(mut self) -> Option<Finder> {
        let (contexts, step) = (self.finder.contexts.clone(), self.program.start);
        self.finder.starts =
            contexts.iter().map(|&behind| self.state_id(State { step, behind })).collect_vec();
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

    /// Searches depth first from `state`, for the classes whose context is `ahead`. Gives the
    /// marks on the way to the end of the pattern, if it comes there.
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
            if std::mem::replace(&mut self.visited[step], self.search) == self.search {
                continue;
            }
            slots.truncate(marked);
            match self.program.steps[step] {
                Step::Fork(ref choices) => {
                    branches.extend(choices.iter().rev().map(|&step| Branch { step, marked }));
                }
                Step::Look { look, next } if look::holds(look, state.behind, ahead) => {
                    branches.push(Branch { step: next, marked });
                }
                Step::Look { .. } => {}
                Step::Mark { slot, next } => {
                    self.spend(slots.len() / limits::SLOTS_PER_STEP)?;
                    if !slots.contains(&slot) {
                        slots.push(slot);
                    }
                    branches.push(Branch { step: next, marked: slots.len() });
                }
                Step::Read { set, next } => {
                    let marks = self.marks(&slots)?;
                    self.read(set, State { step: next, behind: ahead }, marks, row)?;
                }
                Step::Match => end = Some(self.marks(&slots)?),
            }
        }
        Some(end)
    }

    fn read(&mut self, set: NodeId, to: State, marks: Marks, row: &mut [Vec<Move>]) -> Option<()> {
        let alphabet = &self.finder.alphabet;
        let mut classes = alphabet.members(set).to_vec();
        let work = classes.len() * limits::WORK_PER_MOVE;
        classes.retain(|&class| alphabet.context(class) == to.behind);
        self.spend(work)?;
        if classes.is_empty() {
            return Some(());
        }
        let to = self.state_id(to);
        for class in classes {
            let seats = &mut self.seats[class.index()];
            let free = seats.len() as u32;
            let seat = *seats.entry(to).or_insert(free);
            row[class.index()].push(Move { to, marks, seat });
        }
        Some(())
    }

    fn state_id(&mut self, state: State) -> u32 {
        *self.state_ids.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() as u32 - 1
        })
    }

    fn marks(&mut self, slots: &[u32]) -> Option<Marks> {
        self.spend(slots.len())?;
        Some(*self.mark_ids.entry(slots.to_vec()).or_insert_with(|| {
            self.finder.marks.push(slots.to_vec());
            Marks(self.finder.marks.len() as u32 - 1)
        }))
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.budget.spend_work(work).then_some(())
    }
}
