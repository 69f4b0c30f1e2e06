//! A pattern as an NFA that marks where its groups start and end.
//!
//! It has the shape that the `regex` crate gives its own, since the shape decides which groups a
//! repeat of something empty leaves behind.

use std::collections::HashMap;

use regex_syntax::hir::Look;

use crate::lean::CollectVec;
use crate::limits;
use crate::syntax::tree::{Node, NodeId, Repeat, Tree};

/// An index into [`Program::steps`].
pub type StepId = usize;

pub enum Step {
    Read {
        set: NodeId,
        next: StepId,
    },
    /// In order of preference.
    Fork(Vec<StepId>),
    Look {
        look: Look,
        next: StepId,
    },
    /// Notes the position. The group at index `n` starts at slot `2n` and ends at slot `2n + 1`.
    Mark {
        slot: u32,
        next: StepId,
    },
    Match,
}

pub struct Program {
    pub steps: Vec<Step>,
    pub start: StepId,
}

impl Program {
    /// `None` if it is too large.
    pub fn new(tree: &Tree, root: NodeId, groups: &[NodeId]) -> Option<Program> {
        let mut builder =
            Builder { tree, groups, steps: Vec::new(), built: HashMap::new(), nodes_written: 0 };
        let end = builder.push(Step::Match);
        let start = builder.node(root, end)?;
        Some(Program { steps: builder.steps, start })
    }
}

/// Builds back to front: each piece is given the step that follows it.
struct Builder<'a> {
    tree: &'a Tree,
    groups: &'a [NodeId],
    steps: Vec<Step>,
    /// Lets the UTF-8 sequences of a class share their ends.
    built: HashMap<(NodeId, StepId), StepId>,
    nodes_written: usize,
}

impl Builder<'_> {
    fn push(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn node(&mut self, id: NodeId, next: StepId) -> Option<StepId> {
        self.nodes_written += 1;
        if self.nodes_written > limits::FINDER_NODES {
            return None;
        }
        if let Some(&start) = self.built.get(&(id, next)) {
            return Some(start);
        }
        let start = match self.groups.iter().position(|&group| group == id) {
            Some(index) => {
                let slot = 2 * index as u32;
                let end = self.push(Step::Mark { slot: slot + 1, next });
                let next = self.unmarked(id, end)?;
                self.push(Step::Mark { slot, next })
            }
            None => self.unmarked(id, next)?,
        };
        if self.tree.facts(id).min_len > 0 {
            self.built.insert((id, next), start);
        }
        Some(start)
    }

    fn unmarked(&mut self, id: NodeId, next: StepId) -> Option<StepId> {
        match self.tree.node(id) {
            Node::Set(_) => Some(self.push(Step::Read { set: id, next })),
            &Node::Look(look) => Some(self.push(Step::Look { look, next })),
            Node::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, &part| self.node(part, next))
            }
            Node::Either(choices) => {
                let starts = choices.iter().map_while(|&one| self.node(one, next)).collect_vec();
                (starts.len() == choices.len()).then(|| self.push(Step::Fork(starts)))
            }
            &Node::Repeat(repeat) => self.repeat(repeat, next),
        }
    }

    fn repeat(&mut self, repeat: Repeat, next: StepId) -> Option<StepId> {
        let Repeat { body, min, max, greedy } = repeat;
        let choose = |again| Step::Fork(if greedy { vec![again, next] } else { vec![next, again] });
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.node(body, start)?;
                start = self.push(choose(again));
            }
        } else {
            let fork = self.push(Step::Match);
            let again = self.node(body, fork)?;
            self.steps[fork] = choose(again);
            copies = min.saturating_sub(1);
            start = match min {
                // `x*` is `(x+)?` where `x` can be empty.
                0 if self.tree.facts(body).min_len == 0 => self.push(choose(again)),
                0 => fork,
                _ => again,
            };
        }
        (0..copies).try_fold(start, |next, _| self.node(body, next))
    }
}
