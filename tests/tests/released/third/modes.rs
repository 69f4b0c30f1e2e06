//! Modes that inherit, and `unclosed` on modes that are saved.

use lexgen::{ErrorKind, Lexer};

use super::{items, on_both_back_ends};

macro_rules! inheritance {
    ($backend:ident) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, modes(Code, Child: Code, Grandchild: Child), skip = " ")]
        #[rustfmt::skip]
        enum Token {
            #[regex("[a-z]+", priority = 5)] Name,
            #[token("get", mode = Child)] Get,
            #[token("(", push = Child)] #[token("[", mode = Child, push = Grandchild)] Open,
            #[token(")", mode = Child, pop)] Close,
        }
        use Token::*;
        assert_eq!(items("get (get gets) get"), [Name, Open, Get, Name, Close, Name].map(Ok));
        assert_eq!(items("([a get)) get"), [Open, Open, Name, Get, Close, Close, Name].map(Ok));
        assert_eq!(items::<Token>("["), [Err((ErrorKind::Unexpected, 0..1))]);
    };
}
on_both_back_ends!(inheritance);

#[test]
fn a_parent_can_be_entered_by_hand() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Data, Parent, Child: Parent))]
    #[rustfmt::skip]
    enum Token {
        #[token("(", push = Child)] Open,
        #[token("a", mode = Parent)] A,
    }
    let mut scanner = Token::lexer("a");
    scanner.switch_mode(TokenMode::Parent);
    assert_eq!(scanner.next(), Some(Ok(Token::A)));
}

#[test]
fn the_outermost_open_mode_is_the_unclosed_one() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Text), unclosed(Text, "open"))]
    #[rustfmt::skip]
    enum Token {
        #[token("'", push = Text)] Quote,
        #[token("{", mode = Text, push = Code)] Hole,
    }
    for text in ["'{", "'{'"] {
        let errors = Token::lexer(text).filter_map(Result::err);
        assert!(errors.map(|error| (error.span(), error.message())).eq([(0..1, "open")]));
    }
}
