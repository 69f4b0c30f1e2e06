//! The new samples of the API documentation, as they were released.

#![allow(dead_code, reason = "doctests allow it")]

#[test]
fn lexgen_error_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug)]
    #[lexer(skip = " ", reject("0[0-9]+", "a number cannot begin with 0"))]
    enum Token {
        #[regex("0|[1-9][0-9]*")] Number(u8),
    }

    let messages: Vec<_> = Token::lexer("07 700").map(|item| item.unwrap_err().message()).collect();
    assert_eq!(messages, ["a number cannot begin with 0", "this number is too large for its type"]);
}

#[test]
fn lexgen_mode_stack() {
    use lexgen::{Lexer, ModeStack};

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Text))]
    enum Token {
        #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
        #[regex("[^']+", mode = Text)] Chars,
    }

    let mut first_line = Token::lexer("'one");
    first_line.by_ref().for_each(drop);
    let kept: ModeStack<TokenMode> = first_line.mode_stack();

    let mut second_line = Token::lexer("two'");
    second_line.set_mode_stack(kept);
    assert_eq!(second_line.next(), Some(Ok(Token::Chars)));
}

#[test]
fn lexgen_peek() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[token("x")] X,
    }

    assert_eq!(Token::lexer(" x").peek_spanned(), Some((Ok(Token::X), 1..2)));
}

#[test]
fn lexgen_scanner_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| lex.reject("no such port")))]
        Port(u16),
    }

    let error = Token::lexer("70000").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "no such port at bytes 0..5");
}

#[test]
fn lexgen_through() {
    use lexgen::{Lexer, Scanner};

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("<<[A-Z]+", heredoc)] Heredoc(&'s str),
    }

    fn heredoc<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
        let closer = format!("\n{}\n", &lex.slice()[2..]);
        lex.bump_through(closer)?.then(|| lex.slice())
    }

    let first = Token::lexer("<<END\ntext\nEND\nmore").next();
    assert_eq!(first, Some(Ok(Token::Heredoc("<<END\ntext\nEND\n"))));
}

#[test]
fn lexgen_tokens_1() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[regex("[a-z]+")] Name(&'s str),
        #[token("=")] Assign,
    }

    let tokens = Token::lexer("size ? = large").tokens();
    assert_eq!(*tokens, [Token::Name("size"), Token::Assign, Token::Name("large")]);
    assert_eq!((tokens.span(1), tokens.index_at(10)), (7..8, Some(2)));

    let (_error, span, before) = tokens.errors().next().unwrap();
    assert_eq!((span, &tokens[before]), (5..6, &Token::Assign));
}

#[test]
fn lexgen_tokens_2() {
    use lexgen::{Lexer, Tokens};

    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[a-z]+")] Word,
    }

    let mut tokens = Tokens::new();
    for (file, count) in [("one two", 2), ("three", 1)] {
        Token::lexer(file).tokens_into(&mut tokens);
        assert_eq!(tokens.len(), count);
    }
}
