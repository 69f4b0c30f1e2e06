//! A rule's capture groups, and how to find them in a lexeme that the rule has matched.
//!
//! The token automaton knows nothing of groups: the pattern is lowered again here, on its own. In
//! `"(\w+)"` the group is one byte in from either end, and needs no search. In `(\w+)=(\w+)` the
//! groups are found by a [`Finder`], a small automaton that reads the lexeme once more.

mod finder;
mod place;
#[cfg(test)]
mod tests;

pub use finder::{Finder, Marks, Move};
pub use place::{Group, Offset, Place};

use crate::grammar::{Grammar, Pattern, RuleId};
use crate::limits;
use crate::mistake::{Mistake, Problem, Site};
use crate::syntax::Marked;
use place::Survey;

#[derive(Debug, Default)]
pub struct Groups {
    /// The groups in the order of their opening parentheses, so `$1` is at index 0.
    pub list: Vec<Group>,
    /// The automaton that searches for groups. It is `None` if every group has a fixed place.
    pub finder: Option<Finder>,
}

/// Analyses the groups of `rule`'s own pattern, but not those of its lookahead. Any mistake but
/// `GroupsTooLarge` is one that [`compile`](crate::compile::compile) reports too.
pub fn groups(grammar: &Grammar, rule: RuleId) -> Result<Groups, Mistake> {
    let written = &grammar.rules[rule.index()];
    let Pattern::Regex(regex) = &written.pattern else { return Ok(Groups::default()) };
    let pattern = Marked::parse(grammar, regex, written.case, Site::Pattern(rule))?;
    if pattern.groups.len() > limits::GROUPS {
        return Err(Mistake::in_rule(rule, Problem::GroupsTooLarge));
    }
    let list = Survey::groups(&pattern, grammar.encoding);
    let searched = pattern.groups.iter().zip(&list);
    let searched = searched.filter(|(_, group)| matches!(group.place, Place::Searched(_)));
    let searched: Vec<_> = searched.map(|(marked, _)| marked.node).collect();
    if searched.is_empty() {
        return Ok(Groups { list, finder: None });
    }
    match Finder::new(&pattern, grammar.encoding, &searched) {
        None => Err(Mistake::in_rule(rule, Problem::GroupsTooLarge)),
        finder => Ok(Groups { list, finder }),
    }
}
