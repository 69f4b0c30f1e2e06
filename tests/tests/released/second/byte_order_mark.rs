//! The option `bom`.

use lexgen::{ErrorKind, Lexer, LineIndex, Location};

use super::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(bom)]
#[rustfmt::skip]
enum Token {
    #[regex(r"\A#")] First,
    #[regex("(?m)^;")] LineStart,
    #[regex("[a-z]+")] Name,
}

#[test]
fn spans_count_the_mark_and_columns_do_not() {
    let text = "\u{FEFF}ab";
    let mut scanner = Token::lexer(text);
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Name)), 3..5));
    assert_eq!(scanner.location(), Location { line: 1, column: 1 });
    assert_eq!(LineIndex::new(text).location(3).column, 2);
    scanner.seek(0);
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Name)), 3..5));
}

#[test]
fn anchors_hold_after_the_mark() {
    assert_eq!(items("\u{FEFF}#"), [Ok(Token::First)]);
    assert_eq!(items("\u{FEFF};"), [Ok(Token::LineStart)]);
    assert_eq!(items("#"), [Ok(Token::First)]);
}

#[test]
fn a_mark_elsewhere_is_ordinary_text() {
    let error = Token::lexer("a\u{FEFF}").find_map(Result::err).unwrap();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unexpected, 1..4));
    assert_eq!(error.message(), "unexpected byte order mark");
}

#[test]
fn on_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bom, bytes)]
    #[rustfmt::skip]
    enum Binary {
        #[token(b"\xFF")] Ones,
    }
    let mut scanner = Binary::lexer(b"\xEF\xBB\xBF\xFF");
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Binary::Ones)), 3..4));
    assert_eq!(scanner.location().column, 1);
}
