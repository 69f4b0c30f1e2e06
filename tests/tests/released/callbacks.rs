//! Every type that a callback may return, and every field that needs no callback.

use std::borrow::Cow;

use lexgen::{Error, ErrorKind, Filter, FilterResult, FromLexeme, Lexer, Skip};

#[derive(Debug, PartialEq)]
enum Problem {
    Scan(ErrorKind),
    Own(u8),
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Problem::Scan(error.kind())
    }
}

impl From<u8> for Problem {
    fn from(code: u8) -> Self {
        Problem::Own(code)
    }
}

const REJECTED: Problem = Problem::Scan(ErrorKind::Rejected);

#[test]
fn variants_with_fields() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem)]
    enum Token {
        #[token("a", |_| 1)]
        #[token("b", |_| Some(2))]
        #[token("c", |_| None::<u8>)]
        #[token("d", |_| Ok::<u8, u8>(3))]
        #[token("e", |_| Err::<u8, u8>(4))]
        #[token("f", |_| Filter::Emit(5))]
        #[token("g", |_| Filter::<u8>::Skip)]
        #[token("h", |_| FilterResult::<u8, u8>::Emit(6))]
        #[token("i", |_| FilterResult::<u8, u8>::Skip)]
        #[token("j", |_| FilterResult::<u8, u8>::Error(7))]
        One(u8),
        #[token("k", callback = |_| (8, 'k'))]
        #[token("l", |_| Some((9, 'l')))]
        Two(u8, char),
    }
    use {Problem::Own, Token::*};
    #[rustfmt::skip]
    let expected = [
        Ok(One(1)), Ok(One(2)), Err(REJECTED), Ok(One(3)), Err(Own(4)), Ok(One(5)), Ok(One(6)),
        Err(Own(7)), Ok(Two(8, 'k')), Ok(Two(9, 'l')),
    ];
    assert_eq!(Token::lexer("abcdefghijkl").collect::<Vec<_>>(), expected);
}

#[test]
fn unit_variants() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem)]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| Some(()))]
        #[token("d", |_| Ok::<bool, u8>(true))]
        #[token("e", |_| Filter::Emit(()))]
        #[token("f", |_| FilterResult::<(), u8>::Emit(()))]
        #[token("g", |_| Skip)]
        #[token("h", lexgen::skip)]
        #[token("i", |_| Some(Skip))]
        #[token("j", |_| Ok::<Skip, u8>(Skip))]
        #[token("k", |_| Filter::<()>::Skip)]
        #[token("l", |_| Token::Other)]
        #[token("m", |_| Some(Token::Other))]
        #[token("n", |_| Ok::<_, u8>(Filter::Emit(Token::Other)))]
        #[token("o", |_| FilterResult::<_, u8>::Emit(Token::Other))]
        #[token("p", |_| false)]
        #[token("q", |_| None::<()>)]
        #[token("r", |_| Err::<(), u8>(1))]
        #[token("s", |_| FilterResult::<(), u8>::Error(1))]
        Unit,
        Other,
    }
    let gives = |text: &str, item| Token::lexer(text).filter(|got| *got == item).count();
    assert_eq!(gives("abcdef", Ok(Token::Unit)), 6);
    assert_eq!(Token::lexer("ghijk").next(), None);
    assert_eq!(gives("lmno", Ok(Token::Other)), 4);
    assert_eq!((gives("pq", Err(REJECTED)), gives("rs", Err(Problem::Own(1)))), (2, 2));
}

#[test]
fn skips() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem, skip("a", |_| ()), skip("b", |_| true), skip("c", |_| Skip))]
    #[lexer(skip("d", |_| Some(())), skip("e", |_| Ok::<Skip, u8>(Skip)))]
    #[lexer(skip("f", |_| Filter::Emit(())), skip("g", |_| FilterResult::<(), u8>::Skip))]
    #[lexer(skip("h", |_| false), skip("i", |_| None::<Skip>), skip("j", |_| Err::<(), u8>(1)))]
    enum Token {
        #[token("x")]
        X,
    }
    let items: Vec<_> = Token::lexer("abcdefghijx").collect();
    assert_eq!(items, [Err(REJECTED), Err(REJECTED), Err(Problem::Own(1)), Ok(Token::X)]);
}

/// Fills a field of each type from text and from bytes, and compares what it displays.
macro_rules! check_fields {
    ($lexeme:literal: $($field:ty),*) => {$({
        assert_eq!(<$field as FromLexeme>::from_lexeme($lexeme).unwrap().to_string(), $lexeme);
        let from_bytes = <$field as FromLexeme<[u8]>>::from_lexeme;
        assert_eq!(from_bytes($lexeme.as_bytes()).unwrap().to_string(), $lexeme);
        assert_eq!(from_bytes(b"\xFF"), None);
    })*};
}

#[test]
fn fields_without_callbacks() {
    check_fields!("7": u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);
    check_fields!("é": char, &str, String, Box<str>, Cow<str>);
    check_fields!("true": bool);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Token<'s> {
        #[token("a")]
        Slice(&'s [u8]),
        #[token("b")]
        Owned(Vec<u8>),
        #[token("c")]
        Either(Cow<'s, [u8]>),
    }
    let tokens: Vec<_> = Token::lexer(b"abc").flatten().collect();
    assert_eq!(tokens, [Token::Slice(b"a"), Token::Owned(vec![b'b']), Token::Either(b"c".into())]);
}
