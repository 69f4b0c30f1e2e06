//! Fills [`Tokens`] from the tape where that pays, and from the ordinary scanner elsewhere.
//!
//! A tape costs the same for every byte, and saves about the same for every token. So it is used only
//! where tokens have lately been dense. All costs here are counted in bytes of tape.

use alloc::boxed::Box;
use core::ops::ControlFlow::Break;

use super::list::Tokens;
use super::one_by_one::{Flow, take};
use super::replay::Replay;
use super::scratch::{Density, Scratch};
use crate::engine::bulk::drain::Drain;
use crate::engine::bulk::tape::Tape;
use crate::engine::hint::optimised;
use crate::engine::tables::fused::Fused;
use crate::scanner::Scanner;
use crate::scanner::blocks::LayoutState;
use crate::scanner::lexer::Lexer;
use crate::scanner::mode_stack::Mode;
use crate::text::source::is_first;

/// With less input left than this, allocating a tape costs more than it saves.
const FEWEST_BYTES_FOR_NEW_TAPE: usize = 1_024;

/// With less input left than this, even a tape that is already allocated costs more than it saves.
const FEWEST_BYTES: usize = 320;

/// How many matches the ordinary scanner makes between two looks at the density of tokens. The number
/// grows to `LARGEST_SAMPLE` while they stay sparse, since each look costs as much as a few tokens.
const SAMPLE: usize = 48;

const LARGEST_SAMPLE: usize = 512;

/// The cost of a *detour*: leaving the tape for the ordinary scanner, and coming back.
const BYTES_PER_DETOUR: usize = 20;

/// How much more a stop costs on a tape than in the ordinary scanner.
const BYTES_PER_STOP: usize = 10;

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
    let worth = if T::__Layout::IS_USED {
        drain.saving.layout
    } else if fused.states <= 64 {
        drain.saving.small_automaton
    } else {
        drain.saving.usual
    };
    let mut sample = SAMPLE;
    // The first match is not counted in the density, since a file often begins with a long comment.
    take(scanner, tokens, 1)?;
    loop {
        let old_len = tokens.len();
        if take(scanner, tokens, scratch.rest.left).is_break() {
            scratch.rest.left = scratch.rest.left.saturating_sub(tokens.len() - old_len);
            return Break(());
        }
        scratch.rest.left = 0;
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
            // A stop is counted in `saved`, though it saves nothing.
            let cost =
                tape.span.len() + stops * (worth + BYTES_PER_STOP) + detours * BYTES_PER_DETOUR;
            let is_abandoned = scanner.current.end.saturating_sub(start) < tape.span.len() / 2;
            if is_abandoned || (cost > saved * worth && cost > tape.span.len() * 3 / 2) {
                scratch.rest.begin();
            } else {
                scratch.rest.shorten();
            }
            sample = SAMPLE;
            scratch.recent.fade_to_quarters(1);
        } else {
            take(scanner, tokens, sample)?;
            sample = (sample + sample / 2).min(LARGEST_SAMPLE);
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
