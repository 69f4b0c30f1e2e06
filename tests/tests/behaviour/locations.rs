//! Lines and columns, against a naive count. `scanner` checks them across every kind of move.

use fastrand::Rng;
use lexgen::{ColumnUnit, Lexer, LineIndex, Location, Span};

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

/// Text is counted 64 bytes at a time, so each piece is put across such a border, after plain ASCII.
#[test]
fn a_line_end_or_a_character_may_lie_anywhere_in_a_block() {
    for (piece, before) in PIECES.into_iter().flat_map(|it| (120..132).map(move |at| (it, at))) {
        for after in [0, 1, 70] {
            let text = "b".repeat(before) + piece + &"b".repeat(after);
            let index = LineIndex::new(&text);
            let mut scanner = Token::lexer(&text);
            for (offset, _) in text.char_indices() {
                scanner.next();
                assert_eq!(scanner.location(), naive_location(&text, offset, |_| 1));
                let naive = naive_location(&text, offset, char::len_utf16);
                assert_eq!(index.location_in(offset, ColumnUnit::Utf16), naive);
            }
            let mut at_once = Token::lexer(&text);
            at_once.by_ref().for_each(drop);
            assert_eq!(at_once.location(), naive_location(&text, text.len(), |_| 1));
            check_inverse(&index, &text, 0);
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

/// The span of each line without its line end, one character at a time.
fn naive_lines(text: &str, start: usize) -> Vec<Span> {
    let mut lines = vec![start..start; 1];
    for (at, c) in text.char_indices().skip_while(|&(at, _)| at < start) {
        match c {
            '\r' if text[at..].starts_with("\r\n") => {}
            '\r' | '\n' => lines.push(at + 1..at + 1),
            _ => lines.last_mut().unwrap().end = at + c.len_utf8(),
        }
    }
    lines
}

/// Holds `line_span` and `offset` against a naive count. The first line begins at `start`.
fn check_inverse(index: &LineIndex, text: &str, start: usize) {
    let lines = naive_lines(text, start);
    let widths: [fn(char) -> usize; 3] = [|_| 1, char::len_utf8, char::len_utf16];
    let units = [ColumnUnit::Char, ColumnUnit::Utf8, ColumnUnit::Utf16];
    for line in (0..lines.len() + 2).chain([usize::MAX]) {
        let span = lines.get(line.wrapping_sub(1));
        assert_eq!(index.line_span(line).as_ref(), span, "line {line} of {text:?}");
        for (unit, width) in units.into_iter().zip(widths) {
            let chars = span.iter().flat_map(|&span| {
                text[span.clone()].char_indices().map(|(at, c)| (span.start + at, c))
            });
            let offsets: Vec<_> = chars.flat_map(|(at, c)| vec![at; width(c)]).collect();
            for column in (0..offsets.len() + 4).chain([usize::MAX]) {
                let expected = span.map(|it| *offsets.get(column.max(1) - 1).unwrap_or(&it.end));
                let actual = index.offset(Location { line, column }, unit);
                assert_eq!(actual, expected, "{line}:{column} in {unit:?} of {text:?}");
            }
        }
    }
}

#[test]
fn locations_map_back_to_offsets_as_a_naive_count_does() {
    #[derive(Lexer)]
    enum Marked {
        #[regex("(?s).")]
        Any,
    }
    for seed in 0..24 {
        let (pieces, mark) = (&PIECES[..[5, 8, 8][seed % 3]], ["", "\u{FEFF}"][seed % 2]);
        let most = if seed < 12 { 200 } else { 3 };
        let text = mark.to_owned() + &random_text(&mut Rng::with_seed(seed as u64), pieces, most);
        check_inverse(&LineIndex::new(&text), &text, mark.len());
        let owned: LineIndex<'static> = Marked::lexer(&text.clone()).line_index().into_owned();
        check_inverse(&owned, &text, mark.len());
    }
}

#[test]
fn the_index_of_bytes_maps_back_in_bytes() {
    #[derive(Lexer)]
    #[lexer(bytes)]
    enum Bytes {
        #[regex("(?s-u).")]
        Any,
    }
    let index = Bytes::lexer("\r\n🌲".as_bytes()).line_index().into_owned();
    assert_eq!(index.offset(Location { line: 2, column: 3 }, ColumnUnit::Utf16), Some(4));
    assert_eq!(index.location(4), Location { line: 2, column: 3 });
}
