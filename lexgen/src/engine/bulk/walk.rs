//! Runs the fused automaton over some text, and writes its state at each byte to the tape.
//!
//! A single walk would wait for each load from the table. So the text is cut into pieces that are
//! walked side by side, each as if a token started there. The start of each piece is then *mended*: it
//! is walked again from the true state, until the two walks agree.

use core::hint::select_unpredictable;

use super::step::Index;
use crate::engine::steps;
use crate::engine::tables::fused::{Fused, Steps};

/// How many pieces are walked side by side. Each takes a register.
const PIECES: usize = 8;

/// The length of a piece. It is an odd number of cache lines, so that the pieces share no cache set.
const PIECE_LEN: usize = 576;

/// The most bytes on one tape.
pub const TAPE_LEN: usize = PIECES * PIECE_LEN;

/// The most bytes of one token that are mended. A longer token is left unresolved. It is usually a
/// comment or a string, which the ordinary scanner reads faster.
const MOST_MENDED: usize = 72;

/// How many bytes of one piece are walked before the loop goes on to the next piece.
const STEPS_PER_TURN: usize = 2;

/// Writes the states of the first `len` bytes of `text` to `tape`, going on from the state `entry`.
/// `len` is a multiple of 64, up to `TAPE_LEN`.
#[inline(always)]
pub fn walk(fused: &Fused, entry: u8, text: &[u8], len: usize, tape: &mut [u8; TAPE_LEN]) {
    let piece_len = len / PIECES;
    match text.first_chunk() {
        Some(text) if len == TAPE_LEN => side_by_side(fused.steps, entry, text, PIECE_LEN, tape),
        _ => walk_short(fused.steps, entry, &text[..len], tape),
    }
    for start in (1..PIECES).map(|index| index * piece_len) {
        let (before, piece) = tape[..start + piece_len].split_at_mut(start);
        mend(fused, before, &text[start..start + piece_len], piece);
    }
}

/// Walks a text of at most `TAPE_LEN` bytes. Its pieces are copied to offsets `PIECE_LEN` apart, and
/// their states are moved together afterwards. The copies cost less than a walk that needs a register for
/// each piece's address.
#[inline(never)]
fn walk_short(steps: &Steps, entry: u8, text: &[u8], tape: &mut [u8; TAPE_LEN]) {
    let (mut spread, len) = ([0; TAPE_LEN + 1], text.len() / PIECES);
    for (piece, room) in text.chunks(len).zip(spread.chunks_mut(PIECE_LEN)) {
        room[..len].copy_from_slice(piece);
    }
    side_by_side(steps, entry, &spread, len, tape);
    for index in 1..PIECES {
        tape.copy_within(index * PIECE_LEN..index * PIECE_LEN + len, index * len);
    }
}

/// Walks the first `len` bytes of each piece. A step reads one byte ahead, so `text` has an extra byte.
#[inline(never)]
fn side_by_side(
    steps: &Steps,
    entry: u8,
    text: &[u8; TAPE_LEN + 1],
    len: usize,
    tape: &mut [u8; TAPE_LEN],
) {
    let mut indices: [Index; PIECES] = core::array::from_fn(|piece| {
        Index::new(if piece == 0 { entry } else { 0 }, text[piece * PIECE_LEN])
    });
    for turn in 0..len.min(PIECE_LEN) / STEPS_PER_TURN {
        for (piece, index) in indices.iter_mut().enumerate() {
            for step in 0..STEPS_PER_TURN {
                let at = piece * PIECE_LEN + turn * STEPS_PER_TURN + step;
                *index = index.step(steps, [text[at], text[at + 1]]);
                tape[at] = index.state();
            }
        }
    }
}

/// Walks the piece `text` again, from the last state in `before`, and overwrites `tape` until a state is
/// the one already there. If that takes too long, the token being read is marked unresolved.
#[inline]
fn mend(fused: &Fused, before: &[u8], text: &[u8], tape: &mut [u8]) {
    let Some(mut state) = before.last().copied() else { return };
    let (mut token_start, mut is_guess) = (0, false);
    for (at, &byte) in text.iter().enumerate() {
        steps::count(1);
        state = fused.next(state, byte);
        if core::mem::replace(&mut tape[at], state) == state {
            return;
        }
        if at == MOST_MENDED {
            // After an unresolved token this walk is a guess too, and no better than the first.
            is_guess = before.contains(&fused.inners);
        }
        token_start = select_unpredictable(state >= fused.inners, token_start, at);
        if (is_guess || at - token_start >= MOST_MENDED) && state >= fused.inners {
            // Give up: let this token run on until the first walk leaves a token, and mark it unresolved.
            let rest = tape[at + 1..].iter().take_while(|&&guess| guess >= fused.inners).count();
            tape[at + rest] = fused.inners;
            return;
        }
    }
}
