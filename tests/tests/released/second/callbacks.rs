//! Callbacks that leave their return type open.

use lexgen::{Error, Filter, Lexer};

#[derive(Debug, PartialEq)]
enum Problem {
    Scanned,
    Own,
}

impl From<Error> for Problem {
    fn from(_: Error) -> Self {
        Problem::Scanned
    }
}

#[test]
fn the_variant_settles_the_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem, skip(" ", |_| Filter::Skip))]
    #[rustfmt::skip]
    enum Token {
        #[regex("[0-9]", |lex| lex.slice().parse().unwrap())] Digit(u8),
        #[token("!", |_| Err(Problem::Own))]
        #[token("?", |_| None)]
        #[token("#", |_| unreachable!())]
        Never,
    }
    let items: Vec<_> = Token::lexer("7 !?").collect();
    assert_eq!(items, [Ok(Token::Digit(7)), Err(Problem::Own), Err(Problem::Scanned)]);
}
