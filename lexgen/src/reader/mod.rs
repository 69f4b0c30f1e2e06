//! Reads a scanner's matches from a tape where that pays. `tokens()` and `Parser` both use it.
//!
//! A reader is *on* its tape while the scanner is about to make the match that the tape lists next. It
//! leaves at a token that the tape has not resolved, and when something moves the scanner or changes
//! its mode. The ordinary scanner then makes the matches, until it and the tape agree again.

mod pace;

use alloc::boxed::Box;

use crate::engine::action::Action;
use crate::engine::bulk::drain::Drain;
use crate::engine::bulk::tape::{Listed, Tape, UNRESOLVED};
use crate::engine::bulk::walk::TAPE_LEN;
use crate::engine::hint::optimised;
use crate::engine::offsets::Offsets;
use crate::engine::tables::fused::{Fused, States};
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use crate::scanner::mode_stack::Mode;
use crate::text::source::is_first;
use pace::{Pace, Usage};

/// The index of a reader that is not on its tape.
const OFF: usize = usize::MAX;

/// With less input left than this, allocating a tape costs more than it saves.
const FEWEST_BYTES_FOR_NEW_TAPE: usize = 1_024;

/// A parser takes its tokens one at a time, so it gets only half of what a drain saves beyond this.
const PARSER_SAVING: usize = 6;

/// With less input left than this, even a tape that is already allocated costs more than it saves.
const FEWEST_BYTES: usize = 320;

/// Plain tokens are worth taking in runs only if the tape has more than this many tokens for each stop.
const SHORTEST_RUN: usize = 6;

pub struct Reader {
    tape: Option<Box<Tape>>,
    /// The index on the tape of the next match, or `OFF`.
    index: usize,
    /// The states in which a stop ends, in the scanner's mode.
    stops: States,
    /// How many matches the ordinary scanner is to make before the reader looks at the tape again.
    pub wait: usize,
    /// The index at which the reader last joined the tape, or left it if it is off.
    anchor: usize,
    /// What the tape was recorded from, or `None` if it holds nothing of use.
    recorded: Option<Input>,
    pace: Pace,
    pub is_for_parser: bool,
    /// The drain that tests and benchmarks ask for in place of the fastest.
    pub drain: Option<Drain>,
    /// How many matches have come from tapes, up to the last time that the reader left one.
    taped: usize,
}

/// Identifies a scanner's source. A callback can put a scanner of another source in its place.
#[derive(Clone, Copy, PartialEq)]
struct Input {
    address: usize,
    len: usize,
}

impl Input {
    #[inline(always)]
    fn of(bytes: &[u8]) -> Input {
        Input { address: bytes.as_ptr().addr(), len: bytes.len() }
    }
}

/// The fused automaton of `T`, if it has one and this build is one in which a tape can pay.
#[inline(always)]
fn fused_of<'s, T: Lexer<'s>>() -> Option<&'static Fused> {
    if optimised!() { T::__FUSED } else { None }
}

/// A clone starts without a tape, which only ever changes the speed.
impl Clone for Reader {
    fn clone(&self) -> Reader {
        Reader::NEW
    }
}

impl Reader {
    pub const NEW: Reader = Reader {
        tape: None,
        index: OFF,
        stops: [0, u8::MAX],
        wait: usize::MAX,
        anchor: 0,
        recorded: None,
        pace: Pace::NEW,
        is_for_parser: false,
        drain: None,
        taped: 0,
    };

    /// Prepares to read from where `scanner` is. What has been learnt of earlier inputs is kept.
    #[inline(always)]
    pub fn begin<'s, T: Lexer<'s>>(&mut self, scanner: &Scanner<'s, T>) {
        self.index = OFF;
        self.recorded = None;
        self.taped = 0;
        self.wait = match fused_of::<T>() {
            Some(_) if self.has_enough_input(scanner) => self.pace.begin(),
            _ => usize::MAX,
        };
    }

    /// Notes that the input has ended, after `unused` of the matches that `wait` had asked for.
    #[inline]
    pub fn end(&mut self, unused: usize) {
        self.pace.end(unused);
    }

    #[inline(always)]
    fn has_enough_input<'s, T: Lexer<'s>>(&self, scanner: &Scanner<'s, T>) -> bool {
        let fewest = if self.tape.is_some() { FEWEST_BYTES } else { FEWEST_BYTES_FOR_NEW_TAPE };
        scanner.bytes().len() - scanner.current.end >= fewest
    }

    /// How many matches have come from tapes since [`begin`](Self::begin).
    pub fn taped(&self) -> usize {
        self.taped + if self.index == OFF { 0 } else { self.index - self.anchor }
    }

    /// The match `n` after the next one, if it is a plain token on the tape. The answer holds only if
    /// those before it are plain too.
    #[inline(always)]
    pub fn plain<'s, T: Lexer<'s>>(&self, n: usize) -> Option<(Action, Offsets)> {
        fused_of::<T>()?;
        let (tape, index) = (self.tape.as_ref()?, self.index.saturating_add(n));
        let action = tape.action_or_none(index).filter(|&action| action < T::__PLAIN_ACTIONS)?;
        if T::Mode::ALL.len() > 1 && tape.is_stop(index, self.stops) {
            return None;
        }
        Some((action, tape.place(index)))
    }

    /// The plain tokens up to the next stop, if such runs are long on this tape.
    #[inline(always)]
    pub fn run(&self) -> Option<Listed<'_>> {
        let tape = self.tape.as_ref().filter(|_| self.index != OFF)?;
        (self.pace.stops * SHORTEST_RUN < tape.count)
            .then(|| tape.listed(self.index..tape.next_stop(self.index, self.stops)))
    }

    /// Passes plain tokens. The caller must tell the scanner of them before it is used again.
    #[inline(always)]
    pub fn pass(&mut self, count: usize) {
        self.index += count;
    }

    /// Moves `scanner` to its next match and gives the action, or gives `None` if the ordinary scanner
    /// must make that match. After an action that is not plain, call [`check`](Self::check).
    #[inline(always)]
    pub fn next_match<'s, T: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Action> {
        let fused = fused_of::<T>()?;
        if self.wait > 0 {
            self.wait -= 1;
            return None;
        }
        if self.tape.as_ref().is_none_or(|tape| self.index >= tape.count) && !self.join(scanner) {
            self.wait -= 1;
            return None;
        }
        let tape = self.tape.as_ref()?;
        let (action, place) = (tape.action(self.index), tape.place(self.index));
        if action == UNRESOLVED || (scanner.mode().index() > 0 && tape.varies(fused, self.index)) {
            scanner.move_to(place.start, place.start);
            self.leave();
            self.pace.note_detour();
            return None;
        }
        scanner.move_to(place.start, place.end);
        self.index += 1;
        Some(action)
    }

    /// Leaves the tape, unless the scanner is still in step with it after running `action`.
    #[inline(always)]
    pub fn check<'s, T: Lexer<'s>>(&mut self, scanner: &Scanner<'s, T>, action: Action) {
        let (Some(fused), Some(tape)) = (fused_of::<T>(), &self.tape) else { return };
        if self.index == OFF {
            return;
        }
        let is_in_step = action == T::__PLAIN_ACTIONS
            || (scanner.current.end == tape.place(self.index - 1).end
                && self.recorded == Some(Input::of(scanner.bytes())));
        if !is_in_step || !self.suits(fused, scanner, self.index) {
            self.leave();
        }
    }

    /// Whether the tape is right from `index` on, in the scanner's mode and after its last token. After
    /// a stop, the fused automaton can only guess the precedent.
    #[inline(always)]
    fn suits<'s, T: Lexer<'s>>(
        &mut self,
        fused: &Fused,
        scanner: &Scanner<'s, T>,
        index: usize,
    ) -> bool {
        let (mode, precedent) = (scanner.mode().index(), scanner.modes.stack.precedent);
        self.stops = if mode == 0 { fused.stops } else { fused.wider_stops };
        let has_precedent = |tape: &Tape| tape.suits(fused, scanner.bytes(), index, precedent);
        fused.similar_modes[mode]
            && (!T::__HAS_PRECEDENTS || self.tape.as_deref().is_some_and(has_precedent))
    }

    /// Notes that the scanner is no longer in step with the tape.
    #[inline]
    pub fn leave(&mut self) {
        if self.index != OFF {
            self.taped += self.index - self.anchor;
            self.anchor = core::mem::replace(&mut self.index, OFF);
        }
    }

    /// Notes that a parser has gone back, to scan again.
    #[inline(always)]
    pub fn note_steering(&mut self) {
        self.leave();
        self.pace.note_steering();
    }

    /// Gets onto this tape or a new one, before a match. If it cannot, it sets `wait` to at least 1.
    #[inline(never)]
    fn join<'s, T: Lexer<'s>>(&mut self, scanner: &Scanner<'s, T>) -> bool {
        let Some(fused) = fused_of::<T>() else { return false };
        self.leave();
        let (bytes, at) = (scanner.bytes(), scanner.current.end);
        if let (Some(input), Some(tape)) = (self.recorded, &self.tape) {
            if input == Input::of(bytes) && at < tape.last_end() && at + TAPE_LEN > tape.span.start
            {
                match tape.index_from(fused, at, self.anchor) {
                    Some(index) if self.suits(fused, scanner, index) => {
                        self.index = index;
                        self.anchor = index;
                        self.pace.note_join();
                    }
                    _ => self.wait = self.pace.detour(),
                }
                return self.wait == 0;
            }
            self.recorded = None;
            let read = at.saturating_sub(tape.span.start);
            let usage = Usage { len: tape.span.len(), tokens: tape.count, read, taped: self.taped };
            self.wait = self.pace.review(usage);
            if self.wait > 0 {
                return false;
            }
        }
        if !self.has_enough_input(scanner) {
            self.wait = usize::MAX;
            return false;
        }
        let drain = self.drain.unwrap_or_else(Drain::fastest);
        // The fused automaton takes `\A` to be false, so a tape must not start where it holds.
        let can_record =
            fused.similar_modes[scanner.mode().index()] && !is_first(bytes, at, T::__BOM);
        let mut saving = drain.saving(fused);
        if self.is_for_parser {
            saving = saving.min(saving.midpoint(PARSER_SAVING));
        }
        self.wait = self.pace.decide(at, can_record, saving);
        if self.wait > 0 {
            return false;
        }
        let tape = self.tape.get_or_insert_with(new_tape);
        tape.record(fused, bytes, at, scanner.modes.stack.precedent, drain);
        self.pace.note_tape(tape.stop_count(fused), self.taped);
        self.recorded = Some(Input::of(bytes));
        self.anchor = 0;
        // The reader joins the new tape, or judges it at once if no token ends on it.
        self.join(scanner)
    }
}

/// It is not inlined, so that no other stack frame has to have room for a tape.
#[inline(never)]
fn new_tape() -> Box<Tape> {
    // `Box::new` would fill a tape on the stack, and then copy it.
    Box::write(Box::new_uninit(), Tape::empty())
}
