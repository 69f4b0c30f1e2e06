//! Writes the tape.
//!
//! One walk waits for each load. So the text is cut into pieces that are walked side by side, each
//! as if a token started there, and then the head of each is *mended* from the end of the one before.

use crate::engine::tables::fused::Fused;

/// How many pieces are walked side by side. Each takes a register.
pub const PIECES: usize = 8;

/// The length of a tape. Its pieces are an odd number of cache lines, and so share no cache set.
pub const LONG: usize = PIECES * 576;

/// How many bytes of a piece are mended. What is longer is mostly a comment, which the ordinary
/// scanner passes faster.
const MOST_MENDED: usize = 48;

/// How many states of a piece are written at once. Stores of single bytes are a quarter slower.
const GROUP: usize = 4;

/// Gives each byte of `text` its state in `tape`, going on from the state `entry`.
/// Their length is a multiple of 64, up to `LONG`.
#[inline(always)]
pub fn walk(fused: &Fused, entry: u8, text: &[u8], tape: &mut [u8]) {
    match fused.stride {
        64 => of_any_length::<64>(fused.steps, entry, text, tape),
        128 => of_any_length::<128>(fused.steps, entry, text, tape),
        _ => of_any_length::<256>(fused.steps, entry, text, tape),
    }
    let len = text.len() / PIECES;
    for start in (1..PIECES).map(|piece| piece * len) {
        mend(fused, tape[start - 1], &text[start..start + len], &mut tape[start..start + len]);
    }
}

#[inline(never)]
fn of_any_length<const STRIDE: usize>(steps: &[u8], entry: u8, text: &[u8], tape: &mut [u8]) {
    // With the usual length as a constant, one register serves to address all pieces.
    match text.len() {
        LONG => side_by_side::<STRIDE>(steps, entry, &text[..LONG], tape),
        _ => side_by_side::<STRIDE>(steps, entry, text, tape),
    }
}

#[inline(always)]
fn side_by_side<const STRIDE: usize>(steps: &[u8], entry: u8, text: &[u8], tape: &mut [u8]) {
    let (steps, groups) = (&steps[..255 * STRIDE + 256], text.as_chunks::<GROUP>().0);
    let (tape, len) = (&mut tape.as_chunks_mut().0[..groups.len()], groups.len() / PIECES);
    let mut states = [0u8; PIECES];
    states[0] = entry;
    for offset in 0..len {
        for (piece, state) in states.iter_mut().enumerate() {
            let (at, mut word) = (piece * len + offset, 0);
            for (index, &byte) in groups[at].iter().enumerate() {
                *state = steps[usize::from(byte) * STRIDE + usize::from(*state)];
                word |= u32::from(*state) << (8 * index);
            }
            tape[at] = word.to_le_bytes();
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
