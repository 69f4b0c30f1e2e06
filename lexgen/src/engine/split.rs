//! Where a token ends in its match, when both it and its trailing context vary in length.
//!
//! The head's automaton runs from the start of the match, and starts a thread of the tail's
//! wherever it accepts. The latest thread to match at the end of the match wins. Many tokens can
//! share one long context, so what a search learns of the states beyond its token is kept, and
//! moved along like the trails of `memo`; the next search stops when it has no unknown state left.

use super::SHORT_OVERRUN;
use super::attempt::{Attempt, Paused};
use super::tables::{DEAD, State, Tables};

/// The automata of one rule. Each accepts on the transition after a match.
#[derive(Clone, Copy)]
pub struct Splitter {
    /// The head's number in `Tables::starts`. The tail's is the next.
    pub head: usize,
    /// The first of the head's states.
    pub first_state: State,
    /// The first of the tail's states.
    pub first_tail_state: State,
    /// Whether an assertion looks at the symbol after the match.
    pub has_looks: bool,
}

/// Whether a state, at some place, leads to a tail that ends where the match does.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Verdict {
    #[default]
    Unknown,
    Good,
    Bad,
}

/// The verdicts at `at`, for one splitter and one end of a match.
#[derive(Clone, Copy, Default)]
pub struct Slot {
    splitter: u32,
    match_end: usize,
    at: usize,
}

/// A state during a search.
#[derive(Clone, Copy, Default)]
pub struct Scratch {
    verdict: Verdict,
    /// Where the latest thread in this state began, or 0.
    head_end: usize,
}

pub struct Findings<'a> {
    pub slots: &'a mut [Slot],
    /// A row for each slot.
    pub verdicts: &'a mut [Verdict],
    /// Two rows.
    pub scratch: &'a mut [Scratch],
}

/// The end of the longest non-empty head with which the match up to `match_end` works.
#[inline]
pub fn split(
    attempt: &Attempt,
    index: u32,
    match_end: usize,
    findings: Findings,
) -> Result<usize, Paused> {
    let Attempt { tables, bytes, start, .. } = *attempt;
    let splitter = tables.splitters.map_or(&[][..], |(all, _)| all)[index as usize];
    if attempt.partial && splitter.has_looks && match_end == bytes.len() {
        return Err(Paused(DEAD));
    }
    let width = findings.scratch.len() / 2;
    let (now, next) = findings.scratch.split_at_mut(width);
    let mut search = Search { tables, bytes, splitter, now, next, pos: 0 };

    // A slot whose match is over is free, and the one that ends first is the least loss.
    let is_ours = |slot: &Slot| (slot.splitter, slot.match_end) == (index, match_end);
    let mut slots = findings.slots.iter_mut().zip(findings.verdicts.chunks_mut(width));
    let mut kept = slots.by_ref().min_by_key(|(slot, _)| (!is_ours(slot), slot.match_end));
    let after = |pos| pos + tables.symbol(bytes, pos).width;
    let known = kept.as_ref().filter(|(slot, _)| is_ours(slot) && slot.at <= after(start));
    let known = known.map(|(slot, verdicts)| (slot.at, &**verdicts));

    search.load(known, after(start));
    let token_end = search.best_head_end(start, match_end);
    if token_end + SHORT_OVERRUN < match_end {
        search.load(known, after(token_end));
        search.judge(splitter.head, start, Verdict::Bad);
        search.judge(splitter.head + 1, token_end, Verdict::Good);
        if let Some((slot, verdicts)) = &mut kept {
            **slot = Slot { splitter: index, match_end, at: search.pos };
            verdicts.iter_mut().zip(&*search.now).for_each(|(kept, cell)| *kept = cell.verdict);
        }
    }
    Ok(token_end)
}

struct Search<'a> {
    tables: &'a Tables,
    bytes: &'a [u8],
    splitter: Splitter,
    now: &'a mut [Scratch],
    next: &'a mut [Scratch],
    pos: usize,
}

impl Search<'_> {
    #[inline]
    fn cell(&mut self, state: State) -> Option<&mut Scratch> {
        self.now.get_mut(state.checked_sub(self.splitter.first_state)? as usize)
    }

    #[inline]
    fn states(&self) -> impl Iterator<Item = (State, Scratch)> {
        let cells = (self.splitter.first_state..).zip(self.now.iter().copied());
        cells.filter(|(_, cell)| cell.verdict != Verdict::Unknown || cell.head_end != 0)
    }

    /// Whether a match ends here for the automaton that is in `state`.
    #[inline]
    fn accepts(&self, state: State) -> bool {
        let class = self.tables.symbol(self.bytes, self.pos).class;
        self.tables.row(self.tables.next(state, class)).accept() != 0
    }

    #[inline]
    fn tail_start(&mut self) -> Option<&mut Scratch> {
        self.cell(self.tables.start(self.splitter.head + 1, self.bytes, self.pos))
    }

    /// The state in which `automaton`, started at `from`, is here.
    #[inline]
    fn state_from(&self, automaton: usize, mut from: usize) -> State {
        let mut state = self.tables.start(automaton, self.bytes, from);
        while from < self.pos {
            let symbol = self.tables.symbol(self.bytes, from);
            (state, from) = (self.tables.next(state, symbol.class), from + symbol.width);
        }
        state
    }

    #[inline]
    fn judge(&mut self, automaton: usize, from: usize, verdict: Verdict) {
        self.cell(self.state_from(automaton, from))
            .into_iter()
            .for_each(|cell| cell.verdict = verdict);
    }

    /// Starts from the `known` verdicts, moved on to `pos`.
    #[inline]
    fn load(&mut self, known: Option<(usize, &[Verdict])>, pos: usize) {
        let (at, verdicts) = known.unwrap_or((pos, &[]));
        self.now.fill(Scratch::default());
        self.now.iter_mut().zip(verdicts).for_each(|(cell, &verdict)| cell.verdict = verdict);
        self.pos = at;
        while self.pos < pos {
            self.condemn_tail();
            self.step();
        }
    }

    /// A tail that a bad head starts here is bad too.
    #[inline]
    fn condemn_tail(&mut self) {
        let heads = self.states().take_while(|(state, _)| *state < self.splitter.first_tail_state);
        if heads.fold(false, |any, (state, _)| any || self.accepts(state)) {
            self.tail_start().into_iter().for_each(|cell| cell.verdict = Verdict::Bad);
        }
    }

    #[inline]
    fn step(&mut self) {
        let symbol = self.tables.symbol(self.bytes, self.pos);
        let next = core::mem::take(&mut self.next);
        next.fill(Scratch::default());
        for (state, cell) in self.states() {
            if let Some(index) =
                self.tables.next(state, symbol.class).checked_sub(self.splitter.first_state)
            {
                let merged = &mut next[index as usize];
                merged.head_end = merged.head_end.max(cell.head_end);
                if cell.verdict != Verdict::Unknown {
                    merged.verdict = cell.verdict;
                }
            }
        }
        self.next = core::mem::replace(&mut self.now, next);
        self.pos += symbol.width;
    }

    #[inline]
    fn best_head_end(&mut self, start: usize, match_end: usize) -> usize {
        let mut head = self.state_from(self.splitter.head, start);
        let mut best = 0;
        while self.pos < match_end {
            if self.cell(head).is_some_and(|cell| cell.verdict == Verdict::Bad) {
                head = DEAD;
            }
            self.condemn_tail();
            self.start_tail(head);
            let good = self.now.iter().filter(|cell| cell.verdict == Verdict::Good);
            best = good.fold(best, |best, cell| best.max(cell.head_end));
            let in_doubt =
                |cell: &Scratch| cell.verdict == Verdict::Unknown && cell.head_end > best;
            if head == DEAD && !self.now.iter().any(in_doubt) {
                return best;
            }
            head = self.tables.next(head, self.tables.symbol(self.bytes, self.pos).class);
            self.step();
        }
        self.start_tail(head);
        self.states()
            .filter(|&(state, _)| self.accepts(state))
            .fold(best, |best, (_, cell)| best.max(cell.head_end))
    }

    #[inline]
    fn start_tail(&mut self, head: State) {
        let pos = self.pos;
        if self.accepts(head) {
            self.tail_start().into_iter().for_each(|cell| cell.head_end = pos);
        }
    }
}
