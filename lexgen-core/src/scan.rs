//! Running automata at run time: the NFA simulator and the table-driven scanner.
//!
//! The macro calls none of this, and `#[inline]` keeps it from being compiled for the macro.

use std::collections::HashSet;
use std::iter::FusedIterator;
use std::ops::Range;

use crate::alphabet::{Alphabet, ClassId, Interval};
use crate::determinize::closure::{ClosureBuilder, Gap};
use crate::dfa::{Dfa, StateId};
use crate::look::Context;
use crate::nfa::Nfa;
use crate::table::{CHAR_COUNT, FIRST_CLASS, LEFT_OUT, LOST, NONE, Table};

/// A piece of the input, and what matched it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme {
    /// The index of the pattern, or `None` where nothing matches.
    pub rule: Option<usize>,
    /// Its place in the input, in bytes.
    pub span: Range<usize>,
}

fn context_behind(alphabet: &Alphabet, text: &str, at: usize) -> Context {
    let behind = text[..at].chars().next_back();
    behind.map_or(Context::Edge, |c| alphabet.context(alphabet.class_of(c.into())))
}

/// The class and the place of each character from `start` on, then of the end of the input.
fn symbols(
    alphabet: &Alphabet,
    text: &str,
    start: usize,
) -> impl Iterator<Item = (ClassId, Range<usize>)> {
    let chars = text[start..].char_indices();
    let chars = chars
        .map(move |(at, c)| (alphabet.class_of(c.into()), start + at..start + at + c.len_utf8()));
    chars.chain([(alphabet.end_of_input(), text.len()..text.len())])
}

impl Nfa {
    /// The longest match that begins at byte `start`, by following all states at once.
    ///
    /// # Panics
    ///
    /// If `start` is not a character boundary of `text`.
    #[inline]
    pub fn longest_match(&self, text: &str, start: usize) -> Option<Lexeme> {
        let mut closures = ClosureBuilder::new(self);
        let mut kernel: Vec<_> = self.entries.iter().flatten().map(|entry| entry.start).collect();
        let mut behind = context_behind(&self.alphabet, text, start);
        let mut longest = None;
        for (class, place) in symbols(&self.alphabet, text, start) {
            let ahead = self.alphabet.context(class);
            let closure = closures.close(&kernel, Gap { behind, ahead });
            if let Some(rule) = closure.matched.iter().map(|&end| self.state(end).rule).min() {
                longest = Some(Lexeme { rule: Some(rule.index()), span: start..place.start });
            }
            (kernel, behind) = (self.read(&closure.readers, class), ahead);
            if kernel.is_empty() {
                break;
            }
        }
        longest
    }
}

/// Pairs of a state and an offset from which no accept follows (Reps, TOPLAS 1998).
#[derive(Clone, Debug, Default)]
struct DeadEnds {
    pairs: HashSet<(StateId, usize)>,
    /// How many pairs the last pruning left.
    kept: usize,
}

impl DeadEnds {
    /// Drops the pairs that no attempt can meet again. It waits until their number has doubled, so
    /// each pair costs constant time.
    #[inline]
    fn forget_before(&mut self, position: usize) {
        const TOO_FEW_TO_PRUNE: usize = 64;
        if self.pairs.len() > 2 * self.kept + TOO_FEW_TO_PRUNE {
            self.pairs.retain(|&(_, offset)| offset >= position);
            self.kept = self.pairs.len();
            self.pairs.shrink_to(2 * self.kept + TOO_FEW_TO_PRUNE);
        }
    }
}

impl Dfa {
    /// The longest match that begins at byte `start`. It may be empty.
    ///
    /// # Panics
    ///
    /// If `start` is not a character boundary of `text`.
    #[inline]
    pub fn longest_match(&self, text: &str, start: usize) -> Option<Lexeme> {
        let lexeme = match self.table().follow(text, start) {
            (end, rule @ Some(_)) => Lexeme { rule, span: start..end },
            _ => self.attempt(text, start, None),
        };
        lexeme.rule.is_some().then_some(lexeme)
    }

    /// Splits all of `text` into lexemes, in linear time. An empty match does not count.
    #[inline]
    pub fn scan<'a>(&'a self, text: &'a str) -> Lexemes<'a> {
        let dead_ends = DeadEnds::default();
        Lexemes { dfa: self, table: self.table(), text, position: 0, overrun: 0, dead_ends }
    }

    #[inline]
    fn table(&self) -> &Table {
        self.table.get_or_init(|| self.dense_table())
    }

    #[inline]
    fn dense_table(&self) -> Table {
        let Dfa { alphabet, .. } = self;
        let class_count = alphabet.end_of_input().0.min(u32::from(u8::MAX - FIRST_CLASS));
        let width = u32::from(FIRST_CLASS) + class_count;
        let row = |id: StateId| (id.0 + 1) * width;
        let start = |context| self.starts.after(context).map_or(LOST, row);
        let mut cells = vec![NONE; width as usize];
        for state in &self.states {
            let accept = state.accept.filter(|accept| accept.delay == 0);
            let rule = accept.map_or(NONE, |accept| accept.rule.index() as u32);
            let rule_at_end = state.next(alphabet.end_of_input()).map_or(rule, |_| NONE);
            cells.extend([rule, rule_at_end, LOST]);
            cells.extend((0..class_count).map(|it| state.next(ClassId(it)).map_or(NONE, row)));
        }
        let mut columns = Vec::new();
        let mut starts = [LOST; 256];
        for &Interval { last, class, .. } in &alphabet.intervals {
            let mut column = LEFT_OUT;
            if class.0 < class_count {
                column = FIRST_CLASS + class.0 as u8;
                starts[usize::from(column)] = start(alphabet.context(class));
            }
            columns.resize(CHAR_COUNT.min(last as usize + 1), column);
        }
        Table { cells, columns, first_start: start(Context::Edge), starts }
    }

    /// The longest match, or else the text that could have begun one.
    #[inline]
    fn attempt(&self, text: &str, start: usize, dead_ends: Option<&mut DeadEnds>) -> Lexeme {
        let mut lexeme = Lexeme { rule: None, span: start..start };
        let mut symbols = symbols(&self.alphabet, text, start);
        let (mut current, mut offset) =
            (self.starts.after(context_behind(&self.alphabet, text, start)), start);
        let mut since_accept = Vec::new();
        while let Some(id) = current {
            let state = &self.states[id.index()];
            if let Some(accept) = state.accept {
                let past_end = text[..offset].chars().rev().take(accept.delay as usize);
                let end = offset - past_end.map(char::len_utf8).sum::<usize>();
                if end > start || dead_ends.is_none() {
                    lexeme = Lexeme { rule: Some(accept.rule.index()), span: start..end };
                }
                since_accept.clear();
            }
            if lexeme.rule.is_none() && state.in_token {
                lexeme.span.end = offset;
            } else if let Some(dead_ends) = dead_ends.as_ref().filter(|_| state.accept.is_none()) {
                if dead_ends.pairs.contains(&(id, offset)) {
                    break;
                }
                since_accept.push((id, offset));
            }
            let Some((class, place)) = symbols.next() else { break };
            (current, offset) = (state.next(class), place.end);
        }
        if let Some(dead_ends) = dead_ends {
            dead_ends.pairs.extend(since_accept);
        }
        lexeme
    }
}

/// The iterator that [`Dfa::scan`] returns.
#[derive(Clone, Debug)]
pub struct Lexemes<'a> {
    dfa: &'a Dfa,
    table: &'a Table,
    text: &'a str,
    position: usize,
    /// How far the table had read when it last found no match. It is not used before that offset, since
    /// it does not see the dead ends, and scanning would be quadratic.
    overrun: usize,
    dead_ends: DeadEnds,
}

impl Lexemes<'_> {
    #[cold]
    #[inline]
    fn next_by_attempt(&mut self) -> Option<Lexeme> {
        let first = self.text[self.position..].chars().next()?;
        let mut lexeme = self.dfa.attempt(self.text, self.position, Some(&mut self.dead_ends));
        lexeme.span.end = lexeme.span.end.max(self.position + first.len_utf8());
        self.position = lexeme.span.end;
        self.dead_ends.forget_before(self.position);
        Some(lexeme)
    }
}

impl Iterator for Lexemes<'_> {
    type Item = Lexeme;

    #[inline]
    fn next(&mut self) -> Option<Lexeme> {
        let start = self.position;
        if start >= self.overrun && start < self.text.len() {
            let (end, rule) = self.table.follow(self.text, start);
            if rule.is_some() && end > start {
                self.position = end;
                return Some(Lexeme { rule, span: start..end });
            }
            self.overrun = end;
        }
        self.next_by_attempt()
    }
}

impl FusedIterator for Lexemes<'_> {}

#[cfg(test)]
mod tests {
    use crate::Nfa;

    #[test]
    fn memory_does_not_grow_with_the_text_that_is_passed() {
        let dfa = Nfa::new(["k", "k{5}z"]).unwrap().determinize().unwrap();
        let text = "k".repeat(20_000);
        let mut lexemes = dfa.scan(&text);
        while lexemes.next().is_some() {
            assert!(lexemes.dead_ends.pairs.capacity() < 500);
        }
    }
}
