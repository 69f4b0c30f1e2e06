//! Turns the machine's states into the [`Node`]s of direct code, and picks the fastest form for each.
//! *Direct code* is the back end that runs the automaton as generated branches instead of from a table.

use lexgen_core::__private::{ClassId, Machine, StateId, TokenEnd};

use super::structure::{NodeId, Structure};
use super::{Advance, Arm, ArmKind, Direct, Exit, Failure, Jump, Node, Subject, Switch, arms};
use crate::plan::actions::Actions;
use crate::plan::cells::Cells;
use crate::plan::runs::{ByteSet, Runs, Skip};
use crate::plan::transitions::{MachineView, Target, Transitions};

/// With more ranges to compare than this, a state jumps through a table.
const MAX_RANGES: usize = 8;

/// rustc does not finish compiling direct code with more nodes than this. A larger grammar gets the
/// table back end, even if it asks for `backend = direct`.
const MOST_NODES: usize = 4_000;

/// The most transitions that one state may have in direct code.
const MOST_EDGES: usize = 4_000;

/// This number times the limit on nodes is the most transitions on non-ASCII classes that all nodes
/// together may list.
const WIDE_EDGES_PER_NODE: usize = 20;

/// What a node is to be made from.
#[derive(Clone, Copy)]
enum Origin {
    Modes,
    /// All the start states of a mode together. The code reads the first byte before it chooses among
    /// them, so it looks at the token or symbol before only for the bytes where that matters.
    Start {
        mode: usize,
    },
    /// The choice among the start states by the token before, once a symbol of `class` has been
    /// read.
    ByPrecedent {
        mode: usize,
        class: ClassId,
    },
    /// The further choice among the start states of one `precedent`, by the symbol before the token.
    ByContext {
        mode: usize,
        class: ClassId,
        precedent: usize,
    },
    State(StateId),
}

/// The node that a transition leaves.
#[derive(Clone, Copy)]
struct Source {
    /// The state that it stands for, or `None` at the start of an attempt.
    state: Option<StateId>,
    accepts: bool,
}

struct Builder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    /// For each mode, whether it exists only for other modes to inherit its rules. Such a mode gets no
    /// code. If the user's code enters it after all, the general scanner does its work.
    parent_only_modes: &'a [bool],
    view: MachineView<'a>,
    origins: Vec<Origin>,
    node_of: Vec<Option<NodeId>>,
    edges_into: Vec<usize>,
    runs: Runs,
    /// For each state, whether an attempt that reaches it may have read past the end of its token.
    past_token: Vec<bool>,
    byte_tables: Vec<Cells>,
}

/// Plans the direct code. Returns `None` if it would take more than `max_nodes` or `MOST_NODES` nodes,
/// or pass the limit of `MOST_EDGES` or `WIDE_EDGES_PER_NODE`.
pub fn build(
    machine: &Machine,
    actions: &Actions,
    parent_only_modes: &[bool],
    max_nodes: usize,
) -> Option<Direct> {
    let mut edges_into = vec![0; machine.states.len()];
    machine
        .states
        .iter()
        .flat_map(|state| &state.edges)
        .for_each(|edge| edges_into[edge.to.index()] += 1);
    let mut builder = Builder {
        machine,
        actions,
        parent_only_modes,
        view: MachineView::new(machine),
        origins: vec![if machine.starts.len() == 1 {
            Origin::Start { mode: 0 }
        } else {
            Origin::Modes
        }],
        node_of: vec![None; machine.states.len()],
        edges_into,
        runs: Runs::default(),
        past_token: machine.past_token(),
        byte_tables: Vec::new(),
    };
    let max_nodes = max_nodes.min(MOST_NODES);
    let (mut nodes, mut wide_edges) = (Vec::new(), 0);
    while let Some(&origin) = builder.origins.get(nodes.len()) {
        let max_wide_edges = max_nodes * WIDE_EDGES_PER_NODE;
        // The edges of one state are counted first, since grouping them takes quadratic time.
        let states = match origin {
            Origin::Start { mode } => machine.starts[mode].distinct(),
            Origin::State(state) => vec![state],
            _ => Vec::new(),
        };
        let is_too_wide =
            states.iter().any(|it| machine.states[it.index()].edges.len() > MOST_EDGES);
        if builder.origins.len() > max_nodes || is_too_wide {
            return None;
        }
        let node = builder.node(origin);
        wide_edges += node.wide_edges();
        if wide_edges > max_wide_edges {
            return None;
        }
        nodes.push(node);
    }
    let structure = Structure::new(
        &nodes.iter().enumerate().map(|(id, node)| node.successors(id)).collect::<Vec<_>>(),
    );
    let may_overrun = machine.may_overrun.contains(&true);
    Some(Direct {
        // Under `layout` the caller has to see each skip, since it may end a line.
        loops_on_skip: !nodes.iter().any(Node::skips_blanks) && actions.newline.is_none(),
        nodes,
        structure,
        runs: builder.runs,
        byte_tables: builder.byte_tables,
        may_overrun,
    })
}

impl Builder<'_> {
    fn node(&mut self, origin: Origin) -> Node {
        match origin {
            Origin::Modes => {
                let arms =
                    (0..self.machine.starts.len()).map(|mode| match self.parent_only_modes[mode] {
                        true => (vec![mode as u32], Jump::Exit(Exit::Retry)),
                        false => (vec![mode as u32], self.add(Origin::Start { mode })),
                    });
                Node::Choice { subject: Subject::Mode, arms: arms.collect() }
            }
            Origin::Start { mode } => self.start(mode),
            Origin::ByPrecedent { mode, class } => self.by_precedent(mode, class),
            Origin::ByContext { mode, class, precedent } => {
                let targets = self.view.first_targets(mode, class).swap_remove(precedent);
                let groups = grouped(targets).into_iter();
                let arms = groups.map(|(contexts, target)| (contexts, self.jump_to(target)));
                Node::Choice { subject: Subject::ContextBehind, arms: arms.collect() }
            }
            Origin::State(state) => self.literal(state).unwrap_or_else(|| self.switch(state)),
        }
    }

    fn add(&mut self, origin: Origin) -> Jump {
        self.origins.push(origin);
        Jump::Node(self.origins.len() - 1)
    }

    fn jump(&mut self, state: StateId) -> Jump {
        if self.machine.states[state.index()].edges.is_empty() {
            return Jump::Exit(self.exit(state).unwrap_or(Exit::Retry));
        }
        Jump::Node(*self.node_of[state.index()].get_or_insert_with(|| {
            self.origins.push(Origin::State(state));
            self.origins.len() - 1
        }))
    }

    fn exit(&self, state: StateId) -> Option<Exit> {
        let accept = self.machine.states[state.index()].accept?;
        let TokenEnd::BeforeEnd(tail) = self.machine.token_end_of(accept.rule) else {
            return Some(Exit::Retry);
        };
        let action = self
            .machine
            .keywords_at(state)
            .map_or(self.actions.of(accept.rule), |table| self.actions.lookup(table));
        Some(Exit::Token { action, back: accept.delay + tail })
    }

    /// The jump for `target`. `None` stands for an error or an empty match, which is left to the
    /// general scanner.
    fn jump_to(&mut self, target: Option<Target>) -> Jump {
        match target {
            Some(Target::State(state)) => self.jump(state),
            Some(Target::Varies { mode, class }) => self.add(Origin::ByPrecedent { mode, class }),
            Some(Target::Retry) | None => Jump::Exit(Exit::Retry),
        }
    }

    fn by_precedent(&mut self, mode: usize, class: ClassId) -> Node {
        let groups = grouped(self.view.first_targets(mode, class)).into_iter();
        let arms = groups.map(|(precedents, targets)| {
            let jump = match targets.iter().all(|target| *target == targets[0]) {
                true => self.jump_to(targets[0]),
                false => {
                    self.add(Origin::ByContext { mode, class, precedent: precedents[0] as usize })
                }
            };
            (precedents, jump)
        });
        Node::Choice { subject: Subject::Precedent, arms: arms.collect() }
    }

    fn start(&mut self, mode: usize) -> Node {
        let blank = self.view.blank_bytes(self.actions, mode);
        let mut transitions = self.view.first_transitions(mode);
        transitions.narrow.retain(|(bytes, _)| bytes.union(blank) != blank);
        let starts = self.machine.starts[mode].0.iter();
        let accepts = grouped(starts.map(|start| self.exit((*start)?)));
        let accept = if accepts.len() == 1 { accepts[0].1 } else { Some(Exit::Retry) };
        let skip = (!blank.is_empty()).then(|| Skip::Blanks(self.runs.intern(blank)));
        let arms = self.arms(Source { state: None, accepts: accept.is_some() }, transitions);
        // A start node accepts nothing at the end of the input: it only reports the end. The scanner
        // then looks for an empty match there itself, in `Scanner::settled`.
        switch(skip, arms, accept, None, Failure::AtStart)
    }

    /// Makes a node that compares several bytes at once, for the chain of states from `first` that each
    /// allow only one symbol. Returns `None` if that chain spells fewer than two bytes.
    fn literal(&mut self, first: StateId) -> Option<Node> {
        let (mut state, mut bytes, mut last) = (first, Vec::new(), first);
        while (state == first || self.edges_into[state.index()] == 1)
            && let Some((spelling, next)) = self.view.only_transition(state)
            && next != first
        {
            bytes.extend_from_slice(spelling);
            (last, state) = (state, next);
        }
        let failure = if bytes.is_ascii() { self.failure(last) } else { Failure::PutBack };
        (bytes.len() > 1).then(|| Node::Literal { bytes, next: self.jump(state), failure })
    }

    fn failure(&self, state: StateId) -> Failure {
        if self.past_token[state.index()] { Failure::PutBack } else { Failure::Error }
    }

    fn switch(&mut self, state: StateId) -> Node {
        let (mut transitions, accept) = (self.view.transitions(state), self.exit(state));
        let skip = transitions.take_loop(state).map(|members| {
            self.view
                .closing_pair(state, members)
                .map_or_else(|| Skip::Run(self.runs.intern(members)), Skip::ToPair)
        });
        let arms = self.arms(Source { state: Some(state), accepts: accept.is_some() }, transitions);
        let after_end =
            self.machine.states[state.index()].next(self.machine.alphabet.end_of_input());
        let at_end = after_end.and_then(|state| self.exit(state)).or(accept);
        switch(skip, arms, accept, at_end, self.failure(state))
    }

    fn arms(&mut self, from: Source, transitions: Transitions) -> Vec<Arm> {
        let narrow =
            transitions.narrow.iter().map(|&(bytes, target)| (bytes, self.step(from, target)));
        let narrow: Vec<_> = narrow.collect();
        let mut arms = arms::for_bytes(self.actions, &mut self.byte_tables, narrow);
        let kind = match transitions.wide[..] {
            [] => return arms,
            [(_, target)] if transitions.wide_is_total => ArmKind::AnyWide(self.step(from, target)),
            _ => {
                let (stay, leave): (Vec<_>, Vec<_>) = transitions
                    .wide
                    .into_iter()
                    .partition(|group| Some(group.1) == from.state.map(Target::State));
                let steps =
                    leave.into_iter().map(|(classes, target)| (classes, self.step(from, target)));
                ArmKind::Wide {
                    stay: stay.into_iter().flat_map(|group| group.0).collect(),
                    steps: steps.collect(),
                }
            }
        };
        arms.push(Arm { bytes: ByteSet::NOT_ASCII, kind });
        arms
    }

    fn step(&mut self, from: Source, target: Target) -> Advance {
        let targets = match target {
            Target::Varies { mode, class } => self.view.first_targets(mode, class).concat(),
            _ => vec![Some(target)],
        };
        let (mut records, mut checks_overrun) = (false, false);
        for target in targets {
            let Some(Target::State(to)) = target else { continue };
            records |= from.accepts && self.machine.states[to.index()].accept.is_none();
            checks_overrun |= from.state.is_none() && self.machine.may_overrun[to.index()];
        }
        Advance { jump: self.jump_to(Some(target)), records, checks_overrun }
    }
}

fn switch(
    skip: Option<Skip>,
    arms: Vec<Arm>,
    accept: Option<Exit>,
    at_end: Option<Exit>,
    failure: Failure,
) -> Node {
    let jump_table = arms.iter().map(|arm| arm.bytes.ranges().len()).sum::<usize>() > MAX_RANGES;
    Node::Switch(Box::new(Switch { skip, arms, jump_table, accept, at_end, failure }))
}

/// Lists each distinct item with the indices at which it stands. The commonest comes last.
fn grouped<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<(Vec<u32>, T)> {
    let mut groups: Vec<(Vec<u32>, T)> = Vec::new();
    for (index, item) in (0..).zip(items) {
        match groups.iter_mut().find(|(_, known)| *known == item) {
            Some((indices, _)) => indices.push(index),
            None => groups.push((vec![index], item)),
        }
    }
    groups.sort_by_key(|(indices, _)| indices.len());
    groups
}
