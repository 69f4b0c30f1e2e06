//! Seeded random patterns through the derive, with their groups held against `regex-automata`.

use std::ops::Range;

use fastrand::Rng;
use lexgen_tests::random::groups::LETTERS;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

/// A token, or an error, which has no groups.
#[derive(Debug, PartialEq)]
struct Item {
    span: Range<usize>,
    groups: Result<Vec<Option<Range<usize>>>, lexgen::ErrorKind>,
}

struct Pattern {
    name: &'static str,
    finder: &'static str,
    regex: &'static str,
    whole: fn(&str) -> Vec<Item>,
    byte_by_byte: fn(&str) -> Vec<Item>,
}

/// Where `group` is in the input, given that `lexeme` starts at `start`.
fn locate(group: &[u8], lexeme: &[u8], start: usize) -> Range<usize> {
    let start = start + group.as_ptr().addr() - lexeme.as_ptr().addr();
    start..start + group.len()
}

macro_rules! random_patterns {
    ($($name:ident $finder:literal $regex:literal $slice:tt ($($option:tt)*) { $($field:ident: $ty:ty,)* })*) => {
        $(mod $name {
            use lexgen::{Lexer, Scanner, stream::Feed};

            use super::{Item, locate};

            #[derive(Lexer)]
            #[lexer($($option)*)]
            enum Token<'s> {
                #[regex($regex)]
                #[lexer(captures)]
                Groups($($ty),*),
            }

            fn drain<'s>(scanner: &mut Scanner<'s, Token<'s>>, items: &mut Vec<Item>) {
                while let Some(item) = scanner.next() {
                    let (span, lexeme) = (scanner.span(), scanner.slice());
                    let at = |group: &$slice| locate(group.as_ref(), lexeme.as_ref(), span.start);
                    let groups = item.map(|Token::Groups($($field),*)| {
                        vec![$(Option::<&$slice>::from($field).map(at)),*]
                    });
                    items.push(Item { span, groups: groups.map_err(|error| error.kind()) });
                }
            }

            pub fn whole(text: &str) -> Vec<Item> {
                let mut items = Vec::new();
                drain(&mut Token::lexer(AsRef::<$slice>::as_ref(text)), &mut items);
                items
            }

            pub fn byte_by_byte(text: &str) -> Vec<Item> {
                let (mut feed, mut items) = (Feed::<Token>::new(), Vec::new());
                for chunk in text.as_bytes().chunks(1).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => feed.push(chunk),
                        None => feed.finish(),
                    }
                    while let Some(mut batch) = feed.next_batch().unwrap() {
                        drain(&mut batch, &mut items);
                    }
                }
                items
            }
        })*

        const PATTERNS: &[Pattern] = &[$(Pattern {
            name: stringify!($name),
            finder: $finder,
            regex: $regex,
            whole: $name::whole,
            byte_by_byte: $name::byte_by_byte,
        }),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/captures.rs"));

/// With `MatchKind::All` no thread is dropped at a match, so the match that is reported is the
/// longest within the span, by the most preferred way to it. Assertions see past the span.
fn oracle(regex: &str) -> impl FnMut(&str, Range<usize>) -> Vec<Option<Range<usize>>> {
    let config = PikeVM::config().match_kind(MatchKind::All);
    let vm = PikeVM::builder().configure(config).build(&format!("(?R){regex}")).unwrap();
    let (mut cache, mut found) = (vm.create_cache(), vm.create_captures());
    move |text, span| {
        let input = Input::new(text).span(span.clone()).anchored(Anchored::Yes);
        vm.search(&mut cache, &input, &mut found);
        assert_eq!(found.get_match().map(|all| all.range()), Some(span));
        found.iter().skip(1).map(|group| group.map(|group| group.range())).collect()
    }
}

#[test]
fn groups_are_those_of_the_regex_crate_whole_and_in_a_stream() {
    let (mut rng, mut tokens) = (Rng::with_seed(0), 0);
    for Pattern { name, regex, whole, byte_by_byte, .. } in PATTERNS {
        let mut expected = oracle(regex);
        for _ in 0..200 {
            let letters = &LETTERS[..rng.usize(2..=LETTERS.len())];
            let text: String =
                (0..rng.usize(1..14)).map(|_| letters[rng.usize(..letters.len())]).collect();
            let (items, case) = (whole(&text), format!("{name}: {regex:?} on {text:?}"));
            assert_eq!(byte_by_byte(&text), items, "{case}");
            for Item { span, groups } in items {
                assert_ne!(groups, Err(lexgen::ErrorKind::Rejected), "{case}");
                if let Ok(groups) = groups {
                    assert_eq!(groups, expected(&text, span), "{case}");
                    tokens += 1;
                }
            }
        }
    }
    assert!(tokens > 20 * PATTERNS.len(), "only {tokens} tokens");
}

#[test]
fn the_patterns_reach_each_way_of_finding_groups() {
    for finder in ["fixed", "one pass", "race"] {
        let is_reached = PATTERNS.iter().any(|pattern| pattern.finder == finder);
        assert!(is_reached || PATTERNS.len() < 100, "no pattern is {finder}");
    }
}
