//! The forms that an enum and its attributes can take.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::str::FromStr;

use lexgen::Lexer;

fn tokens<'s, T: Lexer<'s, Source = str, Extras = (), Error: Debug>>(text: &'s str) -> Vec<T> {
    T::lexer(text).map(Result::unwrap).collect()
}

#[test]
fn generic_enums_keep_their_bounds_and_defaults() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s, N: Copy, P = char, const LEN: usize = 2>
    where
        P: FromStr,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[+-]", |lex| lex.slice().parse::<P>().ok())]
        Sign(P),
        #[regex("[a-z]+", |lex| lex.slice().get(..LEN))]
        Prefix(&'s str),
    }
    assert_eq!(
        tokens::<Token<u8>>("1+abc"),
        [Token::Number(1), Token::Sign('+'), Token::Prefix("ab")]
    );
}

#[test]
fn the_source_can_be_any_of_the_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text)]
    enum Token<'arena, 'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[token("!", |_| PhantomData)]
        Other(PhantomData<&'arena ()>),
    }
    assert_eq!(tokens::<Token>("a!"), [Token::Word("a"), Token::Other(PhantomData)]);
}

#[test]
fn discriminants_and_cfg_are_respected() {
    #[derive(Lexer, Clone, Copy)]
    #[repr(u16)]
    enum Token {
        #[token("a")]
        A = 700,
        #[cfg(not(test))]
        #[token("b")]
        Absent,
        #[cfg_attr(test, token("b"))]
        B = 3,
        #[token("c")]
        C,
    }
    let numbers: Vec<_> = tokens::<Token>("abc").iter().map(|&token| token as u16).collect();
    assert_eq!(numbers, [700, 3, 4]);
}

#[test]
fn patterns_and_callbacks_can_come_through_macros() {
    macro_rules! language {
        ($blank:expr, $digit:literal, $callback:expr, $path:path, $($word:tt => $name:ident),*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip = $blank)]
            enum Token {
                #[regex(concat!($digit, '+', concat!("(_", 0, ")?")), $callback)] Number(usize),
                #[token("#", $path)] Hash,
                $(#[token($word)] $name,)*
            }
        };
    }
    language!(concat!(" ", "+"), "[0-9]", |lex| lex.slice().len(), lexgen::skip, "if" => If);
    assert_eq!(tokens::<Token>("if  #12_0"), [Token::If, Token::Number(4)]);
}

#[test]
#[deny(deprecated)]
fn a_warning_can_be_allowed_on_the_enum_or_on_a_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    #[allow(deprecated, reason = "this is what is tested")]
    enum OnEnum {
        #[token("/*", through = r"\*/")]
        Comment,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum OnVariant {
        #[allow(deprecated, reason = "this is what is tested")]
        #[token("/*", through = r"\*/")]
        Comment,
    }
    assert_eq!(tokens::<OnEnum>(r"/* */ \*/"), [OnEnum::Comment]);
    assert_eq!(tokens::<OnVariant>(r"/* */ \*/"), [OnVariant::Comment]);
}

#[test]
fn kinds_are_as_visible_as_their_enum_even_if_it_is_non_exhaustive() {
    mod inner {
        #[derive(lexgen::Lexer)]
        #[lexer(kind = Sort)]
        #[non_exhaustive]
        pub enum Token {
            #[token("a")]
            A,
        }
    }
    assert_eq!(tokens::<inner::Token>("a")[0].kind(), inner::Sort::A);
}

#[test]
fn the_crate_can_have_another_path() {
    mod facade {
        pub use lexgen as inner;
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(crate = facade::inner)]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(tokens::<Token>("a"), [Token::A]);
}

#[test]
fn an_enum_with_no_rules_yields_only_errors() {
    #[derive(Lexer)]
    enum Never {}
    let spans: Vec<_> = Never::lexer("aé").spanned().map(|(_, span)| span).collect();
    assert_eq!(spans, [0..1, 1..3]);
}

#[test]
fn eof_comes_once_and_fallback_stands_for_unmatched_text_only() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("'[^']*'")]
        Quoted,
        #[regex("[0-9]+")]
        Byte(u8),
        #[lexer(fallback)]
        Unknown,
        #[lexer(eof)]
        End,
    }
    let items: Vec<_> =
        Token::lexer("? 256 'a ").spanned().map(|(item, span)| (item.ok(), span)).collect();
    let unknown = || Some(Token::Unknown);
    assert_eq!(
        items,
        [(unknown(), 0..1), (None, 2..5), (unknown(), 6..9), (Some(Token::End), 9..9)]
    );
    let mut blank = Token::lexer(" ");
    assert_eq!([blank.next(), blank.next(), blank.next()], [Some(Ok(Token::End)), None, None]);
}

#[test]
fn display_shows_the_name_or_the_literal_or_the_identifier() {
    #[derive(Lexer)]
    #[lexer(display)]
    enum Token<'s> {
        #[token("{")]
        #[lexer(name = "a brace")]
        Brace,
        #[token("}")]
        #[token("%>")]
        Close,
        #[regex("[a-z]")]
        Letter(&'s str),
    }
    let all = tokens::<Token>("{%>x");
    assert_eq!(all.iter().map(Token::to_string).collect::<Vec<_>>(), ["a brace", "}", "Letter"]);
    assert!(matches!(all[2], Token::Letter("x")));
}

#[test]
fn the_graph_has_escaped_labels_and_the_keywords() {
    #[derive(Lexer)]
    #[lexer(graph)]
    enum Token {
        #[regex(r#"\\|""#)]
        Odd,
        #[token("a")]
        Keyword,
        #[regex("[a-c]+")]
        Word,
    }
    for part in
        [r#"[label="[\"\\\\]"]"#, r#"label="Odd""#, r#"label="Keyword""#, r#"[label="[a-c]"]"#]
    {
        assert!(Token::GRAPH.contains(part), "no {part} in {}", Token::GRAPH);
    }
}

#[test]
fn concat_spells_numbers_as_the_real_one_does() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Numbers {
        #[token(concat!(1e+3, 1E3, 1_0.0_1e-0_3f32, 01f32, -1.50, -0x10, 007))]
        All,
    }
    let text = concat!(1e+3, 1E3, 1_0.0_1e-0_3f32, 01f32, -1.50, -0x10, 007);
    assert_eq!(Numbers::lexer(text).collect::<Vec<_>>(), [Ok(Numbers::All)]);
}

#[test]
fn a_macro_can_spell_patterns_with_stringify() {
    macro_rules! keywords {
        ($($word:ident)*) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Keyword {
                $(#[token(stringify!($word))] #[regex(concat!("@", stringify!($word), "+"))] $word,)*
            }
        };
    }
    keywords!(Begin End);
    let tokens: Vec<_> = Keyword::lexer("End@Beginn").collect();
    assert_eq!(tokens, [Ok(Keyword::End), Ok(Keyword::Begin)]);
}

#[test]
fn with_no_source_lifetime_a_token_outlives_its_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'names [&'names str])]
    enum Token<'names> {
        #[regex("[0-9]", |lex| lex.extras[usize::from(lex.slice().as_bytes()[0] - b'0')])]
        Name(&'names str),
    }
    let token = Token::lexer_with_extras(&String::from("1"), &["a", "b"]).next();
    assert_eq!(token, Some(Ok(Token::Name("b"))));
}

/// The derive finds the parts of an enum itself, so each kind of syntax must come through.
#[test]
fn an_enum_may_come_from_a_macro_and_have_any_syntax() {
    macro_rules! declare {
        ($visibility:vis, $life:lifetime $slice:ty, $rule:meta, $priority:literal) => {
            #[derive(lexgen::Lexer)]
            #[lexer(kind, lifetime = $life)]
            #[repr(i8)]
            #[allow(dead_code)]
            $visibility enum Odd<$life, 'b: $life, F: Fn(u8, u8) -> Option<u8>, I: Iterator<Item = u8> = std::iter::Empty<u8>, const N: usize = { 1 + 1 }>
            where
                for<'c> &'c F: Into<Option<&'c F>>,
            {
                /// A comment is an attribute.
                #[$rule]
                Word($slice) = 1 << 2,
                #[token("\u{1_F332}\x41\
                    ", priority = $priority)]
                #[rustfmt::skip]
                Tree {} = if 1 < 2 { 7 } else { size_of::<Result<u8, u8>>() as i8 },
                Unused { r#in: Result<F, I>, call: fn(&'b u8, [u8; N]) -> <I as Iterator>::Item } = -1,
            }
        };
    }
    declare!(pub(crate), 's &'s str, regex("[a-z]+"), -0x10);
    let scanner = <Odd<fn(u8, u8) -> Option<u8>> as lexgen::Lexer>::lexer("ab🌲A");
    assert!(scanner.map(|token| token.unwrap().kind()).eq([OddKind::Word, OddKind::Tree]));
}

trait Limit {
    const FIRST: u8 = 1;
    const MAX: u8 = 3;
}

impl Limit for u8 {}

#[test]
fn an_expression_in_a_discriminant_hides_no_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    #[repr(u8)]
    enum Token {
        #[token("a")]
        A = <u8 as Limit>::FIRST << 1,
        #[token("b")]
        B = if <u8 as Limit>::FIRST < 2 { 7 } else { 8 },
        #[token("c")]
        C,
    }
    assert_eq!(tokens::<Token>("abc"), [Token::A, Token::B, Token::C]);
}

#[test]
fn a_comparison_in_a_callback_hides_no_option() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8)]
    enum Token {
        #[regex("[ab]")]
        Letter,
        #[regex("a", |lex| <u8 as Limit>::MAX < lex.extras, priority = 1)]
        A,
    }
    let items: Vec<_> = Token::lexer_with_extras("ab", 4).collect();
    assert_eq!(items, [Ok(Token::A), Ok(Token::Letter)]);
}

#[test]
#[rustfmt::skip]
fn attributes_may_have_raw_names() {
    #[derive(Lexer, Debug, PartialEq)]
    #[r#lexer(skip = " ")]
    enum Token {
        #[r#token("b")] B,
        #[r#regex("[0-9]")] Digit,
        #[r#lexer(eof)] End,
    }
    assert_eq!(tokens::<Token>("b 1"), [Token::B, Token::Digit, Token::End]);
}

#[test]
fn every_kind_of_fragment_can_come_from_a_macro() {
    macro_rules! lexer {
        (
            $vis:vis, $life:lifetime, $text:ty, $extras:ty, $path:path, $pattern:expr, $piece:literal,
            $callback:expr, $priority:literal, $option:meta, $rule:meta, $mode:ident, $value:expr
        ) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = $extras, lifetime = $life, $option, modes($mode, Child: $mode))]
            #[repr(u8)]
            $vis enum Token<$life> {
                #[regex($pattern, priority = -$priority, mode = $mode | Child)]
                Word(&$life $text) = $value,
                #[token(concat!($piece, -$priority, 1_0.5e1), $callback, priority = $priority)]
                Joined,
                #[token("_", $path)]
                #[$rule]
                Sign,
            }
        };
    }
    lexer!(
        pub(crate), 'a, str, std::collections::HashMap<u8, u8>, lexgen::skip, concat!("[a-z]", '+'), "#",
        |lex| lex.extras.len() < 2, 1, skip = " ", token("+"), Code, 1 << 2
    );
    let items: Vec<_> = Token::lexer("ab _#-110.5e1+").collect();
    assert_eq!(items, [Ok(Token::Word("ab")), Ok(Token::Joined), Ok(Token::Sign)]);
}
