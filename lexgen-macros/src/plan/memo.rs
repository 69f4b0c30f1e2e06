//! Sizes the runtime's `Memo`, which keeps longest match linear by remembering attempts that read
//! far ahead and failed. It is part of the scanner, so it stays small whatever the grammar.

use lexgen_core::__private::Machine;

/// The most [`MemoSize::trails`] that the scanner itself holds if there is a heap for the rest.
pub const FEW_TRAILS: usize = 48;

/// The same limit for [`MemoSize::entries`]. That count is never below the number of a splitter's
/// states, and the runtime can follow more states at once than this, so they need no check of their own.
pub const FEW_ENTRIES: usize = 24;

/// A cap on the sizes in generated code. It is more than any memo has room for, and fits the
/// `usize` of any target.
const MOST: usize = 1_000;

/// How much a memo would have to hold for the grammar's worst input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MemoSize {
    /// A trail is one long attempt, kept as a state that is moved along beside later attempts.
    pub trails: usize,
    /// An entry of the runtime's `SplitCache` says whether a splitter's state, at some offset, goes on
    /// to match the `followed_by`.
    pub entries: usize,
    /// Whether some input may need more room than the scanner has, so that the memo needs the heap
    /// too.
    pub spills: bool,
}

impl MemoSize {
    /// Returns `None` if no attempt can read without bound past its token, so that no memo is
    /// needed.
    pub fn new(machine: &Machine) -> Option<MemoSize> {
        if !machine.may_overrun.contains(&true) {
            return None;
        }
        // All trails are in distinct states, except for the one that has just been added.
        let trails = machine.most_overruns_at_once() + 1;
        let threads = machine.splitters.iter().map(|splitter| splitter.states.len()).max();
        let threads = threads.unwrap_or(0);
        let entries = trails.saturating_mul(threads);
        Some(MemoSize {
            trails: trails.min(MOST),
            entries: entries.min(MOST),
            spills: trails > FEW_TRAILS || entries > FEW_ENTRIES,
        })
    }
}
