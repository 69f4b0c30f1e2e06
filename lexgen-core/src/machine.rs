//! The whole pipeline: from a grammar to everything that a scanner for it needs.

use std::ops::Range;
use std::sync::Arc;

use crate::alphabet::Alphabet;
use crate::analysis::keywords::{self, Keyword, KeywordSet, WIDE_FOLDS};
use crate::analysis::{overrun, shadow};
use crate::determinize::{Report, determinize};
use crate::dfa::{Dfa, Edge, Starts, State, StateId};
use crate::grammar::{Grammar, RuleId};
use crate::lean::{self, CollectVec};
use crate::limits::Budget;
use crate::mistake::Mistake;
use crate::nfa::Nfa;
use crate::render;
use crate::syntax::{self, Empty, Syntax};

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
    /// By rule.
    pub token_ends: Vec<TokenEnd>,
    /// By rule: its place in a tie, where the lowest wins.
    pub ranks: Vec<u32>,
    pub splitters: Vec<Splitter>,
}

/// The automata of a grammar's modes, over one NFA.
struct Modes {
    nfa: Nfa,
    dfas: Vec<Dfa>,
}

impl Modes {
    /// `keep` says whether a rule of a mode is to be in that mode's automaton.
    fn new(
        grammar: &Grammar,
        syntax: &Syntax,
        singles: &[u32],
        keep: impl Fn(usize, RuleId) -> bool,
    ) -> Result<Modes, Mistake> {
        let mut by_mode: Vec<_> =
            (0..grammar.mode_count()).map(|mode| grammar.rules_in(mode)).collect_vec();
        by_mode
            .iter_mut()
            .enumerate()
            .for_each(|(mode, rules)| rules.retain(|&rule| keep(mode, rule)));
        let mut all = by_mode.concat();
        lean::sort_distinct(&mut all, |rule| rule.0.into());
        let nfa = Nfa::of_rules(syntax, &all, singles)?;
        let mut budget = Budget::new(grammar.max_states);
        let build =
            |rules: &Vec<_>| Ok(determinize(&nfa, rules, Report::Longest, &mut budget)?.minimize());
        let dfas = by_mode.iter().map(build).collect::<Result<_, _>>()?;
        Ok(Modes { nfa, dfas })
    }

    fn whole(grammar: &Grammar, syntax: &Syntax) -> Result<Modes, Mistake> {
        Modes::new(grammar, syntax, &[], |_, _| true)
    }
}

pub fn compile(grammar: &Grammar) -> Result<Machine, Vec<Mistake>> {
    let syntax = syntax::parse(grammar, Empty::Refuse)?;
    let (modes, keyword_sets) =
        without_keywords(grammar, &syntax).map_err(|mistake| vec![mistake])?;
    if !grammar.allow_unreachable {
        check_reachable(grammar, &syntax, &modes, &keyword_sets)?;
    }
    let mut machine = Machine::of_modes(&syntax, modes, keyword_sets);
    let mut budget = Budget::new(grammar.max_states);
    for rule in (0..grammar.rules.len() as u32).map(RuleId) {
        let is_live = !grammar.rules[rule.index()].modes.is_empty();
        let end = machine
            .token_end(&syntax, rule, is_live, &mut budget)
            .map_err(|mistake| vec![mistake])?;
        machine.token_ends.push(end);
    }
    Ok(machine)
}

/// The minimal DFA of each mode, keywords included, as Graphviz text.
pub fn graph(
    grammar: &Grammar,
    rule_names: &[String],
    mode_names: &[String],
) -> Result<String, Vec<Mistake>> {
    let syntax = syntax::parse(grammar, Empty::Refuse)?;
    let modes = Modes::whole(grammar, &syntax).map_err(|mistake| vec![mistake])?;
    let picture = |(mode, dfa): (usize, &Dfa)| {
        let title = mode_names.get(mode).cloned().unwrap_or_default();
        (title, dfa.picture(&|rule| rule_names[rule.index()].clone()))
    };
    Ok(render::graphviz(&modes.dfas.iter().enumerate().map(picture).collect_vec()))
}

/// Builds the automata with no words at all, sees which words have a host, and puts the others back.
fn without_keywords(
    grammar: &Grammar,
    syntax: &Syntax,
) -> Result<(Modes, Vec<KeywordSet>), Mistake> {
    let words: Vec<_> =
        (0..grammar.rules.len() as u32).map(|rule| Keyword::of(syntax, RuleId(rule))).collect_vec();
    let folds_wide = words.iter().flatten().any(|word| word.folds_wide);
    let singles = WIDE_FOLDS
        .iter()
        .filter(|_| folds_wide)
        .map(|fold| grammar.encoding.first_symbol(fold.1))
        .collect_vec();
    let rest = Modes::new(grammar, syntax, &singles, |_, rule| words[rule.index()].is_none())?;

    let mut sets = Vec::new();
    let mut hosted = vec![vec![false; words.len()]; rest.dfas.len()];
    let mut all_hosted = true;
    for (mode, dfa) in rest.dfas.iter().enumerate() {
        let live: Vec<_> =
            grammar.rules_in(mode).iter().flat_map(|rule| &words[rule.index()]).collect_vec();
        let found = keywords::find_hosts(syntax, mode, &live, dfa);
        found
            .iter()
            .flat_map(|set| &set.keywords)
            .for_each(|word| hosted[mode][word.rule.index()] = true);
        all_hosted &= live.iter().all(|word| hosted[mode][word.rule.index()]);
        sets.extend(found);
    }
    if all_hosted {
        return Ok((rest, sets));
    }
    Ok((Modes::new(grammar, syntax, &singles, |mode, rule| !hosted[mode][rule.index()])?, sets))
}

fn check_reachable(
    grammar: &Grammar,
    syntax: &Syntax,
    modes: &Modes,
    sets: &[KeywordSet],
) -> Result<(), Vec<Mistake>> {
    let mut wins: Vec<bool> = grammar.rules.iter().map(|rule| rule.modes.is_empty()).collect_vec();
    let keywords = sets.iter().flat_map(|set| &set.keywords).map(|word| word.rule);
    modes
        .dfas
        .iter()
        .flat_map(shadow::winners)
        .chain(keywords)
        .for_each(|rule| wins[rule.index()] = true);
    if wins.iter().all(|&wins| wins) {
        return Ok(());
    }
    // Keywords can be among the winners, so the explanation needs them in the automata.
    let whole = Modes::whole(grammar, syntax).map_err(|mistake| vec![mistake])?;
    let mut budget = Budget::new(grammar.max_states);
    let explain =
        |rule: RuleId| match determinize(&whole.nfa, &[rule], Report::Longest, &mut budget) {
            Ok(own) => {
                let modes: Vec<_> = grammar.rules[rule.index()]
                    .modes
                    .iter()
                    .map(|&mode| &whole.dfas[mode])
                    .collect_vec();
                Mistake::in_rule(rule, shadow::explain(&own, &modes))
            }
            Err(mistake) => mistake,
        };
    Err((0..wins.len() as u32)
        .map(RuleId)
        .filter(|rule| !wins[rule.index()])
        .map(explain)
        .collect_vec())
}

impl Machine {
    fn of_modes(syntax: &Syntax, modes: Modes, keyword_sets: Vec<KeywordSet>) -> Machine {
        let alphabet = modes.nfa.alphabet;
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
        };
        for (mode, dfa) in modes.dfas.into_iter().enumerate() {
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
        Starts(dfa.starts.0.map(|start| start.map(shift)))
    }

    fn token_end(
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
        let mut append = |part, may_be_lazy| {
            let nfa = Nfa::of_part(tree, self.alphabet.clone(), rule, part, may_be_lazy);
            let dfa = determinize(&nfa, &[rule], Report::EveryEnd, budget)?.minimize();
            Ok((self.states.len(), self.append(dfa)))
        };
        let (first, head) = append(parts.head, !tail_facts.lazy)?;
        let (first_tail_state, tail) = append(tail, false)?;
        let has_looks = !head_facts.looks.union(tail_facts.looks).is_empty();
        self.splitters.push(Splitter {
            head,
            tail,
            states: first..self.states.len(),
            first_tail_state,
            has_looks,
        });
        Ok(TokenEnd::Split(self.splitters.len() - 1))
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
