//! `Cursor`, against a plain model.

use fastrand::Rng;
use lexgen::parse::SyntaxError;
use lexgen::{Cursor, Error, Lexer, Scanner, Span, Tokens};

use crate::support::{naive_location, random_text};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kind, skip = r"[ \r\n]", modes(Code, Raw), unclosed(Raw, "never closed"))]
enum Token<'s> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-zé]+|'[^']*'")]
    Name(&'s str),
    #[regex("[0-9]+", octal)]
    Number,
    #[token("#")]
    #[lexer(trivia)]
    Comment,
    #[token("<", push = Raw)]
    #[regex(".", mode = Raw)]
    Raw,
}
use TokenKind::*;

fn octal<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Result<(), Error> {
    let Some(at) = lex.slice().find('9').map(|at| lex.span().start + at) else { return Ok(()) };
    Err(lex.reject_at(at..at + 1, "no octal digit"))
}

type Item<'s> = (Result<Token<'s>, Error>, Span);

/// An index into all items but the trivia.
#[derive(Clone)]
struct Model<'a, 's> {
    items: &'a [Item<'s>],
    at: usize,
    previous: Span,
    noted: Vec<TokenKind>,
}

impl<'a, 's> Model<'a, 's> {
    fn nth(&self, n: usize) -> Option<&'a Token<'s>> {
        let ahead = self.items.get(self.at..=self.at + n)?;
        ahead.iter().all(|(item, _)| item.is_ok()).then(|| ahead[n].0.as_ref().unwrap())
    }

    fn is_in(&self, kinds: &[TokenKind]) -> bool {
        self.nth(0).is_some_and(|token| kinds.contains(&token.kind()))
    }

    fn at(&mut self, kinds: &[TokenKind]) -> bool {
        self.noted.extend(if self.is_in(kinds) { &[] } else { kinds });
        self.is_in(kinds)
    }

    fn bump(&mut self) -> Option<&'a Token<'s>> {
        let (item, span) = self.items.get(self.at)?;
        (self.at, self.noted) = (self.at + 1, Vec::new());
        item.as_ref().ok().inspect(|_| self.previous = span.clone())
    }

    fn scan_error(&self) -> Option<&'a Error> {
        self.items.get(self.at)?.0.as_ref().err()
    }
}

fn location(text: &str, offset: usize) -> lexgen::Location {
    let unmarked = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    naive_location(unmarked, offset - (text.len() - unmarked.len()), |_| 1)
}

fn compare<'s>(cursor: &Cursor<'_, 's, Token<'s>>, model: &Model<'_, 's>, text: &str) {
    let span = model.items.get(model.at).map_or(text.len()..text.len(), |(_, span)| span.clone());
    assert_eq!((cursor.token(), cursor.kind()), (model.nth(0), model.nth(0).map(Token::kind)));
    assert!((0..4).all(|n| cursor.nth(n) == model.nth(n).map(Token::kind)));
    assert_eq!((cursor.span(), cursor.slice()), (span.clone(), &text[span.clone()]));
    assert_eq!(
        (cursor.location(), cursor.previous_span()),
        (location(text, span.start), model.previous.clone())
    );
    let is_at_end = model.at == model.items.len();
    assert_eq!((cursor.is_at_end(), cursor.expect_end().is_ok()), (is_at_end, is_at_end));

    let (error, span) = (cursor.error(), model.scan_error().map_or(span, Error::span));
    assert_eq!((error.found(), error.scan_error()), (cursor.kind(), model.scan_error()));
    assert_eq!((error.location(), error.span()), (location(text, span.start), span));
    assert!(
        error
            .expected()
            .iter()
            .eq(TokenKind::ALL.iter().copied().filter(|it| model.noted.contains(it)))
    );
}

#[test]
fn it_does_what_a_plain_model_does() {
    let rng = &mut Rng::with_seed(22);
    for round in 0..400 {
        let pieces = ["(", ")", "é", "a ", "17 ", "19 ", "#", "#", "?", "\r\n", "\n", "'\n'"];
        let text = ["", "\u{FEFF}"][round % 2].to_owned()
            + &random_text(rng, &pieces, 20)
            + ["", "", "<a"][round % 3];
        let items: Vec<_> =
            Token::lexer(&text).spanned().filter(|it| it.0 != Ok(Token::Comment)).collect();
        let tokens = Token::lexer(&text).tokens();
        let (mut cursor, mut model) = (
            Cursor::new(&tokens, &text[..]),
            Model { items: &items, at: 0, previous: 0..0, noted: Vec::new() },
        );
        let mut saved = (cursor.clone(), model.clone());
        for _ in 0..40 {
            compare(&cursor, &model, &text);
            let kinds: Vec<_> =
                TokenKind::ALL.iter().copied().filter(|_| rng.u8(..3) == 0).collect();
            let set = TokenKind::set(&kinds);
            match rng.u8(..12) {
                0..3 => assert_eq!(cursor.at(set), model.at(&kinds)),
                3 | 4 => {
                    assert_eq!(cursor.eat(set), model.at(&kinds).then(|| model.bump()).flatten())
                }
                5 => assert_eq!(
                    cursor.expect(set).ok(),
                    model.at(&kinds).then(|| model.bump()).flatten()
                ),
                6 => saved = (cursor.clone(), model.clone()),
                7 => (cursor, model) = saved.clone(),
                8 => {
                    let mut passed = Vec::new();
                    while model.at < items.len() && !model.is_in(&kinds) {
                        passed.extend(model.scan_error());
                        model.bump();
                    }
                    assert!(
                        cursor.skip_until(set).iter().map(|it| it.scan_error().unwrap()).eq(passed)
                    );
                }
                _ => assert_eq!(cursor.bump(), model.bump()),
            }
        }
    }
}

fn message(
    text: &str,
    fail: impl for<'s> Fn(&mut Cursor<'_, 's, Token<'s>>) -> SyntaxError<TokenKind>,
) -> String {
    fail(&mut Cursor::new(&Token::lexer(text).tokens(), text)).to_string()
}

#[test]
fn messages_list_what_was_tried_and_show_what_was_found() {
    let after_trying = |text: &str| {
        message(text, |p| {
            assert!(!p.at(Number) && p.eat(Raw).is_none());
            p.expect(Open).unwrap_err()
        })
    };
    assert_eq!(
        after_trying("\n"),
        "expected `(`, number or raw, found the end of the input at 2:1"
    );
    assert_eq!(after_trying(" )"), "expected `(`, number or raw, found `)` at 1:2");
    assert_eq!(after_trying(" 19"), "no octal digit at 1:3");
    assert_eq!(
        message("'a\r\n\\'", |p| p.expected("a value")),
        r"expected a value, found name `'a\r\n\'` at 1:1"
    );
    assert_eq!(
        message(&"é".repeat(99), |p| p.error()),
        format!("unexpected name `{}…` at 1:1", "é".repeat(32))
    );
    assert_eq!(message("", |p| p.error()), "unexpected end of the input at 1:1");
    assert_eq!(
        message("(", |p| p.expect_end().unwrap_err()),
        "expected the end of the input, found `(` at 1:1"
    );
    assert_eq!(message(" <ab", |p| p.skip_until(Close).remove(0)), "never closed at 1:2");
}

#[test]
fn it_reads_bytes_and_an_error_type_of_the_users() {
    #[derive(Lexer, Debug)]
    #[lexer(kind = Kind, bytes, error = String)]
    enum Byte {
        #[regex(b"[\x80-\xFF]+")]
        High,
    }
    let (input, boxed) =
        (b"\xFF?", |error| Box::<dyn std::error::Error + Send + Sync>::from(error).to_string());
    let tokens = Byte::lexer(input).tokens();
    let mut cursor = Cursor::new(&tokens, &input[..]);
    assert_eq!(boxed(cursor.error()), r"unexpected high `\xFF` at 1:1");
    cursor.bump();
    assert_eq!(
        boxed(cursor.expect(Kind::High).unwrap_err()),
        "unexpected input at bytes 1..2 at 1:2"
    );
}

#[test]
#[should_panic = "the cursor's text is not the one that its tokens were scanned from"]
fn another_text_gets_a_clear_panic() {
    let tokens = Token::lexer("   a").tokens();
    let cursor = Cursor::new(&tokens, "é");
    assert_eq!(cursor.location().line, 1);
    cursor.slice();
}

#[test]
#[cfg(debug_assertions)] // Only debug builds count steps.
fn an_error_at_every_token_is_linear_even_in_clones() {
    for unit in ["é?", "é?\n"] {
        let steps = [2_000, 20_000].map(|count| {
            let text = unit.repeat(count);
            let tokens = Token::lexer(&text).tokens();
            let mut cursor = Cursor::new(&tokens, &text[..]);
            lexgen::__private::take_steps();
            while !cursor.is_at_end() {
                cursor.clone().expect(Open).unwrap_err();
                cursor.bump();
            }
            lexgen::__private::take_steps()
        });
        assert!(steps[0] > 0 && steps[1] < 12 * steps[0], "{steps:?}");
    }
}

#[test]
fn nth_is_right_in_any_order() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let text = random_text(rng, &["(", ")", "a ", "#", "##"], 40);
        let tokens = Token::lexer(&text).tokens();
        let kinds: Vec<_> =
            tokens.as_slice_lossy().iter().map(Token::kind).filter(|&it| it != Comment).collect();
        let mut cursor = Cursor::new(&tokens, &text);
        for taken in 0..=kinds.len() {
            for _ in 0..rng.usize(..30) {
                let n = rng.usize(..kinds.len() + 2 - taken);
                assert_eq!(cursor.nth(n), kinds.get(taken + n).copied(), "{n} in {text:?}");
            }
            assert_eq!(cursor.nth(usize::MAX), None);
            cursor.bump();
        }
    }
}

#[test]
#[cfg(debug_assertions)] // Only debug builds count steps.
fn nth_for_each_n_in_turn_is_linear_with_trivia() {
    for (is_backwards, asks_near) in [(false, false), (true, false), (false, true)] {
        crate::support::check_growth("(#", |text| {
            let (tokens, count) = (Token::lexer(text).tokens(), text.len() / 2);
            let cursor = Cursor::new(&tokens, text);
            for n in 0..count {
                assert_eq!(cursor.nth(if is_backwards { count - 1 - n } else { n }), Some(Open));
                assert!(!asks_near || cursor.nth(1).is_some());
            }
        });
    }
}

#[test]
fn an_eof_variant_is_the_end_for_expect_end() {
    #[derive(Lexer)]
    #[lexer(kind = Kind)]
    enum Token {
        #[token("a")]
        Letter,
        #[lexer(eof)]
        End,
    }
    let tokens = Token::lexer("a?").tokens();
    let mut cursor = Cursor::new(&tokens, "a?");
    let ends = [(); 4].map(|()| (cursor.expect_end().is_ok(), cursor.bump()).0);
    assert_eq!(ends, [false, false, true, true]);
}

#[test]
fn collected_items_feed_a_cursor() {
    let text = "(a ? ) 19 b";
    let whole = Token::lexer(text).tokens();
    let collected: Tokens<Token> = Token::lexer(text).spanned().collect();
    assert!(collected.spanned().eq(whole.spanned()) && collected.errors().eq(whole.errors()));

    let is_kept = |(item, _): &Item| !matches!(item, Ok(Token::Open | Token::Close));
    let filtered: Tokens<Token> = Token::lexer(text).spanned().filter(is_kept).collect();
    let mut cursor = Cursor::new(&filtered, text);
    let seen = [(); 5].map(|()| (cursor.slice(), cursor.bump().is_some()));
    assert_eq!(seen, [("a", true), ("?", false), ("19", false), ("b", true), ("", false)]);

    let swapped: Tokens<u8, ()> = [(Ok(1), 4..5), (Ok(2), 0..2)].into_iter().collect();
    assert_eq!([1, 3, 4].map(|offset| swapped.index_at(offset)), [Some(1), None, Some(0)]);
}
