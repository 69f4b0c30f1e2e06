//! The lane: the usual token, found with no branch that depends on its kind.
//!
//! Most tokens of most languages are a word or a single byte, after some blanks. A scanner that
//! branches on each one's first byte spends its time on mispredictions. So a window of the input is
//! classified at once into two bit masks, and a token's ends are two bit scans. A table then says
//! whether the automaton would have stopped there too; if not, the token is left to it.

use super::run::Run;
use crate::engine::action::Action;
use crate::engine::position::Position;
use crate::engine::tables::keywords::Keywords;
use crate::engine::{steps, vector};

const LEN: usize = 64;

/// A piece of the input, and what the lane has found out about it.
#[derive(Clone)]
pub struct Window {
    base: usize,
    /// A token must end here or before, so that the byte after it is known. Below `LEN`.
    limit: usize,
    not_blank: u64,
    /// The bytes with which a word or a single byte ends.
    lasts: u64,
    /// A copy, so that loads need no check, even at the end of the input.
    bytes: [u8; LEN + 8],
}

impl Window {
    #[inline]
    pub fn empty() -> Window {
        Window { base: 0, limit: 0, not_blank: 0, lasts: 0, bytes: [0; LEN + 8] }
    }
}

/// The lane of a grammar. `lexgen-macros` derives it, in `plan/direct/lane.rs`.
#[derive(Clone, Copy)]
pub struct Lane {
    /// The bytes that are skipped.
    pub blank: Option<Run>,
    /// The bytes of words.
    pub word: Run,
    /// Four bytes for each first byte: its group in the lowest, its token's action in the rest.
    pub firsts: &'static [u8; 1024],
    /// Four bytes for each byte after a token: a bit for each group that would not stop there.
    pub nexts: &'static [u8; 1024],
    /// The keywords among the words.
    pub keywords: Option<Keywords>,
}

/// What the lane made of the next token.
pub enum Taken {
    /// It is the current token now.
    Token(Action),
    /// It is not in the window, or not all of it.
    Outside,
    /// The automaton has to match it.
    Unusual,
}

#[inline(always)]
fn entry(table: &[u8; 1024], byte: u8) -> u32 {
    u32::from_le_bytes(table.as_chunks().0[usize::from(byte)])
}

/// How far the first set bit of `mask` is from `from`.
#[inline(always)]
fn distance(mask: u64, from: usize) -> usize {
    (mask >> from).trailing_zeros() as usize
}

impl Lane {
    /// Takes the next token, if it can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn take(&self, window: &Window, token: &mut Position) -> Taken {
        steps::count(1);
        let pos = token.end;
        let offset = pos.wrapping_sub(window.base);
        if offset >= LEN {
            return Taken::Outside;
        }
        // Both scans start at `offset`, so that the next token need not wait for the first.
        let (blanks, taken) =
            (distance(window.not_blank, offset), distance(window.lasts, offset) + 1);
        if offset + taken > window.limit {
            return Taken::Outside;
        }
        let (first, after, start) = ((offset + blanks) % LEN, (offset + taken) % LEN, pos + blanks);
        let rule = entry(self.firsts, window.bytes[first]);
        if entry(self.nexts, window.bytes[after]) >> (rule % 32) & 1 != 0 {
            token.end = start;
            return Taken::Unusual;
        }
        let action = match &self.keywords {
            Some(keywords) => {
                keywords.find(&window.bytes, first, first + (taken - blanks) % LEN, rule >> 8)
            }
            None => rule >> 8,
        };
        *token = Position { start, end: pos + taken };
        Taken::Token(action)
    }

    /// Moves the window to the next token, unless that is no use. Returns whether it did.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn advance(
        &self,
        window: &mut Window,
        bytes: &[u8],
        base: usize,
        partial: bool,
    ) -> bool {
        let rest = &bytes[base..];
        if rest.is_empty() || (window.limit > 0 && base == window.base) {
            return false;
        }
        let len = rest.len().min(LEN - 1);
        steps::count(len);
        let block = &match rest.first_chunk::<LEN>() {
            Some(whole) => *whole,
            None => padded(rest),
        };
        window.bytes[..LEN].copy_from_slice(block);
        let not_word = vector::outside(block, &self.word.0) | 1 << len;
        window.not_blank = match &self.blank {
            Some(blank) => vector::outside(block, &blank.0),
            None => u64::MAX,
        };
        window.lasts = (not_word | not_word >> 1) & window.not_blank;
        // At the true end, the padding stands for the byte after. It can only send a token away.
        let sees_end = len == rest.len() && !partial;
        (window.base, window.limit) = (base, len - usize::from(!sees_end));
        window.limit > 0
    }
}

#[inline]
fn padded(rest: &[u8]) -> [u8; LEN] {
    let mut block = [0; LEN];
    block[..rest.len()].copy_from_slice(rest);
    block
}
