//! Finds the alternatives that are never taken in a *lazy* rule, which is one with a repeat such as `*?`.
//!
//! A lazy rule takes the first way to match, not the longest, so `a|ab|x.*?y` never matches `ab`. A
//! pattern's *language* is the set of texts that it could match if every way counted. An alternative is
//! *dead* if leaving it out changes the language, but not what the rule matches. If leaving it out changes
//! neither, as with the `\n` of `(?s:.|\n)`, it is merely redundant and is not reported.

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

/// Lists the alternatives of `rule` that are never taken. `idle` holds the lazy repeats that never
/// repeat. The alternatives inside them are passed over, since those repeats have a warning already.
/// The search stops once `budget` is spent.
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
/// what the rule matches. If the rule matches the same without an alternative, that alternative stays
/// out for the later tests. Otherwise each `ab` of `a|ab|ab|x.*?y` would seem merely redundant, because
/// the other one keeps the language the same.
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
