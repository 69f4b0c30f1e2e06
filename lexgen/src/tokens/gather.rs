//! Fills [`Tokens`] from the tape where that pays, and from the ordinary scanner elsewhere.

use alloc::boxed::Box;
use core::ops::ControlFlow::{self, Break, Continue};

use super::list::{Failure, Tokens};
use crate::engine::bulk::drain::Drain;
use crate::engine::bulk::tape::{PlainRun, Tape};
use crate::engine::bulk::walk::LONG;
use crate::engine::current::Peeked;
use crate::engine::hint::optimised;
use crate::engine::position::Position;
use crate::engine::tables::fused::Fused;
use crate::scanner::Scanner;
use crate::scanner::lexer::{Lexer, plain_token};
use crate::scanner::mode_stack::Mode;

/// Leaving the tape for a token and coming back takes about as long as walking so many bytes.
const BYTES_PER_DETOUR: usize = 20;

/// How many tokens the ordinary scanner takes after a tape that did not pay. It grows while none does.
const FIRST_REST: usize = 64;
const LONGEST_REST: usize = 1 << 15;

/// The most tokens to make room for before any is found.
const MOST_RESERVED: usize = 1 << 14;

/// `Break` once the scanner has no more.
type Flow = ControlFlow<()>;

pub struct Gatherer<'a, 's, T: Lexer<'s>> {
    scanner: &'a mut Scanner<'s, T>,
    tokens: &'a mut Tokens<T, T::Error>,
    /// How many tokens have come from a tape.
    taped: usize,
    /// How many times the ordinary scanner has been asked for one item.
    detours: usize,
}

impl<'a, 's, T: Lexer<'s>> Gatherer<'a, 's, T> {
    /// Replaces `tokens` with all that `scanner` has left. Gives how many came from a tape.
    #[inline]
    pub fn run(
        scanner: &'a mut Scanner<'s, T>,
        tokens: &'a mut Tokens<T, T::Error>,
        drain: impl FnOnce() -> Drain,
    ) -> usize {
        tokens.clear();
        let left = scanner.bytes().len() - scanner.current.end;
        let may_tape = optimised!() && left >= LONG && !scanner.supply.streamed;
        let mut gatherer = Gatherer { scanner, tokens, taped: 0, detours: 0 };
        if may_tape && T::__FUSED.is_some() {
            gatherer.tokens.reserve((left / 4).min(MOST_RESERVED));
            _ = gatherer.with_tapes(drain());
        } else {
            while gatherer.take(usize::MAX).is_continue() {}
        }
        gatherer.taped
    }

    #[inline(never)]
    fn with_tapes(&mut self, drain: Drain) -> Flow {
        let Some(fused) = T::__FUSED else { return Continue(()) };
        let (mut tape, mut rest) = (Box::new(Tape::empty()), FIRST_REST);
        loop {
            let (bytes, base) = (self.scanner.bytes(), self.scanner.current.end);
            if !self.can_use_tape_of(bytes) || !tape.record(fused, bytes, base, drain) {
                self.take(FIRST_REST)?;
                continue;
            }
            let (taped, detours) = (self.taped, self.detours);
            self.replay(fused, &tape)?;
            let cost = tape.stretch.len() + (self.detours - detours) * BYTES_PER_DETOUR;
            if (self.taped - taped) * drain.bytes_per_token >= cost {
                rest = (rest / 4).max(FIRST_REST);
            } else {
                self.take_while_sparse(rest, rest * drain.bytes_per_token)?;
                rest = (4 * rest).min(LONGEST_REST);
            }
        }
    }

    /// A callback can change the mode, and even put another scanner in this one's place.
    #[inline(always)]
    fn can_use_tape_of(&self, bytes: &[u8]) -> bool {
        self.scanner.mode().index() == 0 && core::ptr::eq(self.scanner.bytes(), bytes)
    }

    /// Takes the tokens on `tape`, which starts where the scanner is.
    #[inline(always)]
    fn replay(&mut self, fused: &Fused, tape: &Tape) -> Flow {
        let (bytes, mut index) = (self.scanner.bytes(), 0);
        while index < tape.count {
            index += self.take_plain(tape.plain_run(fused, index));
            if index == tape.count || tape.action(index) == Some(fused.skip) {
                index += 1;
                continue;
            }
            let place = tape.place(index);
            self.scanner.move_to(place.start, place.start);
            if let Some(action) = tape.action(index) {
                self.scanner.current.peeked.set(Peeked::new(action, place, place.start));
            }
            match self.detour(fused, tape, bytes, index)? {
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

    /// Takes items from the ordinary scanner, which is at the token `index` of `tape`, until it agrees
    /// with the tape. Gives the index of the next token, or `None` if the scanner has left the tape.
    #[inline(always)]
    fn detour(
        &mut self,
        fused: &Fused,
        tape: &Tape,
        bytes: &[u8],
        index: usize,
    ) -> ControlFlow<(), Option<usize>> {
        let ahead = tape.place(index).start + 1..tape.stretch.end;
        loop {
            self.detours += 1;
            self.take(1)?;
            let position = self.scanner.current.end;
            if !ahead.contains(&position) {
                return Continue(None);
            }
            if self.can_use_tape_of(bytes)
                && let Some(next) = tape.rejoin(fused, position, index)
            {
                return Continue(Some(next));
            }
        }
    }

    /// Counts the tokens of `run`. The scanner is not moved.
    #[inline(always)]
    fn take_plain(&mut self, PlainRun { base, starts, ends, actions }: PlainRun) -> usize {
        let (source, items) = (self.scanner.source, &mut self.tokens.items);
        let (old_len, places) = (items.len(), starts.iter().zip(ends));
        items.extend(actions.iter().zip(places).map(move |(&action, (&start, &end))| {
            plain_token(action.into(), source, base + usize::from(start), base + usize::from(end))
        }));
        self.tokens.spans.extend(base, starts, ends);
        if T::__HAS_PRECEDENTS {
            let mut precedents = items[old_len..].iter().map(T::__precedent);
            let last = precedents.rfind(|&precedent| precedent != u16::MAX);
            self.scanner.modes.precedent = last.unwrap_or(self.scanner.modes.precedent);
        }
        self.taped += actions.len();
        actions.len()
    }

    /// Takes `count` items at a time, until they fit in `dense_len` bytes.
    fn take_while_sparse(&mut self, count: usize, dense_len: usize) -> Flow {
        loop {
            let start = self.scanner.current.end;
            self.take(count)?;
            if self.scanner.current.end.saturating_sub(start) <= dense_len {
                return Continue(());
            }
        }
    }

    /// Takes `count` items from the ordinary scanner.
    #[inline(always)]
    fn take(&mut self, count: usize) -> Flow {
        take(self.scanner, self.tokens, count)
    }
}

/// As arguments, the two are known not to overlap, and their fields can stay in registers.
#[inline(never)]
fn take<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    count: usize,
) -> Flow {
    for _ in 0..count {
        match scanner.next() {
            Some(Ok(token)) => {
                tokens.items.push(token);
                tokens.spans.push(scanner.span());
            }
            Some(Err(error)) => {
                tokens.failures.push(Failure {
                    error,
                    span: scanner.span(),
                    before: tokens.items.len(),
                });
            }
            None => return Break(()),
        }
    }
    Continue(())
}
