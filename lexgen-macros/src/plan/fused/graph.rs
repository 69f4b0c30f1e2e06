//! The states of the fused automaton, and their transitions.

use lexgen_core::__private::{Encoding, Keyword, Machine, StateId};

use super::columns::{Column, Step, Verdict, columns, steps};
use crate::plan::actions::Actions;
use crate::plan::blanks::is_blank;
use crate::plan::classes::{lead_byte, wide_intervals};

/// A state must fit a byte.
const MAX_NODES: usize = 256;

/// A loop on so many bytes is the body of a string.
const WIDE_LOOP: usize = 64;

const BLANK: u8 = 0;
const FIRST_TROUBLE: u8 = 1;
pub const TROUBLE: u8 = 2;
const FIRST_ASTRAY: u8 = 3;
const ASTRAY: u8 = 4;

/// The byte on which a state is reached.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    First,
    Inner,
    Blank,
}

#[derive(Clone, PartialEq)]
enum Place {
    /// The next byte starts a token.
    Between,
    /// After an error. Real text has few, so the walk has probably begun inside a string, and has its
    /// quotes the wrong way round. It goes on as in a string.
    Astray,
    At(StateId, Spelling),
}

/// Which keywords the token can still become.
#[derive(Clone, PartialEq)]
enum Spelling {
    None,
    /// It is the first `len` bytes of these.
    Of {
        words: Vec<usize>,
        len: usize,
    },
    /// There was no room to spell on, so it is looked up.
    Unsure,
}

pub struct Node {
    pub mark: Mark,
    place: Place,
    /// For a token that ends here. `None` is trouble.
    pub verdict: Option<Verdict>,
    /// The next node, by column.
    pub row: Vec<u8>,
}

/// Nodes are found breadth first, so those that are left out for want of room are far from the start.
/// A transition to one leads to trouble.
pub struct Graph {
    pub columns: Vec<Column>,
    pub nodes: Vec<Node>,
}

struct Builder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    /// Each with the index of its set.
    words: Vec<(usize, &'a Keyword)>,
    graph: Graph,
    /// How many more nodes may spell keywords.
    room_to_spell: usize,
    /// For each state of the DFA, whether it can lead to a look-up.
    may_look_up: Vec<bool>,
    /// For each state of the DFA, whether a character of several bytes can lead to it.
    follows_wide: Vec<bool>,
    /// For each state of the DFA, its steps once they are needed.
    steps: Vec<Vec<Step>>,
    /// For each state of the DFA, its first and inner nodes that spell nothing, then its unsure ones.
    known: Vec<[Option<u8>; 4]>,
}

impl Graph {
    pub fn new(machine: &Machine, actions: &Actions) -> Graph {
        let sets = machine.keyword_sets.iter().enumerate().filter(|(_, set)| set.mode == 0);
        let words = sets.flat_map(|(at, set)| set.keywords.iter().map(move |word| (at, word)));
        let words: Vec<_> = words.collect();
        let states = (0..machine.states.len() as u32).map(StateId);
        let mut is_apart = [false; 256];
        for (_, word) in &words {
            for (&byte, case_bit) in word.text.iter().zip(&word.case_bits) {
                is_apart[usize::from(byte)] = true;
                is_apart[usize::from(byte ^ case_bit)] = true;
            }
        }
        for twin in states.clone().flat_map(|state| machine.wide_folds_after(state)) {
            is_apart[lead_byte(twin.into())] = true;
        }
        let nodes = [
            (Mark::Blank, Place::Between),
            (Mark::First, Place::Between),
            (Mark::Inner, Place::Between),
            (Mark::First, Place::Astray),
            (Mark::Inner, Place::Astray),
        ];
        let nodes = nodes.map(|(mark, place)| Node { mark, place, verdict: None, row: Vec::new() });
        let may_look_up = machine.leading_to(|state| machine.keywords_at(state).is_some());
        let follows_wide = follows_wide(machine);
        let needed = nodes.len() + nodes_needed(machine, &may_look_up, &follows_wide);
        let builder = Builder {
            machine,
            actions,
            words,
            room_to_spell: MAX_NODES.saturating_sub(needed),
            follows_wide,
            may_look_up,
            graph: Graph { columns: columns(machine, &is_apart), nodes: nodes.into() },
            steps: vec![Vec::new(); machine.states.len()],
            known: vec![[None; 4]; machine.states.len()],
        };
        builder.build()
    }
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

/// About how many nodes are needed for the states of the first mode, apart from spelling.
fn nodes_needed(machine: &Machine, may_look_up: &[bool], follows_wide: &[bool]) -> usize {
    let (starts, count) =
        (machine.starts[0].distinct(), machine.mode_of.partition_point(|&mode| mode == 0));
    let mut reached: Vec<_> = follows_wide[..count].iter().map(|&inner| [false, inner]).collect();
    for (id, state) in (0..).map(StateId).zip(&machine.states[..count]) {
        let mark = if starts.contains(&id) { Mark::First } else { Mark::Inner };
        state.edges.iter().for_each(|edge| reached[edge.to.index()][mark as usize] = true);
    }
    let copies = reached.iter().zip(may_look_up);
    copies
        .map(|(&[first, inner], &twice)| {
            (usize::from(first) + usize::from(inner)) << u8::from(twice)
        })
        .sum()
}

impl Builder<'_> {
    fn build(mut self) -> Graph {
        let first_steps = self.first_steps();
        let in_string = self.string_body(&first_steps);
        let any_word = Spelling::Of { words: (0..self.words.len()).collect(), len: 0 };
        let starts = first_steps.iter().enumerate().map(|(column, step)| match *step {
            _ if self.is_later_byte(column) => BLANK,
            Step::To(to) if is_blank(self.machine, self.actions, to) => BLANK,
            Step::To(to) => self.target(Mark::First, to, &any_word, column),
            Step::Dead if in_string[column] => FIRST_ASTRAY,
            _ => FIRST_TROUBLE,
        });
        let starts: Vec<_> = starts.collect();
        let mut next = 0;
        while let Some(Node { mark, place, .. }) = self.graph.nodes.get(next) {
            let (stay, columns) =
                (if *mark == Mark::Blank { BLANK } else { TROUBLE }, 0..starts.len());
            self.graph.nodes[next].row = match place.clone() {
                Place::Between => columns
                    .map(|at| if self.is_later_byte(at) { stay } else { starts[at] })
                    .collect(),
                Place::Astray => {
                    columns.map(|at| if in_string[at] { ASTRAY } else { TROUBLE }).collect()
                }
                Place::At(state, spelling) => self.row(next, state, &spelling, &starts),
            };
            next += 1;
        }
        self.graph
    }

    fn is_later_byte(&self, column: usize) -> bool {
        self.graph.columns[column].classes.is_empty()
    }

    fn steps_of(&mut self, state: StateId) -> Vec<Step> {
        let known = &mut self.steps[state.index()];
        if known.is_empty() {
            *known = steps(self.machine, self.actions, state, &self.graph.columns);
        }
        known.clone()
    }

    /// The first step of an attempt, where it does not depend on what came before.
    fn first_steps(&mut self) -> Vec<Step> {
        let (starts, count) = (&self.machine.starts[0], self.graph.columns.len());
        let mut rows: Vec<_> =
            starts.distinct().into_iter().map(|start| self.steps_of(start)).collect();
        rows.extend(starts.0.contains(&None).then(|| vec![Step::Dead; count]));
        let agreed = |column: usize| match rows.iter().all(|row| row[column] == rows[0][column]) {
            true => rows[0][column],
            false => Step::Unknown,
        };
        (0..count).map(agreed).collect()
    }

    /// The columns that stay in the body of a string: a token that is left by the byte that opens it.
    fn string_body(&mut self, first_steps: &[Step]) -> Vec<bool> {
        for (quote, step) in first_steps.iter().enumerate() {
            let Step::To(body) = *step else { continue };
            if self.machine.states[body.index()].accept.is_some() {
                continue;
            }
            let stays: Vec<_> =
                self.steps_of(body).iter().map(|step| *step == Step::To(body)).collect();
            let columns = self.graph.columns.iter().zip(&stays);
            let looping = columns.filter(|(column, stays)| **stays && !column.classes.is_empty());
            if !stays[quote]
                && looping.map(|(column, _)| column.bytes.len()).sum::<usize>() >= WIDE_LOOP
            {
                return stays;
            }
        }
        vec![false; first_steps.len()]
    }

    /// The transitions of `node`, whose verdict is set here. It is the one that most bytes give.
    fn row(&mut self, node: usize, state: StateId, spelling: &Spelling, starts: &[u8]) -> Vec<u8> {
        let steps = self.steps_of(state);
        let ending = commonest_ending(&steps, &self.graph.columns);
        self.graph.nodes[node].verdict = ending.map(|verdict| self.spelled(verdict, spelling));
        let targets = steps.iter().enumerate().map(|(column, step)| match *step {
            _ if self.is_later_byte(column) && !self.follows_wide[state.index()] => TROUBLE,
            Step::To(to) => self.target(Mark::Inner, to, spelling, column),
            Step::End(verdict) if Some(verdict) == ending => starts[column],
            _ => TROUBLE,
        });
        targets.collect()
    }

    /// `verdict`, with no look-up where the spelling settles it.
    fn spelled(&self, verdict: Verdict, spelling: &Spelling) -> Verdict {
        let word = match spelling {
            Spelling::Unsure => return verdict,
            Spelling::None => None,
            Spelling::Of { words, len } => (words.iter().map(|&word| self.words[word]))
                .find(|(set, word)| word.text.len() == *len && verdict.keywords == Some(*set)),
        };
        let action = word.map_or(verdict.action, |(_, word)| self.actions.of(word.rule));
        Verdict { action, keywords: None }
    }

    /// The node for `state`, when a byte of `column` has followed `spelling`.
    fn target(&mut self, mark: Mark, state: StateId, spelling: &Spelling, column: usize) -> u8 {
        let Spelling::Of { words, len } = spelling else {
            return self.unspelled(mark, state, matches!(spelling, Spelling::Unsure));
        };
        let (byte, mut left) = (self.graph.columns[column].bytes[0], Vec::new());
        for &index in words {
            let word = self.words[index].1;
            if *len < word.text.len() && word.text[*len] == byte | word.case_bits[*len] {
                left.push(index);
            }
        }
        if left.is_empty() || (byte >= 0x80 && self.machine.alphabet.encoding == Encoding::Utf8) {
            return self.unspelled(mark, state, !left.is_empty());
        }
        let place = Place::At(state, Spelling::Of { words: left, len: len + 1 });
        match self.graph.nodes.iter().rposition(|node| node.mark == mark && node.place == place) {
            Some(known) => known as u8,
            None if self.room_to_spell == 0 => self.unspelled(mark, state, true),
            None => {
                self.room_to_spell -= 1;
                self.add(mark, place)
            }
        }
    }

    fn unspelled(&mut self, mark: Mark, state: StateId, is_unsure: bool) -> u8 {
        let (slot, spelling) = match is_unsure && self.may_look_up[state.index()] {
            true => (mark as usize + 2, Spelling::Unsure),
            false => (mark as usize, Spelling::None),
        };
        let node = match self.known[state.index()][slot] {
            Some(node) => return node,
            None => self.add(mark, Place::At(state, spelling)),
        };
        *self.known[state.index()][slot].insert(node)
    }

    fn add(&mut self, mark: Mark, place: Place) -> u8 {
        let nodes = &mut self.graph.nodes;
        if nodes.len() == MAX_NODES {
            return if mark == Mark::Inner { TROUBLE } else { FIRST_TROUBLE };
        }
        nodes.push(Node { mark, place, verdict: None, row: Vec::new() });
        (nodes.len() - 1) as u8
    }
}

fn commonest_ending(steps: &[Step], columns: &[Column]) -> Option<Verdict> {
    let mut counts: Vec<(Verdict, usize)> = Vec::new();
    for (step, column) in steps.iter().zip(columns) {
        let Step::End(verdict) = *step else { continue };
        match counts.iter_mut().find(|(known, _)| *known == verdict) {
            Some((_, count)) => *count += column.bytes.len(),
            None => counts.push((verdict, column.bytes.len())),
        }
    }
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(verdict, _)| verdict)
}
