//! Encodes the machine as the runtime's `Tables`, which describes the format.

use std::collections::HashMap;

use lexgen_core::__private::{Machine, Starts, State, StateId};

use super::actions::Actions;
use super::blanks::is_blank;
use super::cells::Cells;
use super::classes::{ClassMap, lead_byte, wide_intervals};
use super::records::{ALWAYS_DENSE, AcceptRecord, FINAL, FoldedWord, Row, SPARSE};
use super::shortcuts::Shortcuts;
use crate::spec::{Dialect, Spec};

/// A table of up to this many cells has no sparse rows, which are slower to read.
const SMALL_TABLE: usize = 1 << 20;

/// In a table larger than `SMALL_TABLE`, a row only lists its edges (is *sparse*) if it would otherwise
/// have more cells than this for each edge, and more than `ALWAYS_DENSE` in all. So the limits on states
/// and edges bound the table too.
const CELLS_PER_EDGE: usize = 8;

pub struct SplitterRecord {
    pub head: usize,
    pub first_state: u32,
    pub first_tail_state: u32,
    pub has_looks: bool,
}

pub struct Tables {
    pub classes: ClassMap,
    pub end_class: u32,
    pub precedents: usize,
    pub opener_ranks: u32,
    pub bom: bool,
    pub contexts: Vec<u8>,
    pub starts: Cells,
    pub rows: Vec<u8>,
    pub transitions: Cells,
    pub accepts: Vec<u8>,
    pub splitters: Vec<SplitterRecord>,
    /// For each mode, the encoded keywords that also match outside ASCII (`k` as the Kelvin sign).
    pub wide_folds: Option<Vec<Vec<u8>>>,
    pub lead_bytes: Vec<u8>,
}

/// The runtime's number for `state`. Its state 0 is the dead one.
fn number(state: usize) -> u32 {
    state as u32 + 1
}

/// How many classes there are from the state's first edge to its last.
fn dense_len(state: &State) -> usize {
    let ends = state.edges.first().zip(state.edges.last());
    ends.map_or(0, |(first, last)| last.class.index() - first.class.index() + 1)
}

impl Tables {
    pub fn new(machine: &Machine, actions: &Actions, spec: &Spec, shortcuts: &Shortcuts) -> Self {
        let mut automata: Vec<_> = machine.starts.iter().flat_map(Starts::by_precedent).collect();
        let splitters = machine.splitters.iter().map(|splitter| {
            let head = automata.len();
            automata.extend([&splitter.head.0[..], &splitter.tail.0]);
            SplitterRecord {
                head,
                first_state: number(splitter.states.start),
                first_tail_state: number(splitter.first_tail_state),
                has_looks: splitter.has_looks,
            }
        });
        let splitters: Vec<_> = splitters.collect();
        let starts: Vec<u32> = automata
            .iter()
            .flat_map(|starts| starts.iter())
            .map(|start| start.map_or(0, |id| number(id.index())))
            .collect();
        let looks_behind =
            automata.iter().any(|starts| starts.iter().any(|&start| start != starts[0]));
        let contexts =
            machine.alphabet.contexts.iter().filter(|_| looks_behind).map(|&context| context as u8);

        let is_large =
            machine.states.iter().map(dense_len).fold(0, usize::saturating_add) > SMALL_TABLE;
        let targets = machine.states.iter().flat_map(|state| &state.edges);
        let last_target = targets.map(|edge| number(edge.to.index())).max().unwrap_or(0);
        let last_class = if is_large { machine.alphabet.end_of_input().0 } else { 0 };
        let mut encoder = Encoder {
            machine,
            actions,
            shortcuts,
            rows: Vec::new(),
            transitions: Cells::zeros(0, Cells::width_for(last_target.max(last_class))),
            is_large,
            accepts: Vec::new(),
            known: HashMap::new(),
        };
        Row::default().write(&mut encoder.rows);
        (0..machine.states.len() as u32).for_each(|id| encoder.state(StateId(id)));
        Tables {
            classes: ClassMap::new(&machine.alphabet),
            end_class: machine.alphabet.end_of_input().0,
            precedents: spec.grammar.last_precedent + 1,
            opener_ranks: spec.rules.iter().filter(|rule| rule.through.is_some()).count() as u32,
            bom: machine.bom,
            contexts: contexts.collect(),
            starts: Cells::new(&starts),
            rows: encoder.rows,
            transitions: encoder.transitions,
            accepts: encoder.accepts,
            splitters,
            wide_folds: wide_folds(machine, actions),
            lead_bytes: if matches!(spec.dialect, Dialect::Native) {
                Vec::new()
            } else {
                lead_bytes(machine)
            },
        }
    }
}

struct Encoder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    shortcuts: &'a Shortcuts,
    rows: Vec<u8>,
    /// The targets of all rows. A row starts as zeros (the dead state), and then its edges are set.
    transitions: Cells,
    is_large: bool,
    accepts: Vec<u8>,
    known: HashMap<AcceptRecord, u32>,
}

impl Encoder<'_> {
    fn state(&mut self, id: StateId) {
        let state = &self.machine.states[id.index()];
        let (edges, span) = (state.edges.len(), dense_len(state));
        let is_sparse = self.is_large && span > (CELLS_PER_EDGE * edges).max(ALWAYS_DENSE as usize);
        let first_class = state.edges.first().map_or(0, |edge| edge.class.0);
        let offset = self.transitions.grow(if is_sparse { 2 * edges } else { span });
        for (index, edge) in state.edges.iter().enumerate() {
            let column = if is_sparse {
                self.transitions.set(offset + index, edge.class.0);
                edges + index
            } else {
                (edge.class.0 - first_class) as usize
            };
            self.transitions.set(offset + column, number(edge.to.index()));
        }
        let row = Row {
            first_transition: offset as u32,
            first_class: if is_sparse { SPARSE } else { first_class },
            len: if is_sparse { edges } else { span } as u32,
            accept: self.accept(id).unwrap_or(0),
            shortcut: match self.shortcuts.of(id) {
                Some(skip) => skip,
                None if edges == 0 => FINAL,
                None => 0,
            },
            in_token: state.in_token,
            may_overrun: self.machine.may_overrun.get(id.index()) == Some(&true),
            is_blank: is_blank(self.machine, self.actions, id),
        };
        row.write(&mut self.rows);
    }

    fn accept(&mut self, id: StateId) -> Option<u32> {
        let accept = self.machine.states[id.index()].accept?;
        let record = AcceptRecord {
            action: self.actions.of(accept.rule).0,
            // A splitter's states are in no mode and compete with nothing, so any rank will do for
            // them.
            rank: self.machine.ranks[*self.machine.mode_of.get(id.index()).unwrap_or(&0)]
                [accept.rule.index()],
            delay: accept.delay,
            token_end: self.machine.token_end_of(accept.rule),
            keywords: self.machine.keywords_at(id).map(|set| set as u32),
        };
        let next = self.known.len() as u32 + 1;
        Some(*self.known.entry(record).or_insert_with_key(|record| {
            record.write(&mut self.accepts);
            next
        }))
    }
}

fn wide_folds(machine: &Machine, actions: &Actions) -> Option<Vec<Vec<u8>>> {
    let mut by_mode = vec![Vec::new(); machine.starts.len()];
    for set in &machine.keyword_sets {
        for word in set.keywords.iter().filter(|word| word.has_non_ascii_variants) {
            let (action, rank) =
                (actions.of(word.rule).0, machine.ranks[set.mode][word.rule.index()]);
            let record = FoldedWord { action, rank, text: &word.text, case_bits: &word.case_bits };
            record.write(&mut by_mode[set.mode]);
        }
    }
    by_mode.iter().any(|list| !list.is_empty()).then_some(by_mode)
}

/// For each state, a bit for each UTF-8 lead byte with which it could go on. The logos dialect
/// needs these to end an error where logos does.
fn lead_bytes(machine: &Machine) -> Vec<u8> {
    let lead_bit = |symbol: u32| lead_byte(symbol) - 0xC0;
    let mut by_class = vec![0u64; machine.alphabet.contexts.len()];
    for interval in wide_intervals(&machine.alphabet) {
        (lead_bit(interval.first)..=lead_bit(interval.last))
            .for_each(|bit| by_class[interval.class.index()] |= 1 << bit);
    }
    let of_state = |(id, state): (usize, &State)| {
        let classes = state
            .edges
            .iter()
            .map(|edge| by_class[edge.class.index()])
            .fold(0, |all, bits| all | bits);
        classes
            | machine
                .case_variants_after(StateId(id as u32))
                .map(|case_variant| 1 << lead_bit(case_variant.into()))
                .sum::<u64>()
    };
    [0].into_iter()
        .chain(machine.states.iter().enumerate().map(of_state))
        .flat_map(u64::to_le_bytes)
        .collect()
}
