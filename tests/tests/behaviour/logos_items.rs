//! The items and options of `lexgen::logos` that the program in `logos_api.rs` does not use.

use lexgen::logos::source::Chunk;
use lexgen::logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u8, utf8 = true, export_dir = "unused", crate = lexgen::logos)]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] Word,
    #[token(":")] Colon,
}

#[test]
fn each_way_to_morph_makes_its_own_extras() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = u32, lifetime = none)]
    #[rustfmt::skip]
    enum Other<'a> {
        #[token(":", |_| "static")] Colon(&'a str),
    }
    let mut lexer = Token::lexer_with_extras("a:", 5);
    lexer.next();
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: "a:", extras: 5, .. }"#);
    let morphs: [Lexer<Other>; 4] = [
        lexer.clone().morph(),
        lexer.clone().morph_with_extras(6),
        lexer.clone().morph_default_extras(),
        lexer.clone().morph_map_extras(|extras| u32::from(extras) * 2),
    ];
    let after = morphs.map(|mut morph| (morph.extras, morph.next()));
    assert_eq!(after, [5, 6, 0, 10].map(|extras| (extras, Some(Ok(Other::Colon("static"))))));

    let mut spanned: SpannedIter<Token> = lexer.spanned();
    spanned.bump(1);
    assert_eq!(spanned.slice(), "a:");
}

#[test]
fn whole_and_partial_input_take_extras() {
    let lexers: [Lexer<Token>; 2] =
        [Lexer::with_extras(":a", 5), Lexer::partial_with_extras(":a", 5)];
    let ends = lexers.map(|mut lexer| (lexer.by_ref().count(), lexer.remainder(), lexer.extras));
    assert_eq!(ends, [(2, "", 5), (1, "a", 5)]);
    assert_eq!(Token::lex(&mut Lexer::new("a")), Some(Ok(Token::Word)));
}

#[test]
fn a_skip_and_a_token_can_come_wrapped() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(skip("1", |_| Skip), skip("2", |_| Ok::<Skip, ()>(Skip)), skip("3", |_| Err::<(), ()>(())))]
    enum Wrapped {
        #[token("a", |_| Filter::Emit(Wrapped::Other))]
        #[token("b", |_| Ok::<_, ()>(Wrapped::Other))]
        #[token("c", |_| FilterResult::<_, ()>::Emit(Wrapped::Other))]
        #[token("4", |_| Ok::<Skip, ()>(Skip))]
        Unit,
        Other,
    }
    let items = |text| Wrapped::lexer(text).collect::<Vec<_>>();
    assert_eq!(items("abc"), vec![Ok(Wrapped::Other); 3]);
    assert_eq!(items("1234"), [Err(())]);
}

#[test]
fn text_and_bytes_are_sources() {
    fn check<S: Source + ?Sized>(source: &S, is_text: bool) {
        assert_eq!((source.len(), source.read::<u8>(0)), (3, Some(b'a')));
        assert_eq!(source.read::<&[u8; 2]>(1), Some(b"\xC3\xA9"));
        assert!(source.slice(0..1).is_some() && source.slice(0..4).is_none());
        assert_eq!(source.is_boundary(2), !is_text);
        assert_eq!(source.find_boundary(2), if is_text { 3 } else { 2 });
    }
    check("aé", true);
    check("aé".as_bytes(), false);
    check(&String::from("aé"), true);
    assert_eq!((u8::from_slice(b"a"), <&[u8; 2]>::from_slice(b"a")), (Some(b'a'), None));
}
