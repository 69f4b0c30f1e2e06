//! Patterns that get a warning: they keep their meaning, and the warning can be silenced.

#![deny(deprecated)]

use lexgen::Lexer;

use super::items;

#[test]
fn allowed_on_the_enum() {
    #[derive(Lexer, Debug, PartialEq)]
    #[allow(deprecated, reason = "this is what is tested")]
    #[rustfmt::skip]
    enum Token<'s> {
        #[regex("a+?")] Idle(&'s str),
        #[regex(" *", followed_by = "a")] Blanks(&'s str),
    }
    assert_eq!(
        items("a  aa"),
        [Token::Idle("a"), Token::Blanks("  "), Token::Idle("a"), Token::Idle("a")].map(Ok)
    );
}

#[test]
fn allowed_on_a_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Token {
        #[allow(deprecated, reason = "this is what is tested")]
        #[regex("=|==|'.*?'")] First,
    }
    assert_eq!(items("=="), [Token::First, Token::First].map(Ok));
}

#[test]
fn allowed_as_unreachable() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(allow_unreachable)]
    #[rustfmt::skip]
    enum Token {
        #[regex("=|==|'.*?'")] First,
        #[token("if")] If,
        #[regex("[a-z]+", not_followed_by = "[a-z]", priority = 1)] Word,
        #[regex("[a-z]+[0-9]*")] Name,
    }
    assert_eq!(items("if==a1"), [Token::Word, Token::First, Token::First, Token::Name].map(Ok));
}
