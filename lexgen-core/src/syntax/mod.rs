//! The first stage: a grammar's text becomes checked trees.

mod atom;
mod branches;
mod class;
mod lower;
mod marked;
mod octal;
mod source;
mod splice;
pub mod tree;
mod utf8;

use std::collections::HashMap;

use crate::grammar::{Case, Encoding, Grammar, Pattern, Precedents, Role, Rule, RuleId};
use crate::limits;
use crate::look::Context;
use crate::mistake::{Mistake, Problem, Site};
use atom::Flags;
use lower::Lowerer;
pub use marked::Marked;
use tree::{NodeId, Tree};

/// The patterns of one rule.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    /// The token.
    pub head: NodeId,
    /// `followed_by`.
    pub tail: Option<NodeId>,
    /// `not_followed_by`.
    pub guard: Option<NodeId>,
    pub until: Option<NodeId>,
    /// Whether the head ends in a lazy repeat, which grows until the lookahead holds.
    pub grows: bool,
    /// Whether the head is an alternation whose choices compete by length, though some are lazy.
    pub has_branches: bool,
    /// Whether it matches the empty text, at the end of the input and nowhere else.
    pub ends_input: bool,
    pub role: Role,
}

impl Parts {
    pub fn plain(head: NodeId) -> Self {
        Parts {
            head,
            tail: None,
            guard: None,
            until: None,
            grows: false,
            has_branches: false,
            ends_input: false,
            role: Role::Usual,
        }
    }

    /// Whether the DFA counts the symbols of the tail. It can for a growing head, where one trial of
    /// the tail wins, if the tail is bounded. A tail of fixed length needs no counting.
    pub fn measures_tail(self, tree: &Tree) -> bool {
        let tail = self.tail.map(|tail| tree.facts(tail));
        self.grows && tail.is_some_and(|tail| tail.max_len.is_some_and(|max| max > tail.min_len))
    }

    pub fn nodes(self) -> impl Iterator<Item = NodeId> {
        [Some(self.head), self.tail, self.guard, self.until].into_iter().flatten()
    }
}

pub struct Syntax {
    pub encoding: Encoding,
    pub tree: Tree,
    pub rules: Vec<Parts>,
    /// By mode and rule.
    pub ranks: Vec<Vec<u32>>,
    pub precedents: Precedents,
    /// For each alternation that the user wrote, the texts of its alternatives.
    pub alternatives: HashMap<NodeId, Vec<String>>,
}

/// Whether a rule may match the empty string. A scanner's may not.
#[derive(Clone, Copy, PartialEq)]
pub enum Empty {
    Allow,
    Refuse,
}

pub fn parse(grammar: &Grammar, empty: Empty) -> Result<Syntax, Vec<Mistake>> {
    let mut lowerer = Lowerer::new(grammar);
    let mut mistakes = Vec::new();
    let mut rules = Vec::new();
    for (id, rule) in (0..).map(RuleId).zip(&grammar.rules) {
        if let Some(mut parts) = lower_rule(&mut lowerer, id, rule, &mut mistakes) {
            let head = lowerer.tree.facts(parts.head);
            if grammar.like_logos && head.lazy && head.size <= limits::NFA_STATES {
                parts.head = branches::of(&mut lowerer.tree, parts.head);
                parts.has_branches = true;
            }
            mistakes.extend(check(&lowerer.tree, id, parts, empty));
            rules.push(parts);
        }
        if lowerer.has_too_many_classes() {
            return Err(vec![Mistake::in_rule(id, Problem::ClassesTooLarge)]);
        }
    }
    // A definition that no rule uses is still checked.
    for index in 0..grammar.definitions.len() {
        if !lowerer.has_used(index) {
            mistakes.extend(lowerer.definition(index, Flags::new(Case::Sensitive)).err());
        }
    }
    if mistakes.is_empty() {
        mistakes.extend(check_total_size(&lowerer.tree, &rules));
    }
    if mistakes.is_empty() {
        let (ranks, precedents) = (grammar.ranks(), grammar.precedents());
        let Lowerer { tree, alternatives, .. } = lowerer;
        return Ok(Syntax {
            encoding: grammar.encoding,
            tree,
            rules,
            ranks,
            precedents,
            alternatives,
        });
    }
    // Each use of a wrong definition has reported it.
    let mut distinct = Vec::new();
    for mistake in mistakes {
        if !matches!(mistake.site, Site::Definition(_)) || !distinct.contains(&mistake) {
            distinct.push(mistake);
        }
    }
    Err(distinct)
}

fn lower_rule(
    lowerer: &mut Lowerer,
    id: RuleId,
    rule: &Rule,
    mistakes: &mut Vec<Mistake>,
) -> Option<Parts> {
    let flags = Flags::new(rule.case);
    let head = match &rule.pattern {
        Pattern::Literal(text) => lowerer.literal(text, rule.case, Site::Pattern(id)),
        Pattern::Regex(text) => lowerer.regex(text, flags, Site::Pattern(id)),
    };
    let mut lookahead =
        |text: Option<_>, site| text.map(|text| lowerer.regex(text, flags, site)).transpose();
    let tail = lookahead(rule.followed_by.as_ref(), Site::FollowedBy(id));
    let guard = lookahead(rule.not_followed_by.as_ref(), Site::NotFollowedBy(id));
    let until = lookahead(rule.until.as_ref(), Site::Until(id));
    match (head, tail, guard, until) {
        (Ok(head), Ok(tail), Ok(guard), Ok(until)) => {
            let tree = &lowerer.tree;
            // A lazy tail is matched in one piece with its head, which makes that grow already.
            let tests_head = tail.map_or(guard.is_some(), |tail| !tree.facts(tail).lazy);
            let grows = tests_head && tree.facts(head).ends_lazily;
            let may_end_input = rule.may_end_input && rule.role == Role::Usual && tail.is_none();
            let ends_input = may_end_input && is_empty_only_at_the_end(tree, head);
            Some(Parts {
                head,
                tail,
                guard,
                until,
                grows,
                has_branches: false,
                ends_input,
                role: rule.role,
            })
        }
        (head, tail, guard, until) => {
            mistakes
                .extend([head.err(), tail.err(), guard.err(), until.err()].into_iter().flatten());
            None
        }
    }
}

fn is_empty_only_at_the_end(tree: &Tree, head: NodeId) -> bool {
    let facts = tree.facts(head);
    let is_ever_empty =
        |ahead| Context::ALL.iter().any(|&behind| tree.is_empty_between(head, behind, ahead));
    facts.min_len == 0
        && facts.size <= limits::NFA_STATES
        && Context::ALL.iter().all(|&ahead| is_ever_empty(ahead) == (ahead == Context::Edge))
}

fn size(tree: &Tree, parts: Parts) -> u64 {
    parts.nodes().map(|node| tree.facts(node).size).fold(0, u64::saturating_add)
}

fn check(tree: &Tree, id: RuleId, parts: Parts, empty: Empty) -> Option<Mistake> {
    let head = tree.facts(parts.head);
    // Before a tail, an empty head is passed over for a longer one, unless it is the only candidate.
    let has_longer_head = parts.tail.is_some() && !head.lazy && head.max_len != Some(0);
    if size(tree, parts) > limits::NFA_STATES {
        Some(Mistake::in_rule(id, Problem::NfaTooLarge))
    } else if empty == Empty::Refuse
        && parts.role != Role::FallThrough
        && head.min_len == 0
        && !has_longer_head
        && !parts.ends_input
    {
        Some(Mistake::in_rule(id, Problem::MatchesEmpty))
    } else if parts.guard.is_some_and(|guard| tree.facts(guard).max_len.is_none()) {
        Some(Mistake { site: Site::NotFollowedBy(id), problem: Problem::UnboundedGuard })
    } else {
        check_until(tree, id, parts)
    }
}

fn check_until(tree: &Tree, id: RuleId, parts: Parts) -> Option<Mistake> {
    let (until, head) = (tree.facts(parts.until?), tree.facts(parts.head));
    let tail = parts.tail.map(|tail| tree.facts(tail));
    let (site, problem) = match tail {
        _ if until.max_len.is_none() => (Site::Until(id), Problem::UnboundedUntil),
        _ if head.lazy => (Site::Pattern(id), Problem::LazyUntil),
        Some(tail) if tail.lazy => (Site::FollowedBy(id), Problem::LazyUntil),
        // The splitter would have to look past the head too.
        Some(tail) if tail.fixed_len().or(head.fixed_len()).is_none() => {
            (Site::FollowedBy(id), Problem::SplitUntil)
        }
        _ => return None,
    };
    Some(Mistake { site, problem })
}

fn check_total_size(tree: &Tree, rules: &[Parts]) -> Option<Mistake> {
    let sizes = || rules.iter().map(|&parts| size(tree, parts));
    let (_, largest) = sizes().zip(0..).max()?;
    (sizes().sum::<u64>() > limits::NFA_STATES)
        .then(|| Mistake::in_rule(RuleId(largest), Problem::NfaTooLarge))
}
