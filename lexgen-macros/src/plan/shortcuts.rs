//! Plans the text that the table back end passes over in bulk: blanks, and the loops of states.
//!
//! Each distinct way of doing so is a piece of generated code, so their number is limited. A loop that
//! gets none is followed a symbol at a time.

use lexgen_core::__private::{Machine, StateId};

use super::actions::Actions;
use super::records::{FIRST_SKIP, LAST_SKIP};
use super::runs::{ByteSet, Runs, Skip};
use super::transitions::MachineView;

/// The most distinct runs of blanks.
const MOST_BLANKS: usize = 4;

/// Only the first so many states that loop are looked at, and only if they have at most `MOST_EDGES`.
/// That bounds the macro's time.
const MOST_LOOPS: usize = 512;

const MOST_EDGES: usize = 512;

#[derive(Default)]
pub struct Shortcuts {
    pub runs: Runs,
    /// The modes that begin with blanks, each with its [`Skip::Blanks`].
    pub blanks: Vec<(usize, Skip)>,
    /// The ways to pass over a loop. They are numbered from `FIRST_SKIP` on.
    pub skips: Vec<Skip>,
    /// The states that have one of them, in order, each with its number.
    pub loops: Vec<(StateId, u32)>,
}

impl Shortcuts {
    pub fn new(machine: &Machine, actions: &Actions) -> Self {
        let (mut plan, view) = (Shortcuts::default(), MachineView::new(machine));
        for mode in 0..machine.starts.len() {
            let blank = view.blank_bytes(actions, mode);
            if !blank.is_empty() && (plan.has(blank) || plan.runs.runs.len() < MOST_BLANKS) {
                plan.blanks.push((mode, Skip::Blanks(plan.runs.intern(blank))));
            }
        }
        let loops = |id: &StateId| {
            let edges = &machine.states[id.index()].edges;
            edges.len() <= MOST_EDGES && edges.iter().any(|edge| edge.to == *id)
        };
        for state in (0..machine.mode_of.len() as u32).map(StateId).filter(loops).take(MOST_LOOPS) {
            if let Some(members) = view.transitions(state).take_loop(state)
                && let Some(number) = plan.number_of(members, view.closing_pair(state, members))
            {
                plan.loops.push((state, number));
            }
        }
        plan
    }

    fn has(&self, members: ByteSet) -> bool {
        self.runs.runs.iter().any(|run| run.members == members)
    }

    /// The number of the skip for a loop on `members`, or `None` if there is no room for a new one.
    fn number_of(&mut self, members: ByteSet, pair: Option<[u8; 2]>) -> Option<u32> {
        let is_full = self.skips.len() as u32 > LAST_SKIP - FIRST_SKIP;
        let skip = match pair {
            Some(pair) => Skip::ToPair(pair),
            None if is_full && !self.has(members) => return None,
            None => Skip::Run(self.runs.intern(members)),
        };
        if !is_full && !self.skips.contains(&skip) {
            self.skips.push(skip);
        }
        self.skips.iter().position(|known| *known == skip).map(|index| FIRST_SKIP + index as u32)
    }

    /// The number of the skip of `state`, if it has one.
    pub fn of(&self, state: StateId) -> Option<u32> {
        let index = self.loops.binary_search_by_key(&state.index(), |it| it.0.index()).ok()?;
        Some(self.loops[index].1)
    }
}
