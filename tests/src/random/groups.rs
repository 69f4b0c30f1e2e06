//! Seeded random patterns with capture groups, each as an enum of one variant marked `captures`.

use std::ops::Range;

use fastrand::Rng;
use lexgen_core::__private as core;

/// Few letters, so that the parts of a pattern often compete for the same text.
pub const LETTERS: [char; 9] = ['a', 'a', 'b', 'b', 'A', ' ', '\n', 'é', '\r'];

const ATOMS: [&str; 14] =
    ["a", "a", "a", "b", "b", "[ab]", "[ab]", ".", "(?s:.)", "[^a]", "é", " ", "[aé]", "(?i:a)"];
const ASSERTIONS: [&str; 7] =
    [r"(?-u:\b)", r"(?-u:\B)", "(?m:^)", "(?m:$)", "^", "$", r"(?-u:\b{end})"];
const COUNTS: [&str; 10] = ["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];

struct Writer {
    rng: Rng,
    is_bytes: bool,
    groups: usize,
}

impl Writer {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].to_owned()
    }

    fn sequence(&mut self, depth: u32, lengths: Range<usize>) -> String {
        (0..self.rng.usize(lengths)).map(|_| self.part(depth)).collect()
    }

    fn part(&mut self, depth: u32) -> String {
        let body = match self.rng.u32(..if depth == 0 { 6 } else { 14 }) {
            0 if !self.is_bytes && self.rng.bool() => return self.pick(&[r"\b", r"\B"]),
            0 => return self.pick(&ASSERTIONS),
            1..6 => self.pick(&ATOMS),
            kind => {
                let captures = kind < 12;
                self.groups += usize::from(captures);
                let count = if self.rng.u32(..3) == 0 { self.rng.usize(2..4) } else { 1 };
                let lengths = usize::from(count == 1)..3;
                let choices: Vec<_> =
                    (0..count).map(|_| self.sequence(depth - 1, lengths.clone())).collect();
                format!("({}{})", if captures { "" } else { "?:" }, choices.join("|"))
            }
        };
        match self.rng.u32(..6) {
            0..3 => body,
            3 => body + &self.pick(&COUNTS) + "?",
            _ => body + &self.pick(&COUNTS),
        }
    }
}

/// A call of `random_patterns!`, with an enum for each seed.
pub fn source(seeds: Range<u64>) -> String {
    format!("random_patterns! {{\n{}}}\n", seeds.map(declaration).collect::<String>())
}

fn declaration(seed: u64) -> String {
    let mut writer = Writer { rng: Rng::with_seed(seed), is_bytes: seed % 3 == 2, groups: 0 };
    let (regex, groups) = loop {
        writer.groups = 0;
        let regex = writer.pick(&["", "", "", "", "(?i)", "(?U)"]) + &writer.sequence(2, 1..4);
        if let Some(groups) = groups_of(&regex, writer.is_bytes).filter(|_| writer.groups > 0) {
            break (regex, groups);
        }
    };
    let (option, slice) = if writer.is_bytes { ("bytes,", "[u8]") } else { ("", "str") };
    let backend = if seed % 2 == 1 { "table" } else { "direct" };
    // The count is the generator's own. Whether a group is optional is checked by the matches.
    let fields = (0..writer.groups).map(|index| match groups.list[index].is_optional {
        true => format!("field{index}: Option<&'s {slice}>,"),
        false => format!("field{index}: &'s {slice},"),
    });
    let kind = match groups.finder.as_ref().map(|finder| finder.threads) {
        None => "fixed",
        Some(1) => "one pass",
        Some(_) => "race",
    };
    let fields: String = fields.collect();
    format!("seed{seed} {kind:?} {regex:?} {slice} ({option} backend = {backend}) {{ {fields} }}\n")
}

/// `None` if the pattern is no rule, as when it matches the empty string, or is slow to compile.
fn groups_of(regex: &str, is_bytes: bool) -> Option<core::Groups> {
    let grammar = core::Grammar {
        encoding: if is_bytes { core::Encoding::Bytes } else { core::Encoding::Utf8 },
        rules: vec![core::Rule::new(core::Pattern::Regex(core::Text::Str(regex.to_owned())))],
        max_states: Some(150),
        ..core::Grammar::default()
    };
    core::compile(&grammar).ok()?;
    Some(core::groups(&grammar, core::RuleId(0)).expect("a small pattern has a finder"))
}
