//! Errors with messages: `reject` as an option and as a method, and `Error::message`.

use std::collections::HashSet;

use lexgen::{Error, ErrorKind, Lexer};

use super::{items, on_both_back_ends};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(reject("!", "no shouting"))]
#[rustfmt::skip]
enum Token {
    #[regex("-?[0-9]+")] Number(i8),
    #[token("a", |lex| Err::<(), _>(lex.reject("no shouting")))]
    #[token("b", |lex| Err::<(), _>(lex.reject("another")))]
    #[token("c", |_| false)]
    Never,
}

fn error(text: &str) -> Error {
    Token::lexer(text).find_map(Result::err).unwrap()
}

#[test]
fn every_error_has_a_message() {
    let message: fn(&Error) -> &'static str = Error::message;
    for (text, expected, shown) in [
        ("?", "unexpected input", "unexpected input at bytes 0..1"),
        ("c", "invalid token", "invalid token at bytes 0..1"),
        ("128", "this number is too large for its type", "invalid token at bytes 0..3"),
        ("-129", "this negative number is too large for its type", "invalid token at bytes 0..4"),
        ("1!", "no shouting", "no shouting at bytes 1..2"),
        ("1b", "another", "another at bytes 1..2"),
    ] {
        assert_eq!((message(&error(text)), &*error(text).to_string()), (expected, shown));
        assert_eq!(String::from(error(text)), shown);
    }
}

#[test]
fn errors_differ_by_the_messages_that_were_given() {
    assert_eq!((error("a").kind(), error("a").span()), (ErrorKind::Rejected, 0..1));
    assert_eq!(error("a"), error("!"));
    assert_ne!(error("a"), error("b"));
    assert_ne!(error("a"), error("c"));
    assert_eq!(HashSet::from(["!", "a", "b", "c"].map(error)).len(), 3);
    assert!(format!("{:?}", error("b")).contains("another"));
}

#[test]
fn a_string_as_the_error_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = String)]
    #[rustfmt::skip]
    enum Plain {
        #[token("a", |_| Err::<(), _>("mine"))] Never,
    }
    let errors: Vec<_> = Plain::lexer("a?").filter_map(Result::err).collect();
    assert_eq!(errors, ["mine", "unexpected input at bytes 1..2"]);
}

macro_rules! reject_rules {
    ($backend:ident) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, modes(Code, Inner))]
        #[lexer(reject("[a-z]+!?", "loses a tie"), reject("go", "wins", priority = 1, ignore_case))]
        #[lexer(reject("<", "changes the mode", push = Inner), reject("#", "closed", through = ";"))]
        #[lexer(skip = " ", reject("%", "kept", |_| true), reject("&", "replaced", |lex| Err::<(), _>(lex.reject("own"))))]
        #[rustfmt::skip]
        enum Rules {
            #[regex("[a-z]+")] Name,
            #[token(">", mode = Inner, pop)] Close,
            #[lexer(fallback)] Unknown,
        }
        let rejected = |span| Err((ErrorKind::Rejected, span));
        assert_eq!(items("a b!?"), [Ok(Rules::Name), rejected(2..4), Ok(Rules::Unknown)]);
        assert_eq!(items::<Rules>("go GO"), [rejected(0..2), rejected(3..5)]);
        assert_eq!(items("<>#a;"), [rejected(0..1), Ok(Rules::Close), rejected(2..5)]);
        assert_eq!(Rules::lexer("%").next().unwrap().unwrap_err().message(), "kept");
        assert_eq!(Rules::lexer("&").next().unwrap().unwrap_err().message(), "own");
    };
}
on_both_back_ends!(reject_rules);
