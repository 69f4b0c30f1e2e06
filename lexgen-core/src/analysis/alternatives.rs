//! Finds the alternatives that a lazy rule never takes.
//!
//! `a|ab|x.*?y` takes the first way to match, so it never matches `ab`. Leaving `ab` out changes the
//! pattern's language, but not what the rule matches: that is the test. An alternative that changes
//! neither, as the `\n` of `(?s:.|\n)`, is merely redundant.

use std::collections::HashSet;

use crate::determinize::{Report, determinize};
use crate::dfa::Dfa;
use crate::grammar::RuleId;
use crate::limits::Budget;
use crate::mistake::Site;
use crate::nfa::Nfa;
use crate::syntax::Syntax;
use crate::syntax::tree::{Choice, Node, NodeId};

pub struct DeadAlternative {
    pub site: Site,
    pub text: String,
}

/// Lists the alternatives of `rule` that are never taken. The lazy repeats in `idle` are passed
/// over, since they have a warning already. The search stops once `budget` is spent.
pub fn find_dead(
    syntax: &Syntax,
    rule: RuleId,
    idle: &[NodeId],
    budget: &mut Budget,
) -> Vec<DeadAlternative> {
    let parts = syntax.rules[rule.index()];
    let lazy_tail = parts.tail.filter(|&tail| syntax.tree.facts(tail).lazy);
    let mut lister = Lister { syntax, seen: HashSet::new(), choices: Vec::new() };
    lister.seen.extend(idle);
    lister.list(parts.head, Site::Pattern(rule));
    lazy_tail.into_iter().for_each(|tail| lister.list(tail, Site::FollowedBy(rule)));
    let mut dead = Vec::new();
    if !lister.choices.is_empty() {
        test_each(syntax, rule, &lister.choices, budget, &mut dead);
    }
    dead.reverse();
    dead
}

/// Lists the alternatives that the user wrote: outer before inner, and from right to left.
struct Lister<'a> {
    syntax: &'a Syntax,
    seen: HashSet<NodeId>,
    choices: Vec<(Choice, Site)>,
}

impl Lister<'_> {
    fn list(&mut self, id: NodeId, site: Site) {
        if !self.seen.insert(id) {
            return;
        }
        if let Some(texts) = self.syntax.alternatives.get(&id) {
            for index in (0..texts.len()).rev() {
                self.choices.push((Choice { either: id, index }, site));
            }
        }
        match self.syntax.tree.node(id) {
            Node::Concat(parts) | Node::Either(parts) => {
                parts.iter().rev().for_each(|&part| self.list(part, site))
            }
            Node::Repeat(repeat) if repeat.max != Some(0) => self.list(repeat.body, site),
            _ => {}
        }
    }
}

/// Leaves out each of `choices` in turn, and adds it to `dead` if that changes the language but not
/// what the rule matches. One that changes no match stays out, so that it cannot hide an equal one.
fn test_each(
    syntax: &Syntax,
    rule: RuleId,
    choices: &[(Choice, Site)],
    budget: &mut Budget,
    dead: &mut Vec<DeadAlternative>,
) -> Option<()> {
    let (tree, parts) = (&syntax.tree, syntax.rules[rule.index()]);
    let alphabet = Nfa::of_rules(syntax, &[rule], &[]).ok()?.alphabet;
    let size = parts.nodes().map(|node| tree.facts(node).size as usize).sum();
    let mut automaton = |left_out: &[Choice], is_lazy: bool| -> Option<Dfa> {
        budget.spend_work(size).then_some(())?;
        let nfa = Nfa::of_parts(tree, alphabet.clone(), rule, parts, is_lazy, left_out);
        Some(determinize(&nfa, &[rule], Report::Longest, budget).ok()?.minimize())
    };
    let (matched, mut left_out) = (automaton(&[], true)?, Vec::new());
    for &(choice, site) in choices {
        left_out.push(choice);
        if !automaton(&left_out, true)?.is_same_as(&matched) {
            left_out.pop();
        } else if !automaton(&left_out, false)?
            .is_same_as(&automaton(&left_out[..left_out.len() - 1], false)?)
        {
            let text = syntax.alternatives.get(&choice.either)?[choice.index].clone();
            dead.push(DeadAlternative { site, text });
        }
    }
    Some(())
}
