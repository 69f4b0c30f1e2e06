//! Fills [`Tokens`] from one tape.

use core::ops::ControlFlow::{self, Continue};

use super::list::Tokens;
use super::one_by_one::{Flow, finish, take, take_owed};
use crate::engine::action::Action;
use crate::engine::bulk::tape::{PlainRun, TROUBLE, Tape};
use crate::engine::position::Position;
use crate::engine::tables::fused::Fused;
use crate::scanner::Scanner;
use crate::scanner::blocks::{LayoutState, Line};
use crate::scanner::lexer::{Lexer, plain_token};
use crate::scanner::mode_stack::Mode;

/// Runs of plain tokens are copied at once only if they are this long, on average.
const SHORTEST_RUN: usize = 6;

pub struct Replay<'a, 's, T: Lexer<'s>> {
    pub scanner: &'a mut Scanner<'s, T>,
    pub tokens: &'a mut Tokens<T, T::Error>,
    /// It starts where the scanner is.
    pub tape: &'a Tape,
    pub fused: &'a Fused,
    /// How many of its tokens are stops.
    pub stops: usize,
    /// How many tokens the ordinary scanner has added.
    pub untaped: usize,
    /// How many matches the ordinary scanner has made.
    pub detours: usize,
}

impl<'s, T: Lexer<'s>> Replay<'_, 's, T> {
    #[inline(always)]
    pub fn run(&mut self) -> Flow {
        let (tape, bytes, mut index) = (self.tape, self.scanner.bytes(), 0);
        let has_long_runs = self.stops * SHORTEST_RUN < tape.count;
        while index < tape.count {
            if T::__Layout::IS_USED {
                index += self.take_rest_of_line(index);
            } else if has_long_runs {
                index += self.take_plain(tape.plain_run(self.stops_now(), index));
            }
            if index == tape.count {
                break;
            }
            let (mut action, place) = (tape.action(index), tape.place(index));
            if self.scanner.mode().index() > 0 && tape.is_stop(index, self.fused.wider_stops) {
                action = TROUBLE;
            }
            if action < T::__PLAIN_ACTIONS && self.scanner.passes(action) {
                let token = self.scanner.token_at(action, self.scanner.source, place);
                self.tokens.push(token, place.start..place.end);
                index += 1;
                continue;
            }
            if action == TROUBLE {
                self.scanner.move_to(place.start, place.start);
                self.detour(1)?;
            } else {
                self.scanner.move_to(place.start, place.end);
                finish(self.scanner, self.tokens, action)?;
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
        // A detour can have ended after the last token on the tape.
        if let Some(Position { start, end }) = tape.count.checked_sub(1).map(|at| tape.place(at))
            && self.scanner.current.end < end
        {
            self.scanner.move_to(start, end);
        }
        Continue(())
    }

    /// Leaves so many `matches` to the ordinary scanner.
    #[inline(always)]
    fn detour(&mut self, matches: usize) -> Flow {
        let count = self.tokens.len();
        let flow = take(self.scanner, self.tokens, matches);
        (self.detours, self.untaped) = (self.detours + 1, self.untaped + self.tokens.len() - count);
        flow
    }

    /// A callback can change the mode, and even put another scanner in this one's place.
    #[inline(always)]
    fn can_use_tape_of(&self, bytes: &[u8]) -> bool {
        self.fused.similar_modes[self.scanner.mode().index()]
            && core::ptr::eq(self.scanner.bytes(), bytes)
    }

    /// After a stop the tape has only guessed the token before. This checks that guess.
    #[inline(always)]
    fn suits(&self, index: usize) -> bool {
        let (bytes, precedent) = (self.scanner.bytes(), self.scanner.modes.precedent);
        !T::__HAS_PRECEDENTS || self.tape.suits(self.fused, bytes, index, precedent)
    }

    /// The states in which a stop ends, in the scanner's mode.
    #[inline(always)]
    fn stops_now(&self) -> [u8; 2] {
        if self.scanner.mode().index() == 0 { self.fused.stops } else { self.fused.wider_stops }
    }

    /// Goes on with the ordinary scanner, which has taken the token at `index`, until it agrees with
    /// the tape. Gives the index of the next token, or `None` if the scanner has left the tape.
    #[inline(always)]
    fn rejoin(&mut self, bytes: &[u8], index: usize) -> ControlFlow<(), Option<usize>> {
        let ahead = self.tape.place(index).start + 1..self.tape.stretch.end;
        let mut tries = 0;
        while ahead.contains(&self.scanner.current.end) {
            if self.can_use_tape_of(bytes)
                && let Some(next) =
                    self.tape.index_from(self.fused, self.scanner.current.end, index)
                && self.suits(next)
            {
                return Continue(Some(next));
            }
            // A tape that is wrong for long has mostly taken strings for code, and stays wrong.
            tries += 1;
            self.detour(1 + tries / 2)?;
        }
        Continue(None)
    }

    /// Under `layout`, adds the plain tokens from the one at `index` up to a line end, and counts them.
    #[inline(always)]
    fn take_rest_of_line(&mut self, index: usize) -> usize {
        let (source, is_first_mode) = (self.scanner.source, self.scanner.mode().index() == 0);
        let Some(blocks) = self.scanner.layout.get_mut().filter(|it| it.line == Line::Begun) else {
            return 0;
        };
        let PlainRun { base, starts, ends, actions } = self.tape.rest_from(index);
        if !is_first_mode
            || !self.tokens.spans.goes_on_in(base + usize::from(starts[0])..self.tape.stretch.end)
        {
            return 0;
        }
        let (mut brackets, old_len) = (blocks.brackets, self.tokens.items.len());
        for (&action, (&start, &end)) in actions.iter().zip(starts.iter().zip(ends)) {
            let action = Action::from(action);
            if action >= T::__PLAIN_ACTIONS || action == T::__LAYOUT.newline {
                break;
            }
            let place = Position { start: base + usize::from(start), end: base + usize::from(end) };
            brackets = T::__LAYOUT.roles[action as usize].brackets_after(brackets);
            self.tokens.items.push(plain_token(action, source, place));
            self.tokens.spans.push_next(place.start..place.end);
        }
        blocks.brackets = brackets;
        self.tokens.spans.settle();
        self.note_precedent_since(old_len);
        self.tokens.items.len() - old_len
    }

    /// Tells the scanner of the last token that is no trivia, among those from `first` on.
    #[inline(always)]
    fn note_precedent_since(&mut self, first: usize) {
        if T::__HAS_PRECEDENTS {
            let mut precedents = self.tokens.items[first..].iter().map(T::__precedent);
            let last = precedents.rfind(|&precedent| precedent != u16::MAX);
            self.scanner.modes.precedent = last.unwrap_or(self.scanner.modes.precedent);
        }
    }

    /// Counts the tokens of `run`. The scanner is not moved.
    #[inline(always)]
    fn take_plain(&mut self, PlainRun { base, starts, ends, actions }: PlainRun) -> usize {
        let (source, items) = (self.scanner.source, &mut self.tokens.items);
        let (old_len, places) = (items.len(), starts.iter().zip(ends));
        // This bound changes no action, but shows the compiler that the loop needs no check.
        let last = T::__PLAIN_ACTIONS.saturating_sub(1) as u16;
        items.extend(actions.iter().zip(places).map(move |(&action, (&start, &end))| {
            let action = action.min(last).into();
            let place = Position { start: base + usize::from(start), end: base + usize::from(end) };
            plain_token(action, source, place)
        }));
        self.tokens.spans.extend(base, starts, ends);
        self.note_precedent_since(old_len);
        actions.len()
    }
}
