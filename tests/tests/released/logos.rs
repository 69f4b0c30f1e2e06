//! Every item and option of `lexgen::logos`.

use lexgen::logos::source::{Chunk, Source};
use lexgen::logos::{self, Filter, FilterResult, Lexer, Logos, Skip, Span, SpannedIter};

#[derive(Clone, Debug, Default, PartialEq)]
enum Problem {
    #[default]
    Unknown,
    At(usize),
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u8, error = Problem, subpattern digit = "[0-9]", export_dir = "unused")]
#[logos(skip " +", skip("\n", |lex| lex.extras += 1), utf8 = true, crate = lexgen::logos)]
enum Token<'s> {
    #[token("let", ignore(case))]
    Let,
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[x-z]{2}", priority = 5)]
    Pair,
    #[regex("(?&digit)+", callback = |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[regex("#.*", logos::skip, allow_greedy = true)]
    Comment,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = u32, type T = &str, error(Problem, |lex| Problem::At(lex.span().end)))]
enum Generic<T> {
    #[regex("[a-z]")]
    Letter(T),
}

#[test]
fn options() {
    let mut lexer = Token::lexer("LET a xy\n7 256 # rest");
    let expected = [Token::Let, Token::Word("a"), Token::Pair, Token::Byte(7)].map(Ok);
    assert_eq!(lexer.by_ref().take(4).collect::<Vec<_>>(), expected);
    assert_eq!(Token::lex(&mut lexer), Some(Err(Problem::Unknown)));
    assert_eq!((lexer.next(), lexer.extras), (None, 1));
    let items: Vec<_> = Generic::lexer("a?").collect();
    assert_eq!(items, [Ok(Generic::Letter("a")), Err(Problem::At(2))]);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false, lifetime = 's)]
    enum Binary<'s> {
        #[regex(b"\xFF+")]
        Ones(&'s [u8]),
    }
    let items: Vec<_> = Binary::lexer(b"\xFF\x80").collect();
    assert_eq!(items, [Ok(Binary::Ones(b"\xFF")), Err(())]);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none)]
    enum Detached<'a> {
        #[token("a", |_| "static")]
        A(&'a str),
    }
    assert_eq!(Detached::lexer("a").next(), Some(Ok(Detached::A("static"))));
}

#[test]
fn callbacks() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(skip("1", |_| ()), skip("2", |_| Skip), skip("3", |_| Ok::<Skip, ()>(Skip)))]
    #[logos(skip("4", |_| Err::<(), ()>(())))]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| Some(()))]
        #[token("d", |_| Filter::Emit(()))]
        #[token("e", |_| Ok::<(), ()>(()))]
        #[token("f", |_| FilterResult::<(), ()>::Emit(()))]
        #[token("g", |_| Token::Field(1))]
        #[token("h", |_| Filter::Emit(Token::Field(1)))]
        #[token("i", |_| Ok::<_, ()>(Token::Field(1)))]
        #[token("j", |_| FilterResult::<_, ()>::Emit(Token::Field(1)))]
        #[token("5", |_| Skip)]
        #[token("6", |_| Ok::<Skip, ()>(Skip))]
        #[token("7", |_| false)]
        Unit,
        #[token("k", |_| 1)]
        #[token("l", |_| Some(1))]
        #[token("m", |_| Ok::<u8, ()>(1))]
        #[token("n", |_| Filter::Emit(1))]
        #[token("o", |_| FilterResult::<u8, ()>::Emit(1))]
        Field(u8),
    }
    let items = |text| Token::lexer(text).collect::<Vec<_>>();
    assert_eq!(items("abcdef"), vec![Ok(Token::Unit); 6]);
    assert_eq!(items("ghijklmno"), vec![Ok(Token::Field(1)); 9]);
    assert_eq!(items("1234567"), [Err(()), Err(())]);
}

#[test]
fn the_lexer() {
    let mut lexer: Lexer<'_, Token<'_>> = Token::lexer_with_extras("a:b", 5);
    lexer.next();
    lexer.bump(1);
    let span: Span = lexer.span();
    assert_eq!((span, lexer.slice(), lexer.remainder(), lexer.source()), (0..2, "a:", "b", "a:b"));
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: "a:b", extras: 5, .. }"#);
    let morphs: [Lexer<'_, Generic<&str>>; 4] = [
        lexer.clone().morph(),
        lexer.clone().morph_with_extras(6),
        lexer.clone().morph_default_extras(),
        lexer.clone().morph_map_extras(|extras| u32::from(extras) * 2),
    ];
    let after = morphs.map(|mut morph| (morph.extras, morph.next()));
    assert_eq!(after, [5, 6, 0, 10].map(|extras| (extras, Some(Ok(Generic::Letter("b"))))));
    let mut spanned: SpannedIter<'_, Token<'_>> = lexer.spanned();
    assert_eq!(spanned.clone().next(), Some((Ok(Token::Word("b")), 2..3)));
    spanned.bump(1);
    assert_eq!(spanned.slice(), "a:b");
}

#[test]
fn whole_and_partial_input() {
    let lexers: [Lexer<'_, Token<'_>>; 4] = [
        Lexer::new("1a"),
        Lexer::with_extras("1a", 5),
        Lexer::new_partial("1a"),
        Lexer::partial_with_extras("1a", 5),
    ];
    let ends = lexers.map(|mut lexer| (lexer.by_ref().count(), lexer.remainder(), lexer.extras));
    assert_eq!(ends, [(2, "", 0), (2, "", 5), (1, "a", 0), (1, "a", 5)]);
}

#[test]
fn sources() {
    fn check<S: logos::Source + ?Sized>(source: &S, is_text: bool) {
        assert_eq!((source.len(), source.read::<u8>(0)), (3, Some(b'a')));
        assert_eq!(source.read::<&[u8; 2]>(1), Some(b"\xC3\xA9"));
        assert!(source.slice(0..1).is_some() && source.slice(0..4).is_none());
        assert_eq!(source.is_boundary(2), !is_text);
        assert_eq!(source.find_boundary(2), if is_text { 3 } else { 2 });
    }
    check("aé", true);
    check("aé".as_bytes(), false);
    check(&String::from("aé"), true);
    assert_eq!(Source::slice("aé", 1..3), Some("é"));
    assert_eq!((u8::from_slice(b"a"), <&[u8; 2]>::from_slice(b"a")), (Some(b'a'), None));
}
