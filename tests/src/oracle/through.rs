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
        let opener = self.through.inner.as_ref().map_or(opener, |inner| inner.as_bytes());
        while depth > 0 {
            let rest = input.get(at..)?;
            if let Some(len) = self.closer_at(input, at, &closer) {
                // An empty line is passed with its line end, unless it is the last closer.
                (at, depth) = (at + len.max(usize::from(depth > 1)), depth - 1);
            } else if self.through.nested && rest.starts_with(opener) {
                (at, depth) = (at + opener.len(), depth + 1);
            } else {
                at += 1;
            }
        }
        Some(at)
    }

    /// The length of the closer that starts at `at`, with the blanks before it.
    fn closer_at(&self, input: &[u8], at: usize, closer: &[u8]) -> Option<usize> {
        let rest = &input[at..];
        let Some(may_indent) = self.through.own_line else {
            return rest.starts_with(closer).then_some(closer.len());
        };
        let starts_line =
            input[at - 1] == b'\n' || (input[at - 1] == b'\r' && rest.first() != Some(&b'\n'));
        let line = rest.split(|byte| b"\r\n".contains(byte)).next()?;
        let margin = line.strip_suffix(closer)?;
        let is_allowed =
            margin.is_empty() || (may_indent && margin.iter().all(|byte| b" \t".contains(byte)));
        (starts_line && is_allowed).then_some(line.len())
    }
}
