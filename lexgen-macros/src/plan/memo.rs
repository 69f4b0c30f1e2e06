//! Sizes the runtime's `Memo`. It is part of the scanner, so it stays small whatever the grammar.

use lexgen_core::__private::Machine;

pub const FEW_TRAILS: usize = 48;

/// Fewer than the threads that the runtime's splitter has room for, so those need no check here.
pub const FEW_FINDINGS: usize = 24;

/// More than any memo has room for, and within the `usize` of any target.
const MOST: usize = 1_000;

/// What a grammar needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MemoSize {
    pub trails: usize,
    pub findings: usize,
    /// Whether some input may need more than a few, and so landmarks on the heap.
    pub spills: bool,
}

impl MemoSize {
    /// `None` if no attempt can read without bound past its token.
    pub fn new(machine: &Machine) -> Option<MemoSize> {
        if !machine.may_overrun.contains(&true) {
            return None;
        }
        // Trails are in distinct states, but for the one just added.
        let trails = machine.most_overruns_at_once() + 1;
        let threads = machine.splitters.iter().map(|splitter| splitter.states.len()).max();
        let threads = threads.unwrap_or(0);
        let findings = trails.saturating_mul(threads);
        Some(MemoSize {
            trails: trails.min(MOST),
            findings: findings.min(MOST),
            spills: trails > FEW_TRAILS || findings > FEW_FINDINGS,
        })
    }
}
