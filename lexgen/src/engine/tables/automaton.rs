//! The DFA as tables. An *accept* is a state's record of the rule that has matched there.

use super::cells::Cells;
use super::classes::{Classes, Symbol, step_back};
use super::keywords::Keywords;
use super::records::{ALWAYS_DENSE, Accept, Row, SPARSE};
use crate::engine::action::Action;
use crate::text::Span;
use crate::text::source::is_first;

/// A state of the DFA, as the index of its row.
pub type State = u32;

/// The state from which nothing can match.
pub const DEAD: State = 0;

/// The number of *contexts*: the kinds of neighbouring symbol that assertions such as `\b` tell
/// apart. Context 0 is the edge of the input.
const CONTEXTS: usize = 6;

/// All that the table-driven scanner knows of a grammar.
pub struct Tables {
    /// Maps each symbol to its class.
    pub classes: Classes,
    /// The class that stands for the end of the input.
    pub end_class: u32,
    /// The context of each class. The table is empty if no pattern has an assertion.
    pub contexts: &'static [u8],
    /// The number of classes into which `after` and `not_after` divide the token before.
    pub precedents: usize,
    /// An `Accept::rank` below this belongs to a `through` rule, which wins even against longer matches.
    pub opener_ranks: u32,
    /// Whether a leading byte order mark is skipped, so that the input begins after it.
    pub bom: bool,
    /// The start states. Each automaton has `CONTEXTS` of them, one for each context before the token.
    /// There is an automaton for each pair of mode and precedent. Those of the splitters come last.
    pub starts: Cells,
    /// A `Row` for each state.
    pub rows: &'static [u8],
    /// For each state, the next state for each class, from the first class that has a transition to the
    /// last that has one. A `SPARSE` row lists its classes, and then their next states.
    pub transitions: Cells,
    /// An `Accept` record for each accept number.
    pub accepts: &'static [u8],
    /// The keyword tables, which `Accept::keywords` indexes.
    pub keywords: &'static [&'static Keywords],
    /// A splitter for each rule whose token and `followed_by` both vary in length.
    pub splitters: &'static [Splitter],
    /// For each state, a bit for each UTF-8 lead byte that could come next. Only the logos dialect
    /// has this table, which it needs to give errors the spans that logos gives them.
    pub lead_bytes: &'static [u8],
}

/// The automata that find the boundary between one rule's token (the *head*) and its `followed_by` (the
/// *tail*). Each reports a match one symbol late, after reading the symbol that follows the match.
#[derive(Clone, Copy)]
pub struct Splitter {
    /// The number of the head's automaton in `Tables::starts`. The tail's is `head + 1`.
    pub head: usize,
    /// The first of the head's states.
    pub first_state: State,
    /// The first of the tail's states.
    pub first_tail_state: State,
    /// Whether the automata have an assertion, which may depend on the symbol after the match.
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
            // `end_class` is a constant, so a grammar with few classes compiles this branch away.
            self.search(row.first_transition, row.len, class)
        } else {
            DEAD
        }
    }

    /// Finds the target for `class` by binary search in the sparse row that starts at `first`.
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

    /// The action of the keyword that `lexeme` spells, or else the action of `accept`.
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

    /// The number in `starts` of the automaton for `mode`, after a token of the class `precedent`.
    #[inline(always)]
    pub(crate) fn automaton_of(&self, mode: usize, precedent: u16) -> usize {
        mode * self.precedents + precedent as usize
    }

    /// The start state of `automaton` for a token at `pos`.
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

    /// The state that is reached from `state` by reading the text at `span`.
    #[inline]
    pub(crate) fn run(&self, mut state: State, bytes: &[u8], mut span: Span) -> State {
        while span.start < span.end && state != DEAD {
            let symbol = self.classes.symbol(bytes, span.start);
            (state, span.start) = (self.next(state, symbol.class), span.start + symbol.width);
        }
        state
    }

    /// Advances a stream's undecided token from `state` over all of `bytes`. Returns the new state,
    /// or `None` if the token can now be decided.
    #[cfg(feature = "alloc")]
    pub(crate) fn resume(&self, state: State, bytes: &[u8]) -> Option<State> {
        Some(self.run(state, bytes, 0..bytes.len())).filter(|&state| !self.row(state).is_settled())
    }
}
