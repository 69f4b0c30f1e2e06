//! `Cursor`.

use lexgen::{Cursor, Error, KindSet, Lexer, Location, Span, SyntaxError, Tokens};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind, bom, skip = r"\s")]
#[rustfmt::skip]
enum Token<'s> {
    #[regex("[a-z]+")] Name(&'s str),
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[regex("#[0-9]*")] #[lexer(trivia)] Comment,
}
use TokenKind::*;

/// A token outlives the cursor, and a slice outlives the tokens.
fn _signatures<'t, 's>(tokens: &'t Tokens<Token<'s>>, text: &'s str) {
    type Failure = SyntaxError<TokenKind, Error>;
    let mut p: Cursor<'t, 's, Token<'s>> = Cursor::new(tokens, text);
    let shared = &p;
    let _: [Option<TokenKind>; 2] = [shared.kind(), shared.nth(1usize)];
    let _: Option<&'t Token<'s>> = shared.token();
    let _: (&'s str, Location, bool) = (shared.slice(), shared.location(), shared.is_at_end());
    let _: [Span; 2] = [shared.span(), shared.previous_span()];
    let _: [Failure; 3] = [shared.error(), shared.expected(""), shared.expected(String::new())];
    let _: Result<(), Failure> = shared.expect_end();
    let _: [bool; 2] = [p.at(Name), p.at(Name | Comma)];
    let _: [Option<&'t Token<'s>>; 3] = [p.eat(Name), p.eat(Name | Comma), p.bump()];
    let _: [Result<&'t Token<'s>, Failure>; 2] = [p.expect(Name), p.expect(Name | Comma)];
    let _: [Vec<Failure>; 2] = [p.skip_until(Name), p.skip_until(Name | Comma)];
}

#[test]
fn it_passes_over_trivia() {
    let text = "\u{FEFF}#1 a #2\n, #3";
    let tokens = Token::lexer(text).tokens();
    let mut p = Cursor::new(&tokens, text);
    assert_eq!((p.kind(), p.token(), p.slice()), (Some(Name), Some(&Token::Name("a")), "a"));
    assert_eq!((p.span(), p.previous_span()), (6..7, 0..0));
    assert_eq!(p.location(), Location { line: 1, column: 4 });
    assert_eq!([0, 1, 2, usize::MAX].map(|n| p.nth(n)), [Some(Name), Some(Comma), None, None]);

    let before = p.clone();
    assert_eq!((p.eat(Comma), p.eat(Comma | Name)), (None, Some(&Token::Name("a"))));
    assert_eq!((p.previous_span(), p.location()), (6..7, Location { line: 2, column: 1 }));
    assert!(p.at(Comma) && !p.is_at_end() && p.expect_end().is_err());
    assert_eq!(p.expect(Comma), Ok(&Token::Comma));
    assert_eq!((p.is_at_end(), p.expect_end(), p.bump()), (true, Ok(()), None));
    assert_eq!((p.kind(), p.token(), p.span(), p.slice()), (None, None, 15..15, ""));
    assert_eq!((p.previous_span(), before.kind()), (11..12, Some(Name)));
}

#[test]
fn it_stands_on_an_error_of_the_scanner() {
    let text = "a ? b";
    let tokens = Token::lexer(text).tokens();
    let mut p = Cursor::new(&tokens, text);
    assert_eq!([1, 2].map(|n| p.nth(n)), [None, None]);
    p.bump();
    assert_eq!((p.kind(), p.token(), p.is_at_end()), (None, None, false));
    assert_eq!((p.span(), p.slice()), (2..3, "?"));
    assert!(p.expect(Name).unwrap_err().scan_error().is_some());
    assert_eq!((p.bump(), p.slice()), (None, "b"));
}

#[test]
fn it_forgets_what_was_expected_when_it_moves() {
    let tokens = Token::lexer("a b").tokens();
    let mut p = Cursor::new(&tokens, "a b");
    assert!(!p.at(Semicolon) && p.eat(Comma).is_none() && p.at(Name));
    assert_eq!(p.error().expected(), Comma | Semicolon);
    p.bump();
    assert_eq!(p.error().expected(), KindSet::default());
}

#[test]
fn recovery_gives_the_errors_on_the_way() {
    let text = "? a ! ; b";
    let tokens = Token::lexer(text).tokens();
    let mut p = Cursor::new(&tokens, text);
    let spans: Vec<_> = p.skip_until(Semicolon).iter().map(SyntaxError::span).collect();
    assert_eq!((spans, p.kind()), (vec![0..1, 4..5], Some(Semicolon)));
    assert!(p.skip_until(Comma).is_empty() && p.is_at_end());
}

#[test]
fn on_bytes_and_with_an_error_that_is_not_clone() {
    struct Problem;

    impl From<Error> for Problem {
        fn from(_: Error) -> Self {
            Problem
        }
    }

    #[derive(Lexer)]
    #[lexer(kind, bytes, error = Problem)]
    #[rustfmt::skip]
    enum Byte {
        #[token(b"\xFF")] High,
    }
    let text = b"\xFF?";
    let tokens = Byte::lexer(text).tokens();
    let mut p = Cursor::new(&tokens, text).clone();
    let slice: &[u8] = p.slice();
    assert!(slice == b"\xFF" && p.eat(ByteKind::High).is_some() && !p.is_at_end());
}

#[test]
fn eof_is_a_token() {
    #[derive(Lexer)]
    #[lexer(kind)]
    #[rustfmt::skip]
    enum Ended {
        #[token("a")] A,
        #[lexer(eof)] Eof,
    }
    let tokens = Ended::lexer("a").tokens();
    let mut p = Cursor::new(&tokens, "a");
    assert!(p.expect(EndedKind::A).is_ok() && p.expect(EndedKind::Eof).is_ok());
    assert_eq!(p.expect_end(), Ok(()));
}
