//! The samples of the page of recipes, as they were released.

#![allow(deprecated, reason = "a later release may warn of a lazy text that can run over its delimiter")]

#[test]
fn recipes_1() {
    use lexgen::{Error, Lexer, Scanner};

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", define(open = r#""([^"\\\r\n]|\\[^\r\n])*"#))]
    #[lexer(reject(r"(?&open)\\?", "this string is never closed"))]
    enum Token {
        #[regex(r#"(?&open)""#, unescape)] Text(String),
    }

    fn unescape(lex: &mut Scanner<'_, Token>) -> Result<String, Error> {
        let mut chars = lex.slice()[1..lex.slice().len() - 1].chars();
        let mut text = String::new();
        while let Some(c) = chars.next() {
            text.push(match c {
                '\\' => match chars.next() {
                    Some('n') => '\n',
                    Some(c @ ('"' | '\\')) => c,
                    _ => return Err(lex.reject("unknown escape")),
                },
                c => c,
            });
        }
        Ok(text)
    }

    let items: Vec<_> = Token::lexer(r#""a\"b\n" "\q" "open"#).map(|item| item.map_err(|e| e.message())).collect();
    assert_eq!(items, [Ok(Token::Text("a\"b\n".into())), Err("unknown escape"), Err("this string is never closed")]);
}

#[test]
fn recipes_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[regex("r(#*)\"", through = "\"$1")] Rust(&'s str),
        #[regex(r"\[(=*)\[", through = "]$1]")] Lua(&'s str),
    }

    let tokens: Vec<_> = Token::lexer(r##"r#"a "b""# [=[c]]d]=]"##).flatten().collect();
    assert_eq!(tokens, [Token::Rust(r##"r#"a "b""#"##), Token::Lua("[=[c]]d]=]")]);
}

#[test]
fn recipes_3() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("<<([A-Z]+)", followed_by = "\n", through = "\n$1\n")] #[lexer(captures)] Heredoc(&'s str),
    }

    let mut scanner = Token::lexer("<<END\nENDING\nEND\n<<A\nA\n");
    assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Heredoc("END"))), "<<END\nENDING\nEND\n"));
    assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Heredoc("A"))), "<<A\nA\n"));
}

#[test]
fn recipes_4() {
    use lexgen::{Error, Lexer, Scanner};

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Option<String>, modes(Code, Body), define(eol = r"\r\n?|\n"))]
    #[lexer(skip = " +", skip("(?&eol)", end_of_line), unclosed(Body, "this heredoc is never closed"))]
    enum Token<'s> {
        #[regex("[a-z]+")] Word(&'s str),
        #[regex("<<[A-Z]+", |lex| lex.extras = Some(lex.slice()[2..].into()))] Open,
        #[regex(r"[^\r\n]*(?&eol)|[^\r\n]+", body_line, mode = Body)] Line,
        Close,
    }

    fn end_of_line<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Result<(), Error> {
        if lex.extras.is_some() { lex.push_mode(TokenMode::Body) } else { Ok(()) }
    }

    fn body_line<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Result<Token<'s>, Error> {
        let line = lex.slice().trim_end_matches(['\r', '\n']);
        match lex.extras.take_if(|name| name == line) {
            Some(_) => lex.pop_mode().map(|()| Token::Close),
            None => Ok(Token::Line),
        }
    }
    use Token::*;

    let tokens: Result<Vec<_>, _> = Token::lexer("cat <<END now\r\none\r\n\r\nEND").collect();
    assert_eq!(tokens, Ok(vec![Word("cat"), Open, Word("now"), Line, Line, Close]));
    assert_eq!(Token::lexer("<<END\none").last().unwrap().unwrap_err().message(), "this heredoc is never closed");
}

#[test]
fn recipes_5() {
    use lexgen::{ErrorKind, Lexer};

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip = r"//[^\r\n]*", skip(r"/\*", through = "*/", nested))]
    enum Token {
        #[token("/")] Slash,
        #[token("*")] Star,
    }

    let mut scanner = Token::lexer("/* a /* b */ c */ * /* d");
    assert_eq!(scanner.next(), Some(Ok(Token::Star)));
    let error = scanner.next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 20..24));
}

#[test]
fn recipes_6() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[0-9]+")] Integer(u64),
        #[regex(r"[0-9]+\.[0-9]+")]
        #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")]
        Real(f64),
        #[token("..")] Range,
        #[token(".")] Dot,
        #[regex("[a-z]+")] Name,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("1..2 1.25..3. 4.max").flatten().collect();
    assert_eq!(tokens, [Integer(1), Range, Integer(2), Real(1.25), Range, Real(3.0), Integer(4), Dot, Name]);
}

#[test]
fn recipes_7() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[token("return")] Return,
        #[regex("[a-z]+")] Name,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("/")] Slash,
        #[regex(r"/([^/\\\[\r\n]|\\.|\[([^\]\\\r\n]|\\.)*\])+/[a-z]*", not_after = Name | Close | Regex)] Regex,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("(a) /b/ c return /[/]b/g").flatten().collect();
    assert_eq!(tokens, [Open, Name, Close, Slash, Name, Slash, Name, Return, Regex]);
}

#[test]
fn recipes_8() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " +")]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[regex(r"([\r\n] *)+", |lex| lex.slice().len() - lex.slice().trim_end_matches(' ').len())] Break(usize),
        Indent,
        Dedent,
    }
    use Token::*;

    fn layout(text: &str) -> Result<Vec<Token>, &'static str> {
        let (mut tokens, mut open) = (Vec::new(), vec![0]);
        for item in Token::lexer(text.trim_end()).chain([Ok(Break(0))]) {
            match item.map_err(|error| error.message())? {
                Break(width) if width > open[open.len() - 1] => {
                    open.push(width);
                    tokens.push(Indent);
                }
                Break(width) => {
                    let level = open.binary_search(&width).map_err(|_| "no block starts in this column")?;
                    tokens.push(Break(width));
                    tokens.extend(open.drain(level + 1..).map(|_| Dedent));
                }
                token => tokens.push(token),
            }
        }
        Ok(tokens)
    }

    let tokens = vec![Name, Indent, Name, Indent, Name, Break(0), Dedent, Dedent, Name, Break(0)];
    assert_eq!(layout("a\n  b\n\n    c\nd\n"), Ok(tokens));
    assert_eq!(layout("a\n    b\n  c"), Err("no block starts in this column"));
}

#[test]
fn recipes_9() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Directive), skip(" +", mode = *), skip("", mode = Directive, pop))]
    enum Token {
        #[token("#include", push = Directive)] Include,
        #[regex(r"<[^>\r\n]*>", mode = Directive, pop)] Header,
        #[regex("[a-z]+")] Name,
        #[regex("[<>]")] Compare,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("#include <a> #include b <c>").flatten().collect();
    assert_eq!(tokens, [Include, Header, Include, Name, Compare, Name, Compare]);
}

#[test]
fn recipes_10() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[token("{{", through = "}}")] Hole(&'s str),
        #[regex("(?s).+?", followed_by = r"\{\{|\z")] Text(&'s str),
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("a { b {{x}}{{y}} c").flatten().collect();
    assert_eq!(tokens, [Text("a { b "), Hole("{{x}}"), Hole("{{y}}"), Text(" c")]);
}

#[test]
fn recipes_11() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bom, skip = " +", skip = r"(?mR)^#[^\r\n]*")]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[regex(r"\r\n?|\n")] Newline,
    }

    for text in ["# note\n a", "\u{FEFF}# note\r\n a", "# note\r a"] {
        let mut scanner = Token::lexer(text);
        assert_eq!([scanner.next(), scanner.next()], [Some(Ok(Token::Newline)), Some(Ok(Token::Name))]);
        assert_eq!(scanner.location().to_string(), "2:2");
    }
}

#[test]
fn recipes_12() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes, skip = " ")]
    enum Token {
        #[regex(br"[A-Za-z\xC0-\xD6\xD8-\xF6\xF8-\xFF]+", |lex| latin1(lex.slice()))] Word(String),
    }

    fn latin1(bytes: &[u8]) -> String {
        bytes.iter().copied().map(char::from).collect()
    }

    assert_eq!(Token::lexer(b"caf\xE9").next(), Some(Ok(Token::Word("café".into()))));
}

#[test]
fn recipes_13() {
    use lexgen::{ColumnUnit, Lexer, LineIndex};

    #[derive(Lexer)]
    #[lexer(skip = r"\W")]
    enum Token {
        #[regex(r"\w+")] Word,
    }

    fn decode(file: &[u8]) -> Option<String> {
        let (unit, rest): (fn([u8; 2]) -> u16, _) = match file {
            [0xFF, 0xFE, rest @ ..] => (u16::from_le_bytes, rest),
            [0xFE, 0xFF, rest @ ..] => (u16::from_be_bytes, rest),
            _ => return String::from_utf8(file.to_vec()).ok(),
        };
        let (pairs, []) = rest.as_chunks() else { return None };
        char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).collect()
    }

    let text = decode(b"\xFF\xFE\x3D\xD8\x00\xDEa\x00").unwrap(); // "😀a"
    let (_, span) = Token::lexer(&text).spanned().next().unwrap();
    assert_eq!((span.start, LineIndex::new(&text).location_in(span.start, ColumnUnit::Utf16).column), (4, 3));
}
