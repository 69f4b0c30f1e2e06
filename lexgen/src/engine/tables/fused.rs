//! The tables of the fused automaton. `lexgen-macros` builds them, in `plan/fused`.

use super::keywords::Keywords;
use crate::engine::action::Action;

/// The transitions of a fused automaton. A 16-bit platform has no room for them, and never uses one.
pub type Steps = [u8; if usize::BITS > 16 { 256usize.wrapping_mul(256) } else { 0 }];

/// The lowest and the highest state of a range.
pub type States = [u8; 2];

/// An automaton over bytes that never stops: where a token ends, it goes on into the next. It is built
/// for a grammar's first mode.
///
/// A *stop* is a token that cannot simply be copied out: it is skipped, is not plain, or must be matched
/// by the ordinary scanner. The states are numbered so that each kind is a range:
///
/// | from | the state is reached | a token that ends in it |
/// |---|---|---|
/// | 0 | on a blank, or as one of `entries` | |
/// | `blanks` | on a token's first byte | may be a keyword |
/// | `known[0]` | on a token's first byte | is plain |
/// | `wider_stops[0]` | on a token's first byte | is plain in the first mode only |
/// | `stops[0]` | on a token's first byte | is a stop |
/// | `inners` | on a later byte | is a stop, and is unresolved if the state is `inners` itself |
/// | after `stops[1]` | on a later byte | is plain in the first mode only |
/// | after `wider_stops[1]` | on a later byte | is plain |
/// | after `known[1]` | on a later byte | may be a keyword |
#[derive(Clone, Copy)]
pub struct Fused {
    /// The next state, at `byte * 256 + state`.
    pub steps: &'static Steps,
    /// How many states are in use.
    pub states: usize,
    /// For each state, two bytes: the action of a token that ends in it, or `u16::MAX` if the ordinary
    /// scanner must match that token.
    pub actions: &'static [u8; 512],
    /// The action that skips. Those below it are plain.
    pub skip: Action,
    /// For each precedent, the state in which the automaton starts to read the next token.
    pub entries: &'static [u8],
    /// How many states are reached on blanks.
    pub blanks: u8,
    /// The lowest state that is reached on a later byte of a token.
    pub inners: u8,
    /// The states in which a stop ends.
    pub stops: States,
    /// Takes the place of `stops` in the later modes that can use this automaton. It includes `stops`.
    pub wider_stops: States,
    /// A bit for each state in which a token ends that those modes may read differently.
    pub varying: [u64; 4],
    /// For each mode, whether it can use this automaton.
    pub similar_modes: &'static [bool],
    /// A token that ends in one of these states need not be looked up in `keywords`.
    pub known: States,
    /// The hash table of keywords, if the automaton had too few states to recognise them all itself.
    pub keywords: Option<Keywords>,
}

#[cfg(feature = "alloc")]
impl Fused {
    #[inline(always)]
    pub(crate) fn next(&self, state: u8, byte: u8) -> u8 {
        self.steps[usize::from(byte) * 256 + usize::from(state)]
    }
}
