//! The fast path of the table back end: a plain DFA loop that gives up on every rare case.

use super::setting::Setting;
use crate::engine::action::{Action, Match, RETRY};
use crate::engine::general::attempt::Automaton;
use crate::engine::general::case_variants::begins_case_variant;
use crate::engine::general::task::SHORT_OVERRUN;
use crate::engine::position::Position;
use crate::engine::tables::automaton::DEAD;
use crate::engine::tables::records::TokenEnd;

/// Moves `token` to the next match and returns its action. In a rare case it returns `RETRY`, and
/// leaves `token` empty at the place where the general scanner must start.
#[inline(always)]
pub fn quick(
    automaton: &Automaton,
    bytes: &[u8],
    token: &mut Position,
    setting: &Setting,
) -> Action {
    token.start = token.end;
    if token.start >= setting.memo_end
        && let Some(found) = usual(automaton, setting, bytes, token.start)
    {
        token.end = found.end;
        return found.action;
    }
    RETRY
}

/// Matches the token at `start`. Returns `None` at an error, trailing context, a delayed accept, a long
/// put-back, the end of `bytes`, or a byte that may begin a non-ASCII form of a keyword's letter.
#[cfg_attr(not(debug_assertions), inline(always))]
fn usual(automaton: &Automaton, setting: &Setting, bytes: &[u8], start: usize) -> Option<Match> {
    let tables = &automaton.tables;
    let mut state =
        tables.start(tables.automaton_of(setting.mode, setting.precedent), bytes, start);
    let mut row = tables.row(state);
    let (mut pos, mut last, mut end) = (start, 0, start);
    while state != DEAD {
        let byte = *bytes.get(pos)?;
        if automaton.wide_folds.is_some() && begins_case_variant(byte) {
            return None;
        }
        let symbol = tables.classes.symbol(bytes, pos);
        let next = tables.follow(row, symbol.class);
        if next != state {
            (last, end) = if row.accept() != 0 { (row.accept(), pos) } else { (last, end) };
            (state, row) = (next, tables.row(next));
        }
        pos += symbol.width;
    }
    let accept = (last != 0 && pos - end <= SHORT_OVERRUN).then(|| tables.accept(last))?;
    let TokenEnd::BeforeEnd(0) = accept.token_end else { return None };
    let action = tables.action(&accept, bytes, start..end);
    (accept.delay == 0).then_some(Match { action, end })
}
