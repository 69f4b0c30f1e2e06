//! Inputs for a grammar: its own tokens, near misses, long runs and noise.

use fastrand::Rng;

use super::grammar::Grammar;

const MAX_LEN: usize = 160;

pub fn input(grammar: &Grammar, rng: &mut Rng) -> Vec<u8> {
    let mut text = String::new();
    for _ in 0..rng.u8(1..7) {
        let piece = piece(grammar, rng);
        text += &piece.repeat(if rng.u8(..8) == 0 { rng.usize(2..50) } else { 1 });
    }
    let mut bytes = text.chars().take(MAX_LEN).collect::<String>().into_bytes();
    if grammar.bytes && !bytes.is_empty() && rng.u8(..3) == 0 {
        let at = rng.usize(..bytes.len());
        bytes[at] = rng.u8(0x80..);
    }
    bytes
}

fn piece(grammar: &Grammar, rng: &mut Rng) -> String {
    let noise = |rng: &mut Rng| grammar.alphabet[rng.usize(..grammar.alphabet.len())];
    if rng.u8(..4) == 0 {
        return (0..rng.u8(1..5)).map(|_| noise(rng)).collect();
    }
    let rule = &grammar.rules[rng.usize(..grammar.rules.len())];
    let mut text = String::new();
    for part in [
        Some(&rule.regex),
        rule.followed_by.as_ref(),
        rule.not_followed_by.as_ref().filter(|_| rng.bool()),
    ] {
        let stretch = if rng.u8(..4) == 0 { 70 } else { 3 };
        part.into_iter().for_each(|part| part.sample(rng, &grammar.alphabet, stretch, &mut text));
    }
    let mut chars: Vec<char> = text.chars().collect();
    let at = rng.usize(..=chars.len());
    match rng.u8(..10) {
        0 => chars.truncate(at),
        1 => _ = chars.pop(),
        2 => chars.insert(at, noise(rng)),
        3 => chars.iter_mut().skip(at).take(1).for_each(|c| *c = noise(rng)),
        4 | 5 => chars.iter_mut().for_each(|c| *c = other_case(*c, rng)),
        _ => {}
    }
    chars.into_iter().collect()
}

fn other_case(c: char, rng: &mut Rng) -> char {
    match (c.to_ascii_lowercase(), rng.u8(..4)) {
        ('k', 0) => '\u{212A}',
        ('s', 0) => 'ſ',
        (lower, 1) => lower,
        _ => c.to_ascii_uppercase(),
    }
}
