//! The input of the pipeline: rules as the user wrote them.

use std::cmp::Reverse;

/// A rule's position in [`Grammar::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub u32);

impl RuleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What one symbol of the input is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// A Unicode scalar value.
    #[default]
    Utf8,
    Bytes,
}

impl Encoding {
    pub(crate) fn first_symbol(self, c: char) -> u32 {
        match self {
            Encoding::Utf8 => c.into(),
            Encoding::Bytes => c.encode_utf8(&mut [0; 4]).as_bytes()[0].into(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    #[default]
    Sensitive,
    /// Only ASCII letters ignore case.
    FoldAscii,
    /// Letters ignore case, but an ASCII letter matches only ASCII letters. This is `ignore_case`.
    FoldLetters,
    /// Unicode's simple folding, in which `s` also matches `ſ`. This is `(?i)`.
    FoldUnicode,
}

impl Case {
    /// Whether letters outside ASCII ignore case.
    pub fn folds_beyond_ascii(self) -> bool {
        matches!(self, Case::FoldLetters | Case::FoldUnicode)
    }
}

/// The value of a string literal or of a byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    Str(String),
    /// A byte string. As a regex, it starts with Unicode mode off.
    Bytes(Vec<u8>),
}

impl Text {
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Text::Str(text) => text.as_bytes(),
            Text::Bytes(bytes) => bytes,
        }
    }

    /// The text as regex syntax, in which a byte outside ASCII has to be an escape.
    pub fn to_regex(&self) -> String {
        let mut after_backslash = false;
        let spell = |&byte: &u8| {
            let is_escaped = after_backslash;
            after_backslash = byte == b'\\' && !is_escaped;
            match byte {
                0..0x80 => char::from(byte).to_string(),
                _ if is_escaped => format!("x{byte:02X}"),
                _ => format!("\\x{byte:02X}"),
            }
        };
        match self {
            Text::Str(text) => text.clone(),
            Text::Bytes(bytes) => bytes.iter().map(spell).collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Literal(Text),
    Regex(Text),
}

/// How a rule competes with others. In a tie, the role that is listed first wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// The rule has `through`, so its pattern only opens its token. It beats every rule that is no
    /// opener.
    Opener,
    /// The longest match wins.
    #[default]
    Usual,
    /// The rule is an empty `skip` that changes the mode. It wins where nothing else matches.
    FallThrough,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub role: Role,
    /// The precedents (see [`Grammar::last_precedent`]) after which the rule can match. `None`
    /// stands for all.
    pub precedents: Option<Vec<usize>>,
    /// Whether the rule may match the empty text at the end of the input.
    pub may_end_input: bool,
    pub pattern: Pattern,
    pub case: Case,
    pub priority: i64,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    /// A delimiter, no match of which may begin inside the token.
    pub until: Option<Text>,
    /// The modes that the rule is written for, without those that inherit it. If there are none,
    /// its patterns are only checked.
    pub modes: Vec<usize>,
    /// Whether the rule is a `skip` with no closer and no change of mode.
    pub skips: bool,
}

impl Rule {
    /// The text of a literal, or of a regex that is just a fixed string, such as `/\*`. Returns
    /// `None` for any other regex, and for one of over 1,000 bytes.
    pub fn literal_text(&self) -> Option<Vec<u8>> {
        let regex = match &self.pattern {
            Pattern::Literal(text) => return Some(text.as_bytes().to_vec()),
            Pattern::Regex(regex) => regex,
        };
        let mut parser = regex_syntax::ParserBuilder::new();
        parser.utf8(false).unicode(matches!(regex, Text::Str(_)));
        let text = regex.to_regex();
        // A long regex could be slow to parse.
        (text.len() <= 1_000).then_some(())?;
        match parser.build().parse(&text).ok()?.into_kind() {
            regex_syntax::hir::HirKind::Literal(literal) => Some(literal.0.into_vec()),
            _ => None,
        }
    }

    /// A rule of the first mode with no options.
    pub fn new(pattern: Pattern) -> Self {
        Rule {
            role: Role::Usual,
            precedents: None,
            may_end_input: false,
            pattern,
            case: Case::Sensitive,
            priority: 0,
            followed_by: None,
            not_followed_by: None,
            until: None,
            modes: vec![0],
            skips: false,
        }
    }
}

/// A named pattern, used as `(?&name)`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub regex: Text,
}

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub encoding: Encoding,
    pub definitions: Vec<Definition>,
    pub rules: Vec<Rule>,
    /// For each mode, the earlier mode whose rules it inherits. Modes past the end of the list have
    /// no parent.
    pub parents: Vec<Option<usize>>,
    /// The highest precedent. A precedent is a class of the token before, as far as `after` and
    /// `not_after` tell tokens apart. Precedent 0 also stands for no token before.
    pub last_precedent: usize,
    pub max_states: Option<usize>,
    pub allow_unreachable: bool,
    /// Whether the scanner passes over a byte order mark, if the user has said so.
    pub bom: Option<bool>,
    /// Whether patterns are read as logos reads them. Then `(?x)` reaches into definitions, a
    /// definition may stand in a class, only LF ends a line, and a lazy repeat that ends its pattern
    /// is greedy.
    pub like_logos: bool,
}

/// Which rules can match after which classes of token.
#[derive(Clone, Debug, Default)]
pub struct Precedents {
    pub last: usize,
    by_rule: Vec<Option<Vec<usize>>>,
}

impl Precedents {
    /// Whether `rule` depends on the token before.
    pub fn restrict(&self, rule: RuleId) -> bool {
        self.by_rule.get(rule.index()).is_some_and(Option::is_some)
    }

    pub fn allow(&self, rule: RuleId, precedent: usize) -> bool {
        !matches!(self.by_rule.get(rule.index()), Some(Some(live)) if !live.contains(&precedent))
    }
}

impl Grammar {
    pub(crate) fn precedents(&self) -> Precedents {
        let by_rule: Vec<_> = self.rules.iter().map(|rule| rule.precedents.clone()).collect();
        Precedents { last: self.last_precedent, by_rule }
    }

    pub(crate) fn mode_count(&self) -> usize {
        let modes = self.rules.iter().flat_map(|rule| &rule.modes);
        modes.max().map_or(1, |last| last + 1).max(self.parents.len())
    }

    pub fn parent_of(&self, mode: usize) -> Option<usize> {
        self.parents.get(mode).copied().flatten()
    }

    /// How many generations up from `mode` the rule is written: 0 for the mode's own rule, 1 for
    /// its parent's. Returns `None` if the rule does not apply in `mode`.
    pub fn distance(&self, rule: &Rule, mut mode: usize) -> Option<usize> {
        let mut distance = 0;
        while !rule.modes.contains(&mode) {
            (mode, distance) = (self.parent_of(mode)?, distance + 1);
        }
        Some(distance)
    }

    pub(crate) fn rules_in(&self, mode: usize) -> Vec<RuleId> {
        let rules = (0..).map(RuleId).zip(&self.rules);
        rules.filter(|(_, rule)| self.distance(rule, mode).is_some()).map(|(id, _)| id).collect()
    }

    /// For each mode, each rule's place in a tie; the lowest wins.
    pub(crate) fn ranks(&self) -> Vec<Vec<u32>> {
        let mut order: Vec<usize> = (0..self.rules.len()).collect();
        let is_regex = |index: usize| matches!(self.rules[index].pattern, Pattern::Regex(_));
        order.sort_by_key(|&index| is_regex(index));
        order.sort_by_key(|&index| Reverse(self.rules[index].priority));
        let (usual, mut by_mode) = (self.ranks_from(&order, |_| 0), Vec::new());
        for mode in 0..self.mode_count() {
            by_mode.push(match self.parent_of(mode) {
                Some(_) => self.ranks_from(&order, |rule| self.distance(rule, mode).unwrap_or(0)),
                None => usual.clone(),
            });
        }
        by_mode
    }

    /// Ranks the rules by role, then by `distance`, and then by their place in `order`.
    fn ranks_from(&self, order: &[usize], distance: impl Fn(&Rule) -> usize) -> Vec<u32> {
        let (mut order, mut ranks) = (order.to_vec(), vec![0; order.len()]);
        let key = |rule: &Rule| (rule.role as u8, distance(rule));
        order.sort_by_key(|&index| key(&self.rules[index]));
        for (rank, index) in (0..).zip(order) {
            ranks[index] = rank;
        }
        ranks
    }
}
