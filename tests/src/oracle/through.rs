//! Where a token with a closer ends.

use std::ops::Range;

use regex_automata::MatchKind;

use super::rule::Matcher;
use crate::random::grammar::{Case, Piece, Rule, Through};
use crate::random::regex::Regex;

pub struct CloserOracle {
    through: Through,
    /// How the closer and the inner opener ignore case.
    case: Case,
    /// The text that opens a nested level.
    inner: Option<Vec<Piece>>,
    /// Matches an opener from end to end, if it has groups.
    groups: Option<Matcher>,
}

/// The one text that `regex` matches.
fn plain_text(regex: &Regex) -> String {
    match regex {
        Regex::Char(c) => c.to_string(),
        Regex::Concat(parts) => parts.iter().map(plain_text).collect(),
        _ => panic!("only plain text can nest"),
    }
}

impl CloserOracle {
    pub fn new(rule: &Rule) -> Option<CloserOracle> {
        let through = rule.through.clone()?;
        let whole = Regex::Concat(vec![rule.regex.clone(), Regex::Assert(r"\z")]);
        let groups =
            whole.has_groups().then(|| Matcher::new(&whole, rule.case, MatchKind::LeftmostFirst));
        // A flag in the pattern says nothing of the closer.
        let case = if rule.case == Case::Unicode { Case::Exact } else { rule.case };
        let inner = through.nested.then(|| {
            let text = through.inner.clone().unwrap_or_else(|| plain_text(&rule.regex));
            text.chars().map(Piece::Char).collect()
        });
        Some(CloserOracle { through, case, inner, groups })
    }

    /// `None` if the token that `opener` begins is never closed.
    pub fn token_end(&self, input: &[u8], opener: Range<usize>) -> Option<usize> {
        let (mut at, opener) = (opener.end, &input[opener]);
        let groups = self.groups.iter().flat_map(|matcher| matcher.groups(opener));
        let groups: Vec<_> = groups.map(Option::unwrap_or_default).collect();
        let (closer, mut depth) = (self.through.closer_for(&groups), 1);
        while depth > 0 {
            let rest = input.get(at..)?;
            if let Some(len) = self.closer_at(input, at, &closer) {
                // An empty line is passed with its line end, unless it is the last closer.
                (at, depth) = (at + len.max(usize::from(depth > 1)), depth - 1);
            } else if let Some(len) = self.inner.as_ref().and_then(|it| self.len_of(it, rest)) {
                at += len;
                depth += 1;
            } else {
                at += 1;
            }
        }
        Some(at)
    }

    /// The length of `pieces`, if `text` starts with them.
    fn len_of(&self, pieces: &[Piece], text: &[u8]) -> Option<usize> {
        pieces.iter().try_fold(0, |len, piece| match piece {
            Piece::Group(group) => text[len..].starts_with(group).then_some(len + group.len()),
            Piece::Char(wanted) => {
                let start = &text[len..text.len().min(len + 4)];
                let found = start.utf8_chunks().next()?.valid().chars().next()?;
                self.is_spelling(*wanted, found).then_some(len + found.len_utf8())
            }
        })
    }

    /// This holds for the letters that random grammars have, though not for all of Unicode.
    fn is_spelling(&self, wanted: char, found: char) -> bool {
        let folded = |c: char| c.to_uppercase().flat_map(char::to_lowercase).collect::<String>();
        match self.case {
            Case::Letters if !wanted.is_ascii() => folded(wanted) == folded(found),
            Case::Letters | Case::Ascii => wanted.eq_ignore_ascii_case(&found),
            Case::Exact | Case::Unicode => wanted == found,
        }
    }

    /// The length of the closer that starts at `at`, with the blanks before it.
    fn closer_at(&self, input: &[u8], at: usize, closer: &[Piece]) -> Option<usize> {
        let rest = &input[at..];
        let Some(may_indent) = self.through.own_line else { return self.len_of(closer, rest) };
        let starts_line =
            input[at - 1] == b'\n' || (input[at - 1] == b'\r' && rest.first() != Some(&b'\n'));
        if !starts_line {
            return None;
        }
        let line = rest.split(|byte| b"\r\n".contains(byte)).next()?;
        let blanks = line.iter().take_while(|byte| may_indent && b" \t".contains(byte)).count();
        let fills_line = |margin| self.len_of(closer, &line[margin..]) == Some(line.len() - margin);
        (0..=blanks).any(fills_line).then_some(line.len())
    }
}
