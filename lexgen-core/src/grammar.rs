//! The input of the pipeline: rules as the user wrote them.

use crate::lean::{self, CollectVec};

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
    FoldAscii,
    FoldUnicode,
}

/// The value of a string literal or of a byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    Str(String),
    /// As a regex, this starts with Unicode mode off.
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

#[derive(Clone, Debug)]
pub struct Rule {
    pub pattern: Pattern,
    pub case: Case,
    pub priority: i64,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    /// The modes in which the rule is live. With none, only its patterns are checked.
    pub modes: Vec<usize>,
}

impl Rule {
    /// A rule of the first mode with no options.
    pub fn new(pattern: Pattern) -> Self {
        Rule {
            pattern,
            case: Case::Sensitive,
            priority: 0,
            followed_by: None,
            not_followed_by: None,
            modes: vec![0],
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
    pub max_states: Option<usize>,
    pub allow_unreachable: bool,
}

impl Grammar {
    pub(crate) fn mode_count(&self) -> usize {
        let modes = self.rules.iter().flat_map(|rule| &rule.modes);
        modes.max().map_or(1, |last| last + 1)
    }

    pub(crate) fn rules_in(&self, mode: usize) -> Vec<RuleId> {
        let rules = (0..).map(RuleId).zip(&self.rules);
        rules.filter(|(_, rule)| rule.modes.contains(&mode)).map(|(id, _)| id).collect_vec()
    }

    /// Each rule's place in a tie; the lowest wins.
    pub(crate) fn ranks(&self) -> Vec<u32> {
        let mut order: Vec<usize> = (0..self.rules.len()).collect_vec();
        let is_regex = |index: usize| matches!(self.rules[index].pattern, Pattern::Regex(_));
        lean::sort_by_number(&mut order, |index| is_regex(index).into());
        lean::sort_by_number(&mut order, |index| i64::MAX.abs_diff(self.rules[index].priority));
        let mut ranks = vec![0; order.len()];
        for (rank, index) in (0..).zip(order) {
            ranks[index] = rank;
        }
        ranks
    }
}
