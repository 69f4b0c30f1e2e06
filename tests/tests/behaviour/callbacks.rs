//! Payloads, callbacks, extras and error types.

use std::borrow::Cow;
use std::num::ParseIntError;

use lexgen::{ErrorKind, Filter, FilterResult, Lexer, Scanner, Skip};

#[derive(Debug, PartialEq)]
enum Problem {
    Scan(ErrorKind),
    Own,
}

impl From<lexgen::Error> for Problem {
    fn from(error: lexgen::Error) -> Self {
        Problem::Scan(error.kind())
    }
}

impl From<ParseIntError> for Problem {
    fn from(_: ParseIntError) -> Self {
        Problem::Own
    }
}

const REJECTED: Problem = Problem::Scan(ErrorKind::Rejected);

/// Each rule below is a letter and a digit.
fn digit<'s, T: Lexer<'s, Source = str>>(lex: &Scanner<'s, T>) -> u8 {
    lex.slice().as_bytes()[1] - b'0'
}

fn three_ways<T>(digit: u8, value: T) -> FilterResult<T, Problem> {
    match digit {
        0 => FilterResult::Emit(value),
        1 => FilterResult::Skip,
        _ => FilterResult::Error(Problem::Own),
    }
}

#[test]
fn the_callback_of_a_field_returns_it_bare_or_wrapped() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem)]
    enum Token {
        #[regex("a.", digit)]
        #[regex("b.", |lex| digit(lex).checked_sub(1))]
        #[regex("c.", callback = |lex| lex.slice()[1..].parse())]
        #[regex("d.", |lex| if digit(lex) == 0 { Filter::Skip } else { Filter::Emit(9) })]
        #[regex("e.", move |lex: &mut Scanner<'_, Token>| -> FilterResult<u8, Problem> { three_ways(digit(lex), 8) })]
        One(u8),
        #[regex("f.", |lex| (digit(lex), true))]
        Two(u8, bool),
        #[regex("g.", |lex| Some((digit(lex), 'g')))]
        Named { digit: u8, letter: char },
        #[regex("h.", |_| None::<u8>)]
        Optional(Option<u8>),
    }
    use Token::{Named, One, Optional, Two};
    let scan = |text| Token::lexer(text).collect::<Vec<_>>();
    assert_eq!(scan("a1b0b3"), [Ok(One(1)), Err(REJECTED), Ok(One(2))]);
    assert_eq!(scan("c4cxd0d1"), [Ok(One(4)), Err(Problem::Own), Ok(One(9))]);
    assert_eq!(scan("e0e1e2"), [Ok(One(8)), Err(Problem::Own)]);
    assert_eq!(scan("f5g6"), [Ok(Two(5, true)), Ok(Named { digit: 6, letter: 'g' })]);
    assert_eq!(scan("h0?"), [Ok(Optional(None)), Err(Problem::Scan(ErrorKind::Unexpected))]);
}

#[test]
fn the_callback_of_a_unit_variant_can_decide_skip_or_make_another_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem)]
    enum Token {
        #[regex("a.", |_| ())]
        #[regex("b.", |lex| digit(lex) > 0)]
        #[regex("c.", |_| Skip)]
        #[regex("d.", lexgen::skip)]
        #[regex("e.", |lex| three_ways(digit(lex), ()))]
        #[regex("f.", |lex| Token::Other(digit(lex)))]
        #[regex("g.", |lex| digit(lex).checked_sub(1).map(Token::Other))]
        #[regex("h.", |lex| lex.slice()[1..].parse().map(Token::Other))]
        #[regex("i.", |_| Filter::Emit(Token::Other(7)))]
        #[regex("j.", |lex| three_ways(digit(lex), Token::Other(8)))]
        Unit,
        Other(u8),
    }
    use Token::{Other, Unit};
    let scan = |text| Token::lexer(text).collect::<Vec<_>>();
    assert_eq!(scan("a0b0b1c0d0"), [Ok(Unit), Err(REJECTED), Ok(Unit)]);
    assert_eq!(scan("e0e1e2f3"), [Ok(Unit), Err(Problem::Own), Ok(Other(3))]);
    assert_eq!(scan("g0g5h6hx"), [Err(REJECTED), Ok(Other(4)), Ok(Other(6)), Err(Problem::Own)]);
    assert_eq!(scan("i0j0j1j2"), [Ok(Other(7)), Ok(Other(8)), Err(Problem::Own)]);
}

#[test]
fn a_field_with_no_callback_is_parsed_from_its_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ", error = Problem)]
    enum Token<'s> {
        #[regex("s.")]
        Slice(&'s str),
        #[regex("o.")]
        Owned(String),
        #[regex("c.")]
        Either(Cow<'s, str>),
        #[regex("é+")]
        Char(char),
        #[regex("true|false")]
        Bool { value: bool },
        #[regex("-?[0-9]+")]
        Small(i8),
        #[regex(r"[0-9]\.[0-9]")]
        Real(f64),
    }
    use Token::*;
    let scan = |text| Token::lexer(text).collect::<Vec<_>>();
    assert_eq!(scan("s1 o2 c3"), [Slice("s1"), Owned("o2".into()), Either("c3".into())].map(Ok));
    assert_eq!(
        scan("é true -128 1.5"),
        [Char('é'), Bool { value: true }, Small(-128), Real(1.5)].map(Ok)
    );
    assert_eq!(scan("éé 128"), [Err(REJECTED), Err(REJECTED)]);
}

#[test]
fn byte_input_fills_fields_too() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes, error = Problem)]
    enum Token<'s> {
        #[regex(b"b.")]
        Bytes(&'s [u8]),
        #[regex(b"t.")]
        Text(&'s str),
        #[regex("[0-9]+")]
        Number(u16),
    }
    let items: Vec<_> = Token::lexer(b"b\xFFtxt\xFF12").collect();
    let expected =
        [Ok(Token::Bytes(b"b\xFF")), Ok(Token::Text("tx")), Err(REJECTED), Ok(Token::Number(12))];
    assert_eq!(items, expected);
}

#[test]
fn every_type_of_field_is_read_from_text_and_from_bytes() {
    macro_rules! check {
        ($lexeme:literal: $($field:ty),*) => {$({
            let from_text = <$field as lexgen::FromLexeme>::from_lexeme;
            let from_bytes = <$field as lexgen::FromLexeme<[u8]>>::from_lexeme;
            assert_eq!(from_text($lexeme).unwrap().to_string(), $lexeme);
            assert_eq!(from_bytes($lexeme.as_bytes()).unwrap().to_string(), $lexeme);
            assert_eq!(from_bytes(b"\xFF"), None);
        })*};
    }
    check!("7": u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);
    check!("é": char, &str, String, Box<str>, Cow<str>);
    check!("true": bool);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Token<'s> {
        #[token("a")]
        Owned(Vec<u8>),
        #[token("b")]
        Either(Cow<'s, [u8]>),
    }
    let items: Vec<_> = Token::lexer(b"ab").collect();
    assert_eq!(items, [Ok(Token::Owned(vec![b'a'])), Ok(Token::Either(b"b".into()))]);
}

#[test]
fn the_callback_of_a_skip_can_refuse_its_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem, skip("a", |_| true), skip("b", |_| Some(Skip)))]
    #[lexer(skip("c", |_| Ok::<_, Problem>(Skip)), skip("d", |_| Filter::Emit(())))]
    #[lexer(skip("e.", |lex| three_ways(digit(lex), ())))]
    #[lexer(skip("f", |_| false), skip("g", |_| None::<Skip>))]
    enum Token {}
    let scan = |text| Token::lexer(text).collect::<Vec<_>>();
    assert_eq!(scan("abcde0e1"), []);
    assert_eq!(scan("e2fg"), [Err(Problem::Own), Err(REJECTED), Err(REJECTED)]);
}

#[test]
fn reject_at_blames_a_part_of_the_token() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("0o8", |lex| Err::<(), _>(lex.reject_at(2..3, "not octal")))]
        Octal,
    }
    let (item, span) = Token::lexer("0o8").spanned().next().unwrap();
    let error = item.unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::Rejected, "not octal"));
    assert_eq!((error.span(), span), (2..3, 0..3));
}

#[test]
fn extras_may_borrow_and_need_no_default() {
    struct Seen<'s>(Vec<&'s str>);

    #[derive(Lexer)]
    #[lexer(extras = Seen<'s>, skip("#[a-z]*", |lex| lex.extras.0.push(lex.slice())))]
    enum Token {
        #[token(" ")]
        Space,
    }
    let mut scanner = Token::lexer_with_extras("#a #b", Seen(vec!["first"]));
    assert_eq!(scanner.by_ref().count(), 1);
    assert_eq!(scanner.extras.0, ["first", "#a", "#b"]);
}

#[test]
fn a_callback_can_grow_or_shrink_its_token() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("<", |lex| lex.remainder().find('>').map(|at| lex.bump(at + 1)))]
        Grown,
        #[regex("a+", |lex| lex.put_back(lex.slice().len() / 2))]
        Halved,
    }
    let spans: Vec<_> =
        Token::lexer("<é>aaaa<").spanned().map(|(item, span)| (item.is_ok(), span)).collect();
    assert_eq!(spans, [(true, 0..4), (true, 4..6), (true, 6..7), (true, 7..8), (false, 8..9)]);
}

#[test]
fn an_open_return_type_is_settled_by_the_variant() {
    #[derive(Debug, PartialEq)]
    struct Bad;
    impl From<lexgen::Error> for Bad {
        fn from(_: lexgen::Error) -> Bad {
            Bad
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Bad, skip(" ", |_| lexgen::Filter::Skip))]
    enum Open {
        #[regex("[0-9]", |lex| lex.slice().parse().unwrap())]
        Digit(u8),
        #[token("!", |_| Err(Bad))]
        #[token("?", |_| None)]
        #[token("#", |_| unreachable!())]
        Never,
    }
    let items: Vec<_> = Open::lexer("7 !?").collect();
    assert_eq!(items, [Ok(Open::Digit(7)), Err(Bad), Err(Bad)]);
}
