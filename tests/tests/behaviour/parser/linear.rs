//! Linear time, by counting the symbols that a parser's scanner reads. Only debug builds count them.
#![cfg(debug_assertions)]

use lexgen::__private::take_steps;
use lexgen::Lexer;
use lexgen::parse::Parser;

use crate::support::check_growth;

/// In an input with no `*/`, each `/*` begins an attempt that reads to the end.
#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind, modes(Code, Other), skip(" ", mode = *), skip(r"/\*(?s:.)*?\*/", mode = *))]
enum Token {
    #[token("/", mode = *)] Slash,
    #[token("*", mode = *)] Star,
    #[token(">", mode = *)] Greater,
    #[token(">>", mode = *)] Shift,
    #[regex("[a-z]+", mode = *)] Word,
    #[regex("[a-z]+[ a-z]*!", mode = Other)] Shout,
}

#[track_caller]
fn check_at_every_token(habit: impl Fn(&mut Parser<Token>)) {
    check_on_repeats(1, habit);
}

#[track_caller]
fn check_on_repeats(count: usize, habit: impl Fn(&mut Parser<Token>)) {
    for unit in ["/* ", "a >> ? ", "ab ", "/* a >> "] {
        check_growth(&unit.repeat(count), |input| {
            let mut p = Parser::new(Token::lexer(input));
            while !p.is_at_end() {
                habit(&mut p);
                p.bump();
            }
        });
    }
}

#[test]
fn steering_at_every_token() {
    check_at_every_token(|p| _ = p.in_mode(TokenMode::Other, Parser::bump));
    check_at_every_token(|p| _ = p.in_mode(TokenMode::Other, |p| p.nth(2)));
    check_at_every_token(|p| _ = p.split(TokenKind::Greater));
}

#[test]
fn a_failed_attempt_at_every_token() {
    check_at_every_token(|p| {
        let failed = p.attempt(|p| {
            p.switch_mode(TokenMode::Other);
            p.bump();
            p.bump();
            p.expect(TokenKind::Shout)
        });
        assert!(failed.is_err());
    });
}

#[test]
fn looking_far_ahead_at_every_token() {
    check_at_every_token(|p| _ = p.nth(100));
    check_at_every_token(|p| _ = p.nth(usize::MAX));
}

#[test]
fn looking_at_each_token_in_turn() {
    check_growth("a /* ", |input| {
        let mut p = Parser::new(Token::lexer(input));
        assert_eq!((0..).map_while(|n| p.nth(n)).count(), input.len() / 5 * 3);
    });
}

/// Recovery looks up to 512 bytes back for the start of a line, so the first errors are cheaper. The
/// shorter input must be long enough for that not to count.
#[test]
fn an_error_at_every_token() {
    check_on_repeats(3, |p| {
        _ = p.recover(TokenKind::Word | TokenKind::Star, |p| p.expect(TokenKind::Shout))
    });
}

#[test]
fn errors_that_point_back_to_the_first_token() {
    for unit in ["ab ", "ab\n"] {
        check_growth(unit, |input| {
            let mut p = Parser::new(Token::lexer(input));
            while !p.is_at_end() {
                p.report(p.error_at(p.span(), "defined again"));
                p.report(p.error_at(0..2, "first defined here"));
                p.bump();
            }
        });
    }
}

#[test]
fn recovery_from_a_token_that_is_never_closed() {
    #[rustfmt::skip]
    #[derive(Lexer)]
    #[lexer(kind = Kind, modes(Code, Pattern))]
    enum Script {
        #[token("/")] Slash,
        #[token(";")] Semicolon,
        #[token("[")] Open,
        #[token("]")] Close,
        #[regex(r"/([^/\[]|\[[^\]]*\])*/", mode = Pattern)] Regex,
    }
    // A parser gives up only after 1 MiB of discarded text, so shorter inputs would look quadratic.
    let [short, long] = [3_000, 12_000].map(|count| {
        let input = "/;[".repeat(count);
        take_steps();
        let mut p = Parser::new(Script::lexer(&input));
        while !p.is_at_end() {
            p.eat(Kind::Open);
            p.recover(Kind::Semicolon, |p| {
                p.in_mode(ScriptMode::Pattern, |p| p.expect(Kind::Regex))
            });
            p.eat(Kind::Semicolon);
        }
        assert!(!p.errors().is_empty());
        take_steps()
    });
    assert!(long <= 5 * short, "{short} steps, then {long}");
}
