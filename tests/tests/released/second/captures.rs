//! The option `captures`.

use lexgen::{ErrorKind, Lexer};

use super::{items, on_both_back_ends};

macro_rules! fields {
    ($backend:ident) => {
        type Maybe = Option<u8>;

        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, skip = " ", define(pair = "([0-9])([0-9])"))]
        #[rustfmt::skip]
        enum Token<'s> {
            #[regex("n(?<second>[0-9])(?<first>[0-9])")] #[lexer(captures)] Named { first: u8, second: u8 },
            #[regex("e(?:([0-9])|([a-z]))")] #[lexer(captures)] Either(Maybe, Option<char>),
            #[regex("o([0-9])")] #[regex("O([0-9])?")] #[lexer(captures)] Optional(Option<u8>),
            #[regex("r([0-9])+")] #[lexer(captures)] Repeated(u8),
            #[regex("d((?&pair))")] #[lexer(captures)] Defined(&'s str),
            #[regex("f([0-9])", followed_by = "( )", not_followed_by = "(!)")] #[lexer(captures)] Followed(u8),
            #[regex("c([0-9]+)")] #[regex("C([0-9])", |_| 42)] #[lexer(captures)] Called(u8),
        }
        use Token::*;
        assert_eq!(items("n12"), [Ok(Named { first: 2, second: 1 })]);
        assert_eq!(items("e1 ex"), [Either(Some(1), None), Either(None, Some('x'))].map(Ok));
        assert_eq!(items("o1 O"), [Optional(Some(1)), Optional(None)].map(Ok));
        assert_eq!(items("r123 d45 f6 "), [Repeated(3), Defined("45"), Followed(6)].map(Ok));
        assert_eq!(items("c1 C1 c256"), [Ok(Called(1)), Ok(Called(42)), Err((ErrorKind::Rejected, 6..10))]);
    };
}
on_both_back_ends!(fields);

#[test]
fn assertions_see_around_the_lexeme() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = "[a ]")]
    #[rustfmt::skip]
    enum Token<'s> {
        #[regex(r"(?:(?-u:\b)(x)|(x))")] #[lexer(captures)] X(Option<&'s str>, Option<&'s str>),
    }
    assert_eq!(items("ax x"), [Token::X(None, Some("x")), Token::X(Some("x"), None)].map(Ok));
}

#[test]
fn on_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    #[rustfmt::skip]
    enum Token<'s> {
        #[regex(b"(\xFF+)([0-9]+)")] #[lexer(captures)] Pair(&'s [u8], u8),
    }
    assert_eq!(items(&b"\xFF\xFF12"[..]), [Ok(Token::Pair(b"\xFF\xFF", 12))]);
}
