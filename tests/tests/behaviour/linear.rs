//! Linear time, by counting the symbols that a scanner reads. Only debug builds count them.
#![cfg(debug_assertions)]

use lexgen::__private::take_steps;
use lexgen::Lexer;

use crate::support::Both;

/// Ten times the input must take about ten times the steps.
#[track_caller]
fn check_growth(unit: &str, scan: impl Fn(&str)) {
    let [short, long] = [500, 5_000].map(|count| {
        let input = unit.repeat(count);
        take_steps();
        scan(&input);
        take_steps()
    });
    assert!(short >= 500 && long <= 11 * short, "{short} steps, then {long}, on {unit:?}");
}

#[track_caller]
fn check(grammar: &Both, unit: &str, end: &str) {
    for subject in &grammar.0 {
        check_growth(unit, |input| _ = (subject.whole)((input.to_owned() + end).as_bytes()));
        check_growth(unit, |input| {
            (subject.chunked)(&(input.to_owned() + end).as_bytes().chunks(1).collect::<Vec<_>>());
        });
    }
}

#[test]
fn comments_that_never_close() {
    let grammar = both! { [skip = " ", skip = r"/\*(?s:.)*?\*/"]
        #[token("/")] Slash,
        #[token("*")] Star,
        #[regex("[a-z]+")] Word,
        #[token("if", ignore_case)] If,
    };
    check(&grammar, "/* ", "");
    check(&grammar, "/* if é ſ ", "");
}

#[test]
fn cycles_of_different_lengths() {
    let grammar = both!([] #[token("k")] K, #[regex("(kkk)+z")] Threes, #[regex("(kk)+y")] Twos);
    check(&grammar, "k", "");
    check(&both!([] #[token("k")] K, #[regex("(k{7})+z|(k{5})+y")] Long), "kkk", "!");
}

#[test]
fn a_long_trailing_context_that_every_token_shares() {
    check(&both!([] #[token("a", followed_by = "a*b?")] A), "a", "");
    check(&both!([] #[regex("aa?", followed_by = "a*b?")] A), "a", "b");
    check(&both!([] #[regex("é|é+b", followed_by = "(éé)*c")] A), "éé", "c");
    let two = both!([] #[regex("ab?", followed_by = "[ab]*c")] A, #[regex("b|bb", followed_by = "[a-c]*d")] B);
    check(&two, "aabbb", "cd");
}

#[test]
fn attempts_that_end_in_errors() {
    check(&both!([] #[token("a", followed_by = "a*b")] A), "a", "");
    check(&both!([] #[regex("a+b")] A), "a", "!");
    check(&both!([] #[regex(r"a+\b")] A), "a", "b");
    check(&both!([] #[regex("a+", not_followed_by = "[ab]")] A), "a", "b");
}

#[test]
fn modes_that_take_turns() {
    let grammar = both! { [modes(Even, Odd)]
        #[token("k", switch = Odd)] First,
        #[token("k", mode = Odd, switch = Even)] Second,
        #[regex("k+z", mode = Even | Odd)] Long,
    };
    check(&grammar, "k", "");
}

#[test]
fn a_parser_that_peeks_and_backtracks() {
    #[derive(Lexer)]
    enum Token {
        #[token("k")]
        K,
        #[regex("k+z")]
        Long,
    }
    check_growth("k", |input| {
        let mut scanner = Token::lexer(input);
        while scanner.peek().is_some() {
            let checkpoint = scanner.checkpoint();
            scanner.nth(2);
            scanner.rewind(checkpoint);
            scanner.next();
        }
    });
}
