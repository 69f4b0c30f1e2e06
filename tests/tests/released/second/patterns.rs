//! Patterns whose meaning the second release settled.

#![allow(
    deprecated,
    reason = "a later release may warn of a lazy text that can run over its delimiter"
)]

use lexgen::Lexer;

use super::{items, on_both_back_ends};

macro_rules! a_lazy_head_grows {
    ($backend:ident) => {
#[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, skip = ";;", define(rest = ".*?"))]
        #[rustfmt::skip]
        enum Token<'s> {
            #[regex("a.*?", followed_by = r";;|\z")] Plain(&'s str),
            #[regex("b(?&rest)", followed_by = ";;")] Defined(&'s str),
            #[regex("c[0-9]*?", not_followed_by = "[0-4]")] Guarded(&'s str),
            #[token("5")] Five,
        }
        use Token::*;
        let expected = [Plain("a;x"), Defined("b;y"), Guarded("c12"), Five, Plain("az")];
        assert_eq!(items("a;x;;b;y;;c125az"), expected.map(Ok));
    };
}
on_both_back_ends!(a_lazy_head_grows);

#[test]
fn a_backslash_escapes_a_high_byte() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    #[rustfmt::skip]
    enum Token {
        #[regex(b"\\\xFE")] Escaped,
        #[regex(b"\\\\\xFE")] AfterBackslash,
    }
    assert_eq!(items(&b"\xFE\\\xFE"[..]), [Token::Escaped, Token::AfterBackslash].map(Ok));
}
