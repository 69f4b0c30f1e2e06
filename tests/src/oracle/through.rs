//! Where a token with a closer ends.

use std::ops::Range;

use regex_automata::MatchKind;

use super::rule::Matcher;
use crate::random::grammar::{Rule, Through};
use crate::random::regex::Regex;

pub struct CloserOracle {
    through: Through,
    /// Matches an opener from end to end, if it has groups.
    groups: Option<Matcher>,
}

impl CloserOracle {
    pub fn new(rule: &Rule) -> Option<CloserOracle> {
        let through = rule.through.clone()?;
        let whole = Regex::Concat(vec![rule.regex.clone(), Regex::Assert(r"\z")]);
        let groups =
            whole.has_groups().then(|| Matcher::new(&whole, rule.case, MatchKind::LeftmostFirst));
        Some(CloserOracle { through, groups })
    }

    /// `None` if the token that `opener` begins is never closed.
    pub fn token_end(&self, input: &[u8], opener: Range<usize>) -> Option<usize> {
        let (mut at, opener) = (opener.end, &input[opener]);
        let groups = self.groups.iter().flat_map(|matcher| matcher.groups(opener));
        let groups: Vec<_> = groups.map(Option::unwrap_or_default).collect();
        let (closer, mut depth) = (self.through.closer_for(&groups), 1);
        while depth > 0 {
            let rest = input.get(at..)?;
            if rest.starts_with(&closer) {
                (at, depth) = (at + closer.len(), depth - 1);
            } else if self.through.nested && rest.starts_with(opener) {
                (at, depth) = (at + opener.len(), depth + 1);
            } else {
                at += 1;
            }
        }
        Some(at)
    }
}
