//! Picks calls at random.

use fastrand::Rng;
use lexgen::Span;

use super::call::{Call, MAX_DEPTH, Set, Wrapper};
use super::variants::prefix;
use crate::random::grammar::Grammar;

const LABELS: [&str; 3] = ["a thing", "a part", "a whole"];

/// What the calls can name.
pub struct Alphabet {
    pub kinds: Set,
    /// The kinds that end lines or the input, which sets should hold often.
    pub enders: Set,
    /// The kinds that `split` can cut off, with their texts.
    pub prefixes: Vec<(usize, Vec<u8>)>,
    pub modes: usize,
}

impl Alphabet {
    pub fn of(grammar: &Grammar) -> Alphabet {
        let newline = grammar.options.layout.as_ref().map(|layout| layout.newline);
        let with_text = |variant| Some((variant, prefix(grammar, variant)?.to_vec()));
        Alphabet {
            kinds: grammar.variants().collect(),
            enders: grammar.options.eof.into_iter().chain(newline).collect(),
            prefixes: grammar.variants().filter_map(with_text).collect(),
            modes: grammar.modes,
        }
    }
}

pub struct Chooser<'a> {
    pub alphabet: &'a Alphabet,
    pub input: &'a [u8],
    pub rng: Rng,
    /// A parser on a list cannot steer.
    pub can_steer: bool,
}

impl Chooser<'_> {
    /// How many tokens to pass before the next calls, so that a long input takes few of them.
    pub fn stride(&mut self) -> usize {
        self.rng.usize(..=self.input.len() / 40)
    }

    fn kind(&mut self) -> usize {
        self.alphabet.kinds[self.rng.usize(..self.alphabet.kinds.len())]
    }

    /// A set for a parser that stands on the kind `current`.
    pub fn set(&mut self, current: Option<usize>) -> Set {
        let likely = current.iter().chain(&self.alphabet.enders).copied();
        let mut set: Set = likely.filter(|_| self.rng.bool()).collect();
        set.extend((0..self.rng.u8(..3)).map(|_| self.kind()));
        set
    }

    fn mode(&mut self) -> usize {
        self.rng.usize(..self.alphabet.modes)
    }

    fn label(&mut self) -> &'static str {
        LABELS[self.rng.usize(..LABELS.len())]
    }

    /// A wrapper for a place inside `depth` closures, whose mark has that number.
    pub fn wrapper(&mut self, current: Option<usize>, depth: usize) -> Wrapper {
        match self.rng.u8(..14) {
            0 | 1 if self.can_steer => Wrapper::InMode(self.mode()),
            0..5 => Wrapper::Attempt,
            5 | 6 => Wrapper::Label(self.label()),
            7 => Wrapper::Recover(self.set(current)),
            8 => Wrapper::Nested(MAX_DEPTH),
            9 | 10 => Wrapper::Node(self.kind()),
            _ => Wrapper::NodeFrom { mark: depth, kind: self.kind() },
        }
    }

    /// A call for a parser that stands on the kind `current` at `span`, inside `depth` closures.
    pub fn call(&mut self, current: Option<usize>, span: Span, depth: usize) -> Call {
        let fits = |(kind, text): &&(usize, Vec<u8>)| {
            current.is_some_and(|it| it != *kind) && self.input[span.clone()].starts_with(text)
        };
        let fitting = self.rng.choice(Vec::from_iter(self.alphabet.prefixes.iter().filter(fits)));
        match (self.rng.u8(..32), fitting) {
            (0..7, Some(&(kind, _))) if self.can_steer => Call::Split(kind),
            (0, _) if self.can_steer => Call::Split(self.kind()),
            (0..4, _) => Call::At(self.set(current)),
            (4..7, _) => Call::Eat(self.set(current)),
            (7..10, _) => Call::Expect(self.set(current)),
            (10..12, _) => Call::Nth(self.rng.usize(..5)),
            (12, _) => Call::Nth(self.rng.usize(..10) + 2 * self.stride()),
            (13 | 14, _) if self.can_steer => Call::SwitchMode(self.mode()),
            (15, _) => Call::ExpectEnd,
            (16, _) => Call::Expected(self.label()),
            (17, _) => Call::Report,
            (18, _) => Call::ReportAt(if self.rng.bool() { span } else { 0..0 }),
            (19, _) => Call::TakeErrors,
            (20, _) => Call::SkipBalanced,
            (21, _) => Call::Sees(self.set(current)),
            (22, _) => Call::Take(self.set(current)),
            (23, _) if self.can_steer => Call::UpdateExtras,
            (24 | 25, _) => Call::Mark(depth),
            _ => Call::Bump,
        }
    }
}
