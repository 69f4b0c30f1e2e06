//! The grammars that came to get a warning: they keep their meaning, and it can be silenced.

#![deny(deprecated)]

use lexgen::Lexer;

use super::items;

#[test]
fn allowed_on_the_enum() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+")]
    #[allow(deprecated, reason = "this is what is tested")]
    #[rustfmt::skip]
    enum Token<'s> {
        #[token("\n")] Newline,
        #[token("/*", through = r"\*/")] Comment(&'s str),
    }
    assert_eq!(items(" \n/* */ \\*/\n"), [Token::Comment(r"/* */ \*/"), Token::Newline].map(Ok));
}

#[test]
fn allowed_on_a_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Token<'s> {
        #[allow(deprecated, reason = "this is what is tested")]
        #[regex("(?s).+?", followed_by = r"<<|\z")] Text(&'s str),
        #[token("<<")] Open,
    }
    assert_eq!(items("a<<b"), [Token::Text("a"), Token::Text("<<b")].map(Ok));
}
