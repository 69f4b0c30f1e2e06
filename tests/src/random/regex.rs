//! Regexes as trees, which can be printed for lexgen or for the oracle, and sampled.

use fastrand::Rng;

#[derive(Clone, Debug)]
pub enum Regex {
    Char(char),
    Class {
        negated: bool,
        ranges: Vec<(char, char)>,
    },
    /// A class that holds both cases of each ASCII letter or neither, and some of its members.
    Named(&'static str, &'static str),
    Assert(&'static str),
    Concat(Vec<Regex>),
    Either(Vec<Regex>),
    Repeat {
        body: Box<Regex>,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    /// The grammar's one definition.
    Defined(Box<Regex>),
    /// A capture group.
    Group(Box<Regex>),
}

#[derive(Clone, Copy, Default)]
pub struct Style {
    /// Write the definition out.
    pub inline: bool,
    /// Spell out what `ignore_ascii_case` means.
    pub fold_ascii: bool,
    /// With `fold_ascii`, spell out what `ignore_case` means.
    pub fold_others: bool,
    pub drop_assertions: bool,
}

impl Regex {
    pub fn text(text: &str) -> Regex {
        Regex::Concat(text.chars().map(Regex::Char).collect())
    }

    pub fn class(negated: bool, members: &str) -> Regex {
        Regex::Class { negated, ranges: members.chars().map(|c| (c, c)).collect() }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Regex {
        Regex::Repeat { body: Box::new(self), min, max, lazy: false }
    }

    pub fn repeat_lazily(self, min: u32) -> Regex {
        Regex::Repeat { body: Box::new(self), min, max: None, lazy: true }
    }

    /// Whether it matches just one text, which is made of letters.
    pub fn is_word(&self) -> bool {
        let is_letter = |part: &Regex| matches!(part, Regex::Char(c) if c.is_alphabetic());
        matches!(self, Regex::Concat(parts) if parts.iter().all(is_letter))
    }

    pub fn any(&self, test: &dyn Fn(&Regex) -> bool) -> bool {
        test(self)
            || match self {
                Regex::Concat(parts) | Regex::Either(parts) => {
                    parts.iter().any(|part| part.any(test))
                }
                Regex::Repeat { body, .. } | Regex::Defined(body) | Regex::Group(body) => {
                    body.any(test)
                }
                _ => false,
            }
    }

    pub fn is_lazy(&self) -> bool {
        self.any(&|part| matches!(part, Regex::Repeat { lazy: true, .. }))
    }

    /// Whether it has a lazy repeat that can be the last part to ask anything of the input.
    pub fn ends_lazily(&self) -> bool {
        match self {
            Regex::Concat(parts) => {
                let is_optional = |part: &&Regex| part.can_be_empty() && !part.has_assertions();
                let optional = parts.iter().rev().take_while(is_optional).count();
                parts.iter().rev().take(optional + 1).any(Regex::ends_lazily)
            }
            Regex::Either(parts) => parts.iter().any(Regex::ends_lazily),
            Regex::Repeat { body, min, max, lazy } => {
                (*lazy && *max != Some(*min)) || body.ends_lazily()
            }
            Regex::Defined(body) | Regex::Group(body) => body.ends_lazily(),
            _ => false,
        }
    }

    pub fn has_assertions(&self) -> bool {
        self.any(&|part| matches!(part, Regex::Assert(_)))
    }

    pub fn has_groups(&self) -> bool {
        self.any(&|part| matches!(part, Regex::Group(_)))
    }

    pub fn can_be_empty(&self) -> bool {
        match self {
            Regex::Char(_) | Regex::Class { .. } | Regex::Named(..) => false,
            Regex::Assert(_) => true,
            Regex::Concat(parts) => parts.iter().all(Regex::can_be_empty),
            Regex::Either(parts) => parts.iter().any(Regex::can_be_empty),
            Regex::Repeat { body, min, .. } => *min == 0 || body.can_be_empty(),
            Regex::Defined(body) | Regex::Group(body) => body.can_be_empty(),
        }
    }

    pub fn print(&self, style: Style) -> String {
        let all = |parts: &[Regex]| parts.iter().map(|part| part.print(style)).collect::<Vec<_>>();
        match self {
            &Regex::Char(c) if style.fold_others && !c.is_ascii() => format!("(?i:{})", escape(c)),
            Regex::Class { negated, ranges } if style.fold_others => {
                print_folded_class(*negated, ranges)
            }
            &Regex::Char(c) if style.fold_ascii => format!("[{}]", print_range((c, c), style)),
            &Regex::Char(c) => escape(c),
            Regex::Class { negated, ranges } => {
                let members: String =
                    ranges.iter().map(|&range| print_range(range, style)).collect();
                format!("[{}{members}]", if *negated { "^" } else { "" })
            }
            Regex::Assert(_) if style.drop_assertions => "(?:)".to_owned(),
            Regex::Named(text, _) | Regex::Assert(text) => (*text).to_owned(),
            Regex::Concat(parts) => all(parts).concat(),
            Regex::Either(parts) => format!("(?:{})", all(parts).join("|")),
            Regex::Repeat { body, min, max, lazy } => {
                let count = match (min, max) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (min, max) => {
                        format!("{{{min},{}}}", max.map_or(String::new(), |max| max.to_string()))
                    }
                };
                format!("(?:{}){count}{}", body.print(style), if *lazy { "?" } else { "" })
            }
            Regex::Defined(body) if style.inline => format!("(?:{})", body.print(style)),
            Regex::Group(body) => format!("({})", body.print(style)),
            Regex::Defined(_) => "(?&part)".to_owned(),
        }
    }

    /// Appends a text that is likely to match. A loop runs up to `stretch` times.
    pub fn sample(&self, rng: &mut Rng, alphabet: &[char], stretch: u32, text: &mut String) {
        match self {
            Regex::Char(c) => text.push(*c),
            Regex::Class { negated: true, ranges } => {
                let outside = alphabet
                    .iter()
                    .filter(|c| !ranges.iter().any(|range| (range.0..=range.1).contains(c)));
                text.extend(rng.choice(outside.collect::<Vec<_>>()));
            }
            Regex::Class { ranges, .. } => {
                text.extend(rng.choice(ranges).map(|range| rng.char(range.0..=range.1)))
            }
            Regex::Named(_, members) => {
                text.extend(rng.choice(members.chars().collect::<Vec<_>>()))
            }
            Regex::Assert(_) => {}
            Regex::Concat(parts) => {
                parts.iter().for_each(|part| part.sample(rng, alphabet, stretch, text))
            }
            Regex::Either(parts) => {
                parts[rng.usize(..parts.len())].sample(rng, alphabet, stretch, text)
            }
            Regex::Repeat { body, min, max, .. } => {
                for _ in 0..rng.u32(*min..=max.unwrap_or(min + stretch)) {
                    body.sample(rng, alphabet, 2, text);
                }
            }
            Regex::Defined(body) | Regex::Group(body) => body.sample(rng, alphabet, stretch, text),
        }
    }
}

fn escape(c: char) -> String {
    if c.is_alphanumeric() { c.to_string() } else { format!("\\x{{{:X}}}", u32::from(c)) }
}

fn print_range((first, last): (char, char), style: Style) -> String {
    let letters =
        ('A'..='Z').chain('a'..='z').filter(|c| style.fold_ascii && (first..=last).contains(c));
    let twins: String = letters.map(|letter| char::from(letter as u8 ^ 0x20)).collect();
    format!("{}-{}{twins}", escape(first), escape(last))
}

/// A class under `ignore_case`. That differs from `(?i)` only in the wide variants of `s` and `k`,
/// which the class has only if it lists them.
fn print_folded_class(negated: bool, ranges: &[(char, char)]) -> String {
    let print = |ranges: Vec<(char, char)>, fold_ascii| -> String {
        let style = Style { fold_ascii, ..Style::default() };
        // The empty class keeps the brackets around this text valid.
        ranges.into_iter().map(|range| print_range(range, style)).collect::<String>() + "[a&&b]"
    };
    if negated {
        let is_unlisted = |c: &char| !ranges.iter().any(|range| (range.0..=range.1).contains(c));
        let wide = ['ſ', '\u{212A}'].into_iter().filter(is_unlisted).map(|c| (c, c)).collect();
        return format!("(?:(?i:[^{}])|[{}])", print(ranges.into(), false), print(wide, false));
    }
    let (ascii, others) = ranges.iter().partition(|range| range.1.is_ascii());
    format!("(?:[{}]|(?i:[{}]))", print(ascii, true), print(others, false))
}
