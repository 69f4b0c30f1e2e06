//! Everything that a scanner needs to know of its grammar.

use std::ops::Range;
use std::sync::Arc;

use crate::alphabet::Alphabet;
use crate::analysis::keywords::KeywordSet;
use crate::analysis::overrun;
use crate::determinize::{Report, determinize};
use crate::dfa::{self, Accept, Dfa, Edge, Starts, State, StateId};
use crate::grammar::RuleId;
use crate::limits::Budget;
use crate::mistake::Mistake;
use crate::nfa::Nfa;
use crate::syntax::{Parts, Syntax};
use crate::warning::Warning;

/// Where in a rule's match its token ends. Counts are in symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenEnd {
    /// So far before the end of the match; 0 for a rule with no trailing context.
    BeforeEnd(u32),
    /// So far after its start. The tail may be of any length.
    AfterStart(u32),
    /// Head and tail both vary: an index into [`Machine::splitters`].
    Split(usize),
}

/// Automata for a rule's head and tail. Each accepts one symbol after a match has ended.
#[derive(Clone, Debug)]
pub struct Splitter {
    pub head: Starts,
    pub tail: Starts,
    /// For a head that grows: the head before it has grown. Its states follow the tail's.
    pub ungrown: Option<Starts>,
    /// The head's states, then the tail's.
    pub states: Range<usize>,
    pub first_tail_state: usize,
    /// Whether an assertion in them looks at the symbol after the match.
    pub has_looks: bool,
}

#[derive(Debug)]
pub struct Machine {
    pub alphabet: Arc<Alphabet>,
    /// The minimal DFA of each mode, less its keywords; then the splitters.
    pub states: Vec<State>,
    pub starts: Vec<Starts>,
    /// For each state that is part of a mode, which.
    pub mode_of: Vec<usize>,
    /// For each state of a mode, whether it can lead to reading without bound past a token.
    pub may_overrun: Vec<bool>,
    pub keyword_sets: Vec<KeywordSet>,
    /// For each state of a mode, the characters outside ASCII with which a keyword could go on.
    wide_folds: Vec<Vec<char>>,
    /// By rule. [`Machine::token_end_of`] adds what an accept knows.
    pub token_ends: Vec<TokenEnd>,
    /// By mode and rule: its place in a tie, where the lowest wins.
    pub ranks: Vec<Vec<u32>>,
    pub splitters: Vec<Splitter>,
    /// Whether a rule matches the empty text at the end of the input.
    pub matches_end: bool,
    pub warnings: Vec<Warning>,
}

impl Machine {
    pub(crate) fn of_modes(
        syntax: &Syntax,
        alphabet: Arc<Alphabet>,
        dfas: Vec<Dfa>,
        keyword_sets: Vec<KeywordSet>,
    ) -> Machine {
        let mut machine = Machine {
            alphabet,
            states: Vec::new(),
            starts: Vec::new(),
            mode_of: Vec::new(),
            may_overrun: Vec::new(),
            keyword_sets,
            wide_folds: Vec::new(),
            token_ends: Vec::new(),
            ranks: syntax.ranks.clone(),
            splitters: Vec::new(),
            matches_end: syntax.rules.iter().any(|parts| parts.ends_input),
            warnings: Vec::new(),
        };
        for (mode, dfa) in dfas.into_iter().enumerate() {
            let mut wide_folds = vec![Vec::new(); dfa.states.len()];
            let sets = machine.keyword_sets.iter().filter(|set| set.mode == mode);
            for word in sets.flat_map(|set| &set.keywords).filter(|word| word.folds_wide) {
                word.walk(&dfa, |state, twin| {
                    let twins = &mut wide_folds[state.index()];
                    if !twins.contains(&twin) {
                        twins.push(twin);
                    }
                });
            }

            machine.wide_folds.append(&mut wide_folds);
            let starts = machine.append(dfa);
            machine.starts.push(starts);
            machine.mode_of.resize(machine.states.len(), mode);
        }
        machine.may_overrun = overrun::may_overrun(&machine.states, |rule| {
            syntax.rules[rule.index()]
                .tail
                .is_some_and(|tail| syntax.tree.facts(tail).max_len.is_none())
        });
        machine
    }

    fn append(&mut self, dfa: Dfa) -> Starts {
        let offset = self.states.len() as u32;
        let shift = |state: StateId| StateId(state.0 + offset);
        self.states.extend(dfa.states.into_iter().map(|mut state| {
            state.edges.iter_mut().for_each(|Edge { to, .. }| *to = shift(*to));
            state
        }));
        Starts(dfa.starts.0.iter().map(|start| start.map(shift)).collect())
    }

    pub(crate) fn token_end(
        &mut self,
        syntax: &Syntax,
        rule: RuleId,
        is_live: bool,
        budget: &mut Budget,
    ) -> Result<TokenEnd, Mistake> {
        let (tree, parts) = (&syntax.tree, syntax.rules[rule.index()]);
        let Some(tail) = parts.tail.filter(|_| is_live) else { return Ok(TokenEnd::BeforeEnd(0)) };
        let (head_facts, tail_facts) = (tree.facts(parts.head), tree.facts(tail));
        if let Some(len) = tail_facts.fixed_len() {
            return Ok(TokenEnd::BeforeEnd(len as u32));
        }
        if parts.measures_tail(tree) {
            return Ok(TokenEnd::BeforeEnd(0));
        }
        if let Some(len) = head_facts.fixed_len() {
            return Ok(TokenEnd::AfterStart(len as u32));
        }
        let mut append = |parts, may_be_lazy, report| {
            let nfa = Nfa::of_parts(tree, self.alphabet.clone(), rule, parts, may_be_lazy);
            let dfa = determinize(&nfa, &[rule], report, budget)?.minimize();
            Ok((self.states.len(), self.append(dfa)))
        };
        let (first, head) = if parts.grows {
            append(parts, true, Report::HeadEnds)?
        } else {
            append(Parts::plain(parts.head), !tail_facts.lazy, Report::EveryEnd)?
        };
        let (first_tail_state, tail) = append(Parts::plain(tail), false, Report::EveryEnd)?;
        let ungrown = parts.grows.then(|| append(Parts::plain(parts.head), true, Report::EveryEnd));
        let ungrown = ungrown.transpose()?.map(|(_, starts)| starts);
        let in_automata = Parts { guard: parts.guard.filter(|_| parts.grows), ..parts };
        let has_looks = in_automata.nodes().any(|node| !tree.facts(node).looks.is_empty());
        self.splitters.push(Splitter {
            head,
            tail,
            ungrown,
            states: first..self.states.len(),
            first_tail_state,
            has_looks,
        });
        Ok(TokenEnd::Split(self.splitters.len() - 1))
    }

    /// Where the token ends in the match that `accept` reports.
    pub fn token_end_of(&self, accept: Accept) -> TokenEnd {
        match self.token_ends[accept.rule.index()] {
            TokenEnd::BeforeEnd(len) => TokenEnd::BeforeEnd(len + accept.tail_len),
            other => other,
        }
    }

    /// For each state, whether what leads to it can be more than the beginning of a token.
    pub fn past_token(&self) -> Vec<bool> {
        overrun::past_token(&self.states)
    }

    /// For each state, whether it is one that `is_goal`, or can lead to one.
    pub fn leading_to(&self, is_goal: impl Fn(StateId) -> bool) -> Vec<bool> {
        let goals: Vec<_> = (0..self.states.len() as u32).map(|id| is_goal(StateId(id))).collect();
        match goals.contains(&true) {
            true => dfa::spread(&dfa::predecessors(&self.states), goals, |_| true),
            false => goals,
        }
    }

    /// How many attempts that overrun can be under way at one place, each in a state of its own.
    pub fn most_overruns_at_once(&self) -> usize {
        overrun::most_at_once(&self.states, &self.starts, &self.may_overrun)
    }

    /// The characters outside ASCII with which a keyword could go on from `state`.
    pub fn wide_folds_after(&self, state: StateId) -> impl Iterator<Item = char> {
        self.wide_folds.get(state.index()).map_or(&[][..], Vec::as_slice).iter().copied()
    }

    /// The index of the keyword set to consult when an attempt's last accept is in `state`.
    pub fn keywords_at(&self, state: StateId) -> Option<usize> {
        let (rule, mode) =
            (self.states[state.index()].accept?.rule, *self.mode_of.get(state.index())?);
        self.keyword_sets.iter().position(|set| set.host == rule && set.mode == mode)
    }
}
