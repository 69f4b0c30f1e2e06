//! The new and changed samples of the README and the manual, as they were released.

#![allow(dead_code, reason = "doctests allow it")]

#[test]
fn readme_2() {
    use lexgen::{Cursor, Lexer, SyntaxError};

    #[derive(Lexer)]
    #[lexer(kind, skip = " ")]
    enum Token {
        #[regex("[0-9]+")] Number,
        #[token("+")] Plus,
    }

    fn sum(p: &mut Cursor<Token>) -> Result<(), SyntaxError<TokenKind>> {
        p.expect(TokenKind::Number)?;
        while p.eat(TokenKind::Plus).is_some() {
            p.expect(TokenKind::Number)?;
        }
        p.expect_end()
    }

    let text = "1 + 2 3";
    let error = sum(&mut Cursor::new(&Token::lexer(text).tokens(), text)).unwrap_err();
    assert_eq!(error.to_string(), "expected `+` or the end of the input, found number `3` at 1:7");
}

#[test]
fn languages_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip(r"/\*", through = "*/", nested, unclosed = "this comment is never closed"))]
    enum Token<'s> {
        #[regex("r(#*)\"", through = "\"$1")] Raw(&'s str),
        #[regex("[a-z]+")] Name(&'s str),
    }

    let mut scanner = Token::lexer(r##"r#"a "b" c"# /* /* */ */ r /* open"##);
    assert_eq!(scanner.next(), Some(Ok(Token::Raw(r##"r#"a "b" c"#"##))));
    assert_eq!(scanner.next(), Some(Ok(Token::Name("r"))));
    assert_eq!(scanner.next().unwrap().unwrap_err().message(), "this comment is never closed");
}

#[test]
fn languages_3() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?s).+", until = r"\$\{")] Text(&'s str),
        #[token("${", through = "}")] Hole(&'s str),
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("$5 ${a}${b}!").flatten().collect();
    assert_eq!(tokens, [Text("$5 "), Hole("${a}"), Hole("${b}"), Text("!")]);
}

#[test]
fn languages_4() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"[ \t]+", skip = r"#[^\r\n]*")]
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close))]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("(")] Open,
        #[token(")")] Close,
        #[regex(r"\r\n?|\n")] Newline,
        Indent,
        Dedent,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("a\n  b (\nc)\n\n # note\nd").flatten().collect();
    assert_eq!(tokens, [Name, Newline, Indent, Name, Open, Name, Close, Newline, Dedent, Name, Newline]);
}

#[test]
fn languages_5() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s")]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("/")] Slash,
        #[token("=")] Assign,
        #[regex("/[^/\n]+/", not_after = Name | Regex)] Regex,
        #[regex(r"\n|\z", after = Name | Regex)] Semicolon,
        #[regex("#[^\n]*")] #[lexer(trivia)] Comment,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("a =\n/b/ # c\nd/e/f").flatten().collect();
    assert_eq!(tokens, [Name, Assign, Regex, Comment, Semicolon, Name, Slash, Name, Slash, Name, Semicolon]);
}

#[test]
fn languages_6() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(" +")] Blank,
        #[regex("[a-z]+")] Name,
        #[token("'", after = Name | Transpose)] Transpose,
        #[regex("'[^']*'", not_after = Name | Transpose)] Text,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("a' b 'c'").flatten().filter(|token| *token != Blank).collect();
    assert_eq!(tokens, [Name, Transpose, Name, Text]);
}

#[test]
fn parsers() {
    use lexgen::{Cursor, Lexer, SyntaxError};

    #[derive(Lexer)]
    #[lexer(kind, skip = " ")]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[regex("[0-9]+")] Number,
        #[token("=")] Assign,
        #[token(";")] Semicolon,
    }
    use TokenKind::*;

    fn assignment(p: &mut Cursor<Token>) -> Result<(), SyntaxError<TokenKind>> {
        p.expect(Name)?;
        p.expect(Assign)?;
        p.expect(Name | Number)?;
        p.expect(Semicolon).map(drop)
    }

    let text = "a = ; b = 1; c d;";
    let tokens = Token::lexer(text).tokens();
    let (mut p, mut errors) = (Cursor::new(&tokens, text), Vec::new());
    while !p.is_at_end() {
        if let Err(error) = assignment(&mut p) {
            if error.scan_error().is_some() {
                p.bump(); // or `skip_until` would give it again
            }
            errors.push(error);
            errors.extend(p.skip_until(Semicolon));
            p.bump();
        }
    }
    assert_eq!(errors[0].to_string(), "expected name or number, found `;` at 1:5");
    assert_eq!(errors[1].to_string(), "expected `=`, found name `d` at 1:16");
}

#[test]
fn tutorial_5() {
    use lexgen::{Cursor, Lexer, SyntaxError};

    #[derive(Lexer)]
    #[lexer(kind, skip = r"\s+")]
    enum Token {
        #[regex("[a-z_]+")] Name,
        #[regex("[0-9]+")] Number(u16),
        #[token("=")] Assign,
        #[token(",")] Comma,
        #[token(";")] Semicolon,
    }
    use TokenKind::*;

    type Setting<'s> = (&'s str, Vec<u16>);

    fn settings(text: &str) -> Result<Vec<Setting<'_>>, SyntaxError<TokenKind>> {
        let tokens = Token::lexer(text).tokens();
        let (mut p, mut all) = (Cursor::new(&tokens, text), Vec::new());
        while !p.is_at_end() {
            let (name, mut values) = (p.slice(), Vec::new());
            p.expect(Name)?;
            p.expect(Assign)?;
            loop {
                let Some(&Token::Number(value)) = p.eat(Number) else { return Err(p.error()) };
                values.push(value);
                if p.eat(Comma).is_none() {
                    break;
                }
            }
            p.expect(Semicolon)?;
            all.push((name, values));
        }
        Ok(all)
    }

    assert_eq!(settings("ports = 80, 443;").unwrap(), [("ports", vec![80, 443])]);
    assert_eq!(settings("ports = 80 443;").unwrap_err().to_string(), "expected `,` or `;`, found number `443` at 1:12");
}
