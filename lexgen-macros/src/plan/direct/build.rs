//! Turns the machine's states into nodes, picking each one's fastest form.

use lexgen_core::__private::{ClassId, Context, Edge, Machine, Starts, StateId, TokenEnd};

use super::runs::{ByteSet, Runs};
use super::structure::{NodeId, Structure};
use super::ways::{Target, Ways, WaysFinder};
use super::{Arm, ArmKind, Direct, Failure, Finish, Jump, Node, Skip, Step, Switch};
use crate::plan::actions::{Action, Actions};
use crate::plan::blanks::{all_starts_lead, is_blank};
use crate::plan::cells::Cells;

/// With more ranges to compare than this, a state jumps through a table.
const MAX_RANGES: usize = 8;

/// Past this many nodes rustc does not finish, so even `backend = direct` gets the table.
const MOST_NODES: usize = 4_000;

/// The most transitions of one state.
const MOST_EDGES: usize = 4_000;

/// How many transitions outside ASCII may be listed in the code, for each node that is allowed.
const WIDE_EDGES_PER_NODE: usize = 20;

/// What a node is to be made from.
#[derive(Clone, Copy)]
enum Origin {
    Modes,
    Entry {
        mode: usize,
    },
    /// A start state as an attempt enters it. If it is entered again, that is another node.
    Start(StateId, ByteSet),
    State(StateId),
}

struct Builder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    /// These get no code. If one is entered after all, the general scanner does its work.
    idle_modes: &'a [bool],
    finder: WaysFinder<'a>,
    origins: Vec<Origin>,
    node_of: Vec<Option<NodeId>>,
    edges_into: Vec<usize>,
    runs: Runs,
    /// For each state, whether what leads to it can be more than the beginning of a token.
    past_token: Vec<bool>,
    byte_tables: Vec<Cells>,
}

/// `None` if it would take more than `max_nodes`, or more code than that many usually do.
pub fn build(
    machine: &Machine,
    actions: &Actions,
    idle_modes: &[bool],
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
        idle_modes,
        finder: WaysFinder::new(machine),
        origins: vec![if machine.starts.len() == 1 {
            Origin::Entry { mode: 0 }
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
        let is_too_wide = matches!(origin, Origin::Start(state, _) | Origin::State(state)
            if machine.states[state.index()].edges.len() > MOST_EDGES);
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
    let watches_overrun = machine.may_overrun.contains(&true);
    let has_blanks = |node: &Node| matches!(node, Node::Entry { blank: Some(_), .. });
    Some(Direct {
        // `layout` has to see skipped text that ends a line.
        loops_on_skip: !nodes.iter().any(has_blanks) && actions.newline.is_none(),
        nodes,
        structure,
        runs: builder.runs,
        byte_tables: builder.byte_tables,
        watches_overrun,
    })
}

impl Builder<'_> {
    fn node(&mut self, origin: Origin) -> Node {
        match origin {
            Origin::Modes => Node::Modes(
                (0..self.machine.starts.len())
                    .map(|mode| match self.idle_modes[mode] {
                        true => Jump::Finish(Finish::Retry),
                        false => self.add(Origin::Entry { mode }),
                    })
                    .collect(),
            ),
            Origin::Entry { mode } => self.entry(mode),
            Origin::Start(state, blank) => self.switch(state, Some(blank)),
            Origin::State(state) => self.literal(state).unwrap_or_else(|| self.switch(state, None)),
        }
    }

    fn add(&mut self, origin: Origin) -> Jump {
        self.origins.push(origin);
        Jump::Node(self.origins.len() - 1)
    }

    fn jump(&mut self, state: StateId) -> Jump {
        if self.machine.states[state.index()].edges.is_empty() {
            return Jump::Finish(self.finish(state).unwrap_or(Finish::Retry));
        }
        Jump::Node(*self.node_of[state.index()].get_or_insert_with(|| {
            self.origins.push(Origin::State(state));
            self.origins.len() - 1
        }))
    }

    fn finish(&self, state: StateId) -> Option<Finish> {
        let accept = self.machine.states[state.index()].accept?;
        let TokenEnd::BeforeEnd(tail) = self.machine.token_end_of(accept) else {
            return Some(Finish::Retry);
        };
        let action = self
            .machine
            .keywords_at(state)
            .map_or(self.actions.of(accept.rule), |table| self.actions.lookup(table));
        Some(Finish::Token { action, back: accept.delay + tail })
    }

    fn entry(&mut self, mode: usize) -> Node {
        let starts = &self.machine.starts[mode];
        let blank = self.blank_bytes(mode);
        let distinct = starts.distinct();
        let nodes: Vec<_> =
            distinct.iter().map(|&state| self.add(Origin::Start(state, blank))).collect();
        let jump = |start: Option<StateId>| {
            start
                .and_then(|start| distinct.binary_search(&start).ok())
                .map_or(Jump::Finish(Finish::Retry), |index| nodes[index])
        };
        let mut jumps = Vec::new();
        for by_context in starts.by_precedent() {
            let is_uniform = by_context.iter().all(|&start| start == by_context[0]);
            let needed = if is_uniform { &by_context[..1] } else { by_context };
            jumps.push(needed.iter().map(|&start| jump(start)).collect());
        }
        let sensitive = self.sensitive_bytes(starts);
        jumps.truncate(if sensitive.is_empty() { 1 } else { usize::MAX });
        let [blank, sensitive] =
            [blank, sensitive].map(|set| (!set.is_empty()).then(|| self.runs.intern(set)));
        Node::Entry { blank, sensitive, starts: jumps }
    }

    /// The first bytes of the attempts that do not go the same way after every precedent.
    fn sensitive_bytes(&self, starts: &Starts) -> ByteSet {
        let (mut sensitive, contexts) = (ByteSet::default(), Context::ALL.len());
        let pairs =
            (contexts..starts.0.len()).map(|index| (starts.0[index % contexts], starts.0[index]));
        for (usual, other) in pairs.filter(|(usual, other)| usual != other) {
            let (Some(usual), Some(other)) = (usual, other) else {
                return ByteSet::default().complement();
            };
            let edges = [usual, other].map(|start| &self.machine.states[start.index()].edges);
            for &Edge { class, .. } in edges.into_iter().flatten() {
                if self.finder.target(usual, class) != self.finder.target(other, class) {
                    sensitive = sensitive.union(self.finder.first_bytes_of(class));
                }
            }
        }
        // Starts that differ at the end of the input only would still be two nodes.
        let differ = starts.by_precedent().any(|own| *own != starts.0[..contexts]);
        if differ && sensitive.is_empty() { ByteSet::default().complement() } else { sensitive }
    }

    /// The bytes that can be passed before an attempt in `mode`.
    fn blank_bytes(&self, mode: usize) -> ByteSet {
        let Builder { machine, actions, .. } = *self;
        let Some(start) = machine.starts[mode].0[0] else { return ByteSet::default() };
        let blank = machine.states[start.index()].edges.iter().filter(|edge| {
            all_starts_lead(machine, mode, edge.class, edge.to)
                && is_blank(machine, actions, edge.to)
        });
        blank.fold(ByteSet::default(), |all, edge| all.union(self.finder.bytes_of(edge.class)))
    }

    fn literal(&mut self, first: StateId) -> Option<Node> {
        let (mut state, mut bytes, mut last) = (first, Vec::new(), first);
        while (state == first || self.edges_into[state.index()] == 1)
            && let Some((spelling, next)) = self.finder.only_way(state)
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

    /// `blank` is set for a start node: the bytes that cannot come, having been passed.
    fn switch(&mut self, state: StateId, blank: Option<ByteSet>) -> Node {
        let mut ways = self.finder.ways(state);
        let mut skip = None;
        if let Some(blank) = blank {
            ways.narrow.retain(|(bytes, _)| bytes.union(blank) != blank);
        } else if let Some(members) = ways.take_loop(state) {
            skip = Some(
                self.pair(state, members)
                    .map_or_else(|| Skip::Run(self.runs.intern(members)), Skip::ToPair),
            );
        }
        let arms = self.arms(state, ways, blank.is_some());
        let jump_table =
            arms.iter().map(|arm| arm.bytes.ranges().len()).sum::<usize>() > MAX_RANGES;
        let accept = self.finish(state);
        let after_end =
            self.machine.states[state.index()].next(self.machine.alphabet.end_of_input());
        // At the end of the input no attempt is made, so a start's empty match does not count there.
        let at_end =
            after_end.and_then(|state| self.finish(state)).or(accept).filter(|_| blank.is_none());
        let failure = if blank.is_some() { Failure::AtStart } else { self.failure(state) };
        Node::Switch(Box::new(Switch { skip, arms, jump_table, accept, at_end, failure }))
    }

    /// The two bytes that end a loop such as a block comment's: one byte leaves `state`, for a state
    /// that differs from it on one byte only.
    fn pair(&self, state: StateId, members: ByteSet) -> Option<[u8; 2]> {
        let first = members.complement().sole()?;
        let Target::State(after) =
            self.finder.target(state, self.machine.alphabet.class_of(first.into()))?
        else {
            return None;
        };
        let is_silent = |state: StateId| self.machine.states[state.index()].accept.is_none();
        let classes = (0..=self.machine.alphabet.end_of_input().0).map(ClassId);
        let mut differing = classes
            .filter(|&class| self.finder.target(state, class) != self.finder.target(after, class));
        match self.finder.spelling(differing.next()?) {
            &[second] if is_silent(state) && is_silent(after) && differing.next().is_none() => {
                let ends_quietly =
                    self.finder.target(state, self.machine.alphabet.end_of_input()).is_none();
                ends_quietly.then_some([first, second])
            }
            _ => None,
        }
    }

    fn arms(&mut self, state: StateId, ways: Ways, is_start: bool) -> Vec<Arm> {
        let narrow =
            ways.narrow.iter().map(|&(bytes, target)| (bytes, self.step(state, target, is_start)));
        let narrow: Vec<_> = narrow.collect();
        let mut arms = self.with_picked(narrow);
        let kind = match ways.wide[..] {
            [] => return arms,
            [(_, target)] if ways.wide_is_total => {
                ArmKind::AnyWide(self.step(state, target, is_start))
            }
            _ => {
                let (stay, leave): (Vec<_>, Vec<_>) = ways
                    .wide
                    .into_iter()
                    .partition(|way| !is_start && way.1 == Target::State(state));
                let steps = leave
                    .into_iter()
                    .map(|(classes, target)| (classes, self.step(state, target, is_start)));
                ArmKind::Wide {
                    stay: stay.into_iter().flat_map(|way| way.0).collect(),
                    steps: steps.collect(),
                }
            }
        };
        arms.push(Arm { bytes: ByteSet::NOT_ASCII, kind });
        arms
    }

    /// Gives the plain tokens that end here one arm between them, so that there is less to predict.
    fn with_picked(&mut self, steps: Vec<(ByteSet, Step)>) -> Vec<Arm> {
        let plain_action = |step: &Step| match step.jump {
            // `layout` branches on a line end, which is well predicted only after a jump of its own.
            Jump::Finish(Finish::Token { action, back: 0 })
                if self.actions.is_plain(action)
                    && !step.guarded
                    && self.actions.newline != Some(action) =>
            {
                Some(action)
            }
            _ => None,
        };
        let mut picked: Vec<(ByteSet, Action)> =
            steps.iter().filter_map(|(bytes, step)| Some((*bytes, plain_action(step)?))).collect();
        if picked.len() < 2 {
            picked.clear();
        }
        let rest =
            steps.into_iter().filter(|(_, step)| picked.is_empty() || plain_action(step).is_none());
        let mut arms: Vec<_> =
            rest.map(|(bytes, step)| Arm { bytes, kind: ArmKind::Byte(step) }).collect();
        if let Some(bytes) = picked.iter().map(|token| token.0).reduce(ByteSet::union) {
            let table = self.action_table(&picked);
            arms.push(Arm { bytes, kind: ArmKind::Picked(table) });
        }
        arms
    }

    fn step(&mut self, from: StateId, target: Target, is_start: bool) -> Step {
        let Target::State(to) = target else {
            return Step { jump: Jump::Finish(Finish::Retry), records: false, guarded: false };
        };
        let accepts = |state: StateId| self.machine.states[state.index()].accept.is_some();
        let (records, guarded) =
            (accepts(from) && !accepts(to), is_start && self.machine.may_overrun[to.index()]);
        Step { jump: self.jump(to), records, guarded }
    }

    fn action_table(&mut self, tokens: &[(ByteSet, Action)]) -> usize {
        let mut numbers = [0; 256];
        for (bytes, action) in tokens {
            bytes.bytes().for_each(|byte| numbers[usize::from(byte)] = action.0);
        }
        let cells = Cells::new(&numbers);
        self.byte_tables.iter().position(|known| *known == cells).unwrap_or_else(|| {
            self.byte_tables.push(cells);
            self.byte_tables.len() - 1
        })
    }
}
