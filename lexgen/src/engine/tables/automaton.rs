//! States, their transitions and their accepts.

use super::cells::{Cells, record};
use super::classes::{Classes, Symbol, step_back};
use super::keywords::Keywords;
use crate::Span;
use crate::engine::action::Action;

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
    /// A state for each context behind: for each mode, then for each splitter's head and tail.
    pub starts: Cells,
    /// For each state: where its transitions begin, their first class, their number, its output.
    pub rows: &'static [u8],
    /// Each state's targets, from its first live class to its last.
    pub transitions: Cells,
    /// For each accept: its action, rank, delay, kind of end, that end's number, its keywords.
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

#[derive(Clone, Copy)]
pub struct Row {
    first_transition: u32,
    first_class: u32,
    len: u32,
    output: u32,
}

impl Row {
    /// An index into the accepts, where 0 is none.
    #[inline(always)]
    pub fn accept(self) -> u32 {
        self.output >> 2
    }

    /// Whether what was read could all be part of a token.
    #[inline(always)]
    pub fn in_token(self) -> bool {
        self.output & 1 != 0
    }

    /// Whether it can lead to reading without bound past a token.
    #[inline(always)]
    pub fn may_overrun(self) -> bool {
        self.output & 2 != 0
    }

    #[inline(always)]
    pub fn is_final(self) -> bool {
        self.len == 0
    }
}

/// Where in a match its token ends. Counts are in symbols.
pub enum TokenEnd {
    BeforeEnd(u32),
    AfterStart(u32),
    Split(u32),
}

pub struct Accept {
    pub action: Action,
    pub rank: u32,
    pub delay: u32,
    pub token_end: TokenEnd,
    pub keywords: Option<&'static Keywords>,
}

impl Tables {
    #[inline(always)]
    pub(crate) fn row(&self, state: State) -> Row {
        let [first_transition, first_class, len, output] = record(self.rows, state);
        Row { first_transition, first_class, len, output }
    }

    #[inline(always)]
    pub(crate) fn follow(&self, row: Row, class: u32) -> State {
        let column = class.wrapping_sub(row.first_class);
        if column < row.len {
            self.transitions.get((row.first_transition + column) as usize)
        } else {
            DEAD
        }
    }

    #[inline]
    pub(crate) fn next(&self, state: State, class: u32) -> State {
        self.follow(self.row(state), class)
    }

    #[inline]
    pub(crate) fn accept(&self, index: u32) -> Accept {
        let [action, rank, delay, kind, number, keywords] = record(self.accepts, index - 1);
        let token_end = match kind {
            0 => TokenEnd::BeforeEnd(number),
            1 => TokenEnd::AfterStart(number),
            _ => TokenEnd::Split(number),
        };
        Accept {
            action,
            rank,
            delay,
            token_end,
            keywords: self.keywords.get(keywords as usize).copied(),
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
    #[inline]
    pub fn context_behind(&self, bytes: &[u8], pos: usize) -> u8 {
        if pos == 0 || self.contexts.is_empty() {
            return 0;
        }
        self.contexts[self.symbol(bytes, self.step_back(bytes, pos, 1)).class as usize]
    }

    /// Where `automaton` starts at `pos`.
    #[inline]
    pub(crate) fn start(&self, automaton: usize, bytes: &[u8], pos: usize) -> State {
        self.starts.get(automaton * CONTEXTS + usize::from(self.context_behind(bytes, pos)))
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
        Some(self.run(state, bytes, 0..bytes.len())).filter(|&state| !self.row(state).is_final())
    }
}
