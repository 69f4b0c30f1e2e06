//! The fast path of the table back end: a DFA loop that gives up on every rare case.

use core::hint::select_unpredictable;

use super::setting::Setting;
use crate::engine::action::{Action, END, Match, RETRY, UNEXPECTED};
use crate::engine::general::attempt::Automaton;
use crate::engine::general::case_variants::begins_case_variant;
use crate::engine::general::task::SHORT_OVERRUN;
use crate::engine::hint::unlikely;
use crate::engine::offsets::Offsets;
use crate::engine::tables::automaton::DEAD;
use crate::engine::tables::records::{FINAL, TokenEnd};

/// Moves `token` to the next match and returns its action. In a rare case it returns `RETRY`, and
/// leaves `token` empty at the place where the general scanner must start.
///
/// `skip` is given a state's shortcut and an offset, and may pass over the state's loop from there.
#[inline(always)]
pub fn quick(
    automaton: &Automaton,
    bytes: &[u8],
    token: &mut Offsets,
    setting: &Setting,
    skip: impl Fn(u32, usize) -> usize,
) -> Action {
    token.start = token.end;
    if token.start >= setting.memo_end
        && let Some(found) = usual(automaton, setting, bytes, token.start, skip)
    {
        token.end = found.end;
        return found.action;
    }
    RETRY
}

/// Matches the token at `start`. Returns `None` at an error that is longer than a symbol, trailing context
/// of unknown length, a long put-back, or a byte that may begin a non-ASCII form of a keyword's letter.
#[cfg_attr(not(debug_assertions), inline(always))]
fn usual(
    automaton: &Automaton,
    setting: &Setting,
    bytes: &[u8],
    start: usize,
    skip: impl Fn(u32, usize) -> usize,
) -> Option<Match> {
    let tables = &automaton.tables;
    let first = tables.start(tables.automaton_of(setting.mode, setting.precedent), bytes, start);
    let mut row = tables.row(first);
    let (mut pos, mut last, mut end) = (start, row.accept(), start);
    loop {
        let Some(&byte) = bytes.get(pos) else {
            unlikely();
            if setting.partial || (pos > start && tables.follow(row, tables.end_class) != DEAD) {
                return None;
            }
            if pos == start {
                return Some(Match { action: END, end: start });
            }
            break;
        };
        if automaton.wide_folds.is_some() && begins_case_variant(byte) {
            return None;
        }
        let symbol = tables.classes.symbol(bytes, pos);
        let next = tables.follow(row, symbol.class);
        if next == DEAD {
            if last == 0 && pos == start {
                return Some(Match { action: UNEXPECTED, end: start + symbol.width });
            }
            break;
        }
        row = tables.row(next);
        pos += symbol.width;
        if row.shortcut() == FINAL {
            (last, end) = (row.accept(), pos);
            break;
        }
        pos = skip(row.shortcut(), pos);
        end = select_unpredictable(row.accept() != 0, pos, end);
        last = select_unpredictable(row.accept() != 0, row.accept(), last);
    }
    if last == 0 || pos - end > SHORT_OVERRUN {
        return None;
    }
    let accept = tables.accept(last);
    let TokenEnd::BeforeEnd(tail) = accept.token_end else { return None };
    if accept.delay + tail > 0 {
        end = tables.step_back(bytes, end, accept.delay + tail);
    }
    Some(Match { action: tables.action(&accept, bytes, start..end), end })
}
