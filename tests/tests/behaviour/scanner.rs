//! Moving a scanner about.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen::{Checkpoint, Lexer, Scanner, Span};

use crate::support::{naive_location, random_text};

/// It has a memory of long attempts, modes, extras and an `eof`: all the state there is.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Inner), max_depth = 3, extras = usize, skip(r"\s+", mode = Code | Inner))]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token("if")]
    If,
    #[token("(", mode = Code | Inner, push = Inner)]
    Open,
    #[token(")", mode = Code | Inner, pop)]
    Close,
    #[regex("[a-z/*]", |lex| lex.extras += 1, mode = Inner)]
    Counted,
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[regex(r"/\*(?s:.)*?\*/")]
    Comment,
    #[lexer(eof)]
    End,
}

/// The same grammar, by hand.
#[derive(Clone, Default)]
struct Model {
    span: Span,
    depth: usize,
    has_reported_open_mode: bool,
    ended: bool,
}

impl Model {
    fn next(&mut self, text: &str) -> Option<Option<Token>> {
        let rest = text[self.span.end..].trim_start();
        let is_letter = |c: char| c.is_ascii_lowercase() || c == 'é';
        let (token, len) = match (rest.chars().next(), self.depth) {
            (None, 1..) if !std::mem::replace(&mut self.has_reported_open_mode, true) => {
                (Some(None), 0)
            }
            (None, _) if std::mem::replace(&mut self.ended, true) => (None, 0),
            (None, _) => (Some(Some(Token::End)), 0),
            (Some('('), 0..3) => (Some(Some(Token::Open)), 1),
            (Some(')'), 1..) => (Some(Some(Token::Close)), 1),
            (Some('a'..='z' | '/' | '*'), 1..) => (Some(Some(Token::Counted)), 1),
            (Some(c), 0) if is_letter(c) => match rest.split(|c| !is_letter(c)).next().unwrap() {
                "if" => (Some(Some(Token::If)), 2),
                word => (Some(Some(Token::Word)), word.len()),
            },
            (Some('/'), _) => match rest.strip_prefix("/*").and_then(|body| body.find("*/")) {
                Some(len) => (Some(Some(Token::Comment)), len + 4),
                None => (Some(Some(Token::Slash)), 1),
            },
            (Some('*'), _) => (Some(Some(Token::Star)), 1),
            (Some(c), _) => (Some(None), c.len_utf8()),
        };
        self.depth += usize::from(token == Some(Some(Token::Open)));
        self.depth -= usize::from(token == Some(Some(Token::Close)));
        self.span = text.len() - rest.len()..text.len() - rest.len() + len;
        token
    }
}

fn follow_the_model(text: &str, rng: &mut Rng) {
    let (mut scanner, mut model, mut counted) = (Token::lexer(text), Model::default(), 0);
    let mut saved = vec![(scanner.checkpoint(), model.clone())];
    for _ in 0..200 {
        match rng.u8(..16) {
            0 | 1 => assert_eq!(scanner.peek().map(Result::ok), model.clone().next(text)),
            2 => saved.push((scanner.checkpoint(), model.clone())),
            3 => {
                let (checkpoint, then) = rng.choice(&saved).unwrap().clone();
                scanner.rewind(checkpoint);
                model = then;
            }
            4 => {
                let offset =
                    (rng.usize(..=text.len())..).find(|&at| text.is_char_boundary(at)).unwrap();
                scanner.seek(offset);
                (model.span, model.ended) = (offset..offset, false);
                model.has_reported_open_mode = false;
            }
            5 if model.span.len() > 1 && text.is_char_boundary(model.span.end - 1) => {
                scanner.put_back(1);
                model.span.end -= 1;
            }
            6 => scanner = scanner.clone(),
            7 | 8 => assert_eq!(scanner.location(), naive_location(text, model.span.start, |_| 1)),
            _ => {
                let expected = model.next(text);
                counted += usize::from(expected == Some(Some(Token::Counted)));
                assert_eq!(scanner.next().map(Result::ok), expected, "in {text:?}");
            }
        }
        assert_eq!((scanner.span(), scanner.extras), (model.span.clone(), counted), "in {text:?}");
        assert_eq!(scanner.mode() == TokenMode::Inner, model.depth > 0);
    }
}

#[test]
fn any_sequence_of_moves_agrees_with_a_plain_model() {
    let pieces = ["if", "x", "é", " ", "\r", "\n", "\r\n", "(", ")", ")", "/* ", "/* ", "*", "?"];
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        follow_the_model(&random_text(rng, &pieces, 90), rng);
    }
}

fn after_one_token(text: &str) -> Checkpoint<'_, Token> {
    let mut scanner = Token::lexer(text);
    scanner.next();
    scanner.checkpoint()
}

#[test]
fn a_bad_move_panics_and_leaves_the_scanner_as_it_was() {
    let moves: [fn(&mut Scanner<'static, Token>); 10] = [
        |scanner| scanner.bump(2),
        |scanner| scanner.bump(4),
        |scanner| scanner.bump(usize::MAX),
        |scanner| scanner.put_back(1),
        |scanner| scanner.put_back(3),
        |scanner| scanner.put_back(usize::MAX),
        |scanner| scanner.seek(2),
        |scanner| scanner.seek(7),
        |scanner| scanner.rewind(after_one_token("ab c")),
        |scanner| scanner.rewind(after_one_token("overlong")),
    ];
    for (index, bad_move) in moves.into_iter().enumerate() {
        let mut scanner = Token::lexer("aé é");
        scanner.next();
        assert!(catch_unwind(AssertUnwindSafe(|| bad_move(&mut scanner))).is_err(), "move {index}");
        assert_eq!((scanner.slice(), scanner.remainder()), ("aé", " é"));
        assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Word)), 4..6));
    }
}

#[test]
fn a_callback_may_panic_or_replace_the_scanner() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("=", |lex| *lex = Wild::lexer("é")))]
    enum Wild {
        #[token("!", |_| -> bool { panic!("in a callback") })]
        Panic,
        #[regex("[a-zé]+")]
        Word,
        #[token("if")]
        If,
    }
    let mut scanner = Wild::lexer("!word=and a long rest that is not scanned");
    assert!(catch_unwind(AssertUnwindSafe(|| scanner.next())).is_err());
    assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Wild::Word)), "word"));
    assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Wild::Word)), "é"));
    assert_eq!(scanner.next(), None);
}

#[test]
fn the_adapters_give_spans_and_reach_their_scanner() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Word {
        #[regex("[a-z]+")]
        Word,
    }
    let mut spanned = Word::lexer("ab c").spanned();
    spanned.seek(1);
    assert_eq!((spanned.next(), spanned.remainder()), (Some((Ok(Word::Word), 1..2)), " c"));
    let mut triples = Word::lexer("ab c").triples();
    triples.seek(2);
    assert_eq!((triples.next(), triples.slice()), (Some(Ok((3, Word::Word, 4))), "c"));
}

#[test]
fn morph_keeps_the_place_the_extras_and_the_location() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize)]
    enum Raw {
        #[regex("[^;]*;")]
        Statement,
    }
    let mut scanner = Token::lexer_with_extras("a\nb c;d", 7);
    scanner.next();
    let mut raw = scanner.morph::<Raw>();
    assert_eq!((raw.slice(), raw.next(), raw.extras), ("a", Some(Ok(Raw::Statement)), 7));
    let mut scanner = raw.morph::<Token>();
    assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Word)), "d"));
    assert_eq!(scanner.location().to_string(), "2:5");
}

#[test]
fn a_grammar_carries_no_state_for_what_it_does_not_use() {
    #[derive(Lexer)]
    enum Plain {
        #[token("a")]
        A,
    }
    assert_eq!(
        size_of::<<Plain as Lexer>::__Memo>() + size_of::<<Plain as Lexer>::__Openings>(),
        0
    );
    assert_eq!(size_of::<<() as lexgen::__private::Mode>::Saved>(), 0);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn the_scanner_of_a_plain_grammar_is_small() {
    #[derive(Lexer)]
    enum Plain {
        #[regex("[a-z]+")]
        Word,
    }
    #[derive(lexgen::logos::Logos)]
    enum Ported {
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!((size_of::<Scanner<Plain>>(), size_of::<lexgen::logos::Lexer<Ported>>()), (104, 40));
}

#[test]
fn what_a_callback_has_peeked_does_not_outlast_the_token_before() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |lex| lex.peek() == Some(Ok(Token::Alone)))]
        Peeker,
        #[token("b", after = Peeker)]
        After,
        #[regex("b")]
        Alone,
    }
    assert_eq!(Token::lexer("ab").collect::<Vec<_>>(), [Ok(Token::Peeker), Ok(Token::After)]);
}

#[test]
fn a_peeked_token_may_be_long_or_far_away() {
    for len in [65_534, 65_535, 65_536, 70_000] {
        for text in ["a".repeat(len) + "/", " ".repeat(len - 1) + "a/"] {
            let mut scanner = Token::lexer(&text);
            let peeked = scanner.peek_spanned();
            assert_eq!(peeked, scanner.next().map(|item| (item, scanner.span())));
            assert_eq!((scanner.span().end, scanner.next()), (len, Some(Ok(Token::Slash))));
        }
    }
}
