//! The new methods of `Scanner` and `Feed`, and the new messages of fields.

use lexgen::stream::Feed;
use lexgen::{Error, ErrorKind, Lexer, LineIndex, Location, Scanner, Span};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(bom, skip = r"\s")]
#[rustfmt::skip]
enum Token {
    #[regex("'[^']*'")] Text,
    #[regex("-?[0-9]+")] Number(u8),
    #[regex("[a-z]+")] Truth(bool),
    #[regex("[A-Z]+")] Letter(char),
}

#[test]
fn reject_at_blames_a_part() {
    let mut scanner = Token::lexer(" 'abc'");
    scanner.next();
    let reject_at: fn(&Scanner<'static, Token>, Span, &'static str) -> Error = Scanner::reject_at;
    let error = reject_at(&scanner, 3..4, "no b");
    assert_eq!((error.kind(), error.span(), error.message()), (ErrorKind::Rejected, 3..4, "no b"));
    assert_eq!((&*error.to_string(), scanner.span()), ("no b at bytes 3..4", 1..6));
}

#[test]
fn a_line_index_outlives_its_scanner() {
    fn index<'s, T: Lexer<'s>>(scanner: Scanner<'s, T>) -> LineIndex<'s> {
        scanner.line_index()
    }
    let lines = index(Token::lexer("\u{FEFF}é1\n2"));
    assert_eq!([5, 7].map(|at| lines.location(at).to_string()), ["1:2", "2:1"]);

    #[derive(Lexer)]
    #[lexer(bytes)]
    #[rustfmt::skip]
    enum Byte {
        #[token("a")] A,
    }
    assert_eq!(index(Byte::lexer(b"\xFF\naa")).location(3), Location { line: 2, column: 2 });
}

#[test]
fn pending_is_what_is_not_yet_scanned() {
    let pending: fn(&Feed<Token>) -> &[u8] = Feed::pending;
    let mut feed = Feed::<Token>::new();
    feed.push(b"1 'a");
    assert_eq!(pending(&feed), b"1 'a");
    while let Some(batch) = feed.next_batch().unwrap() {
        batch.for_each(drop);
    }
    assert_eq!(pending(&feed), b"'a");
}

#[test]
fn a_field_says_why_it_cannot_be_read() {
    let errors = Token::lexer("-1 yes AB").map(|item| item.unwrap_err().message());
    assert!(errors.eq([
        "this number has a minus sign, but its type has no sign",
        "this is neither `true` nor `false`",
        "this is not a single character",
    ]));
}
