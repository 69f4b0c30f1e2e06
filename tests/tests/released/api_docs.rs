//! The samples of the API documentation, as they were released.

#[test]
fn lexgen_core_dfa() -> Result<(), lexgen_core::Error> {
    let dfa = lexgen_core::Nfa::new(["(a|b)*abb"])?.determinize()?;
    assert_eq!(dfa.minimize().state_count(), 4);
    Ok(())
}

#[test]
fn lexgen_core_lib() -> Result<(), lexgen_core::Error> {
    use lexgen_core::Nfa;

    let dfa = Nfa::new(["if", "[a-z]+", " +"])?.determinize()?.minimize();
    let rules: Vec<_> = dfa.scan("if iffy?").map(|lexeme| lexeme.rule).collect();
    assert_eq!(rules, [Some(0), Some(2), Some(1), None]);
    Ok(())
}

#[test]
fn lexgen_core_mistake() {
    let error = lexgen_core::Nfa::new(["a", "(b"]).unwrap_err();
    assert_eq!(error.rule(), 1);
    assert!(error.to_string().contains("unclosed group"));
}

#[test]
fn lexgen_core_nfa() -> Result<(), lexgen_core::Error> {
    let nfa = lexgen_core::Nfa::new(["a|ab", "[a-z]"])?;
    let lexeme = nfa.longest_match("abc", 0).unwrap();
    assert_eq!((lexeme.rule, lexeme.span), (Some(0), 0..2));
    Ok(())
}

#[test]
fn lexgen_core_render() -> Result<(), lexgen_core::Error> {
    let dfa = lexgen_core::Nfa::new(["[0-9]+"])?.determinize()?.minimize();
    assert!(dfa.to_table().ends_with("1      rule 0   [0-9] -> 1\n"));
    Ok(())
}

#[test]
fn lexgen_adapters() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[token("x")] X,
    }

    assert_eq!(Token::lexer(" x").spanned().next(), Some((Ok(Token::X), 1..2)));
    assert_eq!(Token::lexer(" x").triples().next(), Some(Ok((1, Token::X, 2))));
}

#[test]
fn lexgen_callback_1() {
    use lexgen::{Filter, Lexer};

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("a+ ?", |lex| match lex.slice().trim().len() {
            1 => Filter::Skip,
            len => Filter::Emit(len),
        })]
        Run(usize),
    }

    assert_eq!(Token::lexer("a aaa").next(), Some(Ok(Token::Run(3))));
}

#[test]
fn lexgen_callback_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(" +", lexgen::skip)] Space,
        #[token("x")] X,
    }

    assert_eq!(Token::lexer("  x").next(), Some(Ok(Token::X)));
}

#[test]
fn lexgen_checkpoint() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]")] Letter(char),
    }

    let mut scanner = Token::lexer("abc");
    let start = scanner.checkpoint();
    assert_eq!(scanner.nth(2), Some(Ok(Token::Letter('c'))));
    scanner.rewind(start);
    assert_eq!(scanner.next(), Some(Ok(Token::Letter('a'))));
}

#[test]
fn lexgen_error() {
    use lexgen::{ErrorKind, Lexer};

    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("'[^']*'")] Quoted,
    }

    let error = Token::lexer("'open").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 0..5));
    assert_eq!(error.to_string(), "unexpected end of input in the token at bytes 0..5");
}

#[test]
fn lexgen_lexeme() {
    use lexgen::{FromLexeme, Lexer};

    #[derive(Debug, PartialEq)]
    struct Percent(u8);

    impl FromLexeme<'_> for Percent {
        fn from_lexeme(lexeme: &str) -> Option<Self> {
            lexeme.strip_suffix('%')?.parse().ok().map(Percent)
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+%")] Share(Percent),
    }

    assert_eq!(Token::lexer("40%").next(), Some(Ok(Token::Share(Percent(40)))));
    assert!(Token::lexer("400%").next().unwrap().is_err());
}

#[test]
fn lexgen_lexer() {
    use lexgen::Lexer;

    #[derive(Lexer)]
    #[lexer(skip = " +")]
    enum Token {
        #[regex("[a-z]+")] Word,
    }

    fn count<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
        T::lexer(text).count()
    }
    assert_eq!(count::<Token>("one two"), 2);
}

#[test]
fn lexgen_lib() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip = r"/\*(?s:.)*?\*/", define(digit = "[0-9]"))]
    enum Token<'s> {
        #[token("if")] If,
        #[token("=")] Assign,
        #[token("==")] Equals,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
        #[regex("(?&digit)+")]
        #[regex("0x[0-9a-f]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
        Number(u64),
    }

    let mut scanner = Token::lexer("if x == 0x2a");
    assert_eq!(scanner.next(), Some(Ok(Token::If)));
    assert_eq!((scanner.span(), scanner.slice()), (0..2, "if"));
    assert_eq!(scanner.last(), Some(Ok(Token::Number(42))));
}

#[test]
fn lexgen_line_index() {
    use lexgen::{ColumnUnit, LineIndex, Location};

    let index = LineIndex::new("a\r\n🌲b");
    assert_eq!(index.location(7), Location { line: 2, column: 2 });
    assert_eq!(index.location_in(7, ColumnUnit::Utf16).column, 3);
    assert_eq!(index.location_in(7, ColumnUnit::Utf8).column, 5);
}

#[test]
fn lexgen_logos() {
    use lexgen::logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip r"[ \t]+")]
    enum Token {
        #[token("let", ignore(case))] Let,
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u8),
    }

    let items: Vec<_> = Token::lexer("LET 7 ?").collect();
    assert_eq!(items, [Ok(Token::Let), Ok(Token::Number(7)), Err(())]);
}

#[test]
fn lexgen_modes() -> Result<(), lexgen::Error> {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Raw))]
    enum Token {
        #[regex("[a-z]")] Letter,
        #[regex(".+", mode = Raw)] Rest,
    }

    let mut scanner = Token::lexer("abc");
    assert_eq!(scanner.next(), Some(Ok(Token::Letter)));
    scanner.push_mode(TokenMode::Raw)?;
    assert_eq!(scanner.next(), Some(Ok(Token::Rest)));
    scanner.pop_mode()?;
    assert_eq!(scanner.mode(), TokenMode::Code);
    Ok(())
}

#[test]
fn lexgen_scanner_1() {
    use lexgen::{Lexer, Location};

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[regex("[a-z]+")] Word,
    }

    let mut scanner = Token::lexer("one\n two three");
    scanner.nth(1);
    assert_eq!((scanner.span(), scanner.slice()), (5..8, "two"));
    assert_eq!(scanner.remainder(), " three");
    assert_eq!(scanner.location(), Location { line: 2, column: 2 });
}

#[test]
fn lexgen_scanner_2() {
    use lexgen::{Lexer, Scanner};

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[0-9]+:", counted)] Counted(&'s str),
    }

    fn counted<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
        let len = lex.slice().trim_end_matches(':').parse().ok()?;
        let text = lex.lookahead(len)?.get(..len)?;
        lex.bump(len);
        Some(text)
    }

    assert_eq!(Token::lexer("2:ok").next(), Some(Ok(Token::Counted("ok"))));
}

#[test]
fn lexgen_scanner_3() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(">>?")] Closing,
    }

    let mut scanner = Token::lexer(">>");
    scanner.next();
    scanner.put_back(1);
    assert_eq!((scanner.slice(), scanner.remainder()), (">", ">"));
}

#[test]
fn lexgen_scanner_4() {
    use lexgen::Lexer;

    #[derive(Lexer)]
    enum Outer {
        #[token("#")] Hash,
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Inner {
        #[regex("[0-9]+")] Number(u32),
    }

    let mut outer = Outer::lexer("#12");
    outer.next();
    assert_eq!(outer.morph().next(), Some(Ok(Inner::Number(12))));
}

#[test]
fn lexgen_stream_feed() -> Result<(), lexgen::stream::StreamError> {
    use lexgen::{Lexer, stream::Feed};

    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[regex("[a-z]+")] Word(&'s str),
    }

    let mut feed = Feed::<Token>::new();
    let mut words = Vec::new();
    for chunk in [Some("one t"), Some("wo"), None] {
        match chunk {
            Some(chunk) => feed.push(chunk.as_bytes()),
            None => feed.finish(),
        }
        while let Some(mut batch) = feed.next_batch()? {
            while let Some(Ok(Token::Word(word))) = batch.next() {
                words.push(format!("{word} at {}", batch.span().start));
            }
        }
    }
    assert_eq!(words, ["one at 0", "two at 4"]);
    Ok(())
}

#[test]
fn lexgen_stream_reader() -> Result<(), Box<dyn std::error::Error>> {
    use lexgen::{Lexer, stream::Stream};

    #[derive(Lexer)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[regex("[0-9]+")] Number(u64),
    }

    let mut stream = Stream::<Token, _>::new("1 20\n300".as_bytes());
    let mut sum = 0;
    while let Some(batch) = stream.next_batch()? {
        for token in batch {
            let Token::Number(number) = token?;
            sum += number;
        }
    }
    assert_eq!(sum, 321);
    Ok(())
}
