//! Finds what to warn of in a grammar that compiles.

use regex_syntax::hir::Look;

use super::keywords::KeywordSet;
use super::{alternatives, runaway, shadow, swallow};
use crate::dfa::Dfa;
use crate::grammar::{Encoding, Grammar, RuleId};
use crate::limits::{self, Budget};
use crate::mistake::Site;
use crate::nfa::Nfa;
use crate::syntax::Syntax;
use crate::syntax::tree::{Node, NodeId, SymbolRange, Tree};
use crate::warning::{Concern, Warning};

/// Collects the grammar's warnings. `dfas` are the automata of the modes, without the keywords in
/// `sets`.
pub fn warnings(
    grammar: &Grammar,
    syntax: &Syntax,
    nfa: &Nfa,
    dfas: &[Dfa],
    sets: &[KeywordSet],
) -> Vec<Warning> {
    let (tree, mut warnings) = (&syntax.tree, Vec::new());
    let mut warn = |site, concern| warnings.push(Warning { site, concern });
    let mut budget = Budget::of_work(limits::ALTERNATIVE_WORK);
    let mut runaway_budget = Budget::of_work(limits::SWALLOW_WORK);
    let swallowed = swallow::find(grammar, nfa, dfas, sets);
    let bom: &[u32] = match grammar.encoding {
        Encoding::Utf8 => &[0xFEFF],
        Encoding::Bytes => &[0xEF, 0xBB, 0xBF],
    };
    for (rule, &parts) in (0..).map(RuleId).zip(&syntax.rules) {
        let head = tree.facts(parts.head);
        let lazy_tail = parts.tail.filter(|&tail| tree.facts(tail).lazy);
        let mut idle = Vec::new();
        if !parts.grows {
            find_idle_repeats(tree, lazy_tail.unwrap_or(parts.head), &mut idle);
        }
        if !idle.is_empty() {
            match lazy_tail {
                Some(_) => warn(Site::FollowedBy(rule), Concern::IdleRepeat),
                None if head.ends_lazily && parts.nodes().count() > 1 => {
                    warn(Site::Pattern(rule), Concern::CannotGrow)
                }
                None => warn(Site::Pattern(rule), Concern::IdleRepeat),
            }
        }
        if parts.tail.is_some() && head.min_len == 0 {
            warn(Site::Pattern(rule), Concern::EmptyHead);
        }
        if runaway::find(grammar, syntax, nfa, rule, &mut runaway_budget).is_some() {
            warn(Site::Pattern(rule), Concern::Runaway);
        }
        if swallowed[rule.index()] {
            warn(Site::Pattern(rule), Concern::Swallowed);
        }
        if grammar.bom
            && !grammar.allow_unreachable
            && spell_start(tree, parts.head, bom, 0) > Some(bom.len())
        {
            warn(Site::Pattern(rule), Concern::BomIsTaken);
        }
        if !grammar.allow_unreachable && (head.lazy || lazy_tail.is_some()) {
            for dead in alternatives::find_dead(syntax, rule, &idle, &mut budget) {
                warn(dead.site, Concern::DeadAlternative(dead.text));
            }
        }
    }
    if !grammar.allow_unreachable {
        for rule in dead_keywords(syntax.rules.len(), dfas, sets) {
            warn(Site::Pattern(rule), Concern::DeadKeyword);
        }
    }
    warnings
}

/// Adds to `idle` the lazy repeats in `id` that never repeat, because all that follows them can
/// match the empty string.
fn find_idle_repeats(tree: &Tree, id: NodeId, idle: &mut Vec<NodeId>) {
    match tree.node(id) {
        _ if !tree.facts(id).lazy => {}
        Node::Either(choices) => choices.iter().for_each(|&one| find_idle_repeats(tree, one, idle)),
        Node::Concat(parts) => {
            for &part in parts.iter().rev() {
                find_idle_repeats(tree, part, idle);
                if tree.facts(part).min_len > 0 || !tree.facts(part).looks.is_empty() {
                    break;
                }
            }
        }
        Node::Repeat(repeat) if repeat.can_grow() => idle.push(id),
        Node::Repeat(repeat) if repeat.min <= 1 => find_idle_repeats(tree, repeat.body, idle),
        _ => {}
    }
}

/// Compares the start of every match of `id` with a sequence: `\A`, and then `symbols`. The pattern
/// before `id` has matched `done` items of that sequence. Returns how many are matched after `id`,
/// or `None` if `id` can depart from the sequence before it is complete.
fn spell_start(tree: &Tree, id: NodeId, symbols: &[u32], mut done: usize) -> Option<usize> {
    match tree.node(id) {
        _ if done > symbols.len() => {}
        Node::Look(Look::Start) if done <= 1 => done = 1,
        Node::Set(set) if done > 0 && set[..] == [SymbolRange::single(symbols[done - 1])] => {
            done += 1
        }
        Node::Concat(parts) => {
            for &part in parts {
                done = spell_start(tree, part, symbols, done)?;
            }
        }
        Node::Either(choices) => {
            let first = spell_start(tree, *choices.first()?, symbols, done);
            let agrees = |&other: &NodeId| spell_start(tree, other, symbols, done) == first;
            return first.filter(|_| choices[1..].iter().all(agrees));
        }
        Node::Repeat(repeat) if repeat.min > 0 => {
            return spell_start(tree, repeat.body, symbols, done)
                .filter(|&done| done > symbols.len());
        }
        _ => return None,
    }
    Some(done)
}

/// The hashed keywords that win in no mode.
fn dead_keywords(rules: usize, dfas: &[Dfa], sets: &[KeywordSet]) -> Vec<RuleId> {
    let (mut is_hashed, mut wins) = (vec![false; rules], vec![false; rules]);
    for (mode, dfa) in dfas.iter().enumerate().filter(|_| !sets.is_empty()) {
        shadow::winners(dfa).into_iter().for_each(|rule| wins[rule.index()] = true);
        let can_be_last = shadow::can_be_last(dfa);
        for word in sets.iter().filter(|set| set.mode == mode).flat_map(|set| &set.keywords) {
            let ends = word.walk(dfa, |_, _| {}).unwrap_or_default();
            is_hashed[word.rule.index()] = true;
            // `walk` tries only ASCII spellings, so a keyword that has others is assumed to win.
            wins[word.rule.index()] |=
                word.has_non_ascii_variants || ends.iter().any(|end| can_be_last[end.index()]);
        }
    }
    let is_dead = |rule: &RuleId| is_hashed[rule.index()] && !wins[rule.index()];
    (0..rules as u32).map(RuleId).filter(is_dead).collect()
}
