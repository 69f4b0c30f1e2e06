//! The fused automaton of a grammar's first mode. `lexgen-macros` builds it, in `plan/fused`.

use super::keywords::Keywords;
use crate::engine::action::Action;

/// An automaton over bytes that never stops. Its states are numbered so that each kind is a range:
///
/// | from | the state is reached | a token that ends in it |
/// |---|---|---|
/// | 0 | on a blank, and before any byte | |
/// | 1 | on a token's first byte | may be a keyword |
/// | `known[0]` | on a token's first byte | is plain |
/// | `stops[0]` | on a token's first byte | is a *stop*: skipped, trouble, or not plain |
/// | `inners` | on a later byte; `inners` itself in trouble | is a stop |
/// | after `stops[1]` | on a later byte | is plain |
/// | after `known[1]` | on a later byte | may be a keyword |
#[derive(Clone, Copy)]
pub struct Fused {
    /// The next state, at `byte * stride + state`. It is padded so that no two bytes index past it.
    pub steps: &'static [u8],
    /// 64, 128 or 256.
    pub stride: usize,
    /// For each state, two bytes: the action of a token that ends in it, or `u16::MAX` for trouble.
    pub actions: &'static [u8; 512],
    /// The action that skips. Those below it are plain.
    pub skip: Action,
    /// The lowest state that is reached on a later byte of a token.
    pub inners: u8,
    /// The lowest and the highest stop.
    pub stops: [u8; 2],
    /// The lowest and the highest state whose token needs no look-up.
    pub known: [u8; 2],
    /// The keywords to look up, if there were not states enough to spell them out.
    pub keywords: Option<Keywords>,
}
