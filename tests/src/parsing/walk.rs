//! Random calls, made on a parser and on the model side by side.

use std::cell::Cell;

use fastrand::Rng;

use super::call::{Call, Set, Wrapper};
use super::driver::{Driver, Start};
use super::model::{Model, Setting};
use super::variants::prefix;
use crate::moves;
use crate::oracle::Oracle;
use crate::random::grammar::Grammar;

const CALLS: usize = 40;
const MAX_DEPTH: usize = 3;
const LABELS: [&str; 3] = ["a thing", "a part", "a whole"];

/// How far a parser was compared with the model.
#[derive(PartialEq)]
pub enum Ending {
    AtTheEnd,
    /// Up to an error whose length the oracle cannot tell.
    InDoubt,
}

struct Walk<'a> {
    setting: &'a Setting<'a>,
    model: Model<'a>,
    rng: &'a mut Rng,
    history: String,
}

/// Holds a parser against the model, over random calls and then a loop over `recover` to the end.
pub fn check_random_calls(
    start: Start,
    fresh_scanner: moves::Start,
    grammar: &Grammar,
    oracle: &Oracle,
    input: &[u8],
    rng: &mut Rng,
) -> Result<Ending, String> {
    let mut names = vec![String::new(); grammar.variants().last().unwrap() + 1];
    grammar.variants().for_each(|variant| names[variant] = start(input).name(variant));
    let is_in_doubt = Cell::new(false);
    let setting = &Setting { grammar, oracle, input, names, fresh_scanner, is_in_doubt };
    let mut parser = start(input);
    let mut walk = Walk { setting, model: Model::new(setting), rng, history: String::new() };
    match walk.calls(&mut *parser, CALLS, 0).and_then(|()| walk.finish(&mut *parser)) {
        Ok(()) => Ok(Ending::AtTheEnd),
        Err(_) if setting.is_in_doubt.get() => Ok(Ending::InDoubt),
        Err(difference) => Err(format!(
            "on {:?} after {}:\n{difference}",
            String::from_utf8_lossy(input),
            walk.history
        )),
    }
}

fn compare<T: PartialEq + std::fmt::Debug>(expected: T, actual: T) -> Result<(), String> {
    if expected == actual {
        Ok(())
    } else {
        Err(format!("expected {expected:?}\n     got {actual:?}"))
    }
}

impl<'a> Walk<'a> {
    fn calls(
        &mut self,
        parser: &mut dyn Driver<'a>,
        count: usize,
        depth: usize,
    ) -> Result<(), String> {
        self.compare_views(parser)?;
        for _ in 0..count {
            if depth < MAX_DEPTH && self.rng.u8(..5) == 0 {
                let (wrapper, count, is_ok) =
                    (self.wrapper(), self.rng.usize(..5), self.rng.bool());
                self.wrap(parser, &wrapper, count, depth + 1, is_ok)?;
            } else {
                let call = self.call();
                self.history += &format!("{call:?} ");
                compare(self.model.call(&call), parser.call(&call))?;
                self.compare_views(parser)?;
            }
        }
        Ok(())
    }

    fn wrap(
        &mut self,
        parser: &mut dyn Driver<'a>,
        wrapper: &Wrapper,
        count: usize,
        depth: usize,
        is_ok: bool,
    ) -> Result<(), String> {
        self.history += &format!("{wrapper:?} {{ ");
        let (before, mut inside) = (self.model.enter(wrapper), Err("no closure ran".to_owned()));
        let result = parser.wrap(wrapper, &mut |parser| {
            inside = self.calls(parser, count, depth);
            is_ok
        });
        inside?;
        self.history += if is_ok { "Ok } " } else { "Err } " };
        self.model.leave(wrapper, before, is_ok);
        compare(is_ok, result).and_then(|()| self.compare_views(parser))
    }

    /// A wrong guess at the length of an error shows at once, so it excuses no later difference.
    fn compare_views(&self, parser: &dyn Driver<'a>) -> Result<(), String> {
        compare(self.model.view(), parser.view()).inspect(|()| self.setting.is_in_doubt.set(false))
    }

    /// Each second call of `recover` at the latest must pass an item.
    fn finish(&mut self, parser: &mut dyn Driver<'a>) -> Result<(), String> {
        // Under `layout`, each byte can bring an empty item with it.
        for _ in 0..4 * self.setting.input.len() + 16 {
            if self.model.is_at_end() {
                self.model.assert_no_text_is_lost();
                return self.calls(parser, 6, 0);
            }
            let wrapper = Wrapper::Recover(self.set());
            self.wrap(parser, &wrapper, 0, 1, false)?;
        }
        Err("the loop over `recover` does not end".to_owned())
    }

    fn variant(&mut self) -> usize {
        self.rng.choice(self.setting.grammar.variants().collect::<Vec<_>>()).unwrap()
    }

    fn set(&mut self) -> Set {
        let options = &self.setting.grammar.options;
        let likely = [self.model.kind(), options.eof, options.layout.as_ref().map(|it| it.newline)];
        let mut set: Set = likely.into_iter().flatten().filter(|_| self.rng.bool()).collect();
        set.extend((0..self.rng.u8(..3)).map(|_| self.variant()));
        set
    }

    fn mode(&mut self) -> usize {
        self.rng.usize(..self.setting.grammar.modes)
    }

    fn label(&mut self) -> &'static str {
        LABELS[self.rng.usize(..LABELS.len())]
    }

    fn wrapper(&mut self) -> Wrapper {
        match self.rng.u8(..8) {
            0 | 1 => Wrapper::InMode(self.mode()),
            2..5 => Wrapper::Attempt,
            5 | 6 => Wrapper::Label(self.label()),
            _ => Wrapper::Recover(self.set()),
        }
    }

    fn call(&mut self) -> Call {
        let Setting { grammar, input, .. } = self.setting;
        let text = &input[self.model.span()];
        let fits = |&variant: &usize| {
            self.model.kind().is_some_and(|kind| kind != variant)
                && prefix(grammar, variant).is_some_and(|prefix| text.starts_with(prefix))
        };
        let fitting = self.rng.choice(grammar.variants().filter(fits).collect::<Vec<_>>());
        match (self.rng.u8(..26), fitting) {
            (0..7, Some(variant)) => Call::Split(variant),
            (0, _) => Call::Split(self.variant()),
            (1..4, _) => Call::At(self.set()),
            (4..7, _) => Call::Eat(self.set()),
            (7..10, _) => Call::Expect(self.set()),
            (10..13, _) => Call::Nth(self.rng.usize(..5)),
            (13 | 14, _) => Call::SwitchMode(self.mode()),
            (15, _) => Call::ExpectEnd,
            (16, _) => Call::Expected(self.label()),
            (17, _) => Call::Report,
            (18, _) => Call::ReportAt(if self.rng.bool() { self.model.span() } else { 0..0 }),
            (19, _) => Call::TakeErrors,
            (20, _) => Call::SkipBalanced,
            _ => Call::Bump,
        }
    }
}
