//! Fills [`Tokens`] from the tape where that pays, and from the ordinary scanner elsewhere.

use alloc::boxed::Box;

use super::list::Tokens;
use super::one_by_one::{Flow, take};
use super::replay::Replay;
use crate::engine::bulk::drain::Drain;
use crate::engine::bulk::tape::Tape;
use crate::engine::hint::optimised;
use crate::engine::tables::fused::Fused;
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use crate::scanner::mode_stack::Mode;

/// With less input left than this, setting a tape up costs more than it saves.
const FEWEST_BYTES: usize = 1_024;

/// The first tape must make up for its memory, and so this many bytes count against the first sample.
const SETUP_BYTES: usize = 256;

/// How many tokens the ordinary scanner takes between two looks at their density.
const SAMPLE: usize = 48;

/// It takes more after a tape that was spoiled by stops, up to so many.
const LONGEST_REST: usize = 1 << 15;

/// Leaving the tape for a token and coming back takes about as long as walking so many bytes.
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
        Some(fused) if optimised!() && left >= FEWEST_BYTES && !scanner.supply.streamed => {
            _ = with_tapes(scanner, tokens, fused, drain(), &mut taped);
        }
        _ => while take(scanner, tokens, usize::MAX).is_continue() {},
    }
    taped
}

/// How dense the tokens have been of late. What is older counts less.
struct Density {
    bytes: usize,
    tokens: usize,
}

#[inline(always)]
fn with_tapes<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    fused: &Fused,
    drain: Drain,
    taped: &mut usize,
) -> Flow {
    // A small automaton has few branches to mispredict, so its direct code leaves less to save.
    let worth =
        if fused.states <= 64 { drain.bytes_per_token * 3 / 5 } else { drain.bytes_per_token };
    let (mut tape, mut recent, mut rest) =
        (None, Density { bytes: SETUP_BYTES, tokens: 0 }, SAMPLE);
    // A file mostly begins with a long comment, which says nothing about the rest.
    take(scanner, tokens, 1)?;
    loop {
        let (bytes, start, count) = (scanner.bytes(), scanner.current.end, tokens.len());
        let can_tape =
            bytes.len() - start >= FEWEST_BYTES && fused.similar_modes[scanner.mode().index()];
        if can_tape && recent.tokens.saturating_mul(worth) > recent.bytes {
            let tape = tape.get_or_insert_with(new_tape);
            tape.record(fused, bytes, start, scanner.modes.precedent, drain);
            let stops = tape.stop_count(fused);
            let mut replay = Replay { scanner, tokens, tape, fused, stops, untaped: 0, detours: 0 };
            let (flow, untaped, detours) = (replay.run(), replay.untaped, replay.detours);
            let saved = tokens.len() - count - untaped;
            *taped += saved;
            flow?;
            // A stop costs the branch that the tape was to save.
            let cost = tape.stretch.len() + stops * worth + detours * BYTES_PER_DETOUR;
            let is_left = scanner.current.end.saturating_sub(start) < tape.stretch.len() / 2;
            if is_left || (cost > saved * worth && cost > tape.stretch.len() * 3 / 2) {
                take(scanner, tokens, rest)?;
                rest = (4 * rest).min(LONGEST_REST);
            } else {
                rest = (rest / 4).max(SAMPLE);
            }
            recent = Density { bytes: recent.bytes / 4, tokens: recent.tokens / 4 };
        } else {
            take(scanner, tokens, SAMPLE)?;
            recent =
                Density { bytes: recent.bytes - recent.bytes / 4, tokens: recent.tokens * 3 / 4 };
        }
        recent.bytes = recent.bytes.saturating_add(scanner.current.end.saturating_sub(start));
        recent.tokens += tokens.len() - count;
    }
}

/// Out of line, so that no other frame has room for one.
#[inline(never)]
fn new_tape() -> Box<Tape> {
    Box::new(Tape::empty())
}
