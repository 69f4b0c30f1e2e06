//! What generated code asks of a scanner, of either dialect.

use super::action::{END, Match, PAUSE};
use super::fast::lane::{Lane, Taken, Window};
use super::fast::quick::quick;
use super::general::attempt::{Attempt, Automaton};
use super::general::memo::Memory;
use super::general::task::{Paused, Task};
use super::hint::unlikely;
use super::position::Position;
use super::supply::{Halt, Signal, Supply};
use super::tables::automaton::DEAD;

/// The parts of a scanner that do not depend on its grammar's types.
#[derive(Clone)]
pub struct Cursor {
    pub(crate) token: Position,
    pub(crate) supply: Supply,
    /// It is valid for one source and one grammar only.
    window: Window,
}

impl Cursor {
    #[inline]
    pub(crate) fn new(supply: Supply) -> Self {
        Cursor { token: Position { start: 0, end: 0 }, supply, window: Window::empty() }
    }

    /// The same place, for another grammar or another buffer.
    pub(crate) fn carried_over(&self) -> Self {
        let supply = Supply { ended: false, halt: None, ..self.supply };
        Cursor { token: self.token, ..Cursor::new(supply) }
    }

    /// Takes the next token through `lane`, if that can.
    #[inline(always)]
    pub fn take(&mut self, lane: &Lane) -> Taken {
        lane.take(&self.window, &mut self.token)
    }

    /// Moves the window of `lane` to the next token, unless that is no use. Returns whether it did.
    #[inline(always)]
    pub fn advance(&mut self, lane: &Lane, bytes: &[u8]) -> bool {
        lane.advance(&mut self.window, bytes, self.token.end, self.supply.partial)
    }

    /// Where the next attempt starts.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.token.end
    }

    /// Whether more input may follow.
    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.supply.partial
    }

    /// Sets the current token.
    #[inline(always)]
    pub fn set(&mut self, start: usize, end: usize) {
        self.token = Position { start, end };
    }

    /// Notes the end of the input, and returns whether that is news.
    #[inline(always)]
    pub fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.supply.ended, true)
    }
}

/// A scanner, of either dialect.
pub trait Host<'s> {
    /// What it remembers of long attempts.
    type Memo: Memory;

    /// Its source.
    fn input(&self) -> &'s [u8];

    /// Its current mode.
    fn mode_index(&self) -> usize;

    /// What an attempt changes.
    fn parts(&mut self) -> (&mut Cursor, &mut Self::Memo);
}

/// The cursor of `host`.
#[inline(always)]
pub fn cursor<'s: 'a, 'a>(host: &'a mut impl Host<'s>) -> &'a mut Cursor {
    host.parts().0
}

/// Whether an earlier attempt read far beyond `start`, so that this one must not do so again.
#[inline(always)]
pub fn is_guarded<'s>(host: &mut impl Host<'s>, start: usize) -> bool {
    host.parts().1.reaches_past(start)
}

/// The table back end's usual token, unless an earlier attempt has been far ahead.
#[inline(always)]
pub fn quick_match<'s>(
    host: &mut impl Host<'s>,
    automaton: &Automaton,
    start: usize,
) -> Option<Match> {
    if is_guarded(host, start) {
        return None;
    }
    quick(automaton, host.mode_index(), host.input(), start)
}

/// Matches the token at `start` again, with the scanner that handles every case.
#[inline(always)]
pub fn retry<'s>(host: &mut impl Host<'s>, automaton: &Automaton, start: usize) -> Match {
    unlikely();
    let (bytes, mode) = (host.input(), host.mode_index());
    let (cursor, memo) = host.parts();
    let result = match cursor.supply.partial {
        partial if start < bytes.len() => {
            let task = Task { tables: &automaton.tables, bytes, start, mode, partial };
            Attempt { automaton, task }.run(memo.open())
        }
        true => Err(Paused(DEAD)),
        false => Ok(Match { action: END, end: start }),
    };
    result.unwrap_or_else(|Paused(state)| {
        cursor.supply.stop(Halt { start, mode, signal: Signal::Starved(state) });
        Match { action: PAUSE, end: start }
    })
}
