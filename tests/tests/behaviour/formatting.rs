//! What the library's types print with `Display` and `Debug`.

use lexgen::parse::Parser;
use lexgen::stream::{Feed, Stream, StreamError};
use lexgen::{ErrorKind, Lexer};

#[derive(Lexer, Debug)]
#[lexer(kind, skip = " ", extras = u8)]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] Name,
    #[token("+")] Plus,
    #[regex("'[^']*'")] Text,
}

#[test]
fn each_kind_of_error_has_words() {
    for (kind, text) in [
        (ErrorKind::Unexpected, "unexpected input"),
        (ErrorKind::UnexpectedEnd, "unexpected end of input in the token"),
        (ErrorKind::Rejected, "invalid token"),
        (ErrorKind::TooDeep, "nesting too deep"),
        (ErrorKind::Unbalanced, "nothing open to close"),
    ] {
        assert_eq!(kind.to_string(), text);
    }
    let expected = format!("the input is longer than a {}-bit offset can count", usize::BITS);
    assert_eq!(StreamError::OffsetOverflow.to_string(), expected);
}

#[test]
fn a_field_or_a_stray_mark_says_what_is_wrong() {
    #[derive(Lexer, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Field {
        #[regex("-[0-9]+")] Number(i8),
        #[regex("[a-z]+")] Truth(bool),
    }
    let messages = Field::lexer("-129yes\u{FEFF}").map(|item| item.unwrap_err().message());
    let expected = [
        "this negative number is too large for its type",
        "this is neither `true` nor `false`",
        "unexpected byte order mark",
    ];
    assert_eq!(messages.collect::<Vec<_>>(), expected);
}

#[test]
fn a_syntax_error_quotes_what_was_found_on_one_short_line() {
    let message = |text| Parser::new(Token::lexer(text)).expect_end().unwrap_err().message();
    assert_eq!(message("'a\nb'"), r"expected the end of the input, found text `'a\nb'`");
    let long = "a".repeat(40);
    let expected = format!("expected the end of the input, found name `{}…`", &long[..32]);
    assert_eq!(message(&long), expected);
}

#[test]
fn a_kind_is_padded_and_a_set_lists_its_kinds() {
    assert_eq!(format!("{:>5}", TokenKind::Plus), "  `+`");
    assert_eq!(format!("{:?}", TokenKind::Plus | TokenKind::Name), "{Name, Plus}");
}

#[test]
fn a_scanner_shows_its_place() {
    let mut scanner = Token::lexer_with_extras("a bc", 7);
    scanner.nth(1);
    let shown = r#"Scanner { span: 2..4, slice: "bc", extras: 7, .. }"#;
    assert_eq!(format!("{scanner:?}"), shown);
    assert_eq!(format!("{:?}", scanner.checkpoint()), "Checkpoint { span: 2..4, .. }");
    assert_eq!(format!("{:?}", scanner.clone().spanned()), format!("Spanned({shown})"));
    assert_eq!(format!("{:?}", scanner.triples()), format!("Triples({shown})"));
}

#[test]
fn a_stream_shows_its_place() {
    let mut feed = Feed::<Token>::default();
    feed.push(b"a b ");
    let mut batch = feed.next_batch().unwrap().unwrap();
    batch.next();
    assert_eq!(format!("{batch:?}"), "Batch { span: 0..1, .. }");
    drop(batch);
    assert_eq!(format!("{feed:?}"), "Feed { offset: 1, .. }");
    let stream = Stream::<Token, _>::new(&b"a"[..]);
    assert_eq!(format!("{stream:?}"), "Stream { feed: Feed { offset: 0, .. }, .. }");
}
