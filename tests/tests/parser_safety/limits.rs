//! A parser gives up where it would stall, and at the end of a stream's batch.

use lexgen::Lexer;
use lexgen::parse::{Parser, SyntaxError};
use lexgen::stream::Feed;

#[rustfmt::skip]
#[derive(Lexer, Clone)]
#[lexer(kind, skip = " ")]
enum Token {
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("=")] Equals,
    #[token("=>")] Arrow,
    #[regex("[a-z]+")] Name,
}
use TokenKind::*;

/// Tries an arrow function, and then parentheses. The state counts the calls.
fn expression(p: &mut Parser<Token, usize>) -> Result<(), SyntaxError<TokenKind>> {
    fn group(p: &mut Parser<Token, usize>) -> Result<Token, SyntaxError<TokenKind>> {
        p.expect(Open)?;
        p.nested(200, expression)?;
        p.expect(Close)
    }
    *p.state_mut() += 1;
    if p.eat(Name).is_some() {
        return p.eat(Equals).map_or(Ok(()), |_| expression(p));
    }
    match p.attempt(|p| group(p).and_then(|_| p.expect(Arrow))) {
        Ok(_) => expression(p),
        Err(_) => group(p).map(drop),
    }
}

/// The messages, and how many calls the parse took.
fn parse(text: &str) -> (Vec<String>, usize) {
    let mut p = Parser::new(Token::lexer(text)).with_state(0);
    let result = expression(&mut p);
    let errors = p.finish(result).err().unwrap_or_default();
    (errors.iter().map(SyntaxError::message).collect(), p.into_state())
}

#[test]
fn nested_attempts_end_at_the_limit_of_nested() {
    let (messages, calls) = parse(&"(a=".repeat(1_000));
    assert_eq!(messages, ["this is nested too deeply"]);
    assert!(calls < 1_000, "{calls} calls");
}

#[test]
fn nested_attempts_end_once_they_have_discarded_too_much() {
    let (messages, calls) = parse(&"(a=".repeat(100));
    assert_eq!(messages, ["the parser has had to read this too many times"]);
    assert!(calls < 2 << 20, "{calls} calls");
    assert_eq!(parse(&("(a=".repeat(10) + "a" + &")".repeat(10))).0, [""; 0]);
}

#[test]
fn the_end_of_a_batch_is_not_the_end_of_the_input() {
    for looks_ahead in [false, true] {
        let mut feed = Feed::<Token>::new();
        feed.push("name ".repeat(20_000).as_bytes());
        let mut p = Parser::new(feed.next_batch().unwrap().unwrap().clone());
        if looks_ahead {
            p.nth(usize::MAX);
        }
        while p.eat(Name).is_some() {}
        let error = p.expect_end().unwrap_err();
        let message = "the input goes on, but the parser has only one batch of its stream";
        assert_eq!((error.message(), error.is_incomplete()), (message.into(), true));
        assert_eq!(p.finish(Ok(())), Err(vec![error]));
    }
}

#[test]
fn the_last_batch_can_be_parsed() {
    let mut feed = Feed::<Token>::new();
    feed.push(b"a b");
    feed.finish();
    let mut p = Parser::new(feed.next_batch().unwrap().unwrap().clone());
    let result = p.expect(Name).and_then(|_| p.expect(Name));
    assert!(p.finish(result).is_ok());
}
