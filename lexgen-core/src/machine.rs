//! The compiled form of a grammar: everything that a scanner needs to know of it. A *hashed*
//! keyword is not in the DFA; the scanner matches its host, and looks the text up in a hash table.

use std::ops::Range;
use std::sync::Arc;

use crate::alphabet::Alphabet;
use crate::analysis::keywords::KeywordSet;
use crate::analysis::overrun;
use crate::determinize::{Report, determinize};
use crate::dfa::{self, Dfa, Edge, Starts, State, StateId};
use crate::grammar::RuleId;
use crate::limits::Budget;
use crate::mistake::{Mistake, Problem};
use crate::nfa::Nfa;
use crate::syntax::{Parts, Syntax};

/// Where in a rule's match its token ends. Counts are in symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenEnd {
    /// The token ends this far before the end of the match. That is 0 for a rule with no trailing
    /// context.
    BeforeEnd(u32),
    /// The token ends this far after its start, and the trailing context may be of any length.
    AfterStart(u32),
    /// The token and its trailing context both vary in length. This is an index into
    /// [`Machine::splitters`].
    Split(usize),
}

/// The automata that find where, in a match, the token (the head) ends and its `followed_by` (the
/// tail) begins. Each of them reports a match one symbol late.
#[derive(Clone, Debug)]
pub struct Splitter {
    pub head: Starts,
    pub tail: Starts,
    /// The indices in [`Machine::states`] of the states of all these automata, the head's first.
    pub states: Range<usize>,
    pub first_tail_state: usize,
    /// Whether one of the automata has an assertion, which may look at the symbol after the match.
    pub has_looks: bool,
}

#[derive(Debug)]
pub struct Machine {
    pub alphabet: Arc<Alphabet>,
    /// The states of each mode's minimal DFA, without the hashed keywords, and then those of the
    /// splitters.
    pub states: Vec<State>,
    /// The start states of each mode.
    pub starts: Vec<Starts>,
    /// The mode of each state. The splitters' states have no entry.
    pub mode_of: Vec<usize>,
    /// For each state of a mode, whether it can lead to reading without bound past a token.
    pub may_overrun: Vec<bool>,
    pub keyword_sets: Vec<KeywordSet>,
    /// For each state of a mode, the result of [`Machine::case_variants_after`].
    case_variants: Vec<Vec<char>>,
    /// Where each rule's token ends.
    pub token_ends: Vec<TokenEnd>,
    /// For each mode, each rule's place in a tie, where the lowest wins.
    pub ranks: Vec<Vec<u32>>,
    pub splitters: Vec<Splitter>,
    /// For each rule, whether it matches the empty text at the end of the input.
    pub ends_input: Vec<bool>,
    /// Whether the scanner passes over a byte order mark.
    pub bom: bool,
}

impl Machine {
    pub(crate) fn of_modes(
        syntax: &Syntax,
        alphabet: Arc<Alphabet>,
        dfas: Vec<Dfa>,
        keyword_sets: Vec<KeywordSet>,
        bom: bool,
    ) -> Machine {
        let mut machine = Machine {
            alphabet,
            states: Vec::new(),
            starts: Vec::new(),
            mode_of: Vec::new(),
            may_overrun: Vec::new(),
            keyword_sets,
            case_variants: Vec::new(),
            token_ends: Vec::new(),
            ranks: syntax.ranks.clone(),
            splitters: Vec::new(),
            ends_input: syntax.rules.iter().map(|parts| parts.ends_input).collect(),
            bom,
        };
        for (mode, dfa) in dfas.into_iter().enumerate() {
            let mut case_variants = vec![Vec::new(); dfa.states.len()];
            let sets = machine.keyword_sets.iter().filter(|set| set.mode == mode);
            for word in
                sets.flat_map(|set| &set.keywords).filter(|word| word.has_non_ascii_variants)
            {
                word.walk(&dfa, |state, case_variant| {
                    let case_variants = &mut case_variants[state.index()];
                    if !case_variants.contains(&case_variant) {
                        case_variants.push(case_variant);
                    }
                });
            }

            machine.case_variants.append(&mut case_variants);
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

    /// Works out where the token of `rule` ends, and adds a splitter if it needs one.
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
        if let Some(len) = head_facts.fixed_len() {
            return Ok(TokenEnd::AfterStart(len as u32));
        }
        let alphabet = self.alphabet.clone();
        let mut automaton = |parts, may_be_lazy| {
            let nfa = Nfa::of_parts(tree, alphabet.clone(), rule, parts, may_be_lazy);
            Ok(determinize(&nfa, &[rule], Report::EveryEnd, budget)?.minimize())
        };
        let branches = parts.branches(tree);
        if branches.len() > 1 && !tail_facts.lazy {
            // The head's automaton reports the matches that a lazy branch later gives up too. The
            // splitter takes the last end, which is right only if no other branch has won.
            for &branch in branches.iter().filter(|&&branch| tree.facts(branch).lazy) {
                if automaton(Parts::plain(branch), true)?.can_match_again() {
                    return Err(Mistake::in_rule(rule, Problem::SplitBranches));
                }
            }
        }
        let head = Parts { has_branches: parts.has_branches, ..Parts::plain(parts.head) };
        let head = automaton(head, !tail_facts.lazy)?;
        let tail = automaton(Parts::plain(tail), false)?;
        let first = self.states.len();
        let head = self.append(head);
        let first_tail_state = self.states.len();
        let tail = self.append(tail);
        self.splitters.push(Splitter {
            head,
            tail,
            states: first..self.states.len(),
            first_tail_state,
            has_looks: !head_facts.looks.is_empty() || !tail_facts.looks.is_empty(),
        });
        Ok(TokenEnd::Split(self.splitters.len() - 1))
    }

    /// Where the token ends in a match of `rule`.
    pub fn token_end_of(&self, rule: RuleId) -> TokenEnd {
        self.token_ends[rule.index()]
    }

    /// For each state, whether an attempt that reaches it may have read past the end of its token.
    pub fn past_token(&self) -> Vec<bool> {
        overrun::past_token(&self.states)
    }

    /// For each state, whether `is_goal` holds for it or for a state that it can lead to.
    pub fn leading_to(&self, is_goal: impl Fn(StateId) -> bool) -> Vec<bool> {
        let goals: Vec<_> = (0..self.states.len() as u32).map(|id| is_goal(StateId(id))).collect();
        match goals.contains(&true) {
            true => dfa::spread(&dfa::predecessors(&self.states), goals, |_| true),
            false => goals,
        }
    }

    /// How many attempts that read far past their tokens can be under way at one place, each in a
    /// different state.
    pub fn most_overruns_at_once(&self) -> usize {
        overrun::most_at_once(&self.states, &self.starts, &self.may_overrun)
    }

    /// The non-ASCII characters that could come next in `state`, as part of a hashed keyword that
    /// ignores case: the Kelvin sign for `k`, and the long s for `s`. The DFA lacks these spellings.
    pub fn case_variants_after(&self, state: StateId) -> impl Iterator<Item = char> {
        self.case_variants.get(state.index()).map_or(&[][..], Vec::as_slice).iter().copied()
    }

    /// The index of the keyword set to consult when an attempt's last accept is in `state`.
    pub fn keywords_at(&self, state: StateId) -> Option<usize> {
        let (rule, mode) =
            (self.states[state.index()].accept?.rule, *self.mode_of.get(state.index())?);
        self.keyword_sets.iter().position(|set| set.host == rule && set.mode == mode)
    }
}
