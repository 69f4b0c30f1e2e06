//! What generated code asks of a scanner, of either dialect.

use super::action::{Action, END, Match, PAUSE, RETRY};
use super::fast::queue::{Ahead, Entries, Filled, Queue};
use super::fast::setting::Setting;
use super::general::attempt::{Attempt, Automaton};
use super::general::memo::Memory;
use super::general::task::{Paused, Task};
use super::hint::optimised;
use super::position::Position;
use super::supply::{Halt, Signal, Supply};
use super::tables::automaton::DEAD;

/// The parts of a scanner that do not depend on its grammar's types.
///
/// `start` and `end` are kept apart. Side by side they are read with one vector load, which has to
/// wait until the two stores that have just written them are done.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor {
    pub(crate) start: usize,
    pub(crate) supply: Supply,
    pub(crate) end: usize,
}

impl Cursor {
    #[inline]
    pub(crate) fn new(supply: Supply) -> Self {
        Cursor { start: 0, supply, end: 0 }
    }

    /// The same place, for another grammar or another buffer.
    pub(crate) fn carried_over(&self) -> Self {
        Cursor { supply: Supply { ended: false, halt: None, ..self.supply }, ..*self }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, start: usize, end: usize) {
        (self.start, self.end) = (start, end);
    }

    /// Makes the first token in `queue` the current one, and gives its action.
    #[inline(always)]
    fn take(&mut self, queue: &mut Queue) -> Option<Action> {
        let (action, Position { start, end }) = queue.front()?;
        queue.pop();
        self.set(start, end);
        Some(action)
    }
}

/// What matching a token reads and changes in a scanner.
pub struct Parts<'a, 's, M, A> {
    pub(crate) bytes: &'s [u8],
    pub(crate) mode: usize,
    pub(crate) precedent: u16,
    pub(crate) cursor: &'a mut Cursor,
    pub(crate) memo: &'a mut M,
    pub(crate) ahead: &'a mut A,
}

/// A scanner, of either dialect.
pub trait Host<'s> {
    /// What it remembers of long attempts.
    type Memo: Memory;

    /// The tokens that it has matched ahead.
    type Ahead;

    /// Its parts.
    fn parts(&mut self) -> Parts<'_, 's, Self::Memo, Self::Ahead>;
}

/// Notes the end of the input, and returns whether that is news.
#[inline(always)]
pub fn reach_end<'s>(host: &mut impl Host<'s>) -> bool {
    !core::mem::replace(&mut host.parts().cursor.supply.ended, true)
}

/// Makes the next match the current token, and gives its action. `usual` is the generated automaton.
#[inline(always)]
fn match_one<'s>(
    host: &mut impl Host<'s>,
    automaton: &Automaton,
    usual: impl Fn(&[u8], &mut Position, &Setting) -> Action,
) -> Action {
    let parts = host.parts();
    let setting = parts.setting();
    let mut token = Position { start: parts.cursor.end, end: parts.cursor.end };
    let action = usual(parts.bytes, &mut token, &setting);
    (parts.cursor.start, parts.cursor.end) = (token.start, token.end);
    if action == RETRY { parts.retry(automaton) } else { action }
}

/// Makes the next match the current token, and gives its action, in a grammar with no lane. The
/// automaton is inlined in this, which the compiler inlines only if `next` has one caller.
#[inline]
pub fn match_unqueued<'s>(
    host: &mut impl Host<'s>,
    automaton: &Automaton,
    usual: impl Fn(&[u8], &mut Position, &Setting) -> Action,
) -> Action {
    match_one(host, automaton, usual)
}

/// [`match_unqueued`], for a grammar with a lane. `fill` runs the lane of the current mode.
#[inline(always)]
pub fn match_queued<'s>(
    host: &mut impl Host<'s, Ahead = Queue>,
    automaton: &Automaton,
    usual: impl Fn(&[u8], &mut Position, &Setting) -> Action,
    fill: impl Fn(&mut Entries, usize, &[u8], usize, &Setting) -> Filled,
) -> Action {
    if !optimised!() {
        return match_one(host, automaton, usual);
    }
    let Parts { cursor, ahead, .. } = host.parts();
    match cursor.take(ahead) {
        Some(action) => action,
        None => refill(host, automaton, usual, fill),
    }
}

#[cold]
#[inline(never)]
fn refill<'s>(
    host: &mut impl Host<'s, Ahead = Queue>,
    automaton: &Automaton,
    usual: impl Fn(&[u8], &mut Position, &Setting) -> Action,
    fill: impl Fn(&mut Entries, usize, &[u8], usize, &Setting) -> Filled,
) -> Action {
    let parts = host.parts();
    let (setting, Parts { bytes, cursor, ahead, .. }) = (parts.setting(), parts);
    let base = cursor.end;
    if base == bytes.len() && !setting.partial {
        cursor.start = base;
        return END;
    }
    ahead.refill(base, |entries, quota| fill(entries, quota, bytes, base, &setting));
    match cursor.take(ahead) {
        Some(action) => action,
        None => match_one(host, automaton, usual),
    }
}

impl<M: Memory, A> Parts<'_, '_, M, A> {
    #[inline(always)]
    fn setting(&self) -> Setting {
        Setting {
            mode: self.mode,
            precedent: self.precedent,
            partial: self.cursor.supply.partial,
            horizon: self.memo.horizon(),
        }
    }

    /// Matches the token at the current token's start, with the scanner that handles every case.
    #[inline(always)]
    fn retry(self, automaton: &Automaton) -> Action {
        let Parts { bytes, mode, precedent, cursor, memo, .. } = self;
        let (start, partial) = (cursor.start, cursor.supply.partial);
        super::hint::unlikely();
        let result = match partial {
            _ if start < bytes.len() => {
                let task =
                    Task { tables: &automaton.tables, bytes, start, mode, precedent, partial };
                Attempt { automaton, task }.run(memo.open())
            }
            true => Err(Paused(DEAD)),
            false => Ok(Match { action: END, end: start }),
        };
        let found = result.unwrap_or_else(|Paused(state)| {
            cursor.supply.stop(Halt { start, mode, signal: Signal::Starved(state) });
            Match { action: PAUSE, end: start }
        });
        cursor.end = found.end;
        found.action
    }
}
