//! `mode = *`, empty skips, `unclosed` and `ModeStack`.

use std::collections::HashSet;

use lexgen::{ErrorKind, Lexer, ModeStack};

use super::{items, on_both_back_ends};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text, List, Tag, Free), skip(" ", mode = *))]
#[lexer(unclosed(Text | List, "still open"), unclosed(Tag, "open tag"))]
#[rustfmt::skip]
enum Token {
    #[token("'", push = Text)]
    #[token("[", push = List)]
    #[token("<", switch = Tag)]
    #[token("(", mode = *, push = Free)]
    Open,
    #[token(",", mode = Text, switch = Text)] Comma,
    #[token(")", mode = *, pop)] Close,
    #[lexer(eof)] End,
}
use Token::*;

fn stack_after(text: &str) -> ModeStack<TokenMode> {
    let mut scanner = Token::lexer(text);
    scanner.by_ref().for_each(drop);
    scanner.mode_stack()
}

#[test]
fn only_a_listed_mode_is_unclosed() {
    let unclosed = Err((ErrorKind::UnexpectedEnd, 1..2));
    assert_eq!(items(" ' ,"), [Ok(Open), Ok(Comma), unclosed, Ok(End)]);
    assert_eq!(items("' )"), [Open, Close, End].map(Ok));
    assert_eq!(items("( "), [Open, End].map(Ok));
    for (text, message) in [("' ", "still open"), ("[ ", "still open"), ("< ", "open tag")] {
        let mut scanner = Token::lexer(text);
        let error = scanner.find_map(Result::err).unwrap();
        assert_eq!((error.message(), error.span(), scanner.span()), (message, 0..1, 2..2));
    }
}

#[test]
fn the_error_comes_again_after_a_move() {
    let mut scanner = Token::lexer("' ");
    scanner.next();
    let inside = scanner.checkpoint();
    assert_eq!(scanner.by_ref().filter(Result::is_err).count(), 1);
    assert_eq!(scanner.next(), None);
    scanner.rewind(inside);
    assert_eq!(scanner.by_ref().filter(Result::is_err).count(), 1);
    scanner.seek(1);
    assert_eq!(scanner.filter(Result::is_err).count(), 1);
}

#[test]
fn a_mode_that_was_set_has_no_opening_token() {
    let mut scanner = Token::lexer(" ");
    scanner.set_mode_stack(stack_after("'"));
    let error = scanner.next().unwrap().unwrap_err();
    assert_eq!((error.message(), error.span().len()), ("still open", 0));
}

#[test]
fn a_stack_is_a_value() {
    assert_eq!(stack_after("(())"), ModeStack::default());
    assert_ne!(stack_after("'("), stack_after("[("));
    assert_eq!(HashSet::from(["(", "(()", "((", ""].map(stack_after)).len(), 3);
    assert_eq!(format!("{:?}", stack_after("'(")), "[Code, Text, Free]");

    let mut scanner = Token::lexer("))");
    scanner.set_mode_stack(stack_after(&String::from("'(")));
    assert_eq!(scanner.mode(), TokenMode::Free);
    assert_eq!((scanner.next(), scanner.mode()), (Some(Ok(Close)), TokenMode::Text));
    assert_eq!((scanner.next(), scanner.mode()), (Some(Ok(Close)), TokenMode::Code));
}

macro_rules! empty_skips {
    ($backend:ident) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, modes(Code, Sign, Digits, Suffix), unclosed(Digits, "no digits"))]
        #[lexer(skip("", mode = Sign, switch = Digits), skip("", mode = Suffix, pop))]
        #[rustfmt::skip]
        enum Step {
            #[token("e", push = Sign)] Exponent,
            #[token("-", mode = Sign)] Minus,
            #[regex("[0-9]", mode = Digits, switch = Suffix)] Digit,
            #[token("f", mode = Suffix)] Float,
            #[regex("[-0-9]")] Other,
        }
        use Step::*;
        assert_eq!(items("e-1f-1"), [Exponent, Minus, Digit, Float, Other, Other].map(Ok));
        let mut scanner = Step::lexer("e");
        assert_eq!(scanner.find_map(Result::err).unwrap().message(), "no digits");
        assert_eq!(scanner.mode(), StepMode::Sign);
    };
}
on_both_back_ends!(empty_skips);
