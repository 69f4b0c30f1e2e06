//! What `after` came to take: `error`, and a match at the end of the input.

use lexgen::{ErrorKind, Lexer};

use super::{items, on_both_back_ends};

macro_rules! after_an_error {
    ($backend:ident) => {
#[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, skip = " ")]
        #[rustfmt::skip]
        enum Token {
            #[token("a")] Name,
            #[token("-", after = Name | error)] Minus,
            #[token("-", not_after = Name | error)] Negate,
        }
        use Token::*;
        let error = Err((ErrorKind::Unexpected, 2..3));
        assert_eq!(items("- ? - -"), [Ok(Negate), error, Ok(Minus), Ok(Negate)]);
    };
}
on_both_back_ends!(after_an_error);

macro_rules! at_the_end {
    ($backend:ident) => {
#[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend)]
        #[rustfmt::skip]
        enum Token {
            #[token("a")] Name,
            #[regex(r"\n|\z", after = Name)] Semicolon,
            #[lexer(eof)] Eof,
        }
        use Token::*;
        assert_eq!(items("a"), [Name, Semicolon, Eof].map(Ok));
        assert_eq!(items("a\n"), [Name, Semicolon, Eof].map(Ok));
        assert_eq!(Token::lexer("a").tokens().span(1), 1..1);
    };
}
on_both_back_ends!(at_the_end);
