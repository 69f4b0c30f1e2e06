//! Streams. The differential tests also cut the input of every random grammar.

use std::collections::VecDeque;
use std::io::ErrorKind;

use fastrand::Rng;
use lexgen::Lexer;
use lexgen::stream::{Feed, Stream, StreamError};
use lexgen_tests::streamed::{Script, Token, run, whole};

use crate::support::random_text;

fn reading<const N: usize>(chunks: [&[u8]; N]) -> Stream<Token<'static>, Script> {
    Stream::new(Script(chunks.iter().map(|chunk| Ok(chunk.to_vec())).collect()))
}

#[test]
fn cuts_and_failed_reads_change_nothing() {
    let pieces = [
        "a", "é", "語", "🌲", " ", "\r", "\n", "#", "5", "%", ";", "(", ")", "<", ">", "@", "{-",
        "-}", "[=[", "[[", "]=]", "]]", "`a", "+", ",", ":", "A", "0", "\u{FEFF}",
    ];
    for seed in 0..2_000 {
        let rng = &mut Rng::with_seed(seed);
        let text = random_text(rng, &pieces, 40);
        let (mut rest, mut script, mut failures) = (text.as_bytes(), VecDeque::new(), 0);
        while !rest.is_empty() {
            let chunk = rest.split_off(..rng.usize(1..=1 << (seed % 5)).min(rest.len())).unwrap();
            script.push_back(Ok(chunk.to_vec()));
            let failure = [ErrorKind::Interrupted, ErrorKind::TimedOut].get(rng.usize(..8));
            failures += usize::from(failure == Some(&ErrorKind::TimedOut));
            script.extend(failure.map(|&kind| Err(kind.into())));
        }
        let (mut stream, mut items) = (Stream::new(Script(script)), Vec::new());
        while let Err(error) = run(&mut stream, &mut items) {
            assert!(matches!(error, StreamError::Io(error) if error.kind() == ErrorKind::TimedOut));
            failures -= 1;
        }
        assert_eq!((items, failures), (whole(&text), 0), "in {text:?}");
    }
}

#[test]
fn a_token_is_delivered_as_soon_as_it_is_certain() {
    let mut feed = Feed::<Token>::new();
    for (chunk, certain) in
        [("ab", 0), (";", 2), ("5 ", 0), ("%", 2), ("<a", 0), (">", 1), ("x\n", 1)]
    {
        feed.push(chunk.as_bytes());
        let mut count = 0;
        while let Some(batch) = feed.next_batch().unwrap() {
            count += batch.count();
        }
        assert_eq!(count, certain, "after {chunk:?}");
    }
}

#[test]
fn tokens_that_are_not_taken_come_again() {
    let (mut stream, mut spans) = (reading([b"a b;", b"c"]), Vec::new());
    while let Some(mut batch) = stream.next_batch().unwrap() {
        spans.extend(batch.next().map(|_| batch.span()));
    }
    assert_eq!((spans, *stream.extras()), (vec![0..1, 2..3, 3..4, 4..5, 5..5], 1));
}

#[test]
fn invalid_utf8_is_an_error_with_its_offset_after_the_tokens_before_it() {
    for bad in [&b"\xFF"[..], b"\x80", b"\xE8\xAA;", b"\xE8\xAA", b"\xED\xA0\x80", b"\xC3\xC3\xA9"]
    {
        let input = ["é;".as_bytes(), bad].concat();
        for cut in 1..input.len() {
            let (mut stream, mut items) = (reading([&input[..cut], &input[cut..]]), Vec::new());
            let error = run(&mut stream, &mut items).unwrap_err();
            assert_eq!(error.to_string(), "invalid UTF-8 at byte 3");
            assert_eq!(items, whole("é;")[..2]);
        }
    }
}

#[test]
fn the_limit_bounds_one_token_and_can_be_raised() {
    let text = "a b;".repeat(100_000) + &"x".repeat(200_000) + ";";
    let (mut stream, mut items) = (Stream::new(text.as_bytes()), Vec::new());
    stream.set_limit(1_000);
    let error = run(&mut stream, &mut items).unwrap_err();
    assert!(matches!(error, StreamError::TooLong { offset: 400_000, limit: 1_000, .. }));
    stream.set_limit(300_000);
    run(&mut stream, &mut items).unwrap();
    assert_eq!(items.len(), 300_003);
}

#[test]
fn a_callback_that_reads_ahead_without_asking_is_an_error() {
    for text in [";$ and more", ";&a", ";^a", ";~;", ";!a"] {
        let (mut stream, mut items) = (reading([text.as_bytes(), b"bc"]), Vec::new());
        let error = run(&mut stream, &mut items).unwrap_err();
        assert!(matches!(error, StreamError::ReadPastToken { offset: 1, .. }), "{error}");
        assert_eq!(items.len(), 1);
    }
}

#[test]
fn skipped_blanks_are_not_held() {
    macro_rules! check {
        ($($backend:ident)*) => {$({
            #[derive(Lexer)]
            #[lexer(backend = $backend, skip = r"\s+")]
            enum Sparse {
                #[token("x")]
                X,
            }
            for (blank, per_read) in [(" ", 1), ("\u{A0}", 1), (" \u{A0}", 50)] {
                let mut chunks = vec![blank.repeat(per_read); 100];
                let offset = chunks.concat().len();
                chunks.push("x".to_owned());
                let script = Script(chunks.into_iter().map(|chunk| Ok(chunk.into())).collect());
                let (mut stream, mut starts) = (Stream::<Sparse, _>::new(script), Vec::new());
                stream.set_limit(16);
                while let Some(mut batch) = stream.next_batch().unwrap() {
                    starts.extend(batch.next().map(|_| batch.span().start));
                }
                assert_eq!(starts, [offset]);
            }
        })*};
    }
    check!(direct table);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Items, Letters))]
enum Framed {
    #[token("3:")]
    Count,
    #[regex("[a-z]", mode = Items | Letters)]
    Letter,
    #[regex("<[^>]*>")]
    Tag,
    #[token("<", mode = Letters)]
    Less,
}

#[test]
fn a_parser_that_bumps_past_the_buffer_ends_the_stream() {
    let mut feed = Feed::<Framed>::new();
    feed.push(b"x3:a");
    let mut batch = feed.next_batch().unwrap().unwrap();
    assert_eq!(batch.nth(1), Some(Ok(Framed::Count)));
    batch.bump(3);
    assert_eq!(batch.next(), None);
    drop(batch);
    feed.push(b"bcd");
    assert!(matches!(feed.next_batch(), Err(StreamError::ReadPastToken { offset: 1, .. })));
}

#[test]
fn a_parser_that_looks_ahead_gets_more_input() {
    let chunks = ["3:a", "b", "cd"].map(|chunk| Ok(chunk.into()));
    let mut stream = Stream::<Framed, _>::new(Script(chunks.into()));
    assert_eq!(stream.next_batch().unwrap().unwrap().next(), Some(Ok(Framed::Count)));
    let body = (0..5).find_map(|_| stream.next_batch().unwrap()?.lookahead(3).map(str::to_owned));
    assert_eq!(body.as_deref(), Some("abc"));
}

#[test]
fn a_mode_that_is_switched_on_a_dry_batch_counts_at_once() {
    let mut feed = Feed::<Framed>::new();
    feed.push(b"<a");
    let mut batch = feed.next_batch().unwrap().unwrap();
    assert_eq!(batch.next(), None);
    batch.switch_mode(FramedMode::Letters);
    drop(batch);
    let tokens: Vec<_> = feed.next_batch().unwrap().unwrap().flatten().collect();
    assert_eq!(tokens, [Framed::Less, Framed::Letter]);
}

#[test]
fn pending_is_all_that_was_pushed_and_not_scanned() {
    #[derive(lexgen::Lexer)]
    enum Quoted {
        #[regex("'[^']*'")]
        Text,
    }
    let input = "'é語''🌲 a''語".repeat(3).replace("語'é", "語''é");
    for len in 1..8 {
        let (mut feed, mut pushed, mut scanned) = (lexgen::stream::Feed::<Quoted>::new(), 0, 0);
        for chunk in input.as_bytes().chunks(len) {
            feed.push(chunk);
            pushed += chunk.len();
            assert_eq!(feed.pending(), &input.as_bytes()[scanned..pushed]);
            while let Some(mut batch) = feed.next_batch().unwrap() {
                while batch.next().is_some() {
                    scanned = batch.span().end;
                }
            }
            assert_eq!(feed.pending(), &input.as_bytes()[scanned..pushed]);
        }
        assert_eq!(feed.pending(), "'語".as_bytes());
    }
}
