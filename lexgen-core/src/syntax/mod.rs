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

use crate::grammar::{Case, Encoding, Grammar, Pattern, Precedents, Role, RuleId};
use crate::limits;
use crate::look::Context;
use crate::mistake::{Mistake, Problem, Site};
use atom::Flags;
pub use class::case_variants;
use lower::Lowerer;
pub use marked::Marked;
use tree::{Node, NodeId, Tree};

/// The patterns of one rule. Throughout this crate, the *head* is the pattern of the token itself,
/// and the *tail* is its `followed_by`.
#[derive(Clone, Copy, Debug)]
pub struct Parts {
    pub head: NodeId,
    pub tail: Option<NodeId>,
    pub not_followed_by: Option<NodeId>,
    pub until: Option<NodeId>,
    /// Whether the head is an alternation of *branches*: the longest match among them wins, even if
    /// some hold a lazy repeat.
    pub has_branches: bool,
    /// Whether the rule is allowed an empty match, as it can have one only at the end of the input.
    pub ends_input: bool,
    pub role: Role,
}

impl Parts {
    pub fn plain(head: NodeId) -> Self {
        Parts {
            head,
            tail: None,
            not_followed_by: None,
            until: None,
            has_branches: false,
            ends_input: false,
            role: Role::Usual,
        }
    }

    /// The head's branches. A head that was not split is its own only branch.
    pub fn branches(self, tree: &Tree) -> Vec<NodeId> {
        match tree.node(self.head) {
            Node::Either(branches) if self.has_branches => branches.clone(),
            _ => vec![self.head],
        }
    }

    pub fn nodes(self) -> impl Iterator<Item = NodeId> {
        [Some(self.head), self.tail, self.not_followed_by, self.until].into_iter().flatten()
    }
}

pub struct Syntax {
    pub encoding: Encoding,
    pub tree: Tree,
    pub rules: Vec<Parts>,
    /// For each mode, each rule's place in a tie, where the lowest wins.
    pub ranks: Vec<Vec<u32>>,
    pub precedents: Precedents,
}

/// Whether a rule may match the empty string. The rules of a derived lexer may not.
#[derive(Clone, Copy, PartialEq)]
pub enum Empty {
    Allow,
    Refuse,
}

pub fn parse(grammar: &Grammar, empty: Empty) -> Result<Syntax, Vec<Mistake>> {
    let mut lowerer = Lowerer::new(grammar);
    lowerer.refuses_dot_or_line_feed = empty == Empty::Refuse && !grammar.like_logos;
    let mut mistakes = Vec::new();
    let mut rules = Vec::new();
    for id in (0..grammar.rules.len() as u32).map(RuleId) {
        if let Some(mut parts) = lower_rule(&mut lowerer, grammar, id, &mut mistakes) {
            let tree = &mut lowerer.tree;
            if tree.facts(parts.head).lazy && size(tree, parts) <= limits::NFA_STATES {
                parts.head = branches::of(tree, parts.head);
                parts.has_branches = true;
                if grammar.like_logos {
                    parts.head = branches::greedy_at_end(tree, parts.head);
                }
            }
            let mistake = check(tree, id, parts, empty);
            let is_native = !grammar.like_logos;
            mistakes.extend(mistake.or_else(|| is_native.then(|| check_lazy(tree, id, parts))?));
            rules.push(parts);
        }
        if lowerer.has_too_many_classes() {
            return Err(vec![Mistake::in_rule(id, Problem::ClassesTooLarge)]);
        }
    }
    // A definition that no rule uses is still checked.
    for index in 0..grammar.definitions.len() {
        if !lowerer.has_used(index) {
            mistakes.extend(lowerer.definition(index, Flags::new(grammar, Case::Sensitive)).err());
        }
    }
    if mistakes.is_empty() {
        mistakes.extend(check_total_size(&lowerer.tree, &rules));
    }
    if mistakes.is_empty() {
        let (ranks, precedents) = (grammar.ranks(), grammar.precedents());
        return Ok(Syntax {
            encoding: grammar.encoding,
            tree: lowerer.tree,
            rules,
            ranks,
            precedents,
        });
    }
    // A wrong definition is reported at each of its uses, so only the first report is kept.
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
    grammar: &Grammar,
    id: RuleId,
    mistakes: &mut Vec<Mistake>,
) -> Option<Parts> {
    let rule = &grammar.rules[id.index()];
    let flags = Flags::new(grammar, rule.case);
    let head = match &rule.pattern {
        Pattern::Literal(text) => lowerer.literal(text, rule.case, Site::Pattern(id)),
        Pattern::Regex(text) => lowerer.regex(text, flags, Site::Pattern(id)),
    };
    let mut lookahead =
        |text: Option<_>, site| text.map(|text| lowerer.regex(text, flags, site)).transpose();
    let tail = lookahead(rule.followed_by.as_ref(), Site::FollowedBy(id));
    let not_followed_by = lookahead(rule.not_followed_by.as_ref(), Site::NotFollowedBy(id));
    let until = lookahead(rule.until.as_ref(), Site::Until(id));
    match (head, tail, not_followed_by, until) {
        (Ok(head), Ok(tail), Ok(not_followed_by), Ok(until)) => {
            let tree = &lowerer.tree;
            let may_end_input = rule.may_end_input && rule.role == Role::Usual && tail.is_none();
            let ends_input = may_end_input && is_empty_only_at_the_end(tree, head);
            Some(Parts {
                tail,
                not_followed_by,
                until,
                ends_input,
                role: rule.role,
                ..Parts::plain(head)
            })
        }
        (head, tail, not_followed_by, until) => {
            mistakes.extend(
                [head.err(), tail.err(), not_followed_by.err(), until.err()].into_iter().flatten(),
            );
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
    let once = parts.nodes().map(|node| tree.facts(node).size).fold(0, u64::saturating_add);
    // Each further branch has a copy of the tail.
    let copies = parts.branches(tree).len().saturating_sub(1) as u64;
    once.saturating_add(parts.tail.map_or(0, |tail| tree.facts(tail).size.saturating_mul(copies)))
}

fn check(tree: &Tree, id: RuleId, parts: Parts, empty: Empty) -> Option<Mistake> {
    if size(tree, parts) > limits::NFA_STATES {
        Some(Mistake::in_rule(id, Problem::NfaTooLarge))
    } else if empty == Empty::Refuse
        && parts.role != Role::FallThrough
        && tree.facts(parts.head).min_len == 0
        && !parts.ends_input
    {
        let problem = if parts.tail.is_some() { Problem::EmptyHead } else { Problem::MatchesEmpty };
        Some(Mistake::in_rule(id, problem))
    } else if parts
        .not_followed_by
        .is_some_and(|not_followed_by| tree.facts(not_followed_by).max_len.is_none())
    {
        Some(Mistake { site: Site::NotFollowedBy(id), problem: Problem::UnboundedNotFollowedBy })
    } else {
        check_until(tree, id, parts)
    }
}

fn check_lazy(tree: &Tree, id: RuleId, parts: Parts) -> Option<Mistake> {
    let site = match parts.tail {
        _ if tree.ends_lazily(parts.head) => Site::Pattern(id),
        Some(tail) if tree.ends_lazily(tail) => Site::FollowedBy(id),
        _ => return None,
    };
    Some(Mistake { site, problem: Problem::IdleRepeat })
}

fn check_until(tree: &Tree, id: RuleId, parts: Parts) -> Option<Mistake> {
    let (until, head) = (tree.facts(parts.until?), tree.facts(parts.head));
    let tail = parts.tail.map(|tail| tree.facts(tail));
    let (site, problem) = match tail {
        _ if until.max_len.is_none() => (Site::Until(id), Problem::UnboundedUntil),
        _ if head.lazy => (Site::Pattern(id), Problem::LazyUntil),
        Some(tail) if tail.lazy => (Site::FollowedBy(id), Problem::LazyUntil),
        // The automata that split a head from its tail cannot look past the head for the delimiter.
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
