//! A parser that makes the same few moves before each token, for counting a scanner's steps.

use fastrand::Rng;

use super::action::{Move, Text};
use super::driver::Start;
use crate::random::grammar::Grammar;

/// The moves of one round. Each round takes a token, so the parser gets to the end.
#[derive(Debug)]
pub struct Habit {
    /// `Bump` and `PutBack` are fitted to the token at hand, and `Seek` counts from its end.
    round: Vec<Move>,
    is_utf8: bool,
}

impl Habit {
    pub fn new(grammar: &Grammar, rng: &mut Rng) -> Habit {
        use Move::{Bump, Checkpoint, Clone, Next, Peek, PutBack, Rewind, Seek, SwitchMode};
        let mut round = Vec::new();
        for _ in 0..rng.u8(1..3) {
            let (len, mode) = (rng.usize(1..4), rng.usize(..grammar.modes));
            round.extend(match rng.u8(..9) {
                0 => vec![Peek, Next],
                1 => vec![Checkpoint, Next, Rewind, Next],
                2 => vec![Checkpoint, Next, Next, Next, Rewind, Next],
                3 => vec![Next, Bump(len)],
                4 => vec![Next, PutBack(len)],
                5 => vec![Next, Seek(len)],
                6 => vec![Clone, Next],
                _ => vec![SwitchMode(mode), Next],
            });
        }
        Habit { round, is_utf8: !grammar.bytes }
    }

    /// Goes through `input`, and returns the work that was asked for: one for each move and for
    /// each byte that a move went forward. A scanner's steps should be in proportion to it.
    ///
    /// A morph and a backward seek may repeat a long attempt, so there is only one of each.
    pub fn run(&self, start: Start, input: &[u8]) -> usize {
        let text = Text { bytes: input, is_utf8: self.is_utf8 };
        let (mut driver, mut work, mut has_morphed) = (start(input), 0, false);
        while driver.span().end < input.len() {
            if !has_morphed && driver.span().end > input.len() / 2 {
                driver = driver.morph();
                driver.make(Move::Seek(text.floor(input.len() / 2)));
                has_morphed = true;
            }
            for &action in &self.round {
                let span = driver.span();
                let fitted = match action {
                    Move::Bump(len) => Some(text.bump(&span, len)),
                    Move::PutBack(len) => text.put_back(&span, len),
                    Move::Seek(len) => Some(Move::Seek(text.floor(span.end + len))),
                    action => Some(action),
                };
                fitted.and_then(|action| driver.make(action));
                work += 1 + driver.span().end.saturating_sub(span.end);
            }
        }
        work
    }
}
