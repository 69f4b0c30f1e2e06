//! The states of the fused automaton, and their transitions.

use std::collections::HashMap;

use lexgen_core::__private::{Encoding, Keyword, Machine, StateId};

use super::closers::Closer;
use super::columns::{Column, Ending, Step, columns, steps};
use super::starts::{StartId, Starts, USUAL};
use crate::plan::actions::Actions;
use crate::plan::blanks::is_blank;
use crate::plan::classes::{lead_byte, wide_intervals};

/// A state must fit a byte.
const MAX_NODES: usize = 256;

/// A loop on so many bytes is the body of a string.
const WIDE_LOOP: usize = 64;

// These nodes come first. After them comes a node for the blanks before each start.
const FIRST_TROUBLE: u8 = 0;
pub const TROUBLE: u8 = 1;
const FIRST_ASTRAY: u8 = 2;
const ASTRAY: u8 = 3;
const BLANKS: u8 = 4;

/// The byte on which a state is reached.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mark {
    First,
    Inner,
    Blank,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    /// The next byte starts a token.
    Between(StartId),
    /// After an error. Real text has few, so the walk has probably begun inside a string, and has its
    /// quotes the wrong way round. It goes on as in a string.
    Astray,
    Within(Progress),
    /// After the opener of the closer with this index, of which `agreed` bytes have just been read.
    Closing {
        closer: usize,
        agreed: usize,
    },
}

/// How far a token has come.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Progress {
    state: StateId,
    spelling: Spelling,
    /// The token's start, as long as the token can be trivia. That start then follows it again.
    start: Option<StartId>,
}

/// Which keywords the token can still become.
#[derive(Clone, PartialEq, Eq, Hash)]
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
    pub ending: Option<Ending>,
    /// The next node, by column.
    pub row: Vec<u8>,
}

impl Node {
    /// The state of the DFA that it stands for.
    pub fn state(&self) -> Option<StateId> {
        if let Place::Within(progress) = &self.place { Some(progress.state) } else { None }
    }
}

/// Nodes are found breadth first, so those that are left out for want of room are far from the start.
/// A transition to one leads to trouble.
pub struct Graph {
    pub columns: Vec<Column>,
    pub nodes: Vec<Node>,
    pub starts: Starts,
}

struct Builder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    closers: &'a [Closer],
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
    /// For each state of the DFA, whether it can lead to trivia in a grammar with several starts.
    keeps_start: Vec<bool>,
    known: HashMap<(Mark, Place), u8>,
}

impl Graph {
    pub fn new(machine: &Machine, actions: &Actions, closers: &[Closer]) -> Graph {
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
        is_apart[usize::from(b' ')] |= actions.newline.is_some();
        let closer_bytes = closers.iter().flat_map(|closer| &closer.text);
        closer_bytes.for_each(|&byte| is_apart[usize::from(byte)] = true);
        let columns = columns(machine, &is_apart);
        let starts = Starts::new(machine, actions, &columns);
        let fixed = [
            (Mark::First, Place::Between(USUAL)),
            (Mark::Inner, Place::Between(USUAL)),
            (Mark::First, Place::Astray),
            (Mark::Inner, Place::Astray),
        ];
        let blanks = (0..starts.rows.len()).map(|start| (Mark::Blank, Place::Between(start)));
        let new_node = |(mark, place)| Node { mark, place, ending: None, row: Vec::new() };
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
            words,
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
fn nodes_needed(
    machine: &Machine,
    copies: impl Fn(usize) -> usize,
    follows_wide: &[bool],
) -> usize {
    let (starts, count) =
        (machine.starts[0].distinct(), machine.mode_of.partition_point(|&mode| mode == 0));
    let mut reached: Vec<_> = follows_wide[..count].iter().map(|&inner| [false, inner]).collect();
    for (id, state) in (0..).map(StateId).zip(&machine.states[..count]) {
        let mark = if starts.contains(&id) { Mark::First } else { Mark::Inner };
        state.edges.iter().for_each(|edge| reached[edge.to.index()][mark as usize] = true);
    }
    let marks = reached.iter().map(|&[first, inner]| usize::from(first) + usize::from(inner));
    marks.enumerate().map(|(state, marks)| marks * copies(state)).sum()
}

impl Builder<'_> {
    fn build(mut self) -> Graph {
        let in_string = self.string_body(&self.graph.starts.rows[USUAL].clone());
        let starts = 0..self.graph.starts.rows.len();
        let first_rows: Vec<_> = starts.map(|start| self.first_row(start, &in_string)).collect();
        let mut next = 0;
        while let Some(Node { mark, place, .. }) = self.graph.nodes.get(next) {
            let stay = if *mark == Mark::Blank { next as u8 } else { TROUBLE };
            let columns = 0..in_string.len();
            self.graph.nodes[next].row = match place.clone() {
                Place::Between(start) => columns
                    .map(|at| if self.is_later_byte(at) { stay } else { first_rows[start][at] })
                    .collect(),
                Place::Astray => {
                    columns.map(|at| if in_string[at] { ASTRAY } else { TROUBLE }).collect()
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

    /// The node that each column leads to as the first byte after `start`.
    fn first_row(&mut self, start: StartId, in_string: &[bool]) -> Vec<u8> {
        let Starts { rows, any, .. } = &self.graph.starts;
        let (own, agreed) = (rows[start].clone(), rows[*any].clone());
        let any_word = Spelling::Of { words: (0..self.words.len()).collect(), len: 0 };
        let targets = (0..own.len()).map(|column| match (own[column], agreed[column]) {
            _ if self.is_later_byte(column) => BLANKS + start as u8,
            (_, Step::To(to))
                if is_blank(self.machine, self.actions, to) && self.is_margin(column) =>
            {
                BLANKS + start as u8
            }
            (Step::To(state), _) => {
                let progress = Progress {
                    state,
                    spelling: self.spelled_on(&any_word, column),
                    start: Some(start),
                };
                self.target(Mark::First, progress)
            }
            (Step::Dead, _) if in_string[column] => FIRST_ASTRAY,
            _ => FIRST_TROUBLE,
        });
        targets.collect()
    }

    /// Whether the bytes of `column` may be blanks. Under `layout` only spaces may, so that the runtime
    /// can take the gap before a line's first token for its margin.
    fn is_margin(&self, column: usize) -> bool {
        self.actions.newline.is_none() || self.graph.columns[column].bytes == b" "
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

    /// The transitions of `node`, whose ending is set here. It is the one that most bytes give.
    fn row(&mut self, node: usize, progress: &Progress, first_rows: &[Vec<u8>]) -> Vec<u8> {
        let steps = self.steps_of(progress.state);
        let commonest = commonest_ending(&steps, &self.graph.columns);
        let ending = commonest.map(|ending| self.spelled(ending, &progress.spelling));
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
                TROUBLE
            }
            Step::To(state) => {
                let spelling = self.spelled_on(&progress.spelling, column);
                self.target(Mark::Inner, Progress { state, spelling, start: progress.start })
            }
            Step::End(ending) if Some(ending) == commonest => next_token[column],
            _ => TROUBLE,
        });
        targets.collect()
    }

    /// Lets a token that began with `start` end at `node`, and gives the first row of the next token.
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
            let ending = Ending { action: sought.action, keywords: None };
            return self.end_at(node, Some(ending), None, first_rows).clone();
        }
        let targets = (0..self.graph.columns.len()).map(|column| {
            let agreed = sought.agreed_after(agreed, self.graph.columns[column].bytes[0]);
            self.node(Mark::Inner, Place::Closing { closer, agreed })
        });
        targets.collect()
    }

    /// `ending`, with no look-up where the spelling settles it.
    fn spelled(&self, ending: Ending, spelling: &Spelling) -> Ending {
        let word = match spelling {
            Spelling::Unsure => return ending,
            Spelling::None => None,
            Spelling::Of { words, len } => (words.iter().map(|&word| self.words[word]))
                .find(|(set, word)| word.text.len() == *len && ending.keywords == Some(*set)),
        };
        let action = word.map_or(ending.action, |(_, word)| self.actions.of(word.rule));
        Ending { action, keywords: None }
    }

    /// The node for `progress`, less what no longer matters in its state.
    fn target(&mut self, mark: Mark, mut progress: Progress) -> u8 {
        let state = progress.state.index();
        progress.start.take_if(|_| !self.keeps_start[state]);
        if !self.may_look_up[state] {
            progress.spelling = Spelling::None;
        }
        let is_new = !self.known.contains_key(&(mark, Place::Within(progress.clone())));
        if is_new && matches!(progress.spelling, Spelling::Of { .. }) {
            match self.room_to_spell.checked_sub(1) {
                Some(room) => self.room_to_spell = room,
                None => progress.spelling = Spelling::Unsure,
            }
        }
        self.node(mark, Place::Within(progress))
    }

    /// The node for `place`, which is added if it is new and there is room.
    fn node(&mut self, mark: Mark, place: Place) -> u8 {
        let nodes = &mut self.graph.nodes;
        *self.known.entry((mark, place.clone())).or_insert_with(|| {
            if nodes.len() == MAX_NODES {
                return if mark == Mark::Inner { TROUBLE } else { FIRST_TROUBLE };
            }
            nodes.push(Node { mark, place, ending: None, row: Vec::new() });
            (nodes.len() - 1) as u8
        })
    }

    /// `spelling`, after a byte of `column`.
    fn spelled_on(&self, spelling: &Spelling, column: usize) -> Spelling {
        let &Spelling::Of { ref words, len } = spelling else { return spelling.clone() };
        let byte = self.graph.columns[column].bytes[0];
        let goes_on = |&index: &usize| {
            let word = self.words[index].1;
            len < word.text.len() && word.text[len] == byte | word.case_bits[len]
        };
        let words: Vec<_> = words.iter().copied().filter(goes_on).collect();
        match byte {
            _ if words.is_empty() => Spelling::None,
            0x80.. if self.machine.alphabet.encoding == Encoding::Utf8 => Spelling::Unsure,
            _ => Spelling::Of { words, len: len + 1 },
        }
    }
}

fn commonest_ending(steps: &[Step], columns: &[Column]) -> Option<Ending> {
    let mut counts: Vec<(Ending, usize)> = Vec::new();
    for (step, column) in steps.iter().zip(columns) {
        let Step::End(ending) = *step else { continue };
        match counts.iter_mut().find(|(known, _)| *known == ending) {
            Some((_, count)) => *count += column.bytes.len(),
            None => counts.push((ending, column.bytes.len())),
        }
    }
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(ending, _)| ending)
}
