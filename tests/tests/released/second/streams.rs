//! The additions to `lexgen::stream`, and the new options in a stream.

use std::error::Error as _;

use lexgen::stream::{Feed, Stream, StreamError};
use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(bom, modes(Code, List), skip(" ", mode = *), skip("/[*]", through = "*/", nested))]
#[lexer(unclosed(List, "open list"), reject("!", "no shouting"))]
#[rustfmt::skip]
enum Token {
    #[regex("([a-z]+)=([0-9]+)")] #[lexer(captures)] Setting(String, u8),
    #[token("%", after = Setting)] Percent,
    #[regex("r(#*)'", through = "'$1")] Raw(String),
    #[token("<", tag)] Tag(String),
    #[token("[", push = List)] Open,
}

fn tag(lex: &mut Scanner<'_, Token>) -> Option<String> {
    lex.bump_through("/>")?.then(|| lex.slice().into())
}

fn fed(chunk: &str) -> Feed<Token> {
    let mut feed = Feed::new();
    feed.push(chunk.as_bytes());
    feed
}

#[test]
fn the_new_options_a_byte_at_a_time() {
    let (mut feed, mut items) = (Feed::<Token>::new(), Vec::new());
    let text = "\u{FEFF}ab=12 /* /* */ */% r#'a'b'# <c>/> ! [ ";
    for byte in text.bytes().map(Some).chain([None]) {
        match byte {
            Some(byte) => feed.push(&[byte]),
            None => feed.finish(),
        }
        while let Some(batch) = feed.next_batch().unwrap() {
            items.extend(batch.map(|item| item.map_err(|error| (error.message(), error.span()))));
        }
    }
    let expected = [
        Ok(Token::Setting("ab".into(), 12)),
        Ok(Token::Percent),
        Ok(Token::Raw("r#'a'b'#".into())),
        Ok(Token::Tag("<c>/>".into())),
        Err(("no shouting", 37..38)),
        Ok(Token::Open),
        Err(("open list", 39..40)),
    ];
    assert_eq!(items, expected);
}

#[test]
fn the_mode_between_batches() {
    let mut feed = fed("[ ");
    assert_eq!(feed.mode(), TokenMode::Code);
    assert_eq!(feed.next_batch().unwrap().unwrap().count(), 1);
    assert_eq!(feed.mode(), TokenMode::List);

    let mut stream = Stream::<Token, _>::new(&b"[ "[..]);
    assert_eq!(stream.mode(), TokenMode::Code);
    assert_eq!(stream.next_batch().unwrap().unwrap().next(), Some(Ok(Token::Open)));
    assert_eq!(stream.mode(), TokenMode::List);
}

#[test]
fn a_batch_gives_the_tokens_that_are_certain() {
    let mut feed = fed("a=1 b=2");
    assert_eq!(*feed.next_batch().unwrap().unwrap().tokens(), [Token::Setting("a".into(), 1)]);
    feed.push(b"3 ");
    let mut batch = feed.next_batch().unwrap().unwrap();
    assert_eq!(batch.peek_spanned().unwrap().1, 4..8);
    let tokens = batch.tokens();
    assert_eq!((&tokens[0], tokens.span(0)), (&Token::Setting("b".into(), 23), 4..8));
}

#[test]
fn a_parser_can_wait_for_more() {
    let mut feed = fed("a=1 b");
    let mut batch = feed.next_batch().unwrap().unwrap();
    batch.next();
    assert_eq!(batch.lookahead(3), None);
    drop(batch);
    feed.push(b"=2");
    assert_eq!(feed.next_batch().unwrap().unwrap().lookahead(3), Some(" b="));
}

#[test]
fn a_parser_that_bumps_too_far_ends_the_stream() {
    let mut feed = fed("a=1 b");
    let mut batch = feed.next_batch().unwrap().unwrap();
    batch.next();
    batch.bump(10);
    drop(batch);
    assert!(matches!(feed.next_batch(), Err(StreamError::ReadPastToken { offset: 0, .. })));
}

#[test]
fn offset_overflow() {
    let error = StreamError::OffsetOverflow;
    let expected = format!("the input is longer than a {}-bit offset can count", usize::BITS);
    assert_eq!(error.to_string(), expected);
    assert!(error.source().is_none());
}
