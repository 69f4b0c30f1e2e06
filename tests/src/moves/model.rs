//! What each move should give, worked out from the oracle's tokens.

use fastrand::Rng;
use lexgen::{ErrorKind, Span};

use super::{Move, Start, Text};
use crate::oracle::Oracle;
use crate::random::grammar::{Grammar, MAX_DEPTH, ModeChange};
use crate::subject::Item;

const MOVES: usize = 60;

/// All that decides a scanner's future.
#[derive(Clone)]
struct Place {
    span: Span,
    /// The last is the current one.
    modes: Vec<usize>,
}

impl Place {
    fn change_mode(&mut self, change: ModeChange) -> Option<Item> {
        let error = |kind| Some(Item { result: Err(kind), span: self.span.clone() });
        match change {
            ModeChange::Push(_) if self.modes.len() > MAX_DEPTH => {
                return error(ErrorKind::TooDeep);
            }
            ModeChange::Pop if self.modes.len() == 1 => return error(ErrorKind::Unbalanced),
            ModeChange::Push(mode) => self.modes.push(mode),
            ModeChange::Pop => _ = self.modes.pop(),
            ModeChange::Switch(mode) => *self.modes.last_mut().unwrap() = mode,
        }
        None
    }
}

struct Model<'a> {
    grammar: &'a Grammar,
    oracle: &'a Oracle,
    text: Text<'a>,
    fresh_scanner: Start,
    place: Place,
    checkpoint: Option<Place>,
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
    let place = Place { span: 0..0, modes: vec![0] };
    let mut model =
        Model { grammar, oracle, text, fresh_scanner: scanners[1], place, checkpoint: None };
    let (mut drivers, mut history) = (scanners.map(|start| start(input)), Vec::new());
    for _ in 0..MOVES {
        let action = model.random_move(rng).unwrap_or(Move::Next);
        history.push(action);
        let expected = (model.make(action), model.place.span.clone());
        let results = drivers.map(|driver| driver.after(action));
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
        match rng.u8(..32) {
            0..3 => Some(Move::Peek),
            3 | 4 => Some(text.bump(span, len)),
            5 | 6 => text.put_back(span, len),
            7 => Some(Move::Seek(text.floor(rng.usize(..=text.bytes.len())))),
            8 => Some(Move::Seek(text.floor(span.end.saturating_sub(len)))),
            9 => Some(Move::Checkpoint),
            10 | 11 => self.checkpoint.is_some().then_some(Move::Rewind),
            12 => Some(Move::Clone),
            13 => Some(Move::Morph),
            14 => has_modes.then_some(Move::SwitchMode(mode)),
            15 => has_modes.then_some(Move::PushMode(mode)),
            16 => has_modes.then_some(Move::PopMode),
            _ => Some(Move::Next),
        }
    }

    fn make(&mut self, action: Move) -> Option<Item> {
        match action {
            Move::Next => return self.next(),
            Move::Peek => return self.peek(),
            Move::Bump(len) => self.place.span.end += len,
            Move::PutBack(len) => self.place.span.end -= len,
            Move::Seek(offset) => self.place.span = offset..offset,
            Move::Checkpoint => self.checkpoint = Some(self.place.clone()),
            Move::Rewind => self.place = self.checkpoint.clone()?,
            Move::Clone => {}
            Move::Morph => (self.place.modes, self.checkpoint) = (vec![0], None),
            Move::SwitchMode(mode) => return self.place.change_mode(ModeChange::Switch(mode)),
            Move::PushMode(mode) => return self.place.change_mode(ModeChange::Push(mode)),
            Move::PopMode => return self.place.change_mode(ModeChange::Pop),
        }
        None
    }

    fn peek(&mut self) -> Option<Item> {
        let before = self.place.clone();
        let item = self.next();
        self.place = before;
        item.map(|item| match item.result {
            Ok(_) => Item { span: self.place.span.clone(), ..item },
            Err(_) => item,
        })
    }

    fn next(&mut self) -> Option<Item> {
        loop {
            let (start, mode) = (self.place.span.end, *self.place.modes.last().unwrap());
            if start == self.text.bytes.len() {
                self.place.span = start..start;
                return None;
            }
            let item = self.oracle.token(self.text.bytes, start, mode);
            let item = item.unwrap_or_else(|| self.error(start, mode));
            self.place.span = item.span.clone();
            let Ok(index) = item.result else { return Some(item) };
            let rule = &self.grammar.rules[index];
            let failure = rule.mode_change.and_then(|change| self.place.change_mode(change));
            if failure.is_some() || !rule.skips {
                return failure.or(Some(item));
            }
        }
    }

    /// The oracle knows the length of some errors only within bounds, so a scanner with no past
    /// gives it. The test on whole input holds that length against the oracle.
    fn error(&self, start: usize, mode: usize) -> Item {
        let mut scanner = (self.fresh_scanner)(self.text.bytes);
        scanner.make(Move::Seek(start));
        scanner.make(Move::SwitchMode(mode));
        let error = scanner.make(Move::Next);
        let error = error.filter(|item| item.result.is_err() && item.span.start == start);
        error.unwrap_or_else(|| panic!("no error at {start} in mode {mode}, where no rule matches"))
    }
}
