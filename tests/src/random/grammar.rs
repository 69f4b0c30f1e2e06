//! Grammars that mix wild regexes over a few characters with the rules of real languages.

use super::regex::{Regex, Style};
use super::rng::Rng;

/// `ſ` and `K` fold to ASCII letters.
const CHARS: &str = "aabbckksKS01 \n\r*/\"=\0éſ\u{212A}語🌲";

const NAMED: [Regex; 6] = [
    Regex::Named(".", "ab *é語"),
    Regex::Named("(?s:.)", "ab\n/🌲"),
    Regex::Named(r"\d", "01٣"),
    Regex::Named(r"\s", " \n\u{A0}"),
    Regex::Named("[[:alnum:]]", "abK0"),
    Regex::Named("[[:punct:]]", "*/="),
];

/// The first four are those that logos takes as well.
const ASSERTIONS: [&str; 16] = [
    "$",
    "(?m:$)",
    r"(?-u:\b)",
    r"\z",
    "^",
    "(?m:^)",
    "(?m-R:^)",
    "(?m-R:$)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end-half})",
    r"\b",
    r"\B",
    r"\b{end}",
    r"\b{start-half}",
    r"\A",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Native,
    /// Only what logos has, and means the same by.
    Logos,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    Exact,
    Ascii,
    /// `ignore_case`, in which an ASCII letter matches only ASCII letters.
    Letters,
    /// `(?i)`, or `ignore(case)` for logos.
    Unicode,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ModeChange {
    Push(usize),
    /// A `push` that names no mode.
    Save,
    Pop,
    Switch(usize),
}

/// What a variant holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Slice,
    /// The slice's length, which takes a callback.
    Length,
    /// So many groups of its pattern.
    Groups(usize),
}

/// What a callback does to the scan. Those that depend on an even end do so only now and then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    SkipAtEvenEnd,
    FailAtEvenEnd,
    BumpSymbol,
    /// If there is none it fails over the rest of the input, which keeps scanning linear.
    BumpThroughSemicolon,
    /// Yields the variant of the rule with this index.
    Become(usize),
    SwitchMode(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Through {
    /// As it is written, with `$1` for a group.
    pub closer: String,
    pub nested: bool,
    /// For `nested = "…"`.
    pub inner: Option<String>,
    /// `Some(true)` is `own_line(indented)`.
    pub own_line: Option<bool>,
    pub has_message: bool,
}

impl Through {
    /// The closer of an opener whose groups matched these texts.
    pub fn closer_for(&self, groups: &[impl AsRef<[u8]>]) -> Vec<Piece> {
        let (mut rest, mut pieces) = (self.closer.chars().peekable(), Vec::new());
        while let Some(c) = rest.next() {
            pieces.push(match rest.next_if(|next| c == '$' && ('1'..='9').contains(next)) {
                Some(digit) => Piece::Group(groups[digit as usize - '1' as usize].as_ref().into()),
                None => Piece::Char(c),
            });
        }
        pieces
    }
}

/// A part of a closer.
pub enum Piece {
    Char(char),
    /// The text of one of the opener's groups.
    Group(Vec<u8>),
}

/// In the list of an [`After`], stands for `error`.
pub const ERROR: usize = usize::MAX;

/// Indices of variants. The indent, the dedent and the blank line end are those of no rule.
#[derive(Clone, Debug)]
pub struct Layout {
    pub newline: usize,
    pub indent: usize,
    pub dedent: usize,
    pub brackets: Option<[usize; 2]>,
    pub blank_newline: Option<usize>,
}

/// `after`, or `not_after` if it is negated.
#[derive(Clone, Debug)]
pub struct After {
    pub variants: Vec<usize>,
    pub negated: bool,
}

/// A `skip` with an empty pattern.
#[derive(Clone, Copy, Debug)]
pub struct FallThrough {
    pub mode: usize,
    pub change: ModeChange,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub regex: Regex,
    /// Set for a `#[token]`.
    pub literal: Option<String>,
    pub case: Case,
    pub priority: Option<i64>,
    pub followed_by: Option<Regex>,
    pub not_followed_by: Option<Regex>,
    pub until: Option<Regex>,
    /// Whether `\z` is one of its alternatives.
    pub ends_input: bool,
    pub modes: Vec<usize>,
    pub mode_change: Option<ModeChange>,
    pub field: Option<Field>,
    pub has_callback: bool,
    pub skips: bool,
    pub rejects: bool,
    /// For a rule with no field and no other callback.
    pub effect: Option<Effect>,
    pub through: Option<Through>,
    pub after: Option<After>,
    pub is_trivia: bool,
    /// Whether `modes`, which has them all, is written as `*`.
    pub has_wildcard_mode: bool,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub bytes: bool,
    pub alphabet: Vec<char>,
    pub definition: Regex,
    pub modes: usize,
    /// The skips and rejects come last. A variant has the index of its rule.
    pub rules: Vec<Rule>,
    pub options: Options,
}

/// The options of the enum that change what a scanner yields.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// `bom` or `bom = false`, if either is written.
    pub bom: Option<bool>,
    /// The index of the `fallback` variant, which is that of no rule.
    pub fallback: Option<usize>,
    pub unclosed: Vec<usize>,
    pub fall_throughs: Vec<FallThrough>,
    /// By mode. It may be empty.
    pub parents: Vec<Option<usize>>,
    pub layout: Option<Layout>,
    /// The index of the `eof` variant, which is that of no rule.
    pub eof: Option<usize>,
    /// Whether the enum has `kind`, and so can be parsed.
    pub has_kinds: bool,
}

impl Options {
    /// `mode`, its parent, and so on.
    pub fn ancestry(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| *self.parents.get(mode)?)
    }
}

/// The message of a closer's `unclosed` names this number, where that of a mode names the mode.
pub const CLOSER: usize = 99;

/// Stands for the message of an open mode that `unclosed` does not list.
pub const UNLISTED: usize = 98;

pub const MAX_DEPTH: usize = 3;
pub const BOM: &str = "\u{FEFF}";

impl Case {
    /// `regex` for the `regex` crate, which has no definitions and only one way to ignore case.
    pub fn spell(self, regex: &Regex, drop_assertions: bool) -> String {
        let style = Style {
            inline: true,
            fold_ascii: matches!(self, Case::Ascii | Case::Letters),
            fold_others: self == Case::Letters,
            drop_assertions,
        };
        format!("(?R{}:{})", if self == Case::Unicode { "i" } else { "" }, regex.print(style))
    }

    /// `regex` as one of the patterns of a native rule.
    pub fn write(self, regex: &Regex, style: Style) -> String {
        format!("{}{}", if self == Case::Unicode { "(?i)" } else { "" }, regex.print(style))
    }
}

impl Rule {
    pub fn new(regex: Regex) -> Rule {
        Rule {
            regex,
            literal: None,
            case: Case::Exact,
            priority: None,
            followed_by: None,
            not_followed_by: None,
            until: None,
            ends_input: false,
            modes: vec![0],
            mode_change: None,
            field: None,
            has_callback: false,
            skips: false,
            rejects: false,
            effect: None,
            through: None,
            after: None,
            is_trivia: false,
            has_wildcard_mode: false,
        }
    }

    pub fn is_variant(&self) -> bool {
        !self.skips && !self.rejects
    }

    pub fn token(text: String) -> Rule {
        Rule { literal: Some(text.clone()), ..Rule::new(Regex::text(&text)) }
    }
}

impl Grammar {
    /// Whether a byte order mark at the start of the input is passed over.
    pub fn takes_bom(&self) -> bool {
        let is_mark = |part: &Regex| matches!(part, Regex::Char('\u{FEFF}'));
        let is_named = self.rules.iter().any(|rule| rule.regex.any(&is_mark));
        self.options.bom.unwrap_or(!self.bytes && !is_named)
    }

    /// The index of each variant, in order.
    pub fn variants(&self) -> impl Iterator<Item = usize> {
        let Options { fallback, layout, eof, .. } = &self.options;
        let of_layout =
            layout.iter().flat_map(|it| [Some(it.indent), Some(it.dedent), it.blank_newline]);
        let of_rules = (0..self.rules.len()).filter(|&index| self.rules[index].is_variant());
        of_rules.chain(*fallback).chain(of_layout.flatten()).chain(*eof)
    }

    pub fn new(seed: u64, dialect: Dialect) -> Grammar {
        let mut rng = Rng::with_seed(seed);
        let all: Vec<char> = CHARS.chars().collect();
        let mut alphabet: Vec<char> =
            (0..rng.usize(1..5)).map(|_| all[rng.usize(..all.len())]).collect();
        alphabet.push('a');
        let (bytes, is_rich) = (rng.u8(..5) == 0, rng.u8(..3) != 0);
        let mut maker =
            Maker { rng, dialect, alphabet, bytes, is_rich, definition: Regex::Char('a') };
        maker.definition = maker.regex(1);

        let mut rules = if maker.rng.bool() { maker.language() } else { Vec::new() };
        let wild = if rules.is_empty() { maker.rng.usize(1..6) } else { maker.rng.usize(0..3) };
        rules.extend((0..wild).map(|_| maker.wild_rule()));
        maker.rng.shuffle(&mut rules);
        rules[0].skips = false;
        let modes = if dialect == Dialect::Native && rules.len() > 2 && maker.one_in(5) {
            maker.rng.usize(2..4)
        } else {
            1
        };
        for (index, rule) in rules.iter_mut().enumerate() {
            maker.add_options(rule, index % modes, modes);
        }
        rules.sort_by_key(|rule| rule.skips);
        Grammar {
            bytes,
            alphabet: maker.alphabet,
            definition: maker.definition,
            modes,
            rules,
            options: Options::default(),
        }
    }
}

struct Maker {
    rng: Rng,
    dialect: Dialect,
    alphabet: Vec<char>,
    bytes: bool,
    /// Whether to use assertions, lazy repeats and lookahead.
    is_rich: bool,
    definition: Regex,
}

impl Maker {
    fn one_in(&mut self, n: u8) -> bool {
        self.rng.u8(..n) == 0
    }

    fn is_native_and_rich(&self) -> bool {
        self.is_rich && self.dialect == Dialect::Native
    }

    fn word(&mut self, letters: &[char], len: usize) -> String {
        (0..len).map(|_| letters[self.rng.usize(..letters.len())]).collect()
    }

    fn chars(&mut self, most: usize) -> String {
        let len = self.rng.usize(1..=most);
        self.word(&self.alphabet.clone(), len)
    }

    fn atom(&mut self) -> Regex {
        match self.rng.u8(..16) {
            0..3 => Regex::class(false, &self.chars(3)),
            3 => Regex::class(true, &self.chars(2)),
            4 => NAMED[self.rng.usize(..NAMED.len())].clone(),
            5 => Regex::Defined(Box::new(self.definition.clone())),
            6 | 7 if self.is_native_and_rich() => {
                Regex::Assert(ASSERTIONS[self.rng.usize(..if self.bytes { 11 } else { 16 })])
            }
            _ => Regex::text(&self.chars(1)),
        }
    }

    fn regex(&mut self, depth: u8) -> Regex {
        let Some(depth) = depth.checked_sub(1) else {
            return match self.atom() {
                // The definition is made of these, and cannot use itself.
                Regex::Defined(body) => *body,
                atom => atom,
            };
        };
        match self.rng.u8(..8) {
            0 if depth > 0 => self.atom(),
            0..4 => Regex::Concat((0..self.rng.u8(2..4)).map(|_| self.regex(depth)).collect()),
            4 => Regex::Either((0..self.rng.u8(2..4)).map(|_| self.regex(depth)).collect()),
            _ => {
                let counts = [
                    (0, None),
                    (0, None),
                    (1, None),
                    (1, None),
                    (0, Some(1)),
                    (1, Some(3)),
                    (2, Some(2)),
                    (2, None),
                ];
                let (min, max) = counts[self.rng.usize(..counts.len())];
                let lazy = self.is_native_and_rich() && self.one_in(5);
                Regex::Repeat { body: Box::new(self.regex(depth)), min, max, lazy }
            }
        }
    }

    fn non_empty(&mut self, depth: u8) -> Regex {
        match self.regex(depth) {
            regex if !regex.can_be_empty() => regex,
            regex if self.rng.bool() => Regex::Concat(vec![regex, Regex::text(&self.chars(1))]),
            regex => Regex::Concat(vec![Regex::text(&self.chars(1)), regex]),
        }
    }

    fn wild_rule(&mut self) -> Rule {
        let depth = self.rng.u8(1..4);
        let mut rule = if self.one_in(4) {
            Rule::token(self.chars(4))
        } else {
            Rule::new(self.non_empty(depth))
        };
        rule.skips = rule.literal.is_none() && self.one_in(8);
        rule.case = if self.one_in(6) { self.case() } else { Case::Exact };
        if self.is_native_and_rich() && self.one_in(3) {
            let run = Regex::class(false, &self.chars(3)).repeat(0, None);
            rule.followed_by = Some(if self.rng.bool() {
                self.regex(2)
            } else {
                Regex::Concat(vec![run, self.regex(1)])
            });
        }
        if self.is_native_and_rich() && self.one_in(4) {
            let guard = self.non_empty(2);
            let is_bounded = !guard.any(&|part| matches!(part, Regex::Repeat { max: None, .. }));
            rule.not_followed_by =
                Some(if is_bounded { guard } else { Regex::text(&self.chars(3)) });
        }
        if self.is_rich
            && self.dialect == Dialect::Logos
            && rule.literal.is_none()
            && self.one_in(4)
        {
            rule.regex =
                Regex::Concat(vec![rule.regex, Regex::Assert(ASSERTIONS[self.rng.usize(..4)])]);
        }
        rule
    }

    fn case(&mut self) -> Case {
        if self.dialect == Dialect::Native && self.rng.bool() { Case::Ascii } else { Case::Unicode }
    }

    fn language(&mut self) -> Vec<Rule> {
        self.alphabet.extend("ks /*".chars());
        let mut rules = self.words();
        for _ in 0..self.rng.u8(..9) {
            let len = self.rng.usize(1..=3).min(self.rng.usize(1..=4));
            rules.push(Rule::token(self.word(&['=', '*', '/', '<', ';', '+', '→'], len)));
        }
        let blanks = [Regex::class(false, " \n"), NAMED[3].clone(), Regex::Char(' ')];
        let blank = blanks[self.rng.usize(..3)].clone().repeat(1, self.one_in(5).then_some(1));
        let escape = Regex::Concat(vec![Regex::Char('\\'), NAMED[0].clone()]);
        let inside = Regex::Either(vec![Regex::class(true, "\"\\"), escape]).repeat(0, None);
        let optional = [
            Rule { skips: true, ..Rule::new(blank) },
            Rule { skips: self.rng.bool(), ..Rule::new(self.comment()) },
            Rule::new(Regex::Concat(vec![Regex::Char('"'), inside, Regex::Char('"')])),
            Rule::new(Regex::class(false, "!#%),5:?^|").repeat(1, None)),
        ];
        rules.extend(optional.into_iter().filter(|_| !self.one_in(3)));
        rules
    }

    /// An identifier and its keywords.
    fn words(&mut self) -> Vec<Rule> {
        let letter = match self.rng.u8(..5) {
            0 if !self.bytes => Regex::Named(r"\p{XID_Continue}", "abksK0éſ語𐐷"),
            0 | 1 => {
                Regex::Class { negated: false, ranges: vec![('a', 'z'), ('A', 'Z'), ('é', 'ſ')] }
            }
            2 => Regex::class(true, " \n\"/*"),
            _ => Regex::Class {
                negated: false,
                ranges: vec![('a', 'z'), ('A', 'Z'), ('0', '9'), ('_', '_')],
            },
        };
        let mut rules = vec![Rule::new(letter.repeat(1, None))];
        let usual = if self.rng.bool() { self.case() } else { Case::Exact };
        for _ in 0..self.rng.u8(1..9) {
            let len = if self.one_in(5) { self.rng.usize(7..22) } else { self.rng.usize(1..5) };
            let mut word = self.word(&['a', 'b', 'k', 's', 'S'], len);
            if self.one_in(6) {
                word += &self.chars(2);
            }
            rules.push(Rule {
                case: if self.one_in(6) { self.case() } else { usual },
                ..Rule::token(word)
            });
        }
        rules
    }

    fn comment(&mut self) -> Regex {
        let stars = || Regex::Char('*').repeat(1, None);
        let rest = if self.dialect == Dialect::Native && self.rng.bool() {
            let close = ["*/", "**", "*/="][self.rng.usize(..3)];
            vec![NAMED[1].clone().repeat_lazily(0), Regex::text(close)]
        } else {
            let inside = Regex::Either(vec![
                Regex::class(true, "*"),
                Regex::Concat(vec![stars(), Regex::class(true, "*/")]),
            ]);
            vec![inside.repeat(0, None), stars(), Regex::Char('/')]
        };
        Regex::Concat([Regex::text("/*")].into_iter().chain(rest).collect())
    }

    fn add_options(&mut self, rule: &mut Rule, home: usize, modes: usize) {
        rule.priority = match self.dialect {
            Dialect::Native => self.one_in(6).then(|| self.rng.i64(-1..3)),
            Dialect::Logos => self.one_in(3).then(|| self.rng.i64(0..9)),
        };
        // logos ignores this flag on a skip.
        if rule.skips && self.dialect == Dialect::Logos {
            rule.case = Case::Exact;
        }
        rule.has_callback = self.one_in(8);
        rule.modes = (0..modes).filter(|&mode| mode == home || self.rng.bool()).collect();
        let target = self.rng.usize(..modes);
        let changes = [ModeChange::Push(target), ModeChange::Pop, ModeChange::Switch(target)];
        rule.mode_change = changes.get(self.rng.usize(..7)).copied().filter(|_| modes > 1);
    }
}
