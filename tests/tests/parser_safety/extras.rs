//! After any calls, the extras are those of a plain scan of the tokens taken. The random grammars of the
//! differential test have no extras.

use fastrand::Rng;
use lexgen::parse::{Event, HasKind, Parser};
use lexgen::{Filter, Lexer, Span};
use lexgen_tests::parsing::{
    Alphabet, Numbered, Setup, Source, Start, check_any_calls, check_tapes_change_nothing, start,
};
use lexgen_tests::subject::Variant;

/// What callbacks do to the extras.
trait Log {
    fn see(&mut self, span: Span);
    fn count(&mut self, at: usize);
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Digest {
    hash: usize,
    count: usize,
}

impl Log for Digest {
    fn see(&mut self, span: Span) {
        self.hash = self.hash.wrapping_mul(1_000_003).wrapping_add(span.start * 31 + span.end);
    }

    fn count(&mut self, _: usize) {
        self.count += 1;
    }
}

/// Where each callback has run. This cannot be undone.
impl Log for Vec<usize> {
    fn see(&mut self, span: Span) {
        self.push(span.start);
    }

    fn count(&mut self, at: usize) {
        self.push(at);
    }
}

macro_rules! grammar {
    ($name:ident, $extras:ty, $($option:tt)*) => {
        mod $name {
            #![allow(dead_code, reason = "the test names kinds by their numbers")]
            use super::*;

            #[derive(Lexer, Clone)]
            #[lexer(kind, extras = $extras, modes(Code, Inner: Code, Text), skip = " +", $($option)*)]
            #[lexer(skip("~", |lex| lex.extras.count(lex.span().start)))]
            pub enum Token {
                #[regex("[A-Z]+", |lex| lex.extras.see(lex.span()))]
                #[regex("[a-z ]+", |lex| lex.extras.see(lex.span()), mode = Text)] Seen,
                #[regex("#[a-z]*", |lex| lex.extras.see(lex.span()))] #[lexer(trivia)] Comment,
                #[token("@", |lex| {
                    lex.extras.count(lex.span().start);
                    if lex.span().start % 2 == 0 { Filter::Emit(()) } else { Filter::Skip }
                })] Sometimes,
                #[token(">")] Greater,
                #[token(">>")] Shift,
                #[regex("[a-z]+")] Name,
                #[regex("[0-9]+", |lex| !lex.slice().ends_with('9'))] Number,
                #[token("%")] #[lexer(trivia)] Percent,
                #[token("-", after = Name | Close)] Minus,
                #[token("-", not_after = Name | Close)] Sign,
                #[token("(")] Open,
                #[token(")")] Close,
                #[token("{", mode = Code | Text, push = Inner)] OpenBlock,
                #[token("}", mode = Inner, pop)] CloseBlock,
                #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
                #[token(";")] Semicolon,
                #[regex(r"\r\n?|\n")] Newline,
                Indent,
                Dedent,
                #[lexer(eof)] End,
            }
        }
    };
}

macro_rules! numbered {
    ($($name:ident)*) => {$(
        impl Variant for $name::Token {
            fn index(self, _: Option<&[u8]>) -> usize {
                self as usize
            }
        }

        impl<'s> Numbered<'s> for $name::Token {
            const MODES: &'s [Self::Mode] =
                &[$name::TokenMode::Code, $name::TokenMode::Inner, $name::TokenMode::Text];

            fn kind_at(index: usize) -> Self::Kind {
                $name::TokenKind::ALL[index]
            }

            fn index_of(kind: Self::Kind) -> usize {
                kind as usize
            }
        }
    )*};
}

grammar!(flat, Digest,);
grammar!(
    blocks,
    Digest,
    layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close)
);
grammar!(flat_list, Vec<usize>,);
grammar!(
    blocks_list,
    Vec<usize>,
    layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close)
);
numbered!(flat blocks);

use flat::TokenKind as Kind;

const FLAT: Start = |input, setup| start::<flat::Token>(input, setup);
const BLOCKS: Start = |input, setup| start::<blocks::Token>(input, setup);

fn alphabet() -> Alphabet {
    Alphabet {
        kinds: (0..Kind::ALL.len()).collect(),
        enders: vec![Kind::Newline as usize, Kind::End as usize],
        prefixes: vec![(Kind::Greater as usize, b">".to_vec())],
        modes: 3,
    }
}

/// Some `count` pieces, of which one in `rarity` runs a callback, changes the mode or is a mistake.
fn text(count: usize, rarity: usize, rng: &mut Rng) -> String {
    let plain = ["a ", "bc-d;", "(e)", ">>", "-", "%", "\n", "f ", "; "];
    let others = [
        "A", "BC ", "#c", "@", "~", "~@", "1 ", "19 ", "?", "é", "(", ")", "{g}", "'h {i}'",
        "\r\n", "\n A", "\n  @", "\n ~B", "\nC", "\n #d\n", "{", "}", "'",
    ];
    // A long input would otherwise spend most of its length in a mode that has no tape.
    let others = &others[..others.len() - if count > 1_000 { 3 } else { 0 }];
    let mut text = String::from(if rng.u8(..8) == 0 { "\u{FEFF}" } else { "" });
    for _ in 0..count {
        let pieces = if rng.usize(..rarity) == 0 { others } else { &plain };
        text += pieces[rng.usize(..pieces.len())];
    }
    text
}

/// The extras after one run of the callback for each of `events`.
fn digest(events: &[Event<usize>], text: &str) -> Digest {
    let mut digest = Digest::default();
    for event in events {
        match event {
            Event::Skipped(span) => digest.count += text[span.clone()].matches(['~', '@']).count(),
            // A token that the parser has supplied is empty.
            Event::Token(kind, span) if !span.is_empty() => match Kind::ALL[*kind] {
                Kind::Seen | Kind::Comment => digest.see(span.clone()),
                Kind::Sometimes => digest.count += 1,
                // The text of an indent is the skipped text before its line's first token.
                Kind::Indent => digest.count += text[span.clone()].matches(['~', '@']).count(),
                _ => {}
            },
            _ => {}
        }
    }
    digest
}

#[track_caller]
fn check(start: Start, text: &str, seed: u64) {
    let [with, without] = [true, false].map(|has_events| {
        let setup = Setup { source: Source::Scanner, has_events };
        check_any_calls(start, setup, &alphabet(), text.as_bytes(), seed)
            .unwrap_or_else(|fault| panic!("seed {seed}: {fault}"))
    });
    if !with.has_given_up {
        let expected = format!("{:?}", digest(&with.events, text));
        assert_eq!([&with.extras, &without.extras], [&expected; 2], "seed {seed}");
    }
}

#[test]
fn on_short_inputs() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        check([FLAT, BLOCKS][rng.usize(..2)], &text(rng.usize(..40), 2, rng), seed);
    }
}

/// `nth` looks far enough ahead here that it no longer keeps the extras of each token.
#[test]
fn on_long_inputs() {
    for seed in 0..16 {
        let rng = &mut Rng::with_seed(seed);
        check([FLAT, BLOCKS][rng.usize(..2)], &text(1_500, 3, rng), seed);
    }
}

#[test]
fn on_tapes_of_every_drain() {
    let mut taped = 0;
    for seed in 0..4 {
        let text = text(8_000, 12, &mut Rng::with_seed(seed));
        check(FLAT, &text, seed);
        taped += check_tapes_change_nothing(FLAT, &alphabet(), text.as_bytes(), seed)
            .unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
    }
    assert!(taped > 8_000, "{taped} matches came from tapes");
}

/// Parses all of `text` with the methods that take any extras, and gives the extras.
fn recover_at_random<T>(text: &str, kinds: &[T::Kind], rng: &mut Rng) -> Vec<usize>
where
    T: for<'s> Lexer<'s, Source = str, Extras = Vec<usize>, Error = lexgen::Error> + HasKind,
{
    let mut p = Parser::new(T::lexer(text));
    while !p.is_at_end() {
        p.recover(kinds[rng.usize(..kinds.len())], |p| {
            for _ in 0..rng.u8(..6) {
                match rng.u8(..6) {
                    0 => _ = p.nth(rng.usize(..30)),
                    1 => p.skip_balanced(),
                    _ => _ = p.bump(),
                }
            }
            Err::<(), _>(p.error())
        });
    }
    p.into_extras()
}

#[test]
fn recovery_runs_no_callback_twice_on_extras_that_it_cannot_undo() {
    for seed in 0..1_000 {
        let rng = &mut Rng::with_seed(seed);
        let text = text(40, 2, rng);
        let flat = recover_at_random::<flat_list::Token>(&text, flat_list::TokenKind::ALL, rng);
        let blocks =
            recover_at_random::<blocks_list::Token>(&text, blocks_list::TokenKind::ALL, rng);
        for offsets in [flat, blocks] {
            assert!(offsets.is_sorted_by(|a, b| a < b), "seed {seed}: {offsets:?} on {text:?}");
        }
    }
}
