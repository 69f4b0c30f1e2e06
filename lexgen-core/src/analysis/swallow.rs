//! Finds the tokens that a `skip` rule *swallows* together with a *blank*, which here is a space, a
//! tab, a CR or an LF.
//!
//! The skip `\s+` matches the token `\n` too. The token wins that tie, but beside a blank the skip
//! takes both. A skip that matches the text only beside a blank, as ` +(#.*)?` does, is taken as
//! deliberate.

use std::collections::HashSet;

use super::keywords::{Keyword, KeywordSet};
use crate::alphabet::ClassId;
use crate::determinize::{Report, determinize};
use crate::dfa::{Dfa, StateId};
use crate::grammar::{Encoding, Grammar, RuleId};
use crate::limits::{self, Budget};
use crate::look::Context;
use crate::nfa::Nfa;

const BLANKS: [u8; 4] = *b" \t\r\n";

/// The rules whose token a skip can swallow. `dfas` are the automata of the modes, without the
/// keywords in `sets`.
pub fn find(grammar: &Grammar, nfa: &Nfa, dfas: &[Dfa], sets: &[KeywordSet]) -> Vec<RuleId> {
    let mut lost = Vec::new();
    let mut budget = Budget::of_work(limits::SWALLOW_WORK);
    for (mode, all) in dfas.iter().enumerate() {
        let accepted = all.states.iter().filter_map(|state| Some(state.accept?.rule));
        let mut rules: Vec<_> = accepted.filter(|rule| grammar.rules[rule.index()].skips).collect();
        rules.sort();
        rules.dedup();
        if rules.is_empty() {
            continue;
        }
        let Ok(skips) = determinize(nfa, &rules, Report::Longest, &mut budget) else { break };
        let words = sets.iter().filter(|set| set.mode == mode).flat_map(|set| &set.keywords);
        let words = words.filter(|word| !grammar.rules[word.rule.index()].skips).collect();
        Search { grammar, all, skips: &skips, words }.run(&mut lost, &mut budget);
    }
    lost.sort();
    lost.dedup();
    lost
}

struct Search<'a> {
    grammar: &'a Grammar,
    all: &'a Dfa,
    skips: &'a Dfa,
    /// The mode's tokens that are keywords, which `all` does not know.
    words: Vec<&'a Keyword>,
}

/// The states that one text leads to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    /// The state in the mode's automaton.
    alone: StateId,
    /// The state in that automaton if a skipped blank is read first. Where this is `None`, the search
    /// is for a blank after the text, and the text must consist of blanks itself.
    after_blank: Option<StateId>,
    /// The state in the automaton of the `skip` rules alone.
    in_skips: StateId,
}

impl Search<'_> {
    /// Adds the rules that are swallowed in this mode to `lost`. Returns `None` if `budget` runs out.
    fn run(&self, lost: &mut Vec<RuleId>, budget: &mut Budget) -> Option<()> {
        let mut seen = HashSet::new();
        let mut places = self.starts();
        places.retain(|&start| seen.insert(start));
        for &start in &places {
            budget.spend_work(self.words.len()).then_some(())?;
            let is_lost = |word: &&&Keyword| {
                self.after_text(start, &word.text).is_some_and(|end| self.swallows(end))
            };
            lost.extend(self.words.iter().filter(is_lost).map(|word| word.rule));
        }
        while let Some(place) = places.pop() {
            let edges = &self.all.states[place.alone.index()].edges;
            budget.spend_work(edges.len()).then_some(())?;
            let swallows = self.swallows(place);
            lost.extend(self.token_at(place.alone, 0).filter(|_| swallows));
            for edge in edges {
                let next = self.step(place, edge.class);
                places.extend(next.filter(|&next| seen.insert(next)));
                // A rule that looks at the next symbol is accepted after it.
                let goes_on = |state| self.next(state, edge.class).is_some();
                if swallows && next.is_none() && !place.after_blank.is_some_and(goes_on) {
                    lost.extend(self.token_at(edge.to, 1));
                }
            }
        }
        Some(())
    }

    /// The places of the empty text: for each token before, with no blank and after each skipped one.
    fn starts(&self) -> Vec<Place> {
        let alphabet = &self.all.alphabet;
        let mut places = Vec::new();
        for (all, skips) in self.all.starts.by_precedent().zip(self.skips.starts.by_precedent()) {
            let place = |behind: Context, after_blank| {
                let alone = all[behind as usize]?;
                Some(Place { alone, after_blank, in_skips: skips[behind as usize]? })
            };
            places.extend(Context::ALL.into_iter().filter_map(|behind| place(behind, None)));
            for blank in BLANKS {
                let class = alphabet.class_of(blank.into());
                let after = all[Context::Other as usize].and_then(|start| self.next(start, class));
                let is_token = self.words.iter().any(|word| word.text == [blank]);
                if !is_token && after.is_some_and(|state| self.is_skipped(self.all, state)) {
                    places.extend(place(alphabet.context(class), after));
                }
            }
        }
        places
    }

    fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        self.all.states[state.index()].next(class)
    }

    fn blank_classes(&self) -> [ClassId; BLANKS.len()] {
        BLANKS.map(|blank| self.all.alphabet.class_of(blank.into()))
    }

    fn step(&self, from: Place, class: ClassId) -> Option<Place> {
        let after_blank = match from.after_blank {
            Some(state) => Some(self.next(state, class)?),
            None if self.is_only_blanks(class) => None,
            None => return None,
        };
        let in_skips = self.skips.states[from.in_skips.index()].next(class)?;
        Some(Place { alone: self.next(from.alone, class)?, after_blank, in_skips })
    }

    /// Whether `class` has a blank, and no visible character of ASCII.
    fn is_only_blanks(&self, class: ClassId) -> bool {
        self.blank_classes().contains(&class)
            && (b'!'..=b'~').all(|byte| self.all.alphabet.class_of(byte.into()) != class)
    }

    fn after_text(&self, start: Place, text: &[u8]) -> Option<Place> {
        let alphabet = &self.all.alphabet;
        let symbols: Vec<u32> = match alphabet.encoding {
            Encoding::Bytes => text.iter().map(|&byte| byte.into()).collect(),
            Encoding::Utf8 => str::from_utf8(text).ok()?.chars().map(u32::from).collect(),
        };
        let step = |place, symbol| self.step(place, alphabet.class_of(symbol));
        symbols.into_iter().try_fold(start, step)
    }

    /// The rule that `state` accepts with this `delay`, unless it is a skip.
    fn token_at(&self, state: StateId, delay: u32) -> Option<RuleId> {
        let accept = self.all.states[state.index()].accept?;
        let is_token = !self.grammar.rules[accept.rule.index()].skips;
        (is_token && accept.delay == delay).then_some(accept.rule)
    }

    fn is_skipped(&self, dfa: &Dfa, state: StateId) -> bool {
        matches!(dfa.states[state.index()].accept,
            Some(accept) if accept.delay == 0 && self.grammar.rules[accept.rule.index()].skips)
    }

    /// Whether a skip matches the text that leads to `place`, and wins it together with a blank.
    fn swallows(&self, place: Place) -> bool {
        let is_skipped = |state| self.is_skipped(self.all, state);
        let is_skipped_with =
            |&blank: &ClassId| self.next(place.alone, blank).is_some_and(is_skipped);
        self.is_skipped(self.skips, place.in_skips)
            && match place.after_blank {
                Some(state) => is_skipped(state),
                None => self.blank_classes().iter().any(is_skipped_with),
            }
    }
}
