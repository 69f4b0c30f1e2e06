//! Random calls, made on a parser and on the model side by side.

use std::cell::Cell;

use fastrand::Rng;
use lexgen::parse::Event;

use super::call::{Answer, Call, MAX_DEPTH, Wrapper};
use super::chooser::{Alphabet, Chooser};
use super::driver::{Driver, Setup, Start};
use super::model::{Model, Setting, locations};
use super::variants::brackets;
use crate::moves;
use crate::oracle::Oracle;
use crate::random::grammar::Grammar;

/// A grammar's parser, and what the model needs of the grammar.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub start: Start,
    pub fresh_scanner: moves::Start,
    pub grammar: &'a Grammar,
    pub oracle: &'a Oracle,
}

/// How far a parser was compared with the model.
#[derive(PartialEq)]
pub enum Ending {
    /// `taped` matches have come from a tape.
    AtTheEnd { taped: usize },
    /// Up to an error whose length the oracle cannot tell.
    InDoubt,
}

struct Walk<'a> {
    setting: &'a Setting<'a>,
    model: Model<'a>,
    chooser: Chooser<'a>,
    /// The events that the parser has given.
    events: Vec<Event<usize>>,
    history: String,
}

/// Holds a parser against the model, over random calls all through `input`.
pub fn check_random_calls(
    Subject { start, fresh_scanner, grammar, oracle }: Subject,
    setup: Setup,
    input: &[u8],
    rng: &mut Rng,
) -> Result<Ending, String> {
    let mut parser = start(input, setup);
    let (alphabet, brackets) = (&Alphabet::of(grammar), brackets(grammar));
    let mut names = vec![String::new(); brackets.len()];
    grammar.variants().for_each(|variant| names[variant] = parser.name(variant));
    let locations = locations(input, oracle.start(input).span.end, !grammar.bytes);
    let is_in_doubt = Cell::new(false);
    let setting = &Setting {
        grammar,
        oracle,
        input,
        setup,
        locations,
        brackets,
        names,
        fresh_scanner,
        is_in_doubt,
    };
    let chooser = Chooser { alphabet, input, rng: rng.fork(), can_steer: !setup.is_list() };
    let model = Model::new(setting);
    let mut walk = Walk { setting, model, chooser, events: Vec::new(), history: String::new() };
    match walk.run(&mut *parser) {
        Ok(()) => Ok(Ending::AtTheEnd { taped: parser.taped() }),
        Err(_) if setting.is_in_doubt.get() => Ok(Ending::InDoubt),
        Err(difference) => {
            let near = walk.model.span().start.saturating_sub(200);
            let text = String::from_utf8_lossy(&input[near..input.len().min(near + 400)]);
            let history = &walk.history[walk.history.len().saturating_sub(2_000)..];
            Err(format!("{setup:?}, from {near} on {text:?} after {history}:\n{difference}"))
        }
    }
}

pub fn compare<T: PartialEq + std::fmt::Debug>(expected: T, actual: T) -> Result<(), String> {
    if expected == actual {
        Ok(())
    } else {
        Err(format!("expected {expected:?}\n     got {actual:?}"))
    }
}

/// Like [`compare`], but shows only the surroundings of the first difference.
pub fn compare_lists<T: PartialEq + std::fmt::Debug>(
    expected: &[T],
    actual: &[T],
) -> Result<(), String> {
    let at = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
    let near = |list: &[T]| at.saturating_sub(6)..list.len().min(at + 3);
    compare(&expected[near(expected)], &actual[near(actual)])
}

impl Walk<'_> {
    fn run(&mut self, parser: &mut dyn Driver) -> Result<(), String> {
        self.calls(parser, 40, 0)?;
        // One short walk in four leaves the rest of its input to `finish`.
        let goes_on = self.setting.input.len() > 1_000 || self.chooser.rng.u8(..4) != 0;
        while goes_on && !self.model.is_at_end() {
            // At the end, the events would include text that steering can still change.
            if self.chooser.rng.bool() {
                self.take_events(parser);
            }
            // A tape is for the first mode.
            if self.chooser.can_steer && self.chooser.rng.bool() {
                self.call(parser, &Call::SwitchMode(0))?;
            }
            self.stride(parser)?;
            self.call(parser, &Call::TakeErrors)?;
            self.calls(parser, 6, 0)?;
        }
        if self.model.is_at_end() {
            self.model.assert_no_text_is_lost();
        }
        let is_ok = self.chooser.rng.u8(..4) != 0;
        self.call(parser, &Call::Finish(is_ok))?;
        self.take_events(parser);
        let Answer::Events(expected) = self.model.call(&Call::TakeEvents) else { unreachable!() };
        compare_lists(&expected, &self.events)
    }

    fn take_events(&mut self, parser: &mut dyn Driver) {
        self.history += "TakeEvents ";
        let Answer::Events(events) = parser.call(&Call::TakeEvents) else { unreachable!() };
        self.events.extend(events);
    }

    /// Passes some items, and compares only what is quick to compare.
    fn stride(&mut self, parser: &mut dyn Driver) -> Result<(), String> {
        let count = 1 + self.chooser.stride();
        self.history += &format!("{count}*Bump ");
        for _ in 0..count {
            compare(self.model.call(&Call::Bump), parser.call(&Call::Bump))?;
            compare((!self.model.is_at_end()).then(|| self.model.span()), parser.place())?;
        }
        self.compare_views(parser)
    }

    fn call(&mut self, parser: &mut dyn Driver, call: &Call) -> Result<(), String> {
        self.history += &format!("{call:?} ");
        compare(self.model.call(call), parser.call(call))?;
        self.compare_views(parser)
    }

    fn calls(&mut self, parser: &mut dyn Driver, count: usize, depth: usize) -> Result<(), String> {
        self.call(parser, &Call::Mark(depth))?;
        for _ in 0..count {
            if depth < MAX_DEPTH && self.chooser.rng.u8(..4) == 0 {
                self.wrap(parser, depth)?;
                continue;
            }
            let has_layout = self.setting.grammar.options.layout.is_some();
            match self.chooser.call(self.model.kind(), self.model.span(), depth) {
                // Mending the brackets of `layout` is a part of recovery.
                Call::SkipBalanced if has_layout && self.model.clone().skip_balanced() => {}
                Call::Bump if self.chooser.rng.u8(..16) == 0 => self.stride(parser)?,
                call => self.call(parser, &call)?,
            }
        }
        Ok(())
    }

    fn wrap(&mut self, parser: &mut dyn Driver, depth: usize) -> Result<(), String> {
        let wrapper = &self.chooser.wrapper(self.model.kind(), depth);
        let count = self.chooser.rng.usize(..5);
        let is_ok = self.chooser.rng.bool() || matches!(wrapper, Wrapper::Recover(_));
        self.history += &format!("{wrapper:?} {{ ");
        let (before, mut inside) = (self.model.enter(wrapper), Err("no closure ran".to_owned()));
        let result = parser.wrap(wrapper, &mut |parser| {
            inside = self.calls(parser, count, depth + 1);
            is_ok
        });
        inside?;
        self.history += if is_ok { "Ok } " } else { "Err } " };
        self.model.leave(wrapper, before, is_ok);
        compare(is_ok, result).and_then(|()| self.compare_views(parser))
    }

    /// A wrong guess at the length of an error shows at once, so it excuses no later difference.
    fn compare_views(&self, parser: &dyn Driver) -> Result<(), String> {
        compare(self.model.view(), parser.view()).inspect(|()| self.setting.is_in_doubt.set(false))
    }
}
