//! Writes the tape.
//!
//! One walk waits for each load. So the text is cut into pieces that are walked side by side, each
//! as if a token started there, and then the head of each is *mended* from the end of the one before.

use super::step::Index;
use crate::engine::tables::fused::{Fused, Steps};

/// How many pieces are walked side by side. Each takes a register.
pub const PIECES: usize = 8;

/// The length of a tape. Its pieces are an odd number of cache lines, and so share no cache set.
pub const LONG: usize = PIECES * 576;

/// How many bytes of a piece are mended. What is longer is mostly a comment, which the ordinary
/// scanner passes faster.
const MOST_MENDED: usize = 48;

/// How many steps a piece takes in its turn.
const GROUP: usize = 2;

/// Gives each byte of `text` but the last its state in `tape`, going on from the state `entry`.
/// Those bytes are a multiple of 64 in number, up to `LONG`.
#[inline(always)]
pub fn walk(fused: &Fused, entry: u8, text: &[u8], tape: &mut [u8; LONG]) {
    of_any_length(fused.steps, entry, text, tape);
    let len = text.len() / PIECES;
    for start in (1..PIECES).map(|piece| piece * len) {
        mend(fused, tape[start - 1], &text[start..start + len], &mut tape[start..start + len]);
    }
}

#[inline(never)]
fn of_any_length(steps: &Steps, entry: u8, text: &[u8], tape: &mut [u8; LONG]) {
    // With the usual length as a constant, one register serves to address all pieces.
    match text.len() {
        len if len > LONG => side_by_side(steps, entry, &text[..=LONG], tape),
        _ => side_by_side(steps, entry, text, tape),
    }
}

#[inline(always)]
fn side_by_side(steps: &Steps, entry: u8, text: &[u8], tape: &mut [u8; LONG]) {
    let len = text.len() / (PIECES * GROUP) * GROUP;
    let mut indices: [Index; PIECES] = core::array::from_fn(|piece| {
        Index::new(if piece == 0 { entry } else { 0 }, text[piece * len])
    });
    for turn in 0..len / GROUP {
        for (piece, index) in indices.iter_mut().enumerate() {
            for step in 0..GROUP {
                let at = piece * len + turn * GROUP + step;
                *index = index.step(steps, [text[at], text[at + 1]]);
                tape[at] = index.state();
            }
        }
    }
}

/// Walks a piece from `state` until it agrees with its tape, or else marks the token as trouble.
#[inline]
fn mend(fused: &Fused, mut state: u8, text: &[u8], tape: &mut [u8]) {
    for (at, &byte) in text.iter().enumerate() {
        state = fused.next(state, byte);
        if core::mem::replace(&mut tape[at], state) == state {
            return;
        }
        if at >= MOST_MENDED && state >= fused.inners {
            // On the tape, this token runs on to where the guess starts another.
            let rest = tape[at + 1..].iter().take_while(|&&guess| guess >= fused.inners).count();
            tape[at + rest] = fused.inners;
            return;
        }
    }
}
