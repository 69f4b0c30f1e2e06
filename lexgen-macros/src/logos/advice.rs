//! Errors are worded for the native derive. Advice that names its options is replaced here.

/// Where such advice begins, and what is said from there on instead.
const ENDINGS: [(&str, &str); 7] = [
    ("add `#[lexer(bytes)]`", "add `#[logos(utf8 = false)]` to the enum"),
    (", or raise the limit with `max_states", ""),
    ("use `define`", "use `subpattern`"),
    ("use modes, with `push`", "count the levels in a callback"),
    (
        "For the token before, give",
        "For the character before, use `\\b` or `(?m)^`; for more, look at `lex.source()` in a callback",
    ),
    ("Move the lookahead into", "Match without it, and look at `lex.remainder()` in a callback"),
    (
        "and give the rule `through",
        "and let a callback find the closer in `lex.remainder()` and `bump` over it",
    ),
];

pub fn reword(message: &str) -> Option<String> {
    ENDINGS.iter().find_map(|(native, own)| Some(message.split_once(native)?.0.to_owned() + own))
}
