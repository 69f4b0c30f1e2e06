//! What a parser does at every token, for the test of linear time.

use fastrand::Rng;

use super::call::{Answer, Call, Wrapper};
use super::driver::{Driver, Setup, Start};
use super::variants::prefix;
use crate::random::grammar::Grammar;

#[derive(Debug)]
pub struct Habit {
    /// Each makes its calls inside its wrapper, if it has one, and fails.
    parts: Vec<(Option<Wrapper>, Vec<Call>)>,
    setup: Setup,
}

impl Habit {
    pub fn new(grammar: &Grammar, rng: &mut Rng) -> Habit {
        let literals: Vec<_> =
            grammar.variants().filter(|&variant| prefix(grammar, variant).is_some()).collect();
        let part = |rng: &mut Rng| {
            let (mode, few) = (rng.usize(..grammar.modes), rng.usize(1..4));
            let kind = rng.choice(Vec::from_iter(grammar.variants())).unwrap();
            match (rng.u8(..10), rng.choice(&literals)) {
                (0, _) => (None, vec![Call::SwitchMode(mode)]),
                (1, _) => (Some(Wrapper::InMode(mode)), vec![Call::Bump; few - 1]),
                (2, _) => (None, vec![Call::Nth(few)]),
                (3, Some(&variant)) => (None, vec![Call::Split(variant)]),
                (4, _) => (Some(Wrapper::Attempt), vec![Call::SwitchMode(mode), Call::Nth(few)]),
                (5, _) => (None, vec![Call::UpdateExtras]),
                (6, _) => (Some(Wrapper::NodeFrom { mark: 0, kind }), vec![Call::Report]),
                (7 | 8, _) => (Some(Wrapper::Recover(vec![kind])), vec![Call::Bump; few - 1]),
                _ => (Some(Wrapper::Attempt), vec![Call::Bump; few]),
            }
        };
        let setup = Setup { has_events: rng.bool(), ..Setup::PLAIN };
        Habit { parts: (0..rng.u8(1..3)).map(|_| part(rng)).collect(), setup }
    }

    /// Parses `input`, and gives the work that was asked for: one pass, the calls, and the lengths of
    /// the tokens that they scan. What the scanner reads beyond those is no part of it.
    pub fn run(&self, start: Start, input: &[u8]) -> usize {
        let (mut parser, mut work, mut passed) = (start(input, self.setup), input.len() + 1, 0);
        let end = |parser: &dyn Driver| parser.place().map_or(input.len(), |span| span.end);
        while parser.place().is_some() {
            for (wrapper, calls) in &self.parts {
                let mut body = |parser: &mut dyn Driver| {
                    work += end(parser) - passed;
                    for call in calls {
                        work += 1 + match parser.call(call) {
                            Answer::Ahead(_, span) => span.end - passed,
                            _ => end(parser) - passed,
                        };
                    }
                    false
                };
                _ = match wrapper {
                    Some(wrapper) => parser.wrap(wrapper, &mut body),
                    None => body(&mut *parser),
                };
                work += end(&*parser) - passed;
            }
            passed = end(&*parser);
            parser.call(&Call::Bump);
        }
        work
    }
}
