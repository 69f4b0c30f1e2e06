//! Every option of `#[derive(Lexer)]`.

use lexgen::{ErrorKind, Lexer};

fn tokens<'s, T: Lexer<'s, Extras = ()>>(source: &'s T::Source) -> Vec<Option<T>> {
    T::lexer(source).map(Result::ok).collect()
}

macro_rules! rule_options {
    ($test:ident, $backend:ident) => {
        #[test]
        fn $test() {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(backend = $backend, skip = " ", define(digit = "[0-9]", two = "(?&digit){2}"))]
            #[lexer(modes(Code, Inner, Last), max_depth = 1, max_states = 500)]
            enum Token {
                #[regex("[a-z]+")]
                Name,
                #[regex("x+", priority = 1)]
                Exes,
                #[token("ok", ignore_case)]
                Unicode,
                #[token("ask", ignore_ascii_case)]
                Ascii,
                #[regex("[a-z]+", followed_by = r" *\(")]
                Call,
                #[regex(concat!("(?&two)", "%?"), not_followed_by = "!")]
                Number,
                #[token("(", mode = Code | Inner, push = Inner)]
                Open,
                #[token(";", mode = Inner, switch = Last)]
                Semicolon,
                #[token(")", mode = Last, pop)]
                Close,
            }
            use Token::*;
            let expected = [Name, Exes, Unicode, Ascii, Number, Call, Open, Semicolon, Close, Name];
            assert_eq!(tokens::<Token>("xy xx O\u{212A} ASK 12% f (;)g"), expected.map(Some));
            assert_eq!(tokens::<Token>("AS\u{212A}"), [None, None]);
            assert!(tokens::<Token>("12!").iter().all(Option::is_none));
            let too_deep = Token::lexer("((").nth(1).unwrap().unwrap_err();
            assert_eq!(too_deep.kind(), ErrorKind::TooDeep);
        }
    };
}

rule_options!(rule_options_in_direct_code, direct);
rule_options!(rule_options_in_a_table, table);

#[test]
fn case_for_every_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ignore_case)]
    enum Unicode {
        #[regex("[aé]")]
        Letter,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(ignore_ascii_case)]
    enum Ascii {
        #[regex("[aé]")]
        Letter,
    }
    assert_eq!(tokens("AÉ"), [Some(Unicode::Letter), Some(Unicode::Letter)]);
    assert_eq!(tokens("AÉ"), [Some(Ascii::Letter), None]);
}

#[test]
fn bytes_and_special_variants() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(bytes, display, graph, allow_unreachable)]
    #[repr(u8)]
    enum Token {
        #[token(b"\xFF")]
        #[lexer(name = "a marker")]
        Marker = 7,
        #[regex(b"[\x80-\x8F]+")]
        High,
        #[regex(b"\x80")]
        Shadowed,
        #[token("+")]
        Plus,
        #[cfg(any())]
        #[token("?")]
        Absent,
        #[lexer(fallback)]
        Unknown,
        #[lexer(eof)]
        End,
    }
    let all: Vec<Token> = Token::lexer(b"\xFF\x80+?").flatten().collect();
    let names: Vec<_> = all.iter().map(Token::to_string).collect();
    assert_eq!(names, ["a marker", "High", "+", "Unknown", "End"]);
    assert_eq!(all[0] as u8, 7);
    const GRAPH: &str = Token::GRAPH;
    assert!(GRAPH.starts_with("digraph") && GRAPH.contains("a marker"));
}

mod renamed {
    pub use lexgen as library;
}

#[test]
fn generics_lifetimes_and_the_path_of_the_crate() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(crate = renamed::library, lifetime = 'text, extras = Vec<&'text str>)]
    enum Token<'other, 'text, N>
    where
        N: Default,
    {
        #[regex("[a-z]", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Letter(&'text str),
        #[token("0", |_| N::default())]
        Zero(N),
        Made {
            by: &'other str,
        },
    }
    let mut scanner = Token::<u8>::lexer("a0");
    let all: Vec<_> = scanner.by_ref().flatten().chain([Token::Made { by: "me" }]).collect();
    assert_eq!(all, [Token::Letter("a"), Token::Zero(0), Token::Made { by: "me" }]);
    assert_eq!(scanner.extras, ["a"]);

    #[derive(Lexer)]
    #[lexer(extras = Option<&'s str>)]
    enum Plain {
        #[token("a", |lex| lex.extras = Some(lex.slice()))]
        A,
    }
    let mut scanner = Plain::lexer("a");
    scanner.next();
    assert_eq!(scanner.extras, Some("a"));
}
