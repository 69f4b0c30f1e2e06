//! The lookahead of a *growing* head: one that ends in a lazy repeat, which goes on until the
//! lookahead holds.
//!
//! Take `a.*?` followed by `b+c`, on `abbc`. The head could end after `a`, `ab` or `abb`, and each of
//! these places starts a [`Lookahead`] of its own. The oldest that succeeds wins, so a DFA state keeps
//! them in order. A *thread* (a state of the NFA) that two of them share belongs to the older.

use super::closure::ClosureBuilder;
use super::subset::{Lookahead, PendingMatch};
use crate::alphabet::ClassId;
use crate::limits;
use crate::nfa::{Nfa, Thread};

/// Where a lookahead has succeeded, stops its head from growing and drops the rule's younger
/// lookaheads.
pub fn end_younger(
    nfa: &Nfa,
    lookaheads: &mut [Lookahead],
    matches: &mut Vec<PendingMatch>,
    readers: &mut Vec<Thread>,
) {
    let mut index = 0;
    while let Some(PendingMatch { rule, lookahead, forbidden, .. }) = matches.get(index) {
        index += 1;
        let (rule, Some(winner), true) = (*rule, *lookahead, forbidden.is_empty()) else {
            continue;
        };
        for younger in
            lookaheads[winner + 1..].iter_mut().filter(|lookahead| lookahead.rule == rule)
        {
            younger.threads.clear();
        }
        readers.retain(|&reader| nfa.state(reader).rule != rule || nfa.state(reader).ordered);
        let stays = |other: &PendingMatch| other.rule != rule || other.lookahead <= Some(winner);
        index = matches[..index].iter().filter(|other| stays(other)).count();
        matches.retain(stays);
    }
}

/// The lookaheads of a DFA state after one more symbol.
pub struct Advanced {
    pub lookaheads: Vec<Lookahead>,
    /// Whether the youngest lookahead still has a thread of its own.
    pub youngest_goes_on: bool,
}

/// Moves `lookaheads` over a symbol of `class`. One is dropped once it has no threads and no
/// pending match refers to it. The indices in `matches` are updated to suit.
pub fn advance(
    nfa: &Nfa,
    closures: &mut ClosureBuilder,
    lookaheads: &[Lookahead],
    matches: &mut [PendingMatch],
    class: ClassId,
) -> Advanced {
    let mut advanced = Advanced { lookaheads: Vec::new(), youngest_goes_on: false };
    closures.forget_visits();
    for (index, lookahead) in lookaheads.iter().enumerate() {
        let mut threads = nfa.read(&lookahead.threads, class);
        closures.normalize_more(&mut threads);
        closures.work += limits::WORK_PER_LOOKAHEAD + lookahead.threads.len() + matches.len();
        let goes_on = !threads.is_empty();
        let mut is_needed = goes_on;
        for pending in matches.iter_mut().filter(|pending| pending.lookahead == Some(index)) {
            (pending.lookahead, is_needed) = (Some(advanced.lookaheads.len()), true);
        }
        if is_needed {
            let len = if goes_on && nfa.entry(lookahead.rule).measures_tail {
                lookahead.len + 1
            } else {
                0
            };
            advanced.lookaheads.push(Lookahead { rule: lookahead.rule, threads, len });
        }
        advanced.youngest_goes_on = goes_on;
    }
    advanced
}
