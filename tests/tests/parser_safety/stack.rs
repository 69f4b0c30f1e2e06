//! The guard of the call stack.

use std::hint::black_box;

use lexgen::Lexer;
use lexgen::parse::{Parser, SyntaxError};

#[rustfmt::skip]
#[derive(Lexer, Clone)]
#[lexer(kind)]
enum Token {
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("1")] One,
}
use TokenKind::*;

const TOO_DEEP: &str = "this is nested too deeply";

const KIB: usize = 1024;

fn nest(depth: usize) -> String {
    "(".repeat(depth) + "1" + &")".repeat(depth)
}

/// Each level takes some hundred bytes of stack, also in a release build.
fn value(p: &mut Parser<Token>) -> Result<usize, SyntaxError<TokenKind>> {
    let ballast = black_box([0u8; 128]);
    if p.eat(Open).is_none() {
        return p.expect(One).map(|_| 0);
    }
    let depth = value(p)?;
    p.expect(Close)?;
    Ok(depth + 1 + usize::from(black_box(&ballast)[0]))
}

/// The depth of the input, or the messages.
fn parse(mut p: Parser<Token>) -> Result<usize, Vec<String>> {
    let result = value(&mut p);
    p.finish(result).map_err(|errors| errors.iter().map(SyntaxError::message).collect())
}

fn parser(text: &str) -> Parser<'_, Token> {
    Parser::new(Token::lexer(text))
}

fn on_thread<R: Send>(stack_size: usize, run: impl FnOnce() -> R + Send) -> R {
    let builder = std::thread::Builder::new().stack_size(stack_size);
    std::thread::scope(|scope| builder.spawn_scoped(scope, run).unwrap().join().unwrap())
}

/// Calls `run` about `bytes` further down the stack.
fn further_down<R>(bytes: usize, run: &mut dyn FnMut() -> R) -> R {
    #[inline(never)]
    fn below<R>(address: usize, run: &mut dyn FnMut() -> R) -> R {
        let ballast = [0u8; KIB];
        let is_there = black_box(&ballast).as_ptr().addr() < address;
        let result = if is_there { run() } else { below(address, run) };
        black_box(&ballast);
        result
    }
    below((&raw const bytes).addr() - bytes, run)
}

#[test]
fn deep_nesting_is_one_error_on_the_default_stack_of_a_thread() {
    on_thread(2048 * KIB, || {
        assert_eq!(parse(parser(&nest(500))), Ok(500));
        let text = nest(30_000);
        let listed = Parser::from_tokens(Token::lexer(&text).tokens(), &text);
        for p in [parser(&text), parser(&text).with_events(), listed] {
            assert_eq!(parse(p).unwrap_err(), [TOO_DEEP]);
        }
    });
}

#[test]
fn the_limit_can_be_lowered_and_raised() {
    let text = nest(30_000);
    let small = on_thread(256 * KIB, || parse(parser(&text).with_stack_limit(32 * KIB)));
    assert_eq!(small.unwrap_err(), [TOO_DEEP]);
    let large = on_thread(64 * KIB * KIB, || parse(parser(&text).with_stack_limit(60 * KIB * KIB)));
    assert_eq!(large, Ok(30_000));
}

#[test]
fn attempt_and_recover_do_not_undo_giving_up() {
    fn list(p: &mut Parser<Token>) -> Result<(), SyntaxError<TokenKind>> {
        p.expect(Open)?;
        while p.eat(Close).is_none() {
            p.recover(One, |p| p.attempt(list).or_else(|_| p.expect(One).map(drop)));
        }
        Ok(())
    }
    let text = nest(30_000);
    let mut p = parser(&text).with_stack_limit(200 * KIB);
    let result = list(&mut p);
    assert!(p.is_at_end() && p.expect_end().is_err());
    assert_eq!(
        Vec::from_iter(p.finish(result).unwrap_err().iter().map(SyntaxError::message)),
        [TOO_DEEP]
    );
}

#[test]
fn a_parser_on_another_thread_measures_from_there() {
    for (depth, is_ok) in [(100, true), (30_000, false)] {
        let text = nest(depth);
        let made_here = parser(&text);
        assert_eq!(on_thread(2048 * KIB, || parse(made_here)).is_ok(), is_ok);
        let made_there = on_thread(2048 * KIB, || parser(&text));
        assert_eq!(parse(made_there).is_ok(), is_ok);
        let mut lent = parser(&text);
        assert_eq!(on_thread(2048 * KIB, || value(&mut lent)).is_ok(), is_ok);
    }
}

#[test]
fn a_parser_that_is_moved_down_the_stack_measures_from_there() {
    on_thread(8192 * KIB, || {
        for (depth, is_ok) in [(100, true), (30_000, false)] {
            for distance in [1_020 * KIB, 3_000 * KIB] {
                let text = nest(depth);
                let mut p = Some(parser(&text));
                let result = further_down(distance, &mut || parse(p.take().unwrap()));
                assert_eq!(result.is_ok(), is_ok, "{depth} levels, {distance} bytes down");
            }
        }
    });
}

#[test]
fn a_parser_that_is_moved_up_the_stack_measures_from_there() {
    // The limit would lie beyond the end of the stack if it counted from where the parser was made.
    on_thread(2048 * KIB, || {
        let text = nest(30_000);
        let p = further_down(1_500 * KIB, &mut || parser(&text));
        assert_eq!(parse(p).unwrap_err(), [TOO_DEEP]);
    });
}

#[test]
fn a_parser_that_is_passed_down_by_value_is_guarded() {
    fn descend(mut p: Parser<Token>) -> Parser<Token> {
        if p.eat(Open).is_some() {
            p = descend(black_box(p));
            p.eat(Close);
        }
        p
    }
    let text = nest(30_000);
    assert_eq!(on_thread(2048 * KIB, || descend(parser(&text)).error().message()), TOO_DEEP);
}

#[test]
fn steering_at_each_level_with_the_deepest_mode_stack() {
    #[derive(Lexer)]
    #[lexer(kind = Kind, modes(A, B, C, D), max_depth = 65_536)]
    enum Deep {
        #[token("(", mode = *, push = D)]
        Open,
    }
    fn level(p: &mut Parser<Deep>) -> Result<usize, SyntaxError<Kind>> {
        if p.eat(Kind::Open).is_none() {
            return Ok(0);
        }
        Ok(1 + p.nested(50, |p| p.attempt(|p| p.in_mode(DeepMode::B, level)))?)
    }
    let text = "(".repeat(50);
    let result = on_thread(2048 * KIB, || level(&mut Parser::new(Deep::lexer(&text))));
    assert_eq!(result, Ok(50));
}
