//! Varies what the native derive does by default, and mends the patterns that it would refuse.

use super::grammar::{Case, Grammar, ModeChange, Rule, Through};
use super::language::{ranges, sequence};
use super::regex::Regex;
use super::rng::Rng;

/// Changes patterns, so this comes before their groups are counted.
pub fn add_rules(grammar: &mut Grammar, seed: u64) {
    let rng = &mut Rng::with_seed(seed.rotate_left(40));
    let alphabet = grammar.alphabet.clone();
    let any_char = |rng: &mut Rng| Regex::Char(alphabet[rng.usize(..alphabet.len())]);
    for rule in &mut grammar.rules {
        for pattern in [Some(&mut rule.regex), rule.followed_by.as_mut()].into_iter().flatten() {
            if pattern.ends_lazily() {
                *pattern = sequence([pattern.clone(), any_char(rng)]);
            }
        }
        // A token of blanks that won its tie with such a skip would be lost beside another blank.
        if rule.skips && matches!(rule.regex, Regex::Repeat { .. }) {
            rule.priority = rule.priority.max(Some(4));
        }
    }
    let is_free = |rule: &&mut Rule| {
        rule.literal.is_none()
            && rule.through.is_none()
            && rule.until.is_none()
            && !rule.skips
            && !rule.regex.is_word()
            && rule.priority.is_none()
    };
    let candidates: Vec<_> = grammar.rules.iter_mut().filter(is_free).collect();
    let Some(rule) = rng.choice(candidates) else { return };
    match rng.u8(..12) {
        0..3 => add_lazy_alternative(rule, any_char(rng), any_char(rng), rng),
        3 => rule.regex = Regex::Either(vec![rule.regex.clone(), Regex::Char('\u{FEFF}')]),
        _ => {}
    }
}

/// The lazy alternative often begins as the others do, so that they compete.
fn add_lazy_alternative(rule: &mut Rule, first: Regex, last: Regex, rng: &mut Rng) {
    let inside =
        rng.choice([Regex::Named(".", "ab é"), Regex::Named("(?-R:.)", "ab\r"), ranges("ab")]);
    let lazy = sequence([first.clone(), inside.unwrap().repeat_lazily(0), last.clone()]);
    let longer = sequence([first, ranges("az").repeat(0, None)]);
    let mut choices = vec![rule.regex.clone(), lazy, longer];
    rng.shuffle(&mut choices);
    rule.regex = Regex::Either(choices);
    match rng.u8(..6) {
        0 => rule.followed_by = Some(ranges("az  ")),
        1 => rule.followed_by = Some(sequence([ranges("ab").repeat(0, None), last])),
        2 => rule.not_followed_by = Some(ranges("ab")),
        _ => {}
    }
}

/// Changes options only. This comes after the closers have theirs.
pub fn add_options(grammar: &mut Grammar, seed: u64) {
    let rng = &mut Rng::with_seed(seed.rotate_left(56));
    if grammar.options.bom.is_none() && rng.u8(..4) == 0 {
        grammar.options.bom = Some(false);
    }
    let has_flags = rng.bool();
    for rule in &mut grammar.rules {
        if rule.case == Case::Unicode && has_flags {
            // Only a regex can have `(?i)`.
            rule.literal = rule.literal.take().filter(|_| rule.through.is_some());
        }
        if rule.case == Case::Unicode && (!has_flags || rule.literal.is_some()) {
            rule.case = Case::Letters;
        }
        if matches!(rule.mode_change, Some(ModeChange::Push(_))) && rng.u8(..3) == 0 {
            rule.mode_change = Some(ModeChange::Save);
        }
        if let Some(through) = rule.through.as_mut().filter(|_| rng.u8(..3) == 0) {
            add_letters(through, rule.literal.as_deref(), rng);
            rule.case = if rng.u8(..3) == 0 { Case::Ascii } else { Case::Letters };
        }
    }
}

/// Gives a closer something to fold.
fn add_letters(through: &mut Through, opener: Option<&str>, rng: &mut Rng) {
    let letters = rng.choice(["a", "Sk", "é", "bſ"]).unwrap();
    let inner = through.inner.as_deref().or(opener).filter(|_| through.nested);
    if rng.bool() && inner.is_none_or(|inner| !inner.starts_with(letters)) {
        through.closer.insert_str(0, letters);
    } else {
        through.closer += letters;
    }
}
