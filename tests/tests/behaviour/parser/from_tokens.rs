//! `Parser::from_tokens`. The differential test holds it against a model.

use fastrand::Rng;
use lexgen::parse::{Parser, SyntaxError};
use lexgen::{Error, Lexer, Scanner, Span, Tokens};

use super::grammars::{reported, rest};
use crate::support::random_text;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind, skip = r"[ \r\n]", modes(Code, Raw), unclosed(Raw, "never closed"))]
enum Token<'s> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-zé]+|'[^']*'")]
    Name(&'s str),
    #[regex("[0-9]+", octal)]
    Number,
    #[token("#")]
    #[lexer(trivia)]
    Comment,
    #[token("<", push = Raw)]
    #[regex(".", mode = Raw)]
    Raw,
}
use TokenKind::*;

fn octal<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Result<(), Error> {
    let Some(at) = lex.slice().find('9').map(|at| lex.span().start + at) else { return Ok(()) };
    Err(lex.reject_at(at..at + 1, "no octal digit"))
}

type Item<'s> = (Result<Token<'s>, Error>, Span);

fn listed(text: &str) -> Parser<'_, Token<'_>> {
    Parser::from_tokens(Token::lexer(text).tokens(), text)
}

fn message(
    text: &str,
    fail: impl for<'s> Fn(&mut Parser<'s, Token<'s>>) -> SyntaxError<TokenKind>,
) -> String {
    fail(&mut listed(text)).to_string()
}

#[test]
fn messages_list_what_was_tried_and_show_what_was_found() {
    let after_trying = |text: &str| {
        message(text, |p| {
            assert!(!p.at(Number) && p.eat(Raw).is_none());
            p.expect(Open).unwrap_err()
        })
    };
    assert_eq!(
        after_trying("\n"),
        "expected `(`, number or raw, found the end of the input at 2:1"
    );
    assert_eq!(after_trying(" )"), "expected `(`, number or raw, found `)` at 1:2");
    assert_eq!(after_trying(" 19"), "no octal digit at 1:3");
    assert_eq!(
        message("'a\r\n\\'", |p| p.expected("a value")),
        r"expected a value, found name `'a\r\n\'` at 1:1"
    );
    assert_eq!(
        message(&"é".repeat(99), |p| p.error()),
        format!("unexpected name `{}…` at 1:1", "é".repeat(32))
    );
    assert_eq!(message("", |p| p.error()), "unexpected end of the input at 1:1");
    assert_eq!(
        message("(", |p| p.expect_end().unwrap_err()),
        "expected the end of the input, found `(` at 1:1"
    );
    assert_eq!(after_trying("'a"), "unexpected end of input in the token at 1:1");
    let mut p = listed(" <ab");
    assert_eq!((rest(&mut p).len(), reported(&p)), (4, vec!["never closed at 1:2".into()]));
}

#[test]
fn it_reads_bytes_and_an_error_type_of_the_users() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(kind = Kind, bytes, error = String)]
    enum Byte {
        #[regex(b"[\x80-\xFF]+")]
        High,
    }
    let (input, boxed) =
        (b"\xFF?", |error| Box::<dyn std::error::Error + Send + Sync>::from(error).to_string());
    let tokens = Byte::lexer(input).tokens();
    let mut p = Parser::from_tokens(tokens, &input[..]);
    assert_eq!(boxed(p.error()), r"unexpected high `\xFF` at 1:1");
    p.bump();
    assert_eq!(boxed(p.expect(Kind::High).unwrap_err()), "expected high, found `?` at 1:2");
}

#[test]
#[should_panic = "the text is not the one that the tokens were scanned from"]
fn another_text_gets_a_clear_panic() {
    Parser::from_tokens(Token::lexer("   a").tokens(), "é");
}

#[test]
#[should_panic = "`in_mode` scans the text again, which a parser from `Parser::from_tokens` cannot"]
fn in_mode_panics() {
    listed("a").in_mode(TokenMode::Raw, |_| ());
}

#[test]
#[should_panic = "`switch_mode` scans the text again"]
fn switch_mode_panics() {
    listed("a").switch_mode(TokenMode::Raw);
}

#[test]
#[should_panic = "`split` scans the text again"]
fn split_panics() {
    listed("a").split(Open);
}

#[test]
#[should_panic = "`update_extras` scans the text again"]
fn update_extras_panics() {
    listed("a").update_extras(|()| ());
}

#[test]
#[cfg(debug_assertions)] // Only debug builds count steps.
fn an_error_at_every_token_is_linear_even_in_attempts() {
    for unit in ["é?", "é?\n"] {
        crate::support::check_growth(unit, |text| {
            let mut p = listed(text);
            while !p.is_at_end() {
                p.attempt(|p| p.expect(Name).and_then(|_| p.expect(Open))).unwrap_err();
                p.bump();
            }
        });
    }
}

#[test]
fn nth_is_right_in_any_order() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let text = random_text(rng, &["(", ")", "a ", "#", "##"], 40);
        let tokens = Token::lexer(&text).tokens();
        let kinds: Vec<_> =
            tokens.as_slice_lossy().iter().map(Token::kind).filter(|&it| it != Comment).collect();
        let mut p = Parser::from_tokens(tokens, &text);
        for taken in 0..=kinds.len() {
            for _ in 0..rng.usize(..30) {
                let n = rng.usize(..kinds.len() + 2 - taken);
                assert_eq!(p.nth(n), kinds.get(taken + n).copied(), "{n} in {text:?}");
            }
            assert_eq!(p.nth(usize::MAX), None);
            p.bump();
        }
    }
}

#[test]
#[cfg(debug_assertions)] // Only debug builds count steps.
fn nth_for_each_n_in_turn_is_linear_with_trivia() {
    for (is_backwards, asks_near) in [(false, false), (true, false), (false, true)] {
        crate::support::check_growth("(#", |text| {
            let (tokens, count) = (Token::lexer(text).tokens(), text.len() / 2);
            let mut p = Parser::from_tokens(tokens, text);
            for n in 0..count {
                assert_eq!(p.nth(if is_backwards { count - 1 - n } else { n }), Some(Open));
                assert!(!asks_near || p.nth(1).is_some());
            }
        });
    }
}

#[test]
fn an_eof_variant_is_the_end_for_expect_end() {
    #[derive(Lexer, Clone)]
    #[lexer(kind = Kind)]
    enum Token {
        #[token("a")]
        Letter,
        #[lexer(eof)]
        End,
    }
    let tokens = Token::lexer("a?").tokens();
    let mut p = Parser::from_tokens(tokens, "a?");
    let ends = [(); 4].map(|()| (p.expect_end().is_ok(), p.bump()).0);
    assert_eq!(ends, [false, false, true, true]);
}

#[test]
fn collected_items_feed_a_parser() {
    let text = "(a ? ) 19 b";
    let whole = Token::lexer(text).tokens();
    let collected: Tokens<Token> = Token::lexer(text).spanned().collect();
    assert!(collected.spanned().eq(whole.spanned()) && collected.errors().eq(whole.errors()));

    let is_kept = |(item, _): &Item| !matches!(item, Ok(Token::Open | Token::Close));
    let filtered: Tokens<Token> = Token::lexer(text).spanned().filter(is_kept).collect();
    let mut p = Parser::from_tokens(filtered, text);
    let seen = [(); 5].map(|()| (p.slice(), p.bump().is_some()));
    assert_eq!(seen, [("a", true), ("?", false), ("19", false), ("b", true), ("", false)]);

    let swapped: Tokens<u8, ()> = [(Ok(1), 4..5), (Ok(2), 0..2)].into_iter().collect();
    assert_eq!([1, 3, 4].map(|offset| swapped.index_at(offset)), [Some(1), None, Some(0)]);
}
