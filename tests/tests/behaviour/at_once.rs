//! `Scanner::tokens`. The differential tests hold it against `next` on random grammars.

use lexgen::__private::{Drain, tokens_by};
use lexgen::{ErrorKind, Lexer, Location, Scanner, Span, Tokens};

use crate::support::random_text;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = "[ \n]+", skip = r"/\*[^*]*\*/", extras = Vec<(Span, Location)>)]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[token("if")]
    If,
    #[regex("[0-9]+", |lex| lex.extras.push((lex.span(), lex.location())))]
    Number,
    #[regex("'[^']*'")]
    Text,
    #[regex("[-+;]")]
    Sign,
    #[token(">", |lex| lex.bump(lex.remainder().find(';').map_or(0, |at| at + 1)))]
    Skipper,
    #[token("<", go_back_once)]
    Back,
    #[token("!", |lex| *lex = Token::lexer(OTHER))]
    Replace,
    #[lexer(eof)]
    End,
}

const OTHER: &str = "other;;; text";

fn go_back_once<'s>(lex: &mut Scanner<'s, Token<'s>>) {
    if lex.extras.iter().all(|(span, _)| *span != lex.span()) {
        lex.extras.push((lex.span(), lex.location()));
        lex.seek(lex.source()[..lex.span().start].rfind(';').unwrap_or(0));
    }
}

/// Gives how many tokens came from a tape, and how many there are. The first is the least among the
/// drains that users of this processor or a lesser one get.
#[track_caller]
fn counts(input: &str) -> (usize, usize) {
    counts_by(Drain::eager, input);
    counts_by(|drain| drain, input)
}

#[track_caller]
fn counts_by(tuned: fn(Drain) -> Drain, input: &str) -> (usize, usize) {
    let mut one_by_one = Token::lexer(input);
    let (mut expected, mut errors) = (Vec::new(), Vec::new());
    while let Some(item) = one_by_one.next() {
        match item {
            Ok(token) => expected.push((token, one_by_one.span())),
            Err(error) => errors.push((error, one_by_one.span(), expected.len())),
        }
    }
    let counts = Drain::available().map(tuned).map(|drain| {
        let (mut scanner, mut tokens) = (Token::lexer(input), Tokens::new());
        let taped = tokens_by(drain, &mut scanner, &mut tokens);
        let spanned = tokens.spanned().filter_map(|(item, span)| Some((item.ok()?.clone(), span)));
        assert!(spanned.eq(expected.clone()));
        assert!(
            tokens.errors().map(|(error, span, at)| (error.clone(), span, at)).eq(errors.clone())
        );
        assert!(scanner.extras == one_by_one.extras, "callbacks saw something else");
        assert_eq!((scanner.span(), scanner.next()), (one_by_one.span(), None));
        taped
    });
    (counts.min().unwrap(), expected.len())
}

/// Gives the part of the tokens, in hundredths, that came from a tape.
#[track_caller]
fn check(input: &str) -> usize {
    let (taped, all) = counts(input);
    100 * taped / all
}

const DENSE: [&str; 8] = ["a", "if", "é ", "+", "-", ";", "\n", "'b'"];

#[test]
fn callbacks_run_once_and_may_move_the_scanner() {
    let mut rng = fastrand::Rng::with_seed(1);
    for rare in ["12 ", ">", "<", "?", "/* a'b */", "'"] {
        // A move back wastes the rest of a tape, so with many of them there would be no tapes.
        let (most, parts) = if rare == "<" { (8_000, 12) } else { (400, 80) };
        let input: String =
            (0..parts).map(|_| random_text(&mut rng, &DENSE, most) + rare).collect();
        let by_eager = counts_by(Drain::eager, &input);
        let (least, (taped, all)) = match rare {
            // After an error or a stray quote, the tape has its strings the wrong way round. Users' drains
            // then give up on tapes, so only an eager one shows that a tape can be rejoined.
            "?" | "'" => (10, by_eager),
            // The first byte of `é` does not tell the tape its class. So many of them would make a lesser
            // drain give up on tapes, whatever the callbacks do.
            _ => (80, counts(&input.replace('é', "e"))),
        };
        let taped = 100 * taped / all;
        assert!(taped >= least, "{taped}% came from the tape with {rare}");
    }
}

#[test]
fn a_callback_may_replace_the_scanner() {
    assert!(counts(&format!("a;!{}", "a+".repeat(5_000))).0 < 5);
    assert_eq!(counts("!a+b").1, counts(OTHER).1 + 1);
}

#[test]
fn tokens_may_be_longer_than_a_piece_or_a_tape() {
    let dense = "a+".repeat(2_000);
    for len in (40..700).step_by(37).chain([4_607, 4_608, 10_000]) {
        let long = "a ;".repeat(len / 3);
        for part in [format!("/*{long}*/"), format!("'{long}'"), " ".repeat(len), "é".repeat(len)]
        {
            assert!(check(&[&dense[len % 500..], &part, &dense, &part, &dense].concat()) > 70);
        }
    }
}

#[test]
fn a_token_on_every_byte_fits_and_every_length_ends_well() {
    for len in (1_200..1_330).chain(4_600..4_680).chain([5_183, 5_184, 5_185, 5_700, 9_216]) {
        let taped = counts(&";".repeat(len)).0;
        assert!(taped > 1_000 && len - taped < 1_200, "{taped} of {len}");
    }
}

/// A tape costs a step for each byte, and one more for each byte that has to be walked again.
#[test]
fn a_walk_that_begins_inside_a_string_finds_its_way() {
    #[derive(Lexer)]
    enum Json {
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex("[:,]")]
        Mark,
    }
    #[derive(Lexer)]
    #[lexer(reject(r#""[^"]*"#, "this string is never closed"))]
    enum WithReject {
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex("[:,]")]
        Mark,
    }
    fn check<T: for<'s> Lexer<'s, Source = str, Extras = ()>>() {
        let input = r#""key":"some value","#.repeat(2_000);
        for drain in Drain::available() {
            let mut tokens = Tokens::new();
            #[cfg(debug_assertions)] // Only debug builds count steps.
            lexgen::__private::take_steps();
            let taped = tokens_by(drain, &mut T::lexer(&input), &mut tokens);
            assert!(tokens.len() == 8_000 && taped > 7_500, "{taped}");
            #[cfg(debug_assertions)]
            assert!(lexgen::__private::take_steps() < input.len() * 11 / 10);
        }
    }
    check::<Json>();
    check::<WithReject>();
}

#[test]
fn small_inputs_on_which_tapes_do_not_pay_stop_getting_them() {
    let (input, mut tokens) = ("1;2;".repeat(500), Tokens::new());
    for drain in Drain::available() {
        let taped = (0..100).map(|_| tokens_by(drain, &mut Token::lexer(&input), &mut tokens));
        assert!(taped.filter(|&count| count > 0).count() < 20);
    }
    // The list takes to tapes again once its inputs are of another sort.
    let (input, drain) = ("a+".repeat(1_000), Drain::available().next().unwrap());
    let taped = (0..20).map(|_| tokens_by(drain, &mut Token::lexer(&input), &mut tokens));
    assert!(taped.max() > Some(1_900));
}

#[test]
#[should_panic]
fn there_is_no_span_past_the_last_token() {
    #[derive(Lexer)]
    enum Letter {
        #[token("a")]
        A,
    }
    Letter::lexer("a").tokens().span(1);
}

#[test]
fn errors_stand_before_a_token_and_offsets_find_tokens() {
    let mut scanner = Token::lexer("skipped ab ? if'");
    scanner.next();
    let tokens = scanner.tokens();
    assert_eq!(tokens.as_slice_lossy(), [Token::Name("ab"), Token::If, Token::End]);
    let errors: Vec<_> =
        tokens.errors().map(|(error, span, at)| (error.kind(), span, at)).collect();
    assert_eq!(errors, [(ErrorKind::Unexpected, 11..12, 1), (ErrorKind::UnexpectedEnd, 15..16, 2)]);
    let holders: Vec<_> = (7..17).map(|offset| tokens.index_at(offset)).collect();
    assert_eq!(holders, [None, Some(0), Some(0), None, None, None, Some(1), Some(1), None, None]);
    assert!(scanner.tokens().is_empty());
}

#[test]
fn an_offset_finds_its_first_token_after_a_callback_has_moved_back() {
    for input in ["a;b+c<d", "a;b<c+d+e+f+g+h", "a+b+c+d+e+f+g+h!"] {
        let tokens = Token::lexer(input).tokens();
        for offset in 0..input.len() {
            let first = tokens.spanned().position(|(_, span)| span.contains(&offset));
            assert_eq!(tokens.index_at(offset), first, "at {offset} in {input}");
        }
    }
}

#[test]
fn a_batch_gives_the_tokens_that_are_certain() {
    let mut feed = lexgen::stream::Feed::<Token>::new();
    feed.push("a+".repeat(5_000).as_bytes());
    assert_eq!(feed.next_batch().unwrap().unwrap().tokens().len(), 10_000);
    feed.push(b"b+c");
    let mut batch = feed.next_batch().unwrap().unwrap();
    let tokens = batch.tokens();
    assert_eq!(
        (tokens.as_slice().unwrap(), tokens.span(0)),
        (&[Token::Name("b"), Token::Sign][..], 10_000..10_001)
    );
}

#[test]
#[cfg(debug_assertions)] // Only debug builds count steps.
fn tapes_that_do_not_pay_grow_rare() {
    for unit in ["?", ";<", "'", "1 "] {
        let input = unit.repeat(if unit == ";<" { 3_000 } else { 100_000 });
        let mut scanner = Token::lexer(&input);
        lexgen::__private::take_steps();
        scanner.tokens();
        let steps = lexgen::__private::take_steps();
        assert!(steps < 8 * input.len() + 50_000, "{steps} steps on {unit}");
    }
}

#[test]
fn a_rule_for_the_start_of_the_input_holds_only_there() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Main, Start), skip("", mode = Start, switch = Main))]
    enum Token {
        #[regex(r"\A#")]
        First,
        #[regex("[#;]")]
        Later,
    }
    for mark in ["", "\u{FEFF}"] {
        let (text, mut tokens) = (format!("{mark}{}", "#;".repeat(5_000)), Tokens::new());
        // The second pass knows that the tokens are dense, and is at the start after its first match.
        for _ in 0..2 {
            let mut scanner = Token::lexer(&text);
            scanner.switch_mode(TokenMode::Start);
            assert!(
                tokens_by(Drain::available().next().unwrap(), &mut scanner, &mut tokens) > 9_000
            );
            assert_eq!(tokens.as_slice().unwrap()[..3], [Token::First, Token::Later, Token::Later]);
        }
    }
}

#[test]
fn only_the_lossy_slice_can_be_read_without_meeting_the_errors() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Byte {
        #[regex("[0-9]+")]
        Number(u8),
    }
    let tokens = Byte::lexer("1 300 -5 7").tokens();
    assert_eq!(tokens.as_slice().unwrap_err().span(), 2..5);
    assert_eq!(tokens.as_slice_lossy(), [1, 5, 7].map(Byte::Number));
    assert_eq!(Byte::lexer("1 7").tokens().as_slice(), Ok(&[1, 7].map(Byte::Number)[..]));
    let only_errors = Byte::lexer("-").tokens();
    assert!(only_errors.is_empty() && only_errors.as_slice().is_err());

    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let text = crate::support::random_text(rng, &["1 ", "300 ", "-"], 8);
        let mut expected: std::collections::VecDeque<_> = Byte::lexer(&text).spanned().collect();
        let tokens = Byte::lexer(&text).tokens();
        let mut spanned = tokens.spanned();
        while !expected.is_empty() {
            assert_eq!(spanned.len(), expected.len());
            let (actual, wanted) = match rng.bool() {
                true => (spanned.next(), expected.pop_front().unwrap()),
                false => (spanned.next_back(), expected.pop_back().unwrap()),
            };
            assert_eq!(actual, Some((wanted.0.as_ref(), wanted.1.clone())), "{text:?}");
        }
        assert_eq!((spanned.next(), spanned.next_back()), (None, None));
    }
}

#[test]
fn folding_a_list_gives_what_stepping_through_it_does() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Word<'s> {
        #[regex("[a-z]+")]
        Any(&'s str),
    }
    for text in ["a bc def g", "? a bc ? def ?", ""] {
        let (tokens, mut folded) = (Word::lexer(text).tokens(), Vec::new());
        let mut items = tokens.spanned();
        items.next();
        items.next_back();
        items.clone().for_each(|item| folded.push(item));
        assert_eq!(folded, Vec::from_iter(std::iter::from_fn(|| items.next())));
        assert_eq!(folded.len(), text.split(' ').count().saturating_sub(2));
    }
}
