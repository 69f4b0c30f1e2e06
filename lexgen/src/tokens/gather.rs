//! Fills [`Tokens`] from the tape where that pays, and from the ordinary scanner elsewhere.
//!
//! A tape costs the same for every byte, and saves about the same for every token. So it is used only
//! where tokens have lately been dense. All costs here are counted in bytes of tape.

use alloc::boxed::Box;

use super::list::Tokens;
use super::one_by_one::{Flow, take};
use super::replay::Replay;
use super::scratch::{Density, Scratch};
use crate::engine::bulk::drain::Drain;
use crate::engine::bulk::tape::Tape;
use crate::engine::hint::optimised;
use crate::engine::tables::fused::Fused;
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use crate::scanner::mode_stack::Mode;
use crate::text::source::is_first;

/// With less input left than this, allocating a tape costs more than it saves.
const FEWEST_BYTES_FOR_NEW_TAPE: usize = 1_024;

/// With less input left than this, even a tape that is already allocated costs more than it saves.
const FEWEST_BYTES: usize = 320;

/// How many matches the ordinary scanner makes between two looks at the density of tokens.
const SAMPLE: usize = 48;

/// The most matches that the ordinary scanner makes alone after tapes that did not pay.
const LONGEST_REST: usize = 1 << 15;

/// The cost of a *detour*: leaving the tape for the ordinary scanner, and coming back.
const BYTES_PER_DETOUR: usize = 20;

/// The most tokens to make room for before any is found.
const MOST_RESERVED: usize = 1 << 14;

/// Replaces `tokens` with all that `scanner` has left. Gives how many came from a tape.
#[inline]
pub fn gather<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    drain: impl FnOnce() -> Drain,
) -> usize {
    let (left, mut taped) = (scanner.bytes().len() - scanner.current.end, 0);
    tokens.clear();
    if tokens.items.capacity() == 0 {
        tokens.reserve((left / 4 + 8).min(MOST_RESERVED));
    }
    match T::__FUSED {
        Some(fused)
            if optimised!() && left >= fewest_bytes(&tokens.scratch) && !scanner.input.streamed =>
        {
            let mut scratch = core::mem::replace(&mut tokens.scratch, Scratch::NONE);
            _ = with_tapes(scanner, tokens, fused, drain(), &mut scratch, &mut taped);
            tokens.scratch = scratch;
        }
        _ => while take(scanner, tokens, usize::MAX).is_continue() {},
    }
    taped
}

#[inline(always)]
fn fewest_bytes(scratch: &Scratch) -> usize {
    if scratch.tape.is_some() { FEWEST_BYTES } else { FEWEST_BYTES_FOR_NEW_TAPE }
}

#[inline(always)]
fn with_tapes<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    fused: &Fused,
    drain: Drain,
    scratch: &mut Scratch,
    taped: &mut usize,
) -> Flow {
    // A small automaton has few branches to mispredict, so its direct code leaves less to save.
    let worth = if fused.states <= 64 { drain.bytes_per_token / 2 } else { drain.bytes_per_token };
    let mut rest = SAMPLE;
    // The first match is not counted in the density, since a file often begins with a long comment.
    take(scanner, tokens, 1)?;
    loop {
        let (bytes, start, count) = (scanner.bytes(), scanner.current.end, tokens.len());
        if bytes.len() - start < fewest_bytes(scratch) {
            take(scanner, tokens, usize::MAX)?;
            continue;
        }
        let Density { bytes: recent_bytes, tokens: recent_tokens } = scratch.recent;
        // The fused automaton takes `\A` to be false, so a tape must not start where it holds.
        if fused.similar_modes[scanner.mode().index()]
            && !is_first(bytes, start, T::__BOM)
            && recent_tokens.saturating_mul(worth) > recent_bytes
        {
            let tape = scratch.tape.get_or_insert_with(new_tape);
            tape.record(fused, bytes, start, scanner.modes.precedent, drain);
            let stops = tape.stop_count(fused);
            let mut replay = Replay { scanner, tokens, tape, fused, stops, untaped: 0, detours: 0 };
            let (flow, untaped, detours) = (replay.run(), replay.untaped, replay.detours);
            let saved = tokens.len() - count - untaped;
            *taped += saved;
            flow?;
            // A stop costs a mispredicted branch, which is about what the tape saves on any other token.
            let cost = tape.span.len() + stops * worth + detours * BYTES_PER_DETOUR;
            let is_abandoned = scanner.current.end.saturating_sub(start) < tape.span.len() / 2;
            if is_abandoned || (cost > saved * worth && cost > tape.span.len() * 3 / 2) {
                take(scanner, tokens, rest)?;
                rest = (4 * rest).min(LONGEST_REST);
            } else {
                rest = (rest / 4).max(SAMPLE);
            }
            scratch.recent.fade_to_quarters(1);
        } else {
            take(scanner, tokens, SAMPLE)?;
            scratch.recent.fade_to_quarters(3);
        }
        scratch.recent.add(scanner.current.end.saturating_sub(start), tokens.len() - count);
    }
}

/// It is not inlined, so that no other stack frame has to have room for a tape.
#[inline(never)]
fn new_tape() -> Box<Tape> {
    Box::new(Tape::empty())
}
