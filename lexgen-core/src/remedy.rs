//! Advice in error messages that each *front end* (the derive, or the logos dialect) words for itself.

/// What the author of a wrong pattern is after. Each front end says how to get it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    ScanBytes,
    SharePattern,
    MatchNested,
    LookBehind,
    LookAhead,
    LookAheadNegated,
    RepeatGroup,
    FitStates,
}

/// A front end's words for each remedy.
pub type Wording = fn(Remedy) -> &'static str;

impl Remedy {
    /// The words of `#[derive(Lexer)]`, which this crate's own errors use too.
    pub fn native(self) -> &'static str {
        match self {
            Remedy::ScanBytes => "To scan `&[u8]`, add `#[lexer(bytes)]` to the enum",
            Remedy::SharePattern => {
                "Patterns are compiled before constants have values; to share one, use `define`"
            }
            Remedy::MatchNested => {
                "A pattern cannot nest; for nested text use modes, with `push` and `pop`"
            }
            Remedy::LookBehind => {
                "For the token before, give the rule `after = A | B` or `not_after = A | B`\n\
                 For the character before, use `\\b` or `(?m)^`; or let the text before switch to a mode"
            }
            Remedy::LookAhead => {
                "Move the lookahead into the rule's option: `followed_by = \"...\"`"
            }
            Remedy::LookAheadNegated => {
                "Move the lookahead into the rule's option: `not_followed_by = \"...\"`"
            }
            Remedy::RepeatGroup => {
                "Match only the opening text, and give the rule `through = \"...$1\"`\n\
                 The token goes on through that closer, in which `$1` is what group 1 matched"
            }
            // This text ends a sentence that advises simpler rules.
            Remedy::FitStates => ", or raise the limit with `max_states = N`",
        }
    }
}
