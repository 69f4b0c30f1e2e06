//! The table back end's way with the usual token. Like direct code, it leaves all else to `attempt`.

use super::SHORT_OVERRUN;
use super::attempt::Match;
use super::cursor::{Host, is_guarded};
use super::tables::{DEAD, Tables, TokenEnd};
use super::wide_fold::begins_twin;

/// The token at `start`, if it ends where it was accepted and nothing rare happened on the way.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn quick_match<'s>(host: &mut impl Host<'s>, tables: &Tables, start: usize) -> Option<Match> {
    if is_guarded(host, start) {
        return None;
    }
    let bytes = host.input();
    let mut state = tables.start(host.mode_index(), bytes, start);
    let mut row = tables.row(state);
    let (mut pos, mut last, mut end) = (start, 0, start);
    while state != DEAD {
        // The end of the input is rare, and so are the twins of `k` and `s`.
        let byte = *bytes.get(pos)?;
        if tables.wide_folds.is_some() && begins_twin(byte) {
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
    let action =
        accept.keywords.map_or(accept.action, |set| set.find(bytes, start, end, accept.action));
    (accept.delay == 0).then_some(Match { action, end })
}
