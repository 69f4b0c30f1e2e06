//! What each move should give, worked out from the oracle's tokens.

use fastrand::Rng;

use super::action::{Move, Text};
use super::driver::Start;
use crate::item::Item;
use crate::oracle::{Oracle, Place};
use crate::random::grammar::{Grammar, ModeChange};

const MOVES: usize = 60;

struct Model<'a> {
    grammar: &'a Grammar,
    oracle: &'a Oracle,
    text: Text<'a>,
    fresh_scanner: Start,
    place: Place,
    checkpoint: Option<Place>,
    mode_stack: Option<Vec<usize>>,
}

/// Holds each of `scanners` against the oracle, over the same random moves on `input`.
pub fn check_random_moves(
    scanners: [Start; 2],
    grammar: &Grammar,
    oracle: &Oracle,
    input: &[u8],
    rng: &mut Rng,
) -> Result<(), String> {
    let text = Text { bytes: input, is_utf8: !grammar.bytes };
    let place = oracle.start(input);
    let mut model = Model {
        grammar,
        oracle,
        text,
        fresh_scanner: scanners[1],
        place,
        checkpoint: None,
        mode_stack: None,
    };
    let (mut drivers, mut history) = (scanners.map(|start| start(input)), Vec::new());
    for _ in 0..MOVES {
        let action = model.random_move(rng).unwrap_or(Move::Next);
        history.push(action);
        let results = drivers.map(|driver| driver.after(action));
        let expected = (model.make(action, results[0].1.as_ref()), model.place.span.clone());
        for (name, (driver, item)) in ["direct", "table"].iter().zip(&results) {
            let actual = (item.clone(), driver.span());
            if actual != expected {
                let text = String::from_utf8_lossy(input);
                return Err(format!(
                    "{name} on {text:?} after {history:?}:\nexpected {expected:?}\n     got {actual:?}"
                ));
            }
        }
        drivers = results.map(|(driver, _)| driver);
    }
    Ok(())
}

impl Model<'_> {
    /// `None` if the move that came up would be illegal here.
    fn random_move(&self, rng: &mut Rng) -> Option<Move> {
        let (span, text) = (&self.place.span, self.text);
        let len = if rng.u8(..4) == 0 { rng.usize(..100) } else { rng.usize(..4) };
        let (mode, has_modes) = (rng.usize(..self.grammar.modes), self.grammar.modes > 1);
        // An offset inside a byte order mark that is passed over has no meaning.
        let text_start = self.oracle.start(text.bytes).span.end;
        let seek = |offset| Move::Seek(if offset < text_start { 0 } else { text.floor(offset) });
        match rng.u8(..38) {
            // The oracle may need the span of a fallback token, which `peek` does not give.
            0 | 1 if self.grammar.options.fallback.is_none() => Some(Move::Peek),
            0..3 => Some(Move::PeekSpanned),
            3 | 4 => Some(text.bump(span, len)),
            5 | 6 => text.put_back(span, len),
            7 => Some(seek(rng.usize(..=text.bytes.len()))),
            8 => Some(seek(span.end.saturating_sub(len))),
            9 => Some(Move::Checkpoint),
            10 | 11 => self.checkpoint.is_some().then_some(Move::Rewind),
            12 => Some(Move::Clone),
            13 => Some(Move::Morph),
            14 => has_modes.then_some(Move::SwitchMode(mode)),
            15 => has_modes.then_some(Move::PushMode(mode)),
            16 => has_modes.then_some(Move::PopMode),
            17 => has_modes.then_some(Move::ModeStack),
            18 => self.mode_stack.is_some().then_some(Move::SetModeStack),
            19 => rng.choice([" ", "\n", "a", "aa", "*/", "é"]).map(Move::BumpThrough),
            _ => Some(Move::Next),
        }
    }

    /// `actual` is what a scanner gave for the move.
    fn make(&mut self, action: Move, actual: Option<&Item>) -> Option<Item> {
        let (place, input) = (&mut self.place, self.text.bytes);
        match action {
            Move::Next => return self.next(actual),
            Move::Peek => {
                let item = self.peek(actual)?;
                let span = if item.result.is_ok() { self.place.span.clone() } else { item.span };
                return Some(Item { span, ..item });
            }
            Move::PeekSpanned => return self.peek(actual),
            Move::Bump(len) => place.span.end += len,
            Move::BumpThrough(closer) => return place.bump_through(input, closer).err(),
            Move::PutBack(len) => place.span.end -= len,
            Move::Seek(offset) => self.oracle.seek(input, place, offset),
            Move::Checkpoint => self.checkpoint = Some(place.clone()),
            Move::Rewind => *place = self.checkpoint.clone()?,
            Move::Clone => {}
            Move::Morph => {
                *place = self.oracle.place_at(input, place.span.clone());
                (self.checkpoint, self.mode_stack) = (None, None);
            }
            Move::SwitchMode(mode) => return place.change_mode(ModeChange::Switch(mode)).err(),
            Move::PushMode(mode) => return place.change_mode(ModeChange::Push(mode)).err(),
            Move::PopMode => return place.change_mode(ModeChange::Pop).err(),
            Move::ModeStack => self.mode_stack = Some(place.mode_stack()),
            Move::SetModeStack => place.set_mode_stack(self.mode_stack.as_ref()?),
        }
        None
    }

    fn peek(&mut self, actual: Option<&Item>) -> Option<Item> {
        let before = self.place.clone();
        let item = self.next(actual);
        self.place = before;
        item
    }

    /// The oracle knows the length of some errors only within bounds. Within them it must be the
    /// length that a scanner with no past gives, unless the token before or the indentation has a say.
    fn next(&mut self, actual: Option<&Item>) -> Option<Item> {
        let (input, fresh_scanner) = (self.text.bytes, self.fresh_scanner);
        let has_past = self.grammar.options.layout.is_some()
            || self.grammar.rules.iter().any(|rule| rule.after.is_some());
        self.oracle.next(input, &mut self.place, &|place| {
            if has_past {
                return actual.cloned();
            }
            let mut scanner = fresh_scanner(input);
            scanner.make(Move::Seek(place.span.end));
            scanner.make(Move::SwitchMode(place.mode()));
            scanner.make(Move::Next)
        })
    }
}
