//! Variants marked `captures`. `captures_differential.rs` has the random patterns.

use lexgen::stream::Feed;
use lexgen::{ErrorKind, Lexer};

fn items<'s, T: Lexer<'s, Error = lexgen::Error, Extras: Default>>(
    source: &'s T::Source,
) -> Vec<Result<T, ErrorKind>> {
    T::lexer(source).map(|item| item.map_err(|error| error.kind())).collect()
}

#[test]
fn named_fields_are_filled_by_name_in_each_rule() {
    type Day = Option<u8>;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[regex("(?<month>[0-9]+)(?:-(?<day>[0-9]+))?(?<type>[a-z]*)")]
        #[lexer(captures)]
        Date { r#type: &'s str, day: Day, month: u8 },
        #[lexer(captures)]
        #[regex("#(?<major>[0-9])(?:,(?<minor>[0-9]))?")]
        #[regex("@(?<minor>[0-9])(?<major>[0-9])")]
        #[token("latest", |_| (9, None))]
        Version { major: u8, minor: Option<u8> },
    }
    use Token::{Date, Version};

    let expected = [
        Ok(Date { r#type: "ad", day: Some(2), month: 1 }),
        Ok(Date { r#type: "", day: None, month: 3 }),
        Err(ErrorKind::Rejected),
        Err(ErrorKind::Rejected),
        Ok(Version { major: 1, minor: None }),
        Ok(Version { major: 2, minor: Some(1) }),
        Ok(Version { major: 9, minor: None }),
    ];
    assert_eq!(items::<Token>("1-2ad 3 300 1-300 #1 @12 latest"), expected);
}

#[test]
fn a_lone_slice_is_its_group_unless_a_callback_gives_the_lexeme() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("«([^»]*)»")]
        #[regex("<([^>]*)>", |lex| lex.slice())]
        #[lexer(captures)]
        Text(&'s str),
    }

    let expected = ["é", "", "<a>"].map(|text| Ok(Token::Text(text)));
    assert_eq!(items::<Token>("«é»«»<a>"), expected);
}

#[test]
fn groups_in_definitions_and_lookahead_do_not_count() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = "[ :]", define(number = "([0-9])+"))]
    enum Token {
        #[regex("(?&number)x((?&number))", followed_by = "( *):", not_followed_by = "(:)")]
        #[lexer(captures)]
        Height(u32),
    }

    assert_eq!(items::<Token>("12x345 :"), [Ok(Token::Height(345))]);
}

#[test]
fn folding_can_move_a_group_and_a_keyword_can_have_groups() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[regex("(?i)k(e)ys")]
        #[lexer(captures)]
        Keys(char),
        #[regex("u(8)")]
        #[lexer(captures)]
        Unsigned(u8),
        #[regex(r"\w+")]
        Name(&'s str),
    }
    use Token::{Keys, Name, Unsigned};

    let expected = [Keys('E'), Keys('e'), Unsigned(8), Name("u88")].map(Ok);
    assert_eq!(items::<Token>("KEYS \u{212A}eyſ u8 u88"), expected);
}

#[test]
fn generic_fields_get_their_bounds() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Token<A, B> {
        #[regex(br"([0-9]+)\xFF([a-z]+)?")]
        #[lexer(captures)]
        Pair(A, Option<B>),
    }

    let expected = [Ok(Token::Pair(1, Some("a".to_owned()))), Ok(Token::Pair(22, None))];
    assert_eq!(items::<Token<u8, String>>(b"1\xFFa22\xFF"), expected);
}

#[test]
fn a_rejected_token_does_not_change_the_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Outer, Inner))]
    enum Token {
        #[regex("([0-9]+)<", push = Inner)]
        #[lexer(captures)]
        Open(u8),
        #[token(">", mode = Inner, pop)]
        Close,
    }

    let expected = [Err(ErrorKind::Rejected), Ok(Token::Open(3)), Ok(Token::Close)];
    assert_eq!(items::<Token>("300<3<>"), expected);
}

#[test]
fn a_stream_waits_for_a_character_that_only_the_groups_depend_on() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = "b")]
    enum Token {
        #[regex(r"(a)\b|(a)")]
        #[lexer(captures)]
        Letter(Option<char>, Option<char>),
    }

    let (mut feed, mut tokens) = (Feed::<Token>::new(), Vec::new());
    for chunk in [b"a", b"b"] {
        feed.push(chunk);
        while let Some(mut batch) = feed.next_batch().unwrap() {
            tokens.extend(&mut *batch);
        }
    }
    assert_eq!(tokens, [Ok(Token::Letter(None, Some('a')))]);
}

#[test]
fn the_largest_race_fits_a_small_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(backend = table)]
    enum Token<'s> {
        #[regex("(a+)(a{1020})(b*)(b)")]
        #[lexer(captures)]
        Runs(&'s str, &'s str, &'s str, char),
    }

    let scan = || {
        let text = "a".repeat(1_023) + "bbb";
        assert_eq!(items::<Token>(&text), [Ok(Token::Runs("aaa", &text[3..1_023], "bb", 'b'))]);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(scan).unwrap().join().unwrap();
}

#[test]
#[cfg(debug_assertions)]
fn a_pattern_that_backtracking_would_not_finish_is_linear() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?:(a*)*b|(a|aa)+c)")]
        #[lexer(captures)]
        Run(Option<&'s str>, Option<&'s str>),
    }

    let steps = |len| {
        let text = "a".repeat(len) + "c";
        lexgen::__private::take_steps();
        assert_eq!(items::<Token>(&text), [Ok(Token::Run(None, Some("a")))]);
        lexgen::__private::take_steps()
    };
    assert!(steps(10_000) < 11 * steps(1_000));
}
