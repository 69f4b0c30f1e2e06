//! The whole pipeline: from a grammar to its machine, or to its mistakes.

use crate::analysis::keywords::{self, Keyword, KeywordSet, NON_ASCII_VARIANTS};
use crate::analysis::{byte_order_mark, shadow, swallow};
use crate::determinize::{Report, determinize};
use crate::dfa::Dfa;
use crate::grammar::{Grammar, RuleId};
use crate::limits::{self, Budget};
use crate::machine::Machine;
use crate::mistake::{Mistake, Problem};
use crate::nfa::Nfa;
use crate::render::{self, Labels};
use crate::syntax::{self, Empty, Syntax};

/// The automata of a grammar's modes, over one NFA.
struct Modes {
    nfa: Nfa,
    dfas: Vec<Dfa>,
}

impl Modes {
    /// Builds each mode's automaton from the rules for which `keep(mode, rule)` holds. Each of
    /// `singles` gets a class of its own in the alphabet.
    fn new(
        grammar: &Grammar,
        syntax: &Syntax,
        singles: &[u32],
        keep: impl Fn(usize, RuleId) -> bool,
    ) -> Result<Modes, Mistake> {
        let mut by_mode: Vec<_> =
            (0..grammar.mode_count()).map(|mode| grammar.rules_in(mode)).collect();
        for (mode, rules) in by_mode.iter_mut().enumerate() {
            rules.retain(|&rule| keep(mode, rule));
            rules.sort_by_key(|rule| syntax.ranks[mode][rule.index()]);
        }
        let mut all = by_mode.concat();
        all.sort_by_key(|rule| rule.0);
        all.dedup();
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
    let syntax = &syntax::parse(grammar, Empty::Refuse)?;
    let (modes, keyword_sets) =
        without_keywords(grammar, syntax).map_err(|mistake| vec![mistake])?;
    let bom = byte_order_mark::is_passed_over(grammar, syntax);
    let mut mistakes = Vec::new();
    if !grammar.allow_unreachable {
        mistakes = unreachable_rules(grammar, syntax, &modes, &keyword_sets);
        let rules = (0..).map(RuleId).zip(&syntax.rules);
        let lost = rules.filter(|(_, it)| bom && byte_order_mark::is_needed_by(syntax, it.head));
        mistakes.extend(lost.map(|(rule, _)| Mistake::in_rule(rule, Problem::BomIsTaken)));
    }
    if !grammar.like_logos {
        let swallowed = swallow::find(grammar, &modes.nfa, &modes.dfas, &keyword_sets);
        mistakes.extend(swallowed.iter().map(|&rule| Mistake::in_rule(rule, Problem::Swallowed)));
    }
    if !mistakes.is_empty() {
        return Err(mistakes);
    }
    let mut machine = Machine::of_modes(syntax, modes.nfa.alphabet, modes.dfas, keyword_sets, bom);
    let mut budget = Budget::new(grammar.max_states);
    for rule in (0..grammar.rules.len() as u32).map(RuleId) {
        let is_live = !grammar.rules[rule.index()].modes.is_empty();
        let end = machine
            .token_end(syntax, rule, is_live, &mut budget)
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
    let mut labels = Labels::new(&modes.nfa.alphabet, limits::LABEL_WORK);
    let picture = |(mode, dfa): (usize, &Dfa)| {
        let title = mode_names.get(mode).cloned().unwrap_or_default();
        (title, dfa.picture(&|rule| rule_names[rule.index()].clone(), &mut labels))
    };
    Ok(render::graphviz(&modes.dfas.iter().enumerate().map(picture).collect::<Vec<_>>()))
}

/// Builds the automata without the keywords that can be looked up in a hash table. It first builds
/// them with no keywords. If some keywords then have no host, it builds again with those put back.
fn without_keywords(
    grammar: &Grammar,
    syntax: &Syntax,
) -> Result<(Modes, Vec<KeywordSet>), Mistake> {
    let words: Vec<_> =
        (0..grammar.rules.len() as u32).map(|rule| Keyword::of(syntax, RuleId(rule))).collect();
    let has_non_ascii_variants = words.iter().flatten().any(|word| word.has_non_ascii_variants);
    let singles: Vec<_> = NON_ASCII_VARIANTS
        .iter()
        .filter(|_| has_non_ascii_variants)
        .map(|fold| grammar.encoding.first_symbol(fold.1))
        .collect();
    let rest = Modes::new(grammar, syntax, &singles, |_, rule| words[rule.index()].is_none())?;

    let mut sets = Vec::new();
    let mut hosted = vec![vec![false; words.len()]; rest.dfas.len()];
    let mut all_hosted = true;
    for (mode, dfa) in rest.dfas.iter().enumerate() {
        let live: Vec<_> =
            grammar.rules_in(mode).iter().flat_map(|rule| &words[rule.index()]).collect();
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

/// A mistake for each rule that can never win.
fn unreachable_rules(
    grammar: &Grammar,
    syntax: &Syntax,
    modes: &Modes,
    sets: &[KeywordSet],
) -> Vec<Mistake> {
    let mut wins: Vec<bool> = grammar.rules.iter().map(|rule| rule.modes.is_empty()).collect();
    for (mode, dfa) in modes.dfas.iter().enumerate() {
        for rule in shadow::winners(dfa, sets.iter().filter(|set| set.mode == mode)) {
            wins[rule.index()] = true;
        }
    }
    if wins.iter().all(|&wins| wins) {
        return Vec::new();
    }
    // A rule may lose to a keyword, so the explanation needs automata that include the keywords.
    let whole = match Modes::whole(grammar, syntax) {
        Ok(whole) => whole,
        Err(mistake) => return vec![mistake],
    };
    let mut budget = Budget::of_work(limits::SHADOW_WORK);
    let mut problem = |rule: RuleId| {
        (budget.work_left() > 0).then_some(())?;
        let own = determinize(&whole.nfa, &[rule], Report::Longest, &mut budget).ok()?;
        let is_live =
            |&mode: &usize| grammar.distance(&grammar.rules[rule.index()], mode).is_some();
        let modes = (0..whole.dfas.len()).filter(is_live).map(|mode| &whole.dfas[mode]);
        shadow::explain(&own, &modes.collect::<Vec<_>>(), &mut budget)
    };
    let explain = |rule| Mistake::in_rule(rule, problem(rule).unwrap_or(Problem::NeverWins));
    (0..wins.len() as u32).map(RuleId).filter(|rule| !wins[rule.index()]).map(explain).collect()
}
