//! Random grammars under logos itself and under `lexgen::logos`.

use fastrand::Rng;
use lexgen::Span;
use lexgen_tests::random::grammar::{Dialect, Grammar};
use lexgen_tests::random::{input::input, source};

/// Each item's variant and span, then the span at which the lexer stopped.
type Scanned = (Vec<(Result<usize, ()>, Span)>, Span);
type Scan = fn(&[u8], bool) -> Scanned;

macro_rules! side {
    ($name:ident, $($krate:ident)::+, $($declaration:tt)*) => {
        pub mod $name {
            use $($krate)::+::{Lexer, Logos};

            #[derive(Logos)]
            $($declaration)*

            pub fn scan(input: &[u8], partial: bool) -> crate::Scanned {
                let source = lexgen_tests::subject::FromBytes::from_bytes(input);
                let mut lexer = if partial { Lexer::<Token>::new_partial(source) } else { Token::lexer(source) };
                let mut items = Vec::new();
                while let Some(item) = lexer.next() {
                    items.push((item.map(|token| token as usize), lexer.span()));
                }
                (items, lexer.span())
            }
        }
    };
}

macro_rules! random_grammars {
    ($($seed:literal $name:ident { $($declaration:tt)* })*) => {
        $(mod $name {
            side!(theirs, logos, $($declaration)*);
            side!(ours, lexgen::logos, $($declaration)*);
        })*
        const GRAMMARS: &[(u64, Scan, Scan)] = &[$(($seed, $name::theirs::scan, $name::ours::scan)),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/logos.rs"));

fn compare(partial: bool, agree: impl Fn(&Grammar, Scanned, Scanned) -> bool) {
    assert!(GRAMMARS.len() >= 80, "only {} grammars", GRAMMARS.len());
    let mut failures = Vec::new();
    for &(seed, theirs, ours) in GRAMMARS {
        let (grammar, rng) = (Grammar::new(seed, Dialect::Logos), &mut Rng::with_seed(seed));
        let differing = (0..400)
            .map(|_| input(&grammar, rng))
            .filter(|input| !agree(&grammar, theirs(input, partial), ours(input, partial)));
        if let Some(input) = differing.min_by_key(Vec::len) {
            let (text, theirs, ours) =
                (String::from_utf8_lossy(&input), theirs(&input, partial), ours(&input, partial));
            failures.push(format!(
                "seed {seed}\n{}on {text:?}\nlogos  {theirs:?}\nlexgen {ours:?}\n",
                source::logos(&grammar)
            ));
        }
    }
    assert!(failures.is_empty(), "{} grammars differ:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn items_and_spans_are_those_of_logos() {
    compare(false, |_, theirs, ours| theirs == ours);
}

#[test]
fn partial_input_gives_the_items_of_logos() {
    compare(true, |grammar, (theirs, their_stop), (ours, our_stop)| {
        if grammar.rules.iter().any(|rule| rule.regex.has_assertions()) {
            // logos can take the end of a partial input for the end of all. We wait.
            theirs.starts_with(&ours)
        } else if grammar.rules.iter().any(|rule| rule.skips) {
            // We can pass final blanks that logos leaves.
            theirs == ours && their_stop.end <= our_stop.end
        } else {
            theirs == ours && their_stop == our_stop
        }
    });
}
