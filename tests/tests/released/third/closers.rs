//! What `through` came to take: `own_line`, `unclosed` and an inner opener.

use lexgen::{ErrorKind, Lexer};

use super::{items, on_both_back_ends};

macro_rules! closers {
    ($backend:ident) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, skip = r"\s")]
        #[rustfmt::skip]
        enum Token<'s> {
            #[token("/**", through = "*/", nested = "/*")] Doc(&'s str),
            #[token("=begin", through = "=end", own_line)] Block(&'s str),
            #[regex("<<([A-Z]+)", through = "$1", own_line(indented), unclosed = "no end")] Here(&'s str),
        }
        use Token::*;
        assert_eq!(items("/** /* */ */"), [Ok(Doc("/** /* */ */"))]);
        let block = "=begin =end\n =end\n=ends\r\n=end";
        assert_eq!(items(&*format!("{block}\r\n")), [Ok(Block(block))]);
        assert_eq!(items("<<A\nAB\n \tA\n<<B\nB"), [Here("<<A\nAB\n \tA"), Here("<<B\nB")].map(Ok));
        assert_eq!(items::<Token>("=begin =end"), [Err((ErrorKind::UnexpectedEnd, 0..11))]);

        let error = Token::lexer(" <<A\nB").next().unwrap().unwrap_err();
        assert_eq!((error.kind(), error.message()), (ErrorKind::UnexpectedEnd, "no end"));
        assert_eq!(error.to_string(), "no end at bytes 1..6");
    };
}
on_both_back_ends!(closers);

#[test]
fn unclosed_comes_before_the_fallback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Token {
        #[token("(", through = ")")] #[token("[", through = "]", unclosed = "no end")] Group,
        #[lexer(fallback)] Unknown,
    }
    assert_eq!(items("(a"), [Ok(Token::Unknown)]);
    assert_eq!(items::<Token>("[a"), [Err((ErrorKind::UnexpectedEnd, 0..2))]);
}
