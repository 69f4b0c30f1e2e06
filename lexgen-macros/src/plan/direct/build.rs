//! Turns the machine's states into nodes, picking each one's fastest form.

use lexgen_core::__private::{ClassId, Context, Machine, StateId, TokenEnd};

use super::runs::{ByteSet, Runs};
use super::structure::{NodeId, Structure};
use super::ways::{Target, Ways, WaysFinder};
use super::{Arm, ArmKind, Direct, Failure, Finish, Jump, Node, Skip, Step, Subject, Switch};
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
    /// All the start states of a mode. The first byte is read before it is known which of them
    /// applies, so that only the tokens that depend on what came before pay for asking.
    Start {
        mode: usize,
    },
    /// The choice among the start states, once a symbol of `class` has been read.
    ByPrecedent {
        mode: usize,
        class: ClassId,
    },
    /// The choice among the start states of one precedent.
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
    /// `None` at the start of an attempt.
    state: Option<StateId>,
    accepts: bool,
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
    let watches_overrun = machine.may_overrun.contains(&true);
    Some(Direct {
        // `layout` has to see skipped text that ends a line.
        loops_on_skip: !nodes.iter().any(Node::skips_blanks) && actions.newline.is_none(),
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
            Origin::Modes => {
                let arms = (0..self.machine.starts.len()).map(|mode| match self.idle_modes[mode] {
                    true => (vec![mode as u32], Jump::Finish(Finish::Retry)),
                    false => (vec![mode as u32], self.add(Origin::Start { mode })),
                });
                Node::Choice { subject: Subject::Mode, arms: arms.collect() }
            }
            Origin::Start { mode } => self.start(mode),
            Origin::ByPrecedent { mode, class } => self.by_precedent(mode, class),
            Origin::ByContext { mode, class, precedent } => {
                let targets = self.first_targets(mode, class).swap_remove(precedent);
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

    /// `None` is an error or an empty match, which is left to the general scanner.
    fn jump_to(&mut self, target: Option<Target>) -> Jump {
        match target {
            Some(Target::State(state)) => self.jump(state),
            Some(Target::Varies { mode, class }) => self.add(Origin::ByPrecedent { mode, class }),
            Some(Target::Retry) | None => Jump::Finish(Finish::Retry),
        }
    }

    /// Where `class` leads from each start state of `mode`, by precedent and then by context.
    fn first_targets(
        &self,
        mode: usize,
        class: ClassId,
    ) -> Vec<[Option<Target>; Context::ALL.len()]> {
        let of_precedent = |starts: &[Option<StateId>]| {
            std::array::from_fn(|context| self.finder.target(starts[context]?, class))
        };
        self.machine.starts[mode].by_precedent().map(of_precedent).collect()
    }

    fn by_precedent(&mut self, mode: usize, class: ClassId) -> Node {
        let groups = grouped(self.first_targets(mode, class)).into_iter();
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
        let (blank, mut ways) = (self.blank_bytes(mode), self.finder.first_ways(mode));
        ways.narrow.retain(|(bytes, _)| bytes.union(blank) != blank);
        let starts = self.machine.starts[mode].0.iter();
        let accepts = grouped(starts.map(|start| self.finish((*start)?)));
        let accept = if accepts.len() == 1 { accepts[0].1 } else { Some(Finish::Retry) };
        let skip = (!blank.is_empty()).then(|| Skip::Blanks(self.runs.intern(blank)));
        let arms = self.arms(Source { state: None, accepts: accept.is_some() }, ways);
        // At the end of the input no attempt is made, so an empty match does not count there.
        switch(skip, arms, accept, None, Failure::AtStart)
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

    fn switch(&mut self, state: StateId) -> Node {
        let (mut ways, accept) = (self.finder.ways(state), self.finish(state));
        let skip = ways.take_loop(state).map(|members| {
            self.pair(state, members)
                .map_or_else(|| Skip::Run(self.runs.intern(members)), Skip::ToPair)
        });
        let arms = self.arms(Source { state: Some(state), accepts: accept.is_some() }, ways);
        let after_end =
            self.machine.states[state.index()].next(self.machine.alphabet.end_of_input());
        let at_end = after_end.and_then(|state| self.finish(state)).or(accept);
        switch(skip, arms, accept, at_end, self.failure(state))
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

    fn arms(&mut self, from: Source, ways: Ways) -> Vec<Arm> {
        let narrow = ways.narrow.iter().map(|&(bytes, target)| (bytes, self.step(from, target)));
        let narrow: Vec<_> = narrow.collect();
        let mut arms = self.with_picked(narrow);
        let kind = match ways.wide[..] {
            [] => return arms,
            [(_, target)] if ways.wide_is_total => ArmKind::AnyWide(self.step(from, target)),
            _ => {
                let (stay, leave): (Vec<_>, Vec<_>) = ways
                    .wide
                    .into_iter()
                    .partition(|way| Some(way.1) == from.state.map(Target::State));
                let steps =
                    leave.into_iter().map(|(classes, target)| (classes, self.step(from, target)));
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

    fn step(&mut self, from: Source, target: Target) -> Step {
        let targets = match target {
            Target::Varies { mode, class } => self.first_targets(mode, class).concat(),
            _ => vec![Some(target)],
        };
        let (mut records, mut guarded) = (false, false);
        for target in targets {
            let Some(Target::State(to)) = target else { continue };
            records |= from.accepts && self.machine.states[to.index()].accept.is_none();
            guarded |= from.state.is_none() && self.machine.may_overrun[to.index()];
        }
        Step { jump: self.jump_to(Some(target)), records, guarded }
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

fn switch(
    skip: Option<Skip>,
    arms: Vec<Arm>,
    accept: Option<Finish>,
    at_end: Option<Finish>,
    failure: Failure,
) -> Node {
    let jump_table = arms.iter().map(|arm| arm.bytes.ranges().len()).sum::<usize>() > MAX_RANGES;
    Node::Switch(Box::new(Switch { skip, arms, jump_table, accept, at_end, failure }))
}

/// Each distinct item, with the indices at which it stands. The commonest comes last.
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
