//! The options `after`, `not_after` and `trivia`.

use lexgen::Lexer;

use super::{items, on_both_back_ends};

macro_rules! the_last_token {
    ($backend:ident) => {
#[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, skip = " ", reject("!", "an error"))]
        #[rustfmt::skip]
        enum Token {
            #[token("a")] Name,
            #[token("b", |_| Token::Name)] Disguised,
            #[token("#")] #[lexer(trivia)] Comment,
            #[token("-", after = Name | Unknown)] Minus,
            #[token("-", not_after = Name | Unknown)] Negate,
            #[lexer(fallback)] Unknown,
        }
        use Token::*;
        assert_eq!(items("-a--"), [Negate, Name, Minus, Negate].map(Ok));
        for text in ["a -", "a#-", "a!-", "?-", "b-"] {
            assert_eq!(Token::lexer(text).last(), Some(Ok(Minus)), "{text}");
        }

        let mut scanner = Token::lexer("a-");
        scanner.next();
        let after_name = scanner.checkpoint();
        assert_eq!(scanner.clone().morph::<Token>().next(), Some(Ok(Negate)));
        assert_eq!((scanner.peek(), scanner.next()), (Some(Ok(Minus)), Some(Ok(Minus))));
        scanner.seek(1);
        assert_eq!(scanner.next(), Some(Ok(Negate)));
        scanner.rewind(after_name);
        scanner.seek(1);
        assert_eq!(scanner.next(), Some(Ok(Minus)));
    };
}
on_both_back_ends!(the_last_token);
