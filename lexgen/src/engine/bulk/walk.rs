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

/// Gives each byte of `text`, which is `PIECES * LEN` long, its state in `tape`.
#[inline(always)]
pub fn walk<const LEN: usize>(fused: &Fused, text: &[u8], tape: &mut [u8]) {
    match fused.stride {
        64 => side_by_side::<64, LEN>(fused.steps, text, tape),
        128 => side_by_side::<128, LEN>(fused.steps, text, tape),
        _ => side_by_side::<256, LEN>(fused.steps, text, tape),
    }
    for start in (1..PIECES).map(|piece| piece * LEN) {
        mend(fused, tape[start - 1], &text[start..start + LEN], &mut tape[start..start + LEN]);
    }
}

#[inline(never)]
fn side_by_side<const STRIDE: usize, const LEN: usize>(steps: &[u8], text: &[u8], tape: &mut [u8]) {
    let steps = &steps[..255 * STRIDE + 256];
    let (text, tape) = (&text[..PIECES * LEN], &mut tape[..PIECES * LEN]);
    let mut states = [0; PIECES];
    for offset in 0..LEN {
        for (piece, state) in states.iter_mut().enumerate() {
            let at = piece * LEN + offset;
            *state = usize::from(steps[usize::from(text[at]) * STRIDE + *state]);
            tape[at] = *state as u8;
        }
    }
}

/// Walks a piece from `state` until it agrees with its tape, or else marks the token as trouble.
#[inline]
fn mend(fused: &Fused, mut state: u8, text: &[u8], tape: &mut [u8]) {
    for (at, &byte) in text.iter().enumerate() {
        state = fused.steps[usize::from(byte) * fused.stride + usize::from(state)];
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
