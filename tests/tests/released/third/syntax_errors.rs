//! `SyntaxError`.

use lexgen::{Cursor, Error, ErrorKind, KindSet, Lexer, Location, SyntaxError};

#[derive(Lexer, Debug)]
#[lexer(kind, skip = r"\s")]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] Name,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[regex("'[^']*'")] Text,
    #[token("0o8", |lex| Err::<(), _>(lex.reject_at(2..3, "not octal")))] Octal,
}
use TokenKind::*;

type Failure = SyntaxError<TokenKind>;

/// The error outlives the text and its tokens.
fn error(text: &str, parse: fn(&mut Cursor<Token>) -> Failure) -> Failure {
    let text = String::from(text);
    let tokens = Token::lexer(&text).tokens();
    parse(&mut Cursor::new(&tokens, &text))
}

#[test]
fn its_parts() {
    let error = error("\n ab", |p| p.expect(Semicolon | Comma).unwrap_err());
    assert_eq!((error.span(), error.location()), (2..4, Location { line: 2, column: 2 }));
    let (expected, found): (KindSet<TokenKind>, Option<TokenKind>) =
        (error.expected(), error.found());
    assert_eq!((expected, found, error.scan_error()), (Comma | Semicolon, Some(Name), None));
    let message: String = error.message();
    assert_eq!(message, "expected `,` or `;`, found name `ab`");
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), message + " at 2:2");
}

#[test]
fn its_words() {
    let message = |text, parse| error(text, parse).message();
    assert_eq!(message(",", |p| p.error()), "unexpected `,`");
    assert_eq!(message("", |p| p.error()), "unexpected end of the input");
    assert_eq!(message(";", |p| p.expected("a value")), "expected a value, found `;`");
    assert_eq!(
        message("", |p| p.expect(Text | Name | Comma).unwrap_err()),
        "expected name, `,` or text, found the end of the input"
    );
    assert_eq!(
        message("'a\nb'", |p| p.expect_end().unwrap_err()),
        r"expected the end of the input, found text `'a\nb'`"
    );
    let long = "a".repeat(40);
    assert_eq!(message(&long, |p| p.error()), format!("unexpected name `{}…`", &long[..32]));
}

#[test]
fn an_error_of_the_scanner_keeps_its_span_and_its_message() {
    let error = error("0o8", |p| p.expected("a value"));
    let inner: &Error = error.scan_error().unwrap();
    assert_eq!((inner.kind(), error.found(), error.span()), (ErrorKind::Rejected, None, 2..3));
    assert_eq!(error.to_string(), "not octal at 1:3");
}

#[test]
fn an_error_of_ones_own_type() {
    #[derive(Lexer, Debug)]
    #[lexer(kind, error = String)]
    #[rustfmt::skip]
    enum Own {
        #[token("a", |_| Err::<(), _>("mine"))] A,
    }
    let tokens = Own::lexer("a").tokens();
    let error: SyntaxError<OwnKind, String> = Cursor::new(&tokens, "a").error();
    assert_eq!((&**error.scan_error().unwrap(), &*error.to_string()), ("mine", "mine at 1:1"));
}
