//! Patterns that compile, but cannot mean what their author meant.

use std::fmt;

use crate::mistake::Site;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub site: Site,
    pub concern: Concern,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Concern {
    /// In a lazy rule, the alternative with this text always loses to one that is preferred.
    DeadAlternative(String),
    /// Nothing has to match after a lazy repeat, so it stays at its minimum.
    IdleRepeat,
    /// A lazy repeat before a lookahead stays at its minimum, since repeating it until the
    /// lookahead holds made the automaton too large.
    CannotGrow,
    /// The pattern before `followed_by` matches the empty string, which is never a token.
    EmptyHead,
    /// A keyword that is looked up by hash always loses to a rule that is accepted after more input.
    DeadKeyword,
    /// After a space or a tab, a `skip` rule matches the token's text too, as `\s+` does with `\n`.
    Swallowed,
    /// A rule like `.+?` with `followed_by = ";"` can begin at a `;`, and then runs on to the next one.
    Runaway,
    /// The rule needs a byte order mark at the start of the input, where the scanner passes over it.
    BomIsTaken,
}

impl fmt::Display for Concern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Concern::DeadAlternative(text) => write!(
                f,
                "the alternative `{text}` is never taken: in a rule with a lazy repeat, \
                 the first way to match wins, not the longest\n\
                 Put the longer alternative first, or give the lazy part a rule of its own"
            ),
            Concern::IdleRepeat => f.write_str(
                "the lazy repeat at the end of this pattern never repeats, \
                 since nothing has to match after it\n\
                 Drop its `?` to take all that it can, as in `//[^\\n]*`, or write what ends it",
            ),
            Concern::CannotGrow => f.write_str(
                "the lazy repeat at the end of this pattern never repeats: \
                 growing it until the lookahead holds makes the automaton too large\n\
                 Use a greedy repeat of a class that stops there, for example `[^;]*` for `.*?`",
            ),
            Concern::EmptyHead => f.write_str(
                "a token is never empty, so this rule does not match where its pattern is empty, \
                 even if `followed_by` holds\n\
                 Make it need a character, for example with `+` in place of `*`, \
                 and leave the empty case to the rule for what follows",
            ),
            Concern::Swallowed => f.write_str(
                "this token is lost after a blank: a `skip` rule matches both, and the longest match wins\n\
                 Leave the token's text out of the `skip`, as `[^\\S\\n]+` leaves `\\n` out of `\\s+`, \
                 or skip one character at a time",
            ),
            Concern::Runaway => f.write_str(
                "this text runs over a delimiter that it begins at, and beats the rule for that delimiter: \
                 `followed_by` is tested only after its first character\n\
                 Write a greedy repeat with `until`, as in `#[regex(\"(?s).+\", until = r\"\\{\\{\")]`",
            ),
            Concern::BomIsTaken => f.write_str(
                "this rule never sees the input's byte order mark, since `bom` passes over it first\n\
                 Remove `bom` to match the mark here. Or take the mark out of the pattern: `\\A` holds after it",
            ),
            Concern::DeadKeyword => f.write_str(
                "this rule can never win: its text always goes to another rule\n\
                 Give it a higher `priority` than that rule, or remove it. \
                 `#[lexer(allow_unreachable)]` accepts it as it is",
            ),
        }
    }
}
