//! Hands a token that a fast path could not match to the general scanner.

use super::action::{END, Match};
use super::fast::setting::Setting;
use super::general::attempt::{Attempt, Automaton};
use super::general::memo::Memory;
use super::general::task::{Paused, Task};

/// Matches the token at `start`, with the scanner that handles every case.
#[cold]
#[inline(never)]
pub fn retry(
    automaton: &Automaton,
    bytes: &[u8],
    start: usize,
    Setting { mode, precedent, partial, .. }: Setting,
    memo: &mut impl Memory,
) -> Result<Match, Paused> {
    match partial {
        _ if start < bytes.len() => {
            let task = Task { tables: &automaton.tables, bytes, start, mode, precedent, partial };
            Attempt { automaton, task }.run(memo.view())
        }
        true => Err(Paused(None)),
        false => Ok(Match { action: END, end: start }),
    }
}
