//! The new and changed samples of the API documentation, as they were released.

#![allow(dead_code, reason = "doctests allow it")]

#[test]
fn lexgen_parse_cursor() {
    use lexgen::{Cursor, Lexer, SyntaxError};

    #[derive(Lexer)]
    #[lexer(kind, skip = " ")]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token(",")] Comma,
    }
    use TokenKind::*;

    fn names(text: &str) -> Result<Vec<&str>, SyntaxError<TokenKind>> {
        let tokens = Token::lexer(text).tokens();
        let (mut p, mut names) = (Cursor::new(&tokens, text), Vec::new());
        loop {
            names.push(p.slice());
            p.expect(Name)?;
            if p.eat(Comma).is_none() {
                return p.expect_end().map(|()| names);
            }
        }
    }

    assert_eq!(names("a, b").unwrap(), ["a", "b"]);
    let error = names("a b").unwrap_err();
    assert_eq!(error.to_string(), "expected `,` or the end of the input, found name `b` at 1:3");
}

#[test]
fn lexgen_parse_kinds() {
    use lexgen::{KindSet, Lexer};

    #[derive(Lexer)]
    #[lexer(kind)]
    enum Token {
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[regex("[0-9]+")] WholeNumber(u32),
    }
    use TokenKind::*;

    const SIGNS: KindSet<TokenKind> = TokenKind::set(&[Plus, Minus]);
    assert_eq!(SIGNS, Minus | Plus);
    assert!(!SIGNS.contains(Token::WholeNumber(7).kind()));

    let names: Vec<_> = (WholeNumber | SIGNS).iter().map(|kind| kind.to_string()).collect();
    assert_eq!(names, ["`+`", "`-`", "whole number"]);
}

#[test]
fn lexgen_parse_syntax_error() {
    use lexgen::{Cursor, Lexer};

    #[derive(Lexer)]
    #[lexer(kind, skip = " ")]
    enum Token {
        #[token("(")] Open,
        #[regex("[0-9]+")] Number,
        #[regex("[a-z]+")] Name,
    }
    use TokenKind::*;

    let tokens = Token::lexer(" ten").tokens();
    let error = Cursor::new(&tokens, " ten").expect(Open | Number).err().unwrap();
    assert_eq!(error.to_string(), "expected `(` or number, found name `ten` at 1:2");
    assert_eq!((error.expected(), error.found(), error.span()), (Open | Number, Some(Name), 1..4));
}

#[test]
fn lexgen_scanner_locations() {
    use lexgen::Lexer;

    #[derive(Lexer)]
    #[lexer(bom, skip = r"\s")]
    enum Token {
        #[regex("[a-z]+")] Word,
    }

    let mut scanner = Token::lexer("\u{FEFF}one two\nthree");
    let (lines, tokens) = (scanner.line_index(), scanner.tokens());
    let places: Vec<_> = tokens.spanned().map(|(_, span)| lines.location(span.start).to_string()).collect();
    assert_eq!(places, ["1:1", "1:5", "2:1"]);
}

#[test]
fn lexgen_scanner_3() {
    use lexgen::{Error, Lexer, Scanner};

    #[derive(Lexer, Debug)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("0o[0-9]+", octal)] Octal,
    }

    fn octal(lex: &mut Scanner<'_, Token>) -> Result<(), Error> {
        let Some(digit) = lex.slice().find(['8', '9']) else { return Ok(()) };
        let start = lex.span().start + digit;
        Err(lex.reject_at(start..start + 1, "this is no octal digit"))
    }

    assert_eq!(Token::lexer(" 0o181").next().unwrap().unwrap_err().span(), 4..5);
}

#[test]
fn lexgen_scanner_through() {
    use lexgen::{Lexer, Scanner};

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("<<[A-Z]+", heredoc)] Heredoc(&'s str),
    }

    fn heredoc<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
        let closer = format!("\n{}\n", &lex.slice()[2..]);
        let is_closed = lex.bump_through(closer)?;
        if !is_closed {
            lex.bump(lex.lookahead(usize::MAX)?.len());
        }
        is_closed.then(|| lex.slice())
    }

    let first = Token::lexer("<<END\ntext\nEND\nmore").next();
    assert_eq!(first, Some(Ok(Token::Heredoc("<<END\ntext\nEND\n"))));
    assert_eq!(Token::lexer("<<A <<B <<C").count(), 1);
}

#[test]
fn lexgen_stream_feed_2() -> Result<(), lexgen::stream::StreamError> {
    use lexgen::{Lexer, stream::Feed};

    #[derive(Lexer)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[regex("'[^']*'")] Text,
    }

    let mut feed = Feed::<Token>::new();
    feed.push(b"'one' 'two\n");
    while let Some(batch) = feed.next_batch()? {
        batch.for_each(drop);
    }
    assert_eq!(feed.pending(), b"'two\n");
    Ok::<(), lexgen::stream::StreamError>(())
}
