//! `Scanner::peek_spanned` and `Scanner::bump_through`.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ", extras = u8)]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+", |lex| lex.extras += 1)] Name,
}

#[test]
fn peek_spanned_changes_nothing() {
    let mut scanner = Token::lexer(" ab ?");
    assert_eq!(scanner.peek_spanned(), Some((Ok(Token::Name), 1..3)));
    assert_eq!((scanner.span(), scanner.extras), (0..0, 0));
    scanner.next();
    assert!(matches!(scanner.peek_spanned(), Some((Err(_), span)) if span == (4..5)));
    scanner.next();
    assert_eq!(scanner.peek_spanned(), None);
}

#[test]
fn bump_through_takes_text_or_bytes() {
    let mut scanner = Token::lexer("a;;é.!");
    scanner.next();
    assert_eq!((scanner.bump_through("a"), scanner.slice()), (Some(false), "a"));
    assert_eq!((scanner.bump_through(";"), scanner.slice()), (Some(true), "a;"));
    assert_eq!((scanner.bump_through(String::from("é")), scanner.slice()), (Some(true), "a;;é"));
    assert_eq!((scanner.bump_through(b".!"), scanner.next()), (Some(true), None));
}

#[test]
#[should_panic]
fn a_closer_cannot_end_inside_a_character() {
    Token::lexer("é").bump_through(b"\xC3");
}
