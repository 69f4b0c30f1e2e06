//! The samples of the README and the manual, as they were released.

#![allow(dead_code, reason = "doctests allow it")]

#[test]
fn readme() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip = r"/\*(?s:.)*?\*/")]
    enum Token<'s> {
        #[token("if")] If,
        #[token("==")] Equals,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
        #[regex("[0-9]+")] Number(u64),
    }

    fn main() {
        let tokens: Result<Vec<_>, _> = Token::lexer("if x /* é */ == 42").collect();
        assert_eq!(tokens.unwrap(), [Token::If, Token::Name("x"), Token::Equals, Token::Number(42)]);
    }
    main();
}

#[test]
fn reference() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", define(digit = "[0-9]"), display)]
    enum Token {
        #[token("end", ignore_case)] End,
        #[regex("(?&digit)+", not_followed_by = "[a-z0-9]")] #[lexer(name = "a number")] Number(u32),
        #[lexer(fallback)] Unknown,
        #[lexer(eof)] Eof,
    }

    let names: Vec<_> = Token::lexer("END 12 ?").flatten().map(|token| token.to_string()).collect();
    assert_eq!(names, ["end", "a number", "Unknown", "Eof"]);
}

#[test]
fn automata_1() {
    #[derive(lexgen::Lexer)]
    #[lexer(graph)]
    enum Token {
        #[regex("[0-9]+")] Number,
    }

    assert!(Token::GRAPH.starts_with("digraph"));
}

#[test]
fn automata_2() {
    let dfa = lexgen_core::Nfa::new(["if", "[a-z]+", " +"]).unwrap().determinize().unwrap().minimize();
    let rules: Vec<_> = dfa.scan("if iffy?").map(|lexeme| lexeme.rule).collect();
    assert_eq!(rules, [Some(0), Some(2), Some(1), None]);
}

#[test]
fn from_logos_1() {
    use lexgen::logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip r"\s+")]
    enum Token {
        #[token("let", ignore(case))] Let,
        #[regex("[a-z]+")] Name,
    }

    let items: Vec<_> = Token::lexer("LET x ?").collect();
    assert_eq!(items, [Ok(Token::Let), Ok(Token::Name), Err(())]);
}

#[test]
fn from_logos_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("true|false")] Bool, // logos prefers this wherever it stands: 8 against 2
        #[regex("[a-z]+")] Name,
    }

    assert_eq!(Token::lexer("true").next(), Some(Ok(Token::Bool)));
}

#[test]
fn matching_1() {
    use lexgen::Lexer;

    #[derive(Lexer)]
    enum Token<'s> {
        #[regex("(?s)<<.*?>>")] Quoted(&'s str),
    }

    assert!(matches!(Token::lexer("<<a>> b <<c>>").next(), Some(Ok(Token::Quoted("<<a>>")))));
}

#[test]
fn matching_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[0-9]+")] Integer,
        #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")] Real,
        #[token("..")] Range,
        #[regex("[a-z]+")] Name,
        #[regex("[a-z]+", followed_by = " *:")] Label,
        #[token(":")] Colon,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("top : 1..n 3.").flatten().collect();
    assert_eq!(tokens, [Label, Colon, Integer, Range, Name, Real]);
}

#[test]
fn modes_1() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Text), skip = " +")]
    enum Token<'s> {
        #[regex("[a-z]+")] Name(&'s str),
        #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
        #[regex("[^'{]+", mode = Text)] Chars(&'s str),
        #[token("{", mode = Code | Text, push = Code)] Open,
        #[token("}", pop)] Close,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("'hi { name }'").flatten().collect();
    assert_eq!(tokens, [Quote, Chars("hi "), Open, Name("name"), Close, Quote]);
}

#[test]
fn modes_2() {
    use lexgen::Lexer;

    #[derive(Lexer)]
    #[lexer(modes(Code, Comment))]
    #[lexer(skip(r"/\*", mode = Code | Comment, push = Comment))]
    #[lexer(skip(r"\*/", mode = Comment, pop), skip("[^*/]+|[*/]", mode = Comment))]
    enum Token {
        #[regex("[a-z]+")] Name,
    }

    let mut scanner = Token::lexer("a/* b /* c */ d */e/* open");
    assert_eq!(scanner.by_ref().count(), 2);
    assert_eq!(scanner.mode(), TokenMode::Comment);
}

#[test]
fn parsers() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("=")] Assign,
    }

    let mut scanner = Token::lexer("x y");
    let start = scanner.checkpoint();
    scanner.next();
    if scanner.peek() != Some(Ok(Token::Assign)) {
        scanner.rewind(start);
    }
    assert_eq!(scanner.remainder(), "x y");
}

#[test]
fn streams_1() {
    use lexgen::{Lexer, stream::Stream};

    #[derive(Lexer)]
    #[lexer(skip = r"\s+")]
    enum Token<'s> {
        #[regex(r"\w+")] Word(&'s str),
    }

    let reader = "one\ntwo".as_bytes(); // or a file, a socket, standard input
    let mut stream = Stream::<Token, _>::new(reader);
    let mut words = Vec::new();
    while let Some(mut batch) = stream.next_batch().unwrap() {
        while let Some(item) = batch.next() {
            let Token::Word(word) = item.unwrap();
            words.push(format!("{word} at {}", batch.location()));
        }
    }
    assert_eq!(words, ["one at 1:1", "two at 2:1"]);
}

#[test]
fn streams_2() {
    use lexgen::{Lexer, Scanner, stream::Feed};

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Token<'s> {
        #[regex("[0-9]:", counted)] Counted(&'s [u8]),
    }

    fn counted<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<&'s [u8]> {
        let len = usize::from(lex.slice()[0] - b'0');
        let body = lex.lookahead(len)?.get(..len)?;
        lex.bump(len);
        Some(body)
    }

    let mut feed = Feed::<Token>::new();
    feed.push(b"3:a");
    assert_eq!(feed.next_batch().unwrap().unwrap().next(), None);
    feed.push(b"bc");
    assert_eq!(feed.next_batch().unwrap().unwrap().next(), Some(Ok(Token::Counted(b"abc"))));
}

#[test]
fn tutorial_1() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip = "#.*")]
    enum Token {
        #[regex("[a-z_]+")] Name,
        #[token("on")] On,
        #[token("=")] Assign,
    }

    let tokens: Result<Vec<_>, _> = Token::lexer("online = on # a comment").collect();
    assert_eq!(tokens.unwrap(), [Token::Name, Token::Assign, Token::On]);
}

#[test]
fn tutorial_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+")]
    enum Token<'s> {
        #[regex("[a-z_]+")] Name(&'s str),
        #[regex("[0-9]+")]
        #[regex("0x[0-9a-f]+", |lex| u16::from_str_radix(&lex.slice()[2..], 16).ok())]
        Number(u16),
        #[regex("'[^']*'", |lex| lex.slice().trim_matches('\''))] Text(&'s str),
    }

    let tokens: Vec<_> = Token::lexer("port 0x50 'web'").flatten().collect();
    assert_eq!(tokens, [Token::Name("port"), Token::Number(80), Token::Text("web")]);
}

#[test]
fn tutorial_3() {
    use lexgen::Lexer;

    #[derive(Lexer)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[regex("[0-9]+")] Port(u16),
        #[regex("'[^']*'")] Text,
    }

    let mut scanner = Token::lexer("80\n  99999 'web");
    let mut messages = Vec::new();
    while let Some(item) = scanner.next() {
        if let Err(error) = item {
            messages.push(format!("{}: {}: {}", scanner.location(), error.kind(), scanner.slice()));
        }
    }
    assert_eq!(messages, ["2:3: invalid token: 99999", "2:9: unexpected end of input in the token: 'web"]);
}

#[test]
fn tutorial_4() {
    use lexgen::{Lexer, Scanner};

    #[derive(Debug, PartialEq)]
    enum Problem {
        Scan(lexgen::Error),
        Repeated(String),
    }

    impl From<lexgen::Error> for Problem {
        fn from(error: lexgen::Error) -> Self {
            Problem::Scan(error)
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem, extras = Vec<String>)]
    enum Token {
        #[regex(r"\[[a-z]+\]", new_section)] Section(usize),
    }

    fn new_section(lex: &mut Scanner<'_, Token>) -> Result<usize, Problem> {
        let name = lex.slice().to_owned();
        if lex.extras.contains(&name) {
            return Err(Problem::Repeated(name));
        }
        lex.extras.push(name);
        Ok(lex.extras.len())
    }

    let items: Vec<_> = Token::lexer("[a][a]").collect();
    assert_eq!(items, [Ok(Token::Section(1)), Err(Problem::Repeated("[a]".into()))]);
}
