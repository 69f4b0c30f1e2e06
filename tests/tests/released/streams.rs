//! Every item of `lexgen::stream`.

use std::error::Error as _;
use std::io::{self, Read};

use lexgen::Lexer;
use lexgen::stream::{Batch, Feed, Stream, StreamError, Streamable};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s", extras = u8)]
enum Token<'s> {
    #[regex("[a-zé]+", |lex| { lex.extras += 1; lex.slice() })]
    Word(&'s str),
    #[token("$", |lex| lex.remainder().len())]
    Careless(usize),
}

/// Counts the items, for any token type.
fn drain<T: for<'a> Streamable<'a>>(feed: &mut Feed<T>) -> Result<usize, StreamError> {
    let mut count = 0;
    while let Some(batch) = feed.next_batch()? {
        count += batch.count();
    }
    Ok(count)
}

#[test]
fn a_feed() {
    let mut feed = Feed::<Token>::with_extras(5);
    feed.push(b"a\nb \xC3");
    let mut batch: Batch<'_, Token<'_>> = feed.next_batch().unwrap().unwrap();
    assert_eq!(batch.next(), Some(Ok(Token::Word("a"))));
    assert_eq!(batch.peek(), Some(Ok(Token::Word("b"))));
    assert_eq!(format!("{batch:?}"), "Batch { span: 0..1, .. }");
    batch.extras += 10;
    drop(batch);
    assert_eq!(format!("{feed:?}"), "Feed { offset: 1, .. }");
    feed.push(b"\xA9");
    assert_eq!(drain(&mut feed).unwrap(), 1);
    feed.finish();
    assert_eq!((drain(&mut feed).unwrap(), *feed.extras()), (1, 18));
}

#[test]
fn what_stops_a_feed() {
    let error = |mut feed: Feed<Token<'static>>, input: &[u8]| {
        feed.set_limit(4);
        feed.push(input);
        drain(&mut feed).unwrap_err()
    };
    let invalid = error(Feed::new(), b"a \xFF");
    assert!(matches!(invalid, StreamError::InvalidUtf8 { offset: 2, .. }));
    assert_eq!(invalid.to_string(), "invalid UTF-8 at byte 2");
    assert!(invalid.source().is_none());
    let too_long = error(Feed::default(), b"a bcdefgh");
    assert!(matches!(too_long, StreamError::TooLong { offset: 2, limit: 4, .. }));
    assert!(matches!(error(Feed::new(), b"a $ "), StreamError::ReadPastToken { offset: 2, .. }));
}

#[test]
fn a_stream() {
    let mut stream = Stream::<Token, _>::with_extras(&b"a b"[..], 5);
    stream.set_limit(100);
    assert_eq!(format!("{stream:?}"), "Stream { feed: Feed { offset: 0, .. }, .. }");
    let mut spans = Vec::new();
    while let Some(mut batch) = stream.next_batch().unwrap() {
        while batch.next().is_some() {
            spans.push(batch.span());
        }
    }
    assert_eq!((spans, *stream.extras()), (vec![0..1, 2..3], 7));
}

#[test]
fn a_reader_that_fails() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("broken"))
        }
    }
    let error = Stream::<Token, _>::new(Broken).next_batch().unwrap_err();
    assert_eq!(error.to_string(), "broken");
    assert!(matches!(error, StreamError::Io(inner) if inner.kind() == io::ErrorKind::Other));
}
