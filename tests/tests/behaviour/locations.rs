//! Lines and columns, against a naive count. `scanner` checks them across every kind of move.

use fastrand::Rng;
use lexgen::{ColumnUnit, Lexer, LineIndex, Location};

use crate::support::{naive_location, random_text};

const PIECES: [&str; 8] = ["a", "b", "é", "語", "🌲", "\r", "\n", "\r\n"];

#[derive(Lexer)]
enum Token {
    #[regex("(?s).")]
    Any,
    #[regex("a+", followed_by = "(?s).*b")]
    BeforeB,
}

#[test]
fn each_token_is_where_a_naive_count_puts_it() {
    for seed in 0..60 {
        let text = random_text(&mut Rng::with_seed(seed), &PIECES, 300);
        let mut scanner = Token::lexer(&text);
        // Some are asked for seldom, so that long stretches are counted at once.
        while scanner.nth(seed as usize % 3 * 70).is_some() {
            assert_eq!(scanner.location(), naive_location(&text, scanner.span().start, |_| 1));
        }
        assert_eq!(scanner.location(), naive_location(&text, text.len(), |_| 1));
    }
}

#[test]
fn the_index_agrees_with_a_naive_count_in_every_unit() {
    for seed in 0..20 {
        let pieces = &PIECES[..if seed % 2 == 0 { 5 } else { 8 }];
        let text = random_text(&mut Rng::with_seed(seed), pieces, 300);
        let index = LineIndex::new(&text);
        for offset in 0..text.len() + 2 {
            let start = (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap();
            let naive = |width| naive_location(&text, start, width);
            assert_eq!(index.location(offset), naive(|_| 1));
            assert_eq!(index.location_in(offset, ColumnUnit::Utf8), naive(char::len_utf8));
            assert_eq!(index.location_in(offset, ColumnUnit::Utf16), naive(char::len_utf16));
        }
    }
}

/// Counting from the start of the line each time would take hours.
#[test]
fn one_enormous_line_can_be_asked_at_every_token() {
    let text = "é".repeat(1_000_000);
    let mut scanner = Token::lexer(&text);
    for column in 1..=1_000_000 {
        scanner.next();
        assert_eq!(scanner.location(), Location { line: 1, column });
    }
    assert_eq!(LineIndex::new(&text).location(text.len()).column, 1_000_001);
}

#[test]
fn a_scanners_line_index_agrees_with_its_locations() {
    #[derive(lexgen::Lexer)]
    #[lexer(bom)]
    enum Text {
        #[regex("(?s).")]
        Any,
    }
    #[derive(lexgen::Lexer)]
    #[lexer(bom, bytes)]
    enum Bytes {
        #[regex("(?s-u).")]
        Any,
    }
    fn check<'s, T: lexgen::Lexer<'s>>(scanner: &mut lexgen::Scanner<'s, T>) {
        let lines = scanner.line_index();
        while scanner.next().is_some() {
            let start = scanner.span().start;
            assert_eq!(
                [lines.location(start), scanner.line_index().location(start)],
                [scanner.location(); 2]
            );
        }
    }
    let rng = &mut fastrand::Rng::with_seed(23);
    for _ in 0..100 {
        let text = crate::support::random_text(rng, &["\u{FEFF}", "a", "é", "\r", "\n"], 30);
        check(&mut <Text as lexgen::Lexer>::lexer(&text));
        check(&mut <Bytes as lexgen::Lexer>::lexer(text.as_bytes()));
        let mut feed = lexgen::stream::Feed::<Text>::new();
        for chunk in text.as_bytes().chunks(5) {
            feed.push(chunk);
            while let Some(mut batch) = feed.next_batch().unwrap() {
                check(&mut batch);
            }
        }
    }
}
