//! The option `until`.

use lexgen::Lexer;

use super::{items, on_both_back_ends};

macro_rules! text_up_to_a_delimiter {
    ($backend:ident) => {
#[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, define(open = r"\{[{%]"), skip("#.*", until = "!!"))]
        #[rustfmt::skip]
        enum Token<'s> {
            #[regex("[a-z{%]+", until = "(?&open)")] Text(&'s str),
            #[regex("(?&open)")] Open,
            #[token("!!")] Stop,
            #[regex("[0-9]+", until = "00", followed_by = "[0-9]")] Digits(&'s str),
            #[token("00")] Zeros,
        }
        use Token::*;
        assert_eq!(items("a{b{{{%c{"), [Text("a{b"), Open, Open, Text("c{")].map(Ok));
        assert_eq!(items("#a!b!!#c"), [Ok(Stop)]);
        assert_eq!(items("1200"), [Digits("12"), Zeros].map(Ok));
    };
}
on_both_back_ends!(text_up_to_a_delimiter);

#[test]
fn on_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    #[rustfmt::skip]
    enum Token<'s> {
        #[regex(b"(?s).+", until = b"\xFF\xFE")] Data(&'s [u8]),
        #[token(b"\xFF\xFE")] Mark,
    }
    assert_eq!(items(&b"\xFF\xFF\xFE"[..]), [Token::Data(b"\xFF"), Token::Mark].map(Ok));
}
