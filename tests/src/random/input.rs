//! Inputs for a grammar: its own tokens, near misses, long runs and noise.

use fastrand::Rng;

use super::grammar::{BOM, Case, Grammar, Piece, Rule};
use super::regex::Regex;

const MAX_LEN: usize = 160;

/// Long enough for many vectors.
const PROGRAM_LEN: std::ops::Range<usize> = 130..400;

pub fn input(grammar: &Grammar, rng: &mut Rng) -> Vec<u8> {
    let mut text = String::new();
    for _ in 0..rng.u8(1..7) {
        let piece = piece(grammar, rng);
        text += &piece.repeat(if rng.u8(..8) == 0 { rng.usize(2..50) } else { 1 });
    }
    finish(text.chars().take(MAX_LEN).collect(), grammar, rng)
}

/// A longer input, most of which is short tokens with or without a blank between them.
pub fn program(grammar: &Grammar, rng: &mut Rng) -> Vec<u8> {
    let (mut text, len) = (String::new(), rng.usize(PROGRAM_LEN));
    while text.len() < len {
        if rng.u8(..16) == 0 {
            text += &piece(grammar, rng);
        } else {
            text += &token(any_rule(grammar, rng), grammar, rng);
        }
        text += ["", "", "", " ", " ", " ", "\n", "\n  "][rng.usize(..8)];
    }
    finish(text, grammar, rng)
}

/// Short lines with many brackets, not all of which pair up.
pub fn bracketed(grammar: &Grammar, rng: &mut Rng) -> Vec<u8> {
    const MARKS: [&str; 10] = ["(", "(", "(", ")", ")", " ", "\n", "\n", "\n  ", "\n    "];
    let mut text = String::new();
    for _ in 0..rng.usize(20..70) {
        match rng.u8(..3) {
            0 => text += &token(any_rule(grammar, rng), grammar, rng),
            _ => text += MARKS[rng.usize(..MARKS.len())],
        }
    }
    finish(text, grammar, rng)
}

/// A text that `rule` is likely to match, with its closer if it has one.
fn token(rule: &Rule, grammar: &Grammar, rng: &mut Rng) -> String {
    let parts = match &rule.regex {
        Regex::Concat(parts) => parts,
        regex => std::slice::from_ref(regex),
    };
    let (mut opener, mut groups) = (String::new(), Vec::new());
    for part in parts {
        let start = opener.len();
        part.sample(rng, &grammar.alphabet, 6, &mut opener);
        groups.extend(part.has_groups().then(|| opener[start..].to_owned()));
    }
    let Some(through) = &rule.through else { return opener };
    // Now and then the closer changes case, which its groups must not.
    let (changes_text, changes_groups) = (rng.bool(), rng.u8(..6) == 0);
    let mut closer = String::new();
    for piece in through.closer_for(&groups) {
        let (text, changes) = match piece {
            Piece::Char(c) => (c.to_string(), changes_text && rule.case != Case::Exact),
            Piece::Group(text) => (String::from_utf8(text).unwrap(), changes_groups),
        };
        closer.extend(text.chars().map(|c| if changes { other_case(c, rng) } else { c }));
    }
    let (mut text, gap) = (opener.clone(), if through.own_line.is_some() { "\n" } else { " " });
    for _ in 0..rng.u8(..4) {
        match rng.u8(..8) {
            0 if through.nested => {
                let inner = through.inner.as_ref().unwrap_or(&opener).chars();
                text.extend(inner.map(|c| if changes_text { other_case(c, rng) } else { c }));
                text += &format!("{gap}{closer}");
            }
            1 => text.extend(opener.chars().take(rng.usize(..opener.len().max(1)))),
            2 | 3 => text.extend(closer.chars().take(rng.usize(..closer.len().max(1)))),
            4 => text += &"a".repeat(rng.usize(..80)),
            _ => text.extend(rng.choice(&grammar.alphabet)),
        }
    }
    if through.own_line.is_none() {
        return text + &closer;
    }
    let [before, after] =
        [["\n", "\r\n", "\r", "\n \t"], ["\n", "\r\n", "\r", ""]].map(|it| it[rng.usize(..4)]);
    text + before + &closer + after
}

/// An input of any length, in which attempt after attempt is likely to read to the end.
#[derive(Debug)]
pub struct Repetition {
    unit: String,
    end: String,
}

impl Repetition {
    pub fn new(grammar: &Grammar, rng: &mut Rng) -> Repetition {
        let with_tails = grammar.rules.iter().filter(|rule| rule.followed_by.is_some());
        let with_tail = rng.choice(with_tails.collect::<Vec<_>>()).filter(|_| rng.bool());
        let rule = with_tail.unwrap_or_else(|| any_rule(grammar, rng));
        let (mut unit, mut end) = (String::new(), String::new());
        rule.regex.sample(rng, &grammar.alphabet, 2, &mut unit);
        match &rule.followed_by {
            // Head after head, and perhaps a tail at last that serves them all.
            Some(tail) if rng.u8(..4) != 0 => tail.sample(rng, &grammar.alphabet, 2, &mut end),
            Some(_) => {}
            // A token that is opened again and again.
            None => unit = unit.chars().take(rng.usize(1..4)).collect(),
        }
        if unit.is_empty() || rng.u8(..4) == 0 {
            unit.extend(rng.choice(&grammar.alphabet));
        }
        Repetition { unit, end }
    }

    /// About `len` bytes.
    pub fn text(&self, len: usize) -> String {
        self.unit.repeat(len / self.unit.len()) + &self.end
    }
}

/// Regexes get an extra chance, or many keywords would crowd them out.
fn any_rule<'a>(grammar: &'a Grammar, rng: &mut Rng) -> &'a Rule {
    let is_open =
        |rule: &&Rule| rule.through.is_some() || (rule.literal.is_none() && !rule.regex.is_word());
    let regexes: Vec<_> = grammar.rules.iter().filter(is_open).collect();
    let regex = rng.choice(regexes).filter(|_| rng.u8(..3) == 0);
    regex.unwrap_or_else(|| &grammar.rules[rng.usize(..grammar.rules.len())])
}

/// May begin `text` with byte order marks, change its line ends and end it with a keyword. On byte
/// input it may spoil its UTF-8.
fn finish(mut text: String, grammar: &Grammar, rng: &mut Rng) -> Vec<u8> {
    let keywords: Vec<_> = grammar.rules.iter().filter(|rule| rule.regex.is_word()).collect();
    if let Some(keyword) = rng.choice(keywords).filter(|_| rng.u8(..4) == 0) {
        text += [" ", "\n", ""][rng.usize(..3)];
        keyword.regex.sample(rng, &grammar.alphabet, 0, &mut text);
    }
    if grammar.options.layout.is_some() {
        let margins = ["", "", "", " ", "  ", "    ", "    ", "\t", "        ", " \t", "\x0C "];
        let margin = |line: &str| format!("{}{line}", margins[rng.usize(..margins.len())]);
        text = text.split_inclusive('\n').map(margin).collect();
    }
    let line_ends: &[&str] = match rng.u8(..8) {
        0 => &["\r\n"],
        1 => &["\r"],
        2 => &["\n", "\r\n", "\r"],
        _ => &["\n"],
    };
    let mut lines = text.split('\n');
    let first = lines.next().unwrap_or_default().to_owned();
    text = lines.fold(first, |all, line| all + line_ends[rng.usize(..line_ends.len())] + line);
    text.insert_str(0, &BOM.repeat([0, 0, 0, 0, 0, 1, 1, 2][rng.usize(..8)]));
    let mut bytes = text.into_bytes();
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
    let rule = any_rule(grammar, rng);
    let mut text = String::new();
    for part in [
        Some(&rule.regex),
        rule.followed_by.as_ref(),
        rule.not_followed_by.as_ref().filter(|_| rng.bool()),
        rule.until.as_ref().filter(|_| rng.bool()),
    ] {
        let stretch = if rng.u8(..4) == 0 { 70 } else { 3 };
        part.into_iter().for_each(|part| part.sample(rng, &grammar.alphabet, stretch, &mut text));
    }
    if rule.through.is_some() && rng.u8(..4) != 0 {
        text = token(rule, grammar, rng);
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
        ('é', 0 | 2) => 'É',
        ('ſ' | '\u{212A}', 0) => c.to_uppercase().flat_map(char::to_lowercase).next().unwrap(),
        (lower, 1) => lower,
        _ => c.to_ascii_uppercase(),
    }
}
