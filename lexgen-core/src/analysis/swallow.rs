//! Finds the tokens that a `skip` rule *swallows* after a *blank*, which here is a space or a tab.
//!
//! The skip `\s+` matches the token `\n` too. The token wins that tie, but after a blank the skip takes
//! both. A skip that matches the text only after a blank, as ` +(#.*)?` does, is taken as deliberate.

use std::collections::HashSet;

use super::keywords::KeywordSet;
use crate::alphabet::ClassId;
use crate::determinize::{Report, determinize};
use crate::dfa::{Dfa, StateId};
use crate::grammar::{Encoding, Grammar, RuleId};
use crate::limits::{self, Budget};
use crate::look::Context;
use crate::nfa::Nfa;

/// For each rule, whether a skip can swallow its token. `dfas` are the automata of the modes,
/// without the keywords in `sets`.
pub fn find(grammar: &Grammar, nfa: &Nfa, dfas: &[Dfa], sets: &[KeywordSet]) -> Vec<bool> {
    let mut lost = vec![false; grammar.rules.len()];
    let mut budget = Budget::of_work(limits::SWALLOW_WORK);
    for (mode, all) in dfas.iter().enumerate() {
        let accepted = all.states.iter().filter_map(|state| Some(state.accept?.rule));
        let mut rules: Vec<_> = accepted.filter(|rule| grammar.rules[rule.index()].skips).collect();
        rules.sort_by_key(|rule| rule.0);
        rules.dedup();
        if rules.is_empty() {
            continue;
        }
        let Ok(skips) = determinize(nfa, &rules, Report::Longest, &mut budget) else { break };
        Search { grammar, all, skips: &skips, sets, mode }.run(&mut lost, &mut budget);
    }
    lost
}

struct Search<'a> {
    grammar: &'a Grammar,
    all: &'a Dfa,
    skips: &'a Dfa,
    sets: &'a [KeywordSet],
    mode: usize,
}

/// The states that one text leads to: in the mode's automaton, in that automaton if a blank is read
/// first, and in the automaton of the `skip` rules alone.
#[derive(Clone, Copy)]
struct Place {
    alone: StateId,
    after_blank: StateId,
    in_skips: StateId,
}

impl Search<'_> {
    /// Sets `lost` for the rules that are swallowed in this mode. Returns `None` if `budget` runs
    /// out.
    fn run(&self, lost: &mut [bool], budget: &mut Budget) -> Option<()> {
        let (all, mut seen, mut places) = (self.all, HashSet::new(), Vec::new());
        let words = self.sets.iter().filter(|set| set.mode == self.mode);
        let words: Vec<_> = words.flat_map(|set| &set.keywords).collect();
        let is_token = |rule: RuleId| !self.grammar.rules[rule.index()].skips;
        for blank in *b" \t" {
            if words.iter().any(|word| word.text == [blank] && is_token(word.rule)) {
                continue;
            }
            for first in (0..all.starts.0.len()).step_by(Context::ALL.len()) {
                let Some(start) = self.start(first + Context::Other as usize, blank) else {
                    continue;
                };
                if !seen.insert((start.alone, Some(start.after_blank))) {
                    continue;
                }
                places.push(start);
                budget.spend_work(words.len()).then_some(())?;
                for word in words.iter().filter(|word| is_token(word.rule)) {
                    lost[word.rule.index()] |= self.swallows_text(start, &word.text) == Some(true);
                }
            }
        }
        while let Some(place) = places.pop() {
            let (state, swallows) = (&all.states[place.alone.index()], self.swallows(place));
            budget.spend_work(state.edges.len()).then_some(())?;
            let mut note = |state: StateId, delay| match all.states[state.index()].accept {
                Some(accept) if swallows && accept.delay == delay && is_token(accept.rule) => {
                    lost[accept.rule.index()] = true
                }
                _ => {}
            };
            note(place.alone, 0);
            for edge in &state.edges {
                match self.step(place, edge.class) {
                    Some(to) if seen.insert((to.alone, Some(to.after_blank))) => places.push(to),
                    // A rule that looks at the next symbol is accepted after it.
                    None if all.states[place.after_blank.index()].next(edge.class).is_none() => {
                        note(edge.to, 1)
                    }
                    _ => {}
                }
            }
        }
        Some(())
    }

    /// The [`Place`] of the empty text, from the start state with this index. Returns `None` unless
    /// `blank` is skipped there.
    fn start(&self, index: usize, blank: u8) -> Option<Place> {
        let (alone, in_skips) = (self.all.starts.0[index]?, self.skips.starts.0[index]?);
        let blank = self.all.alphabet.class_of(blank.into());
        let after_blank = self.all.states[alone.index()].next(blank)?;
        self.is_skipped(self.all, after_blank).then_some(Place { alone, after_blank, in_skips })
    }

    fn step(&self, from: Place, class: ClassId) -> Option<Place> {
        Some(Place {
            alone: self.all.states[from.alone.index()].next(class)?,
            after_blank: self.all.states[from.after_blank.index()].next(class)?,
            in_skips: self.skips.states[from.in_skips.index()].next(class)?,
        })
    }

    fn is_skipped(&self, dfa: &Dfa, state: StateId) -> bool {
        matches!(dfa.states[state.index()].accept,
            Some(accept) if accept.delay == 0 && self.grammar.rules[accept.rule.index()].skips)
    }

    fn swallows(&self, place: Place) -> bool {
        self.is_skipped(self.all, place.after_blank) && self.is_skipped(self.skips, place.in_skips)
    }

    fn swallows_text(&self, mut place: Place, text: &[u8]) -> Option<bool> {
        let alphabet = &self.all.alphabet;
        if alphabet.encoding == Encoding::Bytes {
            for &byte in text {
                place = self.step(place, alphabet.class_of(byte.into()))?;
            }
        } else {
            for c in str::from_utf8(text).ok()?.chars() {
                place = self.step(place, alphabet.class_of(c.into()))?;
            }
        }
        Some(self.swallows(place))
    }
}
