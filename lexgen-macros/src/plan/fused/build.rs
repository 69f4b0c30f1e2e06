//! Builds the graph of the fused automaton from the DFA of the first mode. A *node* is a state of the
//! fused automaton, a *column* is a set of bytes that it treats alike, and a *start* is one of the ways
//! in which a token can begin (see [`Starts`]).

use std::collections::HashMap;

use lexgen_core::__private::{Machine, StateId};

use super::closers::Closer;
use super::columns::{Column, Ending, OnByte, columns, steps};
use super::graph::{
    AFTER_ERROR, BLANKS, ByteKind, FIRST_AFTER_ERROR, FIRST_UNRESOLVED, Graph, Node, Place,
    Progress, UNRESOLVED,
};
use super::spelling::{Speller, Spelling};
use super::starts::{StartId, Starts, USUAL};
use crate::plan::actions::Actions;
use crate::plan::blanks::is_blank;
use crate::plan::classes::{lead_byte, wide_intervals};

/// The most nodes, since the runtime stores a state in a byte.
const MAX_NODES: usize = 256;

/// A state that loops on at least this many bytes is taken for the body of a string.
const WIDE_LOOP: usize = 64;

struct Builder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    closers: &'a [Closer],
    speller: Speller<'a>,
    graph: Graph,
    /// How many more nodes may be spent on recognising keywords byte by byte.
    room_to_spell: usize,
    /// For each state of the DFA, whether it can lead to a keyword lookup.
    may_look_up: Vec<bool>,
    /// For each state of the DFA, whether a character of several bytes can lead to it.
    follows_wide: Vec<bool>,
    /// For each state of the DFA, its steps by column. They are worked out when first needed.
    steps: Vec<Vec<OnByte>>,
    /// For each state of the DFA, whether it can lead to trivia in a grammar with several starts.
    keeps_start: Vec<bool>,
    known: HashMap<(ByteKind, Place), u8>,
}

pub fn build(machine: &Machine, actions: &Actions, closers: &[Closer]) -> Graph {
    let speller = Speller::new(machine);
    let states = (0..machine.states.len() as u32).map(StateId);
    let mut is_apart = [false; 256];
    for case_variant in states.flat_map(|state| machine.case_variants_after(state)) {
        is_apart[lead_byte(case_variant.into())] = true;
    }
    let closer_bytes = closers.iter().flat_map(|closer| closer.text.iter().copied());
    closer_bytes.chain(speller.bytes()).for_each(|byte| is_apart[usize::from(byte)] = true);
    let columns = columns(machine, &is_apart);
    let starts = Starts::new(machine, actions, &columns);
    let fixed = [
        (ByteKind::First, Place::Between(USUAL)),
        (ByteKind::Inner, Place::Between(USUAL)),
        (ByteKind::First, Place::AfterError),
        (ByteKind::Inner, Place::AfterError),
    ];
    let blanks = (0..starts.rows.len()).map(|start| (ByteKind::Blank, Place::Between(start)));
    let new_node = |(reached_on, place)| Node { reached_on, place, ending: None, row: Vec::new() };
    let nodes: Vec<_> = fixed.into_iter().chain(blanks).map(new_node).collect();
    let may_look_up = machine.leading_to(|state| machine.keywords_at(state).is_some());
    let keeps_start = machine.leading_to(|state| {
        let action = machine.states[state.index()].accept.map(|it| actions.of(it.rule));
        starts.rows.len() > 1
            && action.is_some_and(|it| actions.is_plain(it) && actions.precedent(it).is_none())
    });
    let follows_wide = follows_wide(machine);
    let copies = |state: usize| {
        (1 + usize::from(may_look_up[state]))
            * if keeps_start[state] { starts.rows.len() } else { 1 }
    };
    let closing: usize = closers.iter().map(|closer| closer.text.len() + 1).sum();
    let needed = nodes.len() + closing + nodes_needed(machine, copies, &follows_wide);
    let builder = Builder {
        machine,
        actions,
        closers,
        speller,
        room_to_spell: MAX_NODES.saturating_sub(needed),
        follows_wide,
        may_look_up,
        keeps_start,
        graph: Graph { columns, nodes, starts },
        steps: vec![Vec::new(); machine.states.len()],
        known: HashMap::new(),
    };
    builder.build()
}

fn follows_wide(machine: &Machine) -> Vec<bool> {
    let mut is_wide = vec![false; machine.alphabet.contexts.len()];
    wide_intervals(&machine.alphabet).for_each(|interval| is_wide[interval.class.index()] = true);
    let mut follows = vec![false; machine.states.len()];
    for edge in machine.states.iter().flat_map(|state| &state.edges) {
        follows[edge.to.index()] |= is_wide.get(edge.class.index()) == Some(&true);
    }
    follows
}

/// Estimates how many nodes the states of the first mode need, apart from those that spell
/// keywords. A state needs `copies` of them for each kind of byte that leads to it.
fn nodes_needed(
    machine: &Machine,
    copies: impl Fn(usize) -> usize,
    follows_wide: &[bool],
) -> usize {
    let (starts, count) =
        (machine.starts[0].distinct(), machine.mode_of.partition_point(|&mode| mode == 0));
    let mut reached: Vec<_> = follows_wide[..count].iter().map(|&inner| [false, inner]).collect();
    for (id, state) in (0..).map(StateId).zip(&machine.states[..count]) {
        let reached_on = if starts.contains(&id) { ByteKind::First } else { ByteKind::Inner };
        state.edges.iter().for_each(|edge| reached[edge.to.index()][reached_on as usize] = true);
    }
    let kinds = reached.iter().map(|&[first, inner]| usize::from(first) + usize::from(inner));
    kinds.enumerate().map(|(state, kinds)| kinds * copies(state)).sum()
}

impl Builder<'_> {
    fn build(mut self) -> Graph {
        let in_string = self.string_body(&self.graph.starts.rows[USUAL].clone());
        let starts = 0..self.graph.starts.rows.len();
        let first_rows: Vec<_> = starts.map(|start| self.first_row(start, &in_string)).collect();
        let mut next = 0;
        while let Some(Node { reached_on, place, .. }) = self.graph.nodes.get(next) {
            let stay = if *reached_on == ByteKind::Blank { next as u8 } else { UNRESOLVED };
            let columns = 0..in_string.len();
            self.graph.nodes[next].row = match place.clone() {
                Place::Between(start) => columns
                    .map(|at| if self.is_later_byte(at) { stay } else { first_rows[start][at] })
                    .collect(),
                Place::AfterError => {
                    columns.map(|at| if in_string[at] { AFTER_ERROR } else { UNRESOLVED }).collect()
                }
                Place::Closing { closer, agreed } => {
                    self.closing_row(next, closer, agreed, &first_rows)
                }
                Place::Within(progress) => self.row(next, &progress, &first_rows),
            };
            next += 1;
        }
        self.graph
    }

    /// For each column, the node that it leads to as the first byte of a token that begins with `start`.
    fn first_row(&mut self, start: StartId, in_string: &[bool]) -> Vec<u8> {
        let Starts { rows, any, .. } = &self.graph.starts;
        let (own, agreed) = (rows[start].clone(), rows[*any].clone());
        let any_word = self.speller.start();
        let targets = (0..own.len()).map(|column| match (own[column], agreed[column]) {
            _ if self.is_later_byte(column) => BLANKS + start as u8,
            (_, OnByte::To(to)) if is_blank(self.machine, self.actions, to) => BLANKS + start as u8,
            (OnByte::To(state), _) => {
                let progress = Progress {
                    state,
                    spelling: self.speller.advance(&any_word, self.byte_of(column)),
                    start: Some(start),
                };
                self.target(ByteKind::First, progress)
            }
            (OnByte::Dead, _) if in_string[column] => FIRST_AFTER_ERROR,
            _ => FIRST_UNRESOLVED,
        });
        targets.collect()
    }

    /// Whether `column` holds UTF-8 continuation bytes.
    fn is_later_byte(&self, column: usize) -> bool {
        self.graph.columns[column].classes.is_empty()
    }

    /// A byte of `column`. Each byte of a keyword or a closer is alone in its column.
    fn byte_of(&self, column: usize) -> u8 {
        self.graph.columns[column].bytes[0]
    }

    fn steps_of(&mut self, state: StateId) -> Vec<OnByte> {
        let known = &mut self.steps[state.index()];
        if known.is_empty() {
            *known = steps(self.machine, self.actions, state, &self.graph.columns);
        }
        known.clone()
    }

    /// For each column, whether it stays in the body of a string. A string is taken to be a token
    /// that loops on most bytes, and leaves the loop by taking the byte that has opened it.
    fn string_body(&mut self, first_steps: &[OnByte]) -> Vec<bool> {
        for (quote, step) in first_steps.iter().enumerate() {
            let OnByte::To(body) = *step else { continue };
            let steps = self.steps_of(body);
            let stays: Vec<_> = steps.iter().map(|step| *step == OnByte::To(body)).collect();
            let columns = self.graph.columns.iter().zip(&stays);
            let looping = columns.filter(|(column, stays)| **stays && !column.classes.is_empty());
            if matches!(steps[quote], OnByte::To(after) if after != body)
                && looping.map(|(column, _)| column.bytes.len()).sum::<usize>() >= WIDE_LOOP
            {
                return stays;
            }
        }
        vec![false; first_steps.len()]
    }

    /// Returns the transitions of `node`, and sets its ending. A node has only one ending, so it
    /// gets the one that most bytes give, and the other bytes leave the token unresolved.
    fn row(&mut self, node: usize, progress: &Progress, first_rows: &[Vec<u8>]) -> Vec<u8> {
        let steps = self.steps_of(progress.state);
        let commonest = commonest_ending(&steps, &self.graph.columns);
        let ending =
            commonest.map(|ending| self.speller.settle(ending, &progress.spelling, self.actions));
        let closer = self
            .closers
            .iter()
            .position(|closer| ending == Some(Ending { action: closer.opener, keywords: None }));
        let next_token = match closer {
            Some(closer) => &self.closing_row(node, closer, 0, first_rows),
            None => self.end_at(node, ending, progress.start, first_rows),
        };
        let targets = steps.iter().enumerate().map(|(column, step)| match *step {
            _ if self.is_later_byte(column) && !self.follows_wide[progress.state.index()] => {
                UNRESOLVED
            }
            OnByte::To(state) => {
                let spelling = self.speller.advance(&progress.spelling, self.byte_of(column));
                self.target(ByteKind::Inner, Progress { state, spelling, start: progress.start })
            }
            OnByte::End(ending) if Some(ending) == commonest => next_token[column],
            _ => UNRESOLVED,
        });
        targets.collect()
    }

    /// Lets a token that began with `start` end at `node`. Returns the transitions on the first
    /// byte of the next token.
    fn end_at<'r>(
        &mut self,
        node: usize,
        ending: Option<Ending>,
        start: Option<StartId>,
        first_rows: &'r [Vec<u8>],
    ) -> &'r Vec<u8> {
        self.graph.nodes[node].ending = ending;
        &first_rows[ending.map_or(USUAL, |it| self.graph.starts.after(it, start, self.actions))]
    }

    /// The transitions of `node`, where `agreed` bytes of a closer have just been read.
    fn closing_row(
        &mut self,
        node: usize,
        closer: usize,
        agreed: usize,
        first_rows: &[Vec<u8>],
    ) -> Vec<u8> {
        let sought = &self.closers[closer];
        if agreed == sought.text.len() {
            let ending = sought.action.map(|action| Ending { action, keywords: None });
            return self.end_at(node, ending, None, first_rows).clone();
        }
        let targets = (0..self.graph.columns.len()).map(|column| {
            let agreed = sought.agreed_after(agreed, self.byte_of(column));
            self.node(ByteKind::Inner, Place::Closing { closer, agreed })
        });
        targets.collect()
    }

    /// The node for `progress`. Its spelling and its start are dropped first if they can no longer
    /// matter, so that more tokens share the node.
    fn target(&mut self, reached_on: ByteKind, mut progress: Progress) -> u8 {
        let state = progress.state.index();
        progress.start.take_if(|_| !self.keeps_start[state]);
        if !self.may_look_up[state] {
            progress.spelling = Spelling::None;
        }
        let is_new = !self.known.contains_key(&(reached_on, Place::Within(progress.clone())));
        if is_new && matches!(progress.spelling, Spelling::Of { .. }) {
            match self.room_to_spell.checked_sub(1) {
                Some(room) => self.room_to_spell = room,
                None => progress.spelling = Spelling::Unsure,
            }
        }
        self.node(reached_on, Place::Within(progress))
    }

    /// The node for `place`, which is added if it is new and there is room.
    fn node(&mut self, reached_on: ByteKind, place: Place) -> u8 {
        let nodes = &mut self.graph.nodes;
        *self.known.entry((reached_on, place.clone())).or_insert_with(|| {
            if nodes.len() == MAX_NODES {
                return if reached_on == ByteKind::Inner { UNRESOLVED } else { FIRST_UNRESOLVED };
            }
            nodes.push(Node { reached_on, place, ending: None, row: Vec::new() });
            (nodes.len() - 1) as u8
        })
    }
}

fn commonest_ending(steps: &[OnByte], columns: &[Column]) -> Option<Ending> {
    let mut counts: Vec<(Ending, usize)> = Vec::new();
    for (step, column) in steps.iter().zip(columns) {
        let OnByte::End(ending) = *step else { continue };
        match counts.iter_mut().find(|(known, _)| *known == ending) {
            Some((_, count)) => *count += column.bytes.len(),
            None => counts.push((ending, column.bytes.len())),
        }
    }
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(ending, _)| ending)
}
