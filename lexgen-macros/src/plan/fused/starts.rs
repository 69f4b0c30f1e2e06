//! Plans the fused automaton's *starts*. A start is the step that each first byte of a token takes.
//! Under `after`, it depends on the token before.
//!
//! The automaton knows which token has just ended, so it goes on as the start state for that token
//! does. Where it knows less, it takes the steps on which all possible start states agree.

use lexgen_core::__private::{Context, Machine, StateId};

use super::columns::{Column, Ending, OnByte, steps};
use crate::plan::actions::Actions;

/// The most distinct starts. Each needs a node for blanks, and a copy of each node that reads trivia.
const MAX_STARTS: usize = 12;

/// An index into [`Starts::rows`].
pub type StartId = usize;

/// The start where no token comes before. It also serves as a guess after a token that is skipped
/// or unresolved, where the runtime checks the tape anyway.
pub const USUAL: StartId = 0;

/// The distinct ways in which a token can begin.
pub struct Starts {
    /// For each start, the first step by column.
    pub rows: Vec<Vec<OnByte>>,
    /// The start that is correct whichever token comes before.
    pub any: StartId,
    pub by_precedent: Vec<StartId>,
    /// For each keyword set, the start that is correct both after the rule that hosts it and after
    /// each of its keywords.
    by_keywords: Vec<StartId>,
}

impl Starts {
    pub fn new(machine: &Machine, actions: &Actions, columns: &[Column]) -> Starts {
        let of_state = |start: &Option<StateId>| match *start {
            Some(start) => steps(machine, actions, start, columns),
            None => vec![OnByte::Dead; columns.len()],
        };
        // The runtime never uses the automaton at the start of the input, where `\A` holds.
        let mut behind = Context::ALL.to_vec();
        behind.retain(|it| *it != Context::Edge && machine.alphabet.contexts.contains(it));
        let of_precedent = |by_context: &[Option<StateId>]| {
            agreed(behind.iter().map(|&context| of_state(&by_context[context as usize])))
        };
        let exact: Vec<_> = machine.starts[0].by_precedent().map(of_precedent).collect();
        let rows = vec![exact[0].clone()];
        let mut starts = Starts { rows, any: USUAL, by_precedent: vec![], by_keywords: vec![] };
        starts.any = starts.intern(agreed(exact.iter().cloned()));
        starts.by_precedent = exact.iter().map(|row| starts.intern(row.clone())).collect();
        for set in &machine.keyword_sets {
            let rules = set.keywords.iter().map(|word| word.rule).chain([set.host]);
            let precedents: Option<Vec<_>> =
                rules.map(|it| actions.precedent(actions.of(it))).collect();
            let start = precedents.map_or(starts.any, |mut precedents| {
                precedents.dedup();
                starts.intern(agreed(precedents.iter().map(|&it| exact[it].clone())))
            });
            starts.by_keywords.push(start);
        }
        starts
    }

    fn intern(&mut self, row: Vec<OnByte>) -> StartId {
        match self.rows.iter().position(|known| *known == row) {
            Some(known) => known,
            None if self.rows.len() == MAX_STARTS => self.any,
            None => {
                self.rows.push(row);
                self.rows.len() - 1
            }
        }
    }

    /// The start that follows a token with this `ending`. `own` is the start of that token, if known.
    pub fn after(&self, ending: Ending, own: Option<StartId>, actions: &Actions) -> StartId {
        match (ending.keywords, actions.precedent(ending.action)) {
            (Some(set), _) => self.by_keywords[set],
            (None, Some(precedent)) => self.by_precedent[precedent],
            (None, None) if actions.is_plain(ending.action) => own.unwrap_or(self.any),
            (None, None) => USUAL,
        }
    }
}

/// The steps that all of `rows` have in common. Where they differ, the step is unknown.
fn agreed(rows: impl Iterator<Item = Vec<OnByte>>) -> Vec<OnByte> {
    let common = |(first, second)| if first == second { first } else { OnByte::Unknown };
    rows.reduce(|all, row| all.into_iter().zip(row).map(common).collect()).unwrap_or_default()
}
