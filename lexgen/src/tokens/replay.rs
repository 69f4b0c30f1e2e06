//! Fills [`Tokens`] from one tape.
//!
//! Consecutive plain tokens are copied together. At any other token the scanner is moved to it, and acts
//! as under `next`. Where the tape cannot tell what a token is, or the scanner has moved away from the
//! tape's tokens, the scanner makes a *detour*: it matches by itself until it and the tape agree again.

use core::ops::ControlFlow::{self, Continue};

use super::lines::take_lines;
use super::list::Tokens;
use super::one_by_one::{Flow, add, take, take_owed};
use crate::engine::act::Act;
use crate::engine::bulk::tape::{Listed, Tape, UNRESOLVED};
use crate::engine::position::Position;
use crate::engine::tables::fused::Fused;
use crate::scanner::Scanner;
use crate::scanner::blocks::{LayoutState, Line};
use crate::scanner::lexer::{Lexer, plain_token};
use crate::scanner::mode_stack::Mode;

/// Plain tokens are copied together only if the tape has more than this many tokens for each stop.
const SHORTEST_RUN: usize = 6;

pub struct Replay<'a, 's, T: Lexer<'s>> {
    pub scanner: &'a mut Scanner<'s, T>,
    pub tokens: &'a mut Tokens<T, T::Error>,
    /// A tape that starts where the scanner is.
    pub tape: &'a Tape,
    pub fused: &'a Fused,
    /// How many of the tape's tokens are stops.
    pub stops: usize,
    /// How many tokens the detours have added.
    pub untaped: usize,
    /// How often a detour has called the ordinary scanner.
    pub detours: usize,
}

impl<'s, T: Lexer<'s>> Replay<'_, 's, T> {
    #[inline(always)]
    pub fn run(&mut self) -> Flow {
        let (tape, bytes, mut index) = (self.tape, self.scanner.bytes(), 0);
        let has_long_runs = self.stops * SHORTEST_RUN < tape.count;
        while index < tape.count {
            let is_first_mode = self.scanner.mode().index() == 0;
            let stops = if is_first_mode { self.fused.stops } else { self.fused.wider_stops };
            if T::__Layout::IS_USED {
                index += if is_first_mode { self.take_lines(index) } else { 0 };
            } else if has_long_runs {
                index += self.take_plain(tape.listed(index..tape.next_stop(index, stops)));
            }
            if index == tape.count {
                break;
            }
            let is_unresolved = !is_first_mode && tape.is_stop(index, stops);
            let action = if is_unresolved { UNRESOLVED } else { tape.action(index) };
            let place = tape.place(index);
            if action < T::__PLAIN_ACTIONS && self.scanner.passes(action) {
                let token = self.scanner.token_at(action, self.scanner.source, place);
                self.tokens.push(token, place.start..place.end);
                index += 1;
                continue;
            }
            if action == UNRESOLVED {
                self.scanner.move_to(place.start, place.start);
                self.detour(1)?;
            } else {
                self.scanner.move_to(place.start, place.end);
                let step = self.scanner.act(action);
                add(self.scanner, self.tokens, step)?;
                take_owed(self.scanner, self.tokens);
                // `layout` may have put this token back, or have passed the blanks before the next.
                let end = self.scanner.current.end;
                let next = index + usize::from(end != place.start);
                let is_in_step = end == place.end
                    || (T::__Layout::IS_USED && next < tape.count && end == tape.place(next).start);
                if is_in_step && self.can_use_tape_of(bytes) && self.suits(next) {
                    index = next;
                    continue;
                }
            }
            match self.rejoin(bytes, index)? {
                Some(next) => index = next,
                None => return Continue(()),
            }
        }
        // Copying tokens does not move the scanner. A detour, though, can have moved it past them all.
        if let Some(Position { start, end }) = tape.count.checked_sub(1).map(|at| tape.place(at))
            && self.scanner.current.end < end
        {
            self.scanner.move_to(start, end);
        }
        Continue(())
    }

    /// Lets the ordinary scanner make the given number of matches, and counts that as one detour.
    #[inline(always)]
    fn detour(&mut self, matches: usize) -> Flow {
        let count = self.tokens.len();
        let flow = take(self.scanner, self.tokens, matches);
        (self.detours, self.untaped) = (self.detours + 1, self.untaped + self.tokens.len() - count);
        flow
    }

    /// Whether the tape, which was made from `bytes`, is still for the scanner's mode and input. A callback
    /// can change the mode, and can even put another scanner in this one's place.
    #[inline(always)]
    fn can_use_tape_of(&self, bytes: &[u8]) -> bool {
        self.fused.similar_modes[self.scanner.mode().index()]
            && core::ptr::eq(self.scanner.bytes(), bytes)
    }

    /// Whether the tape began the token at `index` with the right precedent. After a stop, the fused
    /// automaton can only guess the precedent.
    #[inline(always)]
    fn suits(&self, index: usize) -> bool {
        let (bytes, precedent) = (self.scanner.bytes(), self.scanner.modes.precedent);
        !T::__HAS_PRECEDENTS || self.tape.suits(self.fused, bytes, index, precedent)
    }

    /// Goes on with the ordinary scanner, which has taken the token at `index`, until it agrees with
    /// the tape. Gives the index of the next token, or `None` if the scanner has left the tape.
    #[inline(always)]
    fn rejoin(&mut self, bytes: &[u8], index: usize) -> ControlFlow<(), Option<usize>> {
        let ahead = self.tape.place(index).start + 1..self.tape.span.end;
        let mut tries = 0;
        while ahead.contains(&self.scanner.current.end) {
            if self.can_use_tape_of(bytes)
                && let Some(next) =
                    self.tape.index_from(self.fused, self.scanner.current.end, index)
                && self.suits(next)
            {
                return Continue(Some(next));
            }
            // The detours grow, because a tape that is wrong for long has usually taken the inside of a
            // string for code, and stays wrong.
            tries += 1;
            self.detour(1 + tries / 2)?;
        }
        Continue(None)
    }

    /// Under `layout`, copies lines from the token at `index` on, until one needs the scanner. Returns
    /// how many of the tape's tokens it has used.
    #[inline(always)]
    fn take_lines(&mut self, index: usize) -> usize {
        let (source, old_len) = (self.scanner.source, self.tokens.len());
        let is_in_order =
            self.tokens.spans.goes_on_in(self.tape.place(index).start..self.tape.span.end);
        let blocks =
            self.scanner.layout.get_mut().filter(|it| it.line == Line::Begun && is_in_order);
        let Some(blocks) = blocks else { return 0 };
        let passed =
            take_lines(source, &self.tape.listed(index..self.tape.count), blocks, self.tokens);
        self.note_precedent_since(old_len);
        if self.scanner.is_line(Line::Waiting) {
            take_owed(self.scanner, self.tokens);
        }
        passed
    }

    /// Adds the tokens of `run`, which are all plain, and counts them.
    #[inline(always)]
    fn take_plain(&mut self, Listed { base, starts, ends, actions }: Listed) -> usize {
        let (source, items) = (self.scanner.source, &mut self.tokens.items);
        let (old_len, places) = (items.len(), starts.iter().zip(ends));
        // This bound changes no action, but shows the compiler that the loop needs no check.
        let last = T::__PLAIN_ACTIONS.saturating_sub(1) as u16;
        items.extend(actions.iter().zip(places).map(move |(&action, (&start, &end))| {
            let place = Position { start: base + usize::from(start), end: base + usize::from(end) };
            plain_token(action.min(last).into(), source, place)
        }));
        self.tokens.spans.extend(base, starts, ends);
        self.note_precedent_since(old_len);
        actions.len()
    }

    /// Sets the scanner's precedent from the last token in `tokens[first..]` that is not trivia, if any.
    #[inline(always)]
    fn note_precedent_since(&mut self, first: usize) {
        if T::__HAS_PRECEDENTS {
            let mut precedents = self.tokens.items[first..].iter().map(T::__precedent);
            let last = precedents.rfind(|&precedent| precedent != u16::MAX);
            self.scanner.modes.precedent = last.unwrap_or(self.scanner.modes.precedent);
        }
    }
}
