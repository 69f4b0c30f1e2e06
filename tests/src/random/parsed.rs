//! Picks the grammars that a `Parser` is tested on, and adds the ends of input that parsers use.

use super::grammar::{Field, Grammar, Rule};
use super::regex::Regex;
use super::rng::Rng;

/// A parser takes long to compile, so only about one grammar in six has one. Each of those has an odd
/// seed, and thereby the scanner that makes moves, which the parser's model needs. Most have what
/// `delimiters` adds.
pub fn has_parser(seed: u64) -> bool {
    matches!(seed % 10, 1 | 9) && !matches!(seed % 16, 11 | 13) || seed % 40 == 3
}

/// This comes last, since it numbers the `eof` variant after all others.
pub fn add_options(grammar: &mut Grammar, seed: u64) {
    let rng = &mut Rng::with_seed(seed.rotate_left(24));
    grammar.options.has_kinds = true;
    grammar.options.eof = rng.bool().then_some(grammar.rules.len() + 4);
    let can_end_input = |rule: &&mut Rule| {
        rule.is_variant()
            && rule.after.is_none()
            && rule.through.is_none()
            && rule.followed_by.is_none()
            && !rule.has_wildcard_mode
            && !rule.regex.is_lazy()
            && !matches!(rule.field, Some(Field::Groups(_)))
    };
    let candidates: Vec<_> = grammar.rules.iter_mut().filter(can_end_input).collect();
    if let Some(rule) = rng.choice(candidates).filter(|_| grammar.modes > 1 && rng.u8(..3) != 0) {
        rule.regex = Regex::Either(vec![rule.regex.clone(), Regex::Assert(r"\z")]);
        (rule.literal, rule.ends_input) = (None, true);
    }
}
