//! Gives some variants of a grammar fields that are filled from groups.

use super::grammar::{Effect, Field, Grammar};
use super::regex::Regex;
use super::rng::Rng;

pub fn add_captures(grammar: &mut Grammar, seed: u64) {
    let mut rng = Rng::with_seed(seed.rotate_left(32));
    let effects: Vec<_> = grammar.rules.iter().filter_map(|rule| rule.effect).collect();
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        let is_free = rule.is_variant() && rule.literal.is_none() && rule.through.is_none();
        let has_callback = rule.has_callback || rule.effect.is_some();
        // The groups are checked in the lexeme alone.
        let needs_context = rule.regex.has_assertions();
        if is_free && !has_callback && !needs_context && !effects.contains(&Effect::Become(index)) {
            let count = add_groups(&mut rule.regex, &mut rng);
            rule.field = if count > 0 { Some(Field::Groups(count)) } else { rule.field };
        }
    }
}

/// Counts them.
fn add_groups(regex: &mut Regex, rng: &mut Rng) -> usize {
    let inner = match regex {
        Regex::Concat(parts) | Regex::Either(parts) => {
            parts.iter_mut().map(|part| add_groups(part, rng)).sum()
        }
        Regex::Repeat { body, .. } => add_groups(body, rng),
        _ => 0,
    };
    let is_wrapped = rng.u8(..4) == 0;
    if is_wrapped {
        *regex = Regex::Group(Box::new(regex.clone()));
    }
    inner + usize::from(is_wrapped)
}
