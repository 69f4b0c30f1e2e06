//! What can be wrong with a grammar, as values. Only the macro knows source spans.

use std::fmt;
use std::ops::Range;

use crate::grammar::RuleId;
use crate::limits;
use crate::remedy::{Remedy, Wording};

/// The pattern that a mistake is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Pattern(RuleId),
    FollowedBy(RuleId),
    NotFollowedBy(RuleId),
    Until(RuleId),
    Definition(usize),
}

impl Site {
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Site::Pattern(rule)
            | Site::FollowedBy(rule)
            | Site::NotFollowedBy(rule)
            | Site::Until(rule) => Some(rule),
            Site::Definition(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// The part `at` of `regex` is wrong.
    Syntax {
        flaw: Flaw,
        regex: String,
        at: Range<usize>,
    },
    UnknownDefinition(String),
    /// A definition refers to itself. These are the names on the cycle, with the first repeated at
    /// the end.
    RecursiveDefinition(Vec<String>),
    LiteralNeedsBytes,
    MatchesEmpty,
    MatchesNothing,
    /// The pattern before `followed_by` can match the empty text.
    EmptyHead,
    /// Nothing has to match after a lazy repeat, so it stays at its minimum.
    IdleRepeat,
    /// A `skip` rule matches the token's text together with a blank, as `\s+` does with `\n`.
    Swallowed,
    /// `.|\n` stands for any character, but leaves out CR.
    DotOrLineFeed,
    /// The rule needs a byte order mark at the start of the input, where the scanner passes over it.
    BomIsTaken,
    UnboundedNotFollowedBy,
    UnboundedUntil,
    LazyUntil,
    SplitUntil,
    SplitBranches,
    LazyInDoubt,
    TooDeep,
    NfaTooLarge,
    ClassesTooLarge,
    TooManyClasses,
    GroupsTooLarge,
    /// The rule can never win, as with `Shadowed`, but an explanation would be too costly.
    NeverWins,
    DfaTooLarge {
        max_states: usize,
        has_counted_repeat: bool,
    },
    /// Whatever the rule matches, such as `example`, goes to one of `winners`.
    Shadowed {
        winners: Vec<RuleId>,
        example: Vec<u8>,
    },
}

/// What is wrong with a part of a regex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// A line that says what is wrong, and any lines of advice that hold for every front end.
    Plain(String),
    /// A line that says what is wrong, and advice that each front end puts in its own words.
    Remedied(String, Remedy),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub site: Site,
    pub problem: Problem,
}

impl Mistake {
    pub(crate) fn in_rule(rule: RuleId, problem: Problem) -> Self {
        Mistake { site: Site::Pattern(rule), problem }
    }
}

impl Problem {
    /// Whether the problem lies in the grammar's classes or automata, and not in a pattern's text.
    pub fn needs_automaton(&self) -> bool {
        matches!(
            self,
            Problem::MatchesNothing
                | Problem::Swallowed
                | Problem::BomIsTaken
                | Problem::SplitBranches
                | Problem::LazyInDoubt
                | Problem::ClassesTooLarge
                | Problem::TooManyClasses
                | Problem::DfaTooLarge { .. }
                | Problem::Shadowed { .. }
                | Problem::NeverWins
        )
    }

    /// The problem's message, with the advice in a front end's `wording`.
    pub fn worded(&self, wording: Wording) -> String {
        Worded(self, wording).to_string()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Worded(self, Remedy::native).fmt(f)
    }
}

struct Worded<'a>(&'a Problem, Wording);

impl fmt::Display for Worded<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Worded(problem, advice) = self;
        match problem {
            Problem::Syntax { flaw: Flaw::Plain(message), regex, at } => {
                write_excerpt(f, message, regex, at)
            }
            Problem::Syntax { flaw: Flaw::Remedied(summary, remedy), regex, at } => {
                write_excerpt(f, &format!("{summary}\n{}", advice(*remedy)), regex, at)
            }
            Problem::UnknownDefinition(name) => write!(f, "there is no definition named `{name}`"),
            Problem::RecursiveDefinition(cycle) => write!(
                f,
                "this definition refers to itself: {}\n{}",
                cycle.join(" -> "),
                advice(Remedy::MatchNested)
            ),
            Problem::LiteralNeedsBytes => write!(
                f,
                "this literal is not UTF-8, so it could split a character\n{}",
                advice(Remedy::ScanBytes)
            ),
            Problem::MatchesEmpty => f.write_str(
                "this rule matches the empty string, so the scanner would never advance\n\
                 Make it need at least one character, for example with `+` in place of `*`",
            ),
            Problem::MatchesNothing => f.write_str(
                "this rule matches no text at all\nCheck its classes, assertions and lookahead",
            ),
            Problem::EmptyHead => f.write_str(
                "this pattern matches the empty string, which is never a token, even where \
                 `followed_by` holds\n\
                 Make it need a character, for example with `+` in place of `*`, \
                 and leave the empty case to the rule for what follows",
            ),
            Problem::IdleRepeat => f.write_str(
                "a lazy repeat cannot end a pattern, since only text after it can make it repeat\n\
                 Make it greedy, with a class that stops where it should, as in `//.*` or `[^;]*`\n\
                 For text up to a longer delimiter, write `#[regex(\"(?s).+\", until = \"-->\")]`",
            ),
            Problem::DotOrLineFeed => f.write_str(
                "`.|\\n` does not match a carriage return, since `.` stops at every line end\n\
                 For any character, write `(?s:.)`. To leave out CR on purpose, write `[^\\r]`",
            ),
            Problem::Swallowed => f.write_str(
                "this token is lost beside a blank: a `skip` rule matches both, \
                 and the longest match wins\n\
                 Leave the token's text out of the `skip`, as `[^\\S\\r\\n]+` leaves line ends out of `\\s+`, \
                 or skip one character at a time\n\
                 A token for every line end is `#[regex(r\"\\r\\n?|\\n\")]`",
            ),
            Problem::BomIsTaken => f.write_str(
                "this rule never sees the input's byte order mark, since `bom` passes over it first\n\
                 Remove `bom` to match the mark here. Or take the mark out of the pattern: `\\A` holds after it",
            ),
            Problem::SplitBranches => f.write_str(
                "a lazy alternative of this pattern can end in several places, \
                 so the start of `followed_by` is in doubt\n\
                 Write a rule for each alternative",
            ),
            Problem::UnboundedNotFollowedBy => f.write_str(
                "`not_followed_by` must be of bounded length\n\
                 Drop a final repeat (`a+` says no more than `a`), or count it: ` {0,8}:`",
            ),
            Problem::UnboundedUntil => f.write_str(
                "`until` must be of bounded length\n\
                 Drop a final repeat (`a+` says no more than `a`), or count it: `< {0,8}/`",
            ),
            Problem::LazyUntil => f.write_str(
                "`until` ends this token already, so the rule needs no lazy repeat\n\
                 Drop its `?`, as in `(?s).+`",
            ),
            Problem::SplitUntil => f.write_str(
                "beside `until`, either the pattern or `followed_by` must be of one fixed length\n\
                 Write a rule for each length of what follows, or use `not_followed_by`",
            ),
            Problem::LazyInDoubt => f.write_str(
                "this lazy pattern can match, go on and match again any distance later, \
                 so its lookahead has no place to start\n\
                 Write it without the lazy quantifier, for example `<[^>]*>` for `<.*?>`",
            ),
            Problem::TooDeep => {
                write!(f, "this pattern nests deeper than the limit of {} levels", limits::NESTING)
            }
            Problem::NfaTooLarge => write!(
                f,
                "this pattern is too large: with its counted repeats and definitions written out, \
                 the grammar passes the limit of {} NFA states\n\
                 Use `+` or `*`, and check the length in a callback",
                limits::NFA_STATES
            ),
            Problem::GroupsTooLarge => write!(
                f,
                "this pattern is too large to find its groups in: the limits are {} groups, \
                 {} places in the pattern that one character can lead to, and {} steps of work\n\
                 Write `+` or `*` for a long counted repeat, or take the text apart in a callback",
                limits::GROUPS,
                limits::FINDER_THREADS,
                limits::FINDER_WORK
            ),
            Problem::TooManyClasses => write!(
                f,
                "the grammar has too many overlapping character classes: \
                 telling them apart passes the limit of {} steps",
                limits::ALPHABET_WORK
            ),
            Problem::DfaTooLarge { max_states, has_counted_repeat: false } => write!(
                f,
                "the automaton is too large for the limit of {max_states} states, \
                 and this rule adds the most\n\
                 Rules and alternatives that can match the same text multiply their states. \
                 Simplify them{}",
                advice(Remedy::FitStates)
            ),
            Problem::DfaTooLarge { max_states, has_counted_repeat: true } => write!(
                f,
                "this rule makes the automaton too large for the limit of {max_states} states\n\
                 A counted repeat after an overlapping repeat, as in `[ab]*a[ab]{{40}}`, doubles it \
                 with each count. Simplify the rule{}",
                advice(Remedy::FitStates)
            ),
            Problem::ClassesTooLarge => write!(
                f,
                "the grammar has too many large character classes: \
                 here they pass the limit of {} ranges\n\
                 Let rules share a class, and tell their tokens apart in a callback",
                limits::CLASS_RANGES
            ),
            Problem::Shadowed { .. } | Problem::NeverWins => f.write_str("this rule can never win"),
        }
    }
}

/// Writes `message`, then the line of `regex` that holds `at`, with carets under it.
fn write_excerpt(
    f: &mut fmt::Formatter<'_>,
    message: &str,
    regex: &str,
    at: &Range<usize>,
) -> fmt::Result {
    const MARGIN: usize = 40;
    let (before, rest) = regex.split_at_checked(at.start).unwrap_or((regex, ""));
    let before: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().collect();
    let before = &before[before.len().saturating_sub(MARGIN)..];
    let rest: Vec<_> = rest.char_indices().take_while(|&(_, c)| c != '\n').take(MARGIN).collect();
    let width = rest.iter().filter(|(offset, _)| *offset < at.len()).count().max(1);
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let line: String =
        before.iter().copied().chain(rest.iter().map(|r| r.1)).map(visible).collect();
    let (summary, advice) = message.split_once('\n').unwrap_or((message, ""));
    write!(f, "{summary}\n    {line}\n    {}{}", " ".repeat(before.len()), "^".repeat(width))?;
    if !advice.is_empty() {
        write!(f, "\n{advice}")?;
    }
    Ok(())
}

/// A pattern is wrong, or its automaton is too large.
///
/// ```
/// let error = lexgen_core::Nfa::new(["a", "(b"]).unwrap_err();
/// assert_eq!(error.rule(), 1);
/// assert!(error.to_string().contains("unclosed group"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) Mistake);

impl Error {
    /// The index of the pattern to blame.
    pub fn rule(&self) -> usize {
        self.0.site.rule().map_or(0, RuleId::index)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.problem.fmt(f)
    }
}

impl std::error::Error for Error {}
