//! Finds rules that are just a lazy repeat, and can run over their *delimiter*: their `followed_by`.
//!
//! `.+?` followed by `{{` takes one character before it tests for `{{`. So at a `{{` it runs on to
//! the next one, and beats the rule that was meant to match there.

use std::collections::HashSet;

use crate::determinize::{Report, determinize};
use crate::dfa::Dfa;
use crate::grammar::{Grammar, RuleId};
use crate::limits::Budget;
use crate::look::Context;
use crate::nfa::Nfa;
use crate::syntax::tree::{Node, NodeId};
use crate::syntax::{Parts, Syntax};

/// Whether `rule` is *lazy text*: nothing but a lazy repeat, with `followed_by`.
pub fn is_lazy_text(syntax: &Syntax, rule: RuleId) -> bool {
    let (tree, parts) = (&syntax.tree, syntax.rules[rule.index()]);
    let is_repeat_or_flags = |&id: &NodeId| {
        tree.facts(id).max_len == Some(0)
            || matches!(tree.node(id), Node::Repeat(it) if it.can_grow())
    };
    let pieces = match tree.node(parts.head) {
        Node::Concat(pieces) => &pieces[..],
        _ => std::slice::from_ref(&parts.head),
    };
    parts.grows && parts.tail.is_some() && pieces.iter().all(is_repeat_or_flags)
}

/// Returns `Some` if `rule` can run over its own delimiter and so beat another rule. Returns `None`
/// if it cannot, or if `budget` runs out.
pub fn find(
    grammar: &Grammar,
    syntax: &Syntax,
    nfa: &Nfa,
    rule: RuleId,
    budget: &mut Budget,
) -> Option<()> {
    let (written, parts) = (&grammar.rules[rule.index()], syntax.rules[rule.index()]);
    (is_lazy_text(syntax, rule) && written.precedents.is_none() && !written.modes.is_empty())
        .then_some(())?;
    let mut alone = |node| {
        let part =
            Nfa::of_parts(&syntax.tree, nfa.alphabet.clone(), rule, Parts::plain(node), false, &[]);
        determinize(&part, &[rule], Report::Longest, budget).ok()
    };
    let (head, tail) = (alone(parts.head)?, alone(parts.tail?)?);
    for &mode in &written.modes {
        let mut rivals = grammar.rules_in(mode);
        rivals.retain(|&other| {
            other != rule && matches!(nfa.entries.get(other.index()), Some(Some(_)))
        });
        let (mut openers, mut others) = (rivals.clone(), rivals);
        openers.retain(|&other| nfa.entry(other).is_opener);
        others.retain(|other| !openers.contains(other));
        let openers = determinize(nfa, &openers, Report::Longest, budget).ok()?;
        let others = determinize(nfa, &others, Report::Longest, budget).ok()?;
        if has_common_text([&tail, &head, &others, &openers], budget)? {
            return Some(());
        }
    }
    None
}

/// Takes the automata of the tail, the head, the other rules and the openers. Returns whether the
/// tail matches some text that can begin both the head and another rule, but no opener.
fn has_common_text(automata: [&Dfa; 4], budget: &mut Budget) -> Option<bool> {
    let starts: Vec<_> = automata.iter().map(|dfa| dfa.starts.after(Context::Other)).collect();
    let (mut seen, mut pending) = (HashSet::new(), vec![starts]);
    while let Some(states) = pending.pop() {
        let edges = &automata[0].states[states[0]?.index()].edges;
        budget.spend_work(edges.len()).then_some(())?;
        for edge in edges.iter().filter(|edge| edge.class != automata[0].alphabet.end_of_input()) {
            let step = |at: usize| automata[at].states[states[at]?.index()].next(edge.class);
            let next: Vec<_> = (0..automata.len()).map(step).collect();
            if next[1].is_some() && next[2].is_some() && seen.insert(next.clone()) {
                if automata[0].states[edge.to.index()].accept.is_some() && next[3].is_none() {
                    return Some(true);
                }
                pending.push(next);
            }
        }
    }
    Some(false)
}
