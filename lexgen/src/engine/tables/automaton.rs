//! States, their transitions and their accepts.

use super::cells::Cells;
use super::classes::{Classes, Symbol, step_back};
use super::keywords::Keywords;
use super::records::{ALWAYS_DENSE, Accept, Row, SPARSE};
use crate::engine::action::Action;
use crate::text::Span;
use crate::text::source::is_first;

/// A row of the table.
pub type State = u32;

/// The state that ends an attempt.
pub const DEAD: State = 0;

/// How many contexts an assertion can tell apart. The first is the edge of the input.
const CONTEXTS: usize = 6;

/// All that the table-driven scanner knows of a grammar.
pub struct Tables {
    /// From symbols to classes.
    pub classes: Classes,
    /// The class that stands for the end of the input.
    pub end_class: u32,
    /// The context of each class. Empty if no pattern has an assertion.
    pub contexts: &'static [u8],
    /// How many classes of the token before the grammar tells apart.
    pub precedents: usize,
    /// The ranks below this are those of openers, which beat longer matches.
    pub opener_ranks: u32,
    /// Whether the input begins after a byte order mark, if it has one.
    pub bom: bool,
    /// A state for each context behind: for each mode and precedent, then for each splitter's head and tail.
    pub starts: Cells,
    /// A `Row` for each state.
    pub rows: &'static [u8],
    /// Each state's targets, from its first live class to its last, unless its row is `SPARSE`.
    pub transitions: Cells,
    /// The `Accept`s.
    pub accepts: &'static [u8],
    /// The keyword sets.
    pub keywords: &'static [&'static Keywords],
    /// One for each rule whose head and tail both vary in length.
    pub splitters: &'static [Splitter],
    /// The logos dialect's: for each state, a bit for each UTF-8 lead byte that could come next.
    pub lead_bytes: &'static [u8],
}

/// The automata of one rule. Each accepts on the transition after a match.
#[derive(Clone, Copy)]
pub struct Splitter {
    /// The head's number in `Tables::starts`. The tail's is the next.
    pub head: usize,
    /// The head ends in a lazy repeat, which grows until the tail matches. The automaton of the head
    /// before it has grown is then the next after the tail's.
    pub grows: bool,
    /// The first of the head's states.
    pub first_state: State,
    /// The first of the tail's states.
    pub first_tail_state: State,
    /// Whether an assertion looks at the symbol after the match.
    pub has_looks: bool,
}

impl Tables {
    #[inline(always)]
    pub(crate) fn row(&self, state: State) -> Row {
        Row::read(self.rows, state)
    }

    #[inline(always)]
    pub(crate) fn follow(&self, row: Row, class: u32) -> State {
        let column = class.wrapping_sub(row.first_class);
        if column < row.len {
            self.transitions.get((row.first_transition + column) as usize)
        } else if self.end_class >= ALWAYS_DENSE && row.first_class == SPARSE {
            // The first test is of a constant, so the usual grammar's loop has no such branch.
            self.search(row.first_transition, row.len, class)
        } else {
            DEAD
        }
    }

    /// The target for `class` in the sparse row at `first`.
    #[cold]
    fn search(&self, first: u32, len: u32, class: u32) -> State {
        let (mut low, mut high) = (first, first + len);
        while low < high {
            let middle = low + (high - low) / 2;
            match self.transitions.get(middle as usize) {
                found if found == class => return self.transitions.get((middle + len) as usize),
                found if found < class => low = middle + 1,
                _ => high = middle,
            }
        }
        DEAD
    }

    #[inline]
    pub(crate) fn next(&self, state: State, class: u32) -> State {
        self.follow(self.row(state), class)
    }

    #[inline]
    pub(crate) fn accept(&self, number: u32) -> Accept {
        Accept::read(self.accepts, number - 1)
    }

    /// The action of `accept`, or of the keyword that its lexeme is.
    #[inline(always)]
    pub(crate) fn action(&self, accept: &Accept, bytes: &[u8], lexeme: Span) -> Action {
        match self.keywords.get(accept.keywords as usize) {
            Some(keywords) => keywords.find(bytes, lexeme.start, lexeme.end, accept.action),
            None => accept.action,
        }
    }

    /// The symbol at `pos`, which may be the end of the input.
    #[inline]
    pub(crate) fn symbol(&self, bytes: &[u8], pos: usize) -> Symbol {
        if pos < bytes.len() {
            self.classes.symbol(bytes, pos)
        } else {
            Symbol { class: self.end_class, width: 0 }
        }
    }

    #[inline]
    pub(crate) fn step_back(&self, bytes: &[u8], pos: usize, symbols: u32) -> usize {
        if self.classes.is_text {
            step_back(bytes, pos, symbols)
        } else {
            pos.saturating_sub(symbols as usize)
        }
    }

    /// The context of the symbol before `pos`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn context_behind(&self, bytes: &[u8], pos: usize) -> u8 {
        if self.contexts.is_empty() || is_first(bytes, pos, self.bom) {
            return 0;
        }
        if bytes[pos - 1] < 0x80 {
            return self.contexts[self.classes.narrow.of_byte(bytes[pos - 1]) as usize];
        }
        self.wide_context_behind(bytes, pos)
    }

    #[cold]
    fn wide_context_behind(&self, bytes: &[u8], pos: usize) -> u8 {
        self.contexts[self.symbol(bytes, self.step_back(bytes, pos, 1)).class as usize]
    }

    /// The number in `starts` of a mode's automaton.
    #[inline(always)]
    pub(crate) fn automaton_of(&self, mode: usize, precedent: u16) -> usize {
        mode * self.precedents + precedent as usize
    }

    /// Where `automaton` starts at `pos`.
    #[inline]
    pub(crate) fn start(&self, automaton: usize, bytes: &[u8], pos: usize) -> State {
        self.starts.get(automaton * CONTEXTS + usize::from(self.context_behind(bytes, pos)))
    }

    /// The action of the rule that matches the empty text at the end of `bytes`, if one does.
    #[inline]
    pub(crate) fn empty_match(&self, automaton: usize, bytes: &[u8]) -> Option<Action> {
        let state = self.next(self.start(automaton, bytes, bytes.len()), self.end_class);
        let accept = self.row(state).accept();
        (accept != 0).then(|| self.accept(accept).action)
    }

    /// Where the text at `span` takes `state`.
    #[inline]
    pub(crate) fn run(&self, mut state: State, bytes: &[u8], mut span: Span) -> State {
        while span.start < span.end && state != DEAD {
            let symbol = self.classes.symbol(bytes, span.start);
            (state, span.start) = (self.next(state, symbol.class), span.start + symbol.width);
        }
        state
    }

    /// Runs `state` over all of `bytes`. `None` if that settles the attempt.
    #[cfg(feature = "alloc")]
    pub(crate) fn resume(&self, state: State, bytes: &[u8]) -> Option<State> {
        Some(self.run(state, bytes, 0..bytes.len())).filter(|&state| !self.row(state).is_settled())
    }
}
