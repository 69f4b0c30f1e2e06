//! The new and changed samples of the README and the manual, as they were released.

#![allow(dead_code, reason = "doctests allow it")]

#[test]
fn readme() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip(r"/\*", through = "*/", nested))]
    enum Token<'s> {
        #[token("if")] If,
        #[token("==")] Equals,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
        #[regex("[0-9]+")] Number(u64),
    }

    fn main() {
        let tokens: Result<Vec<_>, _> = Token::lexer("if x /* é */ == 42").collect();
        assert_eq!(tokens.unwrap(), [Token::If, Token::Name("x"), Token::Equals, Token::Number(42)]);
        assert!(Token::lexer("/* open").next().unwrap().is_err());
    }
    main();
}

#[test]
fn attributes_2() {
    use lexgen::{FromLexeme, Lexer};

    #[derive(Debug, PartialEq)]
    struct Tag<'s>(&'s str);

    // For a `bytes` grammar: `FromLexeme<'s, [u8]>`, with `lexeme: &'s [u8]`.
    impl<'s> FromLexeme<'s> for Tag<'s> {
        fn from_lexeme(lexeme: &'s str) -> Option<Self> {
            lexeme.strip_prefix('#').map(Tag)
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("#[a-z]+")] Tag(Tag<'s>),
    }

    assert_eq!(Token::lexer("#a").next(), Some(Ok(Token::Tag(Tag("a")))));
}

#[test]
fn captures_1() {
    use lexgen::{ErrorKind, Lexer};

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[regex(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?", not_followed_by = "[0-9]")]
        #[lexer(captures)]
        Date { year: u16, month: u8, day: Option<u8> },

        #[regex(r"(\w+)=([0-9]+)")]
        #[lexer(captures)]
        Setting(&'s str, u8),

        #[regex(r#""([^"]*)""#)]
        #[regex("'([^']*)'")]
        #[lexer(captures)]
        Text(&'s str),
    }

    let mut scanner = Token::lexer("2024-02 size=12 'hi' size=300");
    assert_eq!(scanner.next(), Some(Ok(Token::Date { year: 2024, month: 2, day: None })));
    assert_eq!(scanner.next(), Some(Ok(Token::Setting("size", 12))));
    assert_eq!(scanner.next(), Some(Ok(Token::Text("hi"))));
    assert_eq!(scanner.next().unwrap().unwrap_err().kind(), ErrorKind::Rejected);
}

#[test]
fn captures_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("<(.*)=(.*)>")] #[lexer(captures)] Last(&'s str, &'s str),
        #[regex(r"\[(.*?)=(.*)\]")] #[lexer(captures)] First(&'s str, &'s str),
        #[regex("(a|ab)(c?)")] #[lexer(captures)] Whole(&'s str, &'s str),
    }

    let token = |text| Token::lexer(text).next().unwrap().unwrap();
    assert_eq!(token("<a=b=c>"), Token::Last("a=b", "c"));
    assert_eq!(token("[a=b=c]"), Token::First("a", "b=c"));
    assert_eq!(token("abc"), Token::Whole("ab", "c"));
}

#[test]
fn from_logos_1() {
    use lexgen::logos;
    use logos::Logos;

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
    use lexgen::logos::{self, Logos};

    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[regex(" +", logos::skip)] Error, // had `#[error]`
    }

    let tokens: Vec<_> = Token::lexer("a ?").map(|item| item.unwrap_or(Token::Error)).collect();
    assert_eq!(tokens, [Token::Name, Token::Error]);
}

#[test]
fn languages_1() {
    use lexgen::Lexer;

    #[derive(Lexer)]
    #[lexer(skip = " ", reject("0[0-9]+", "a number cannot begin with 0", priority = 1))]
    enum Token {
        #[regex("[0-9]+")] Number(u8),
        #[regex(":[0-9]+", |lex| lex.slice()[1..].parse().map_err(|_| lex.reject("no such port")))]
        Port(u16),
    }

    let errors: Vec<_> = Token::lexer("007 :70000 256").filter_map(Result::err).collect();
    assert_eq!(errors[0].to_string(), "a number cannot begin with 0 at bytes 0..3");
    assert_eq!(errors[1].message(), "no such port");
    assert!(errors[2].message().contains("too large"));
}

#[test]
fn languages_2() {
    use lexgen::{ErrorKind, Lexer};

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip(r"/\*", through = "*/", nested))]
    enum Token<'s> {
        #[regex("r(#*)\"", through = "\"$1")] Raw(&'s str),
        #[regex("[a-z]+")] Name(&'s str),
    }

    let mut scanner = Token::lexer(r##"r#"a "b" c"# /* /* */ */ r /* open"##);
    assert_eq!(scanner.next(), Some(Ok(Token::Raw(r##"r#"a "b" c"#"##))));
    assert_eq!(scanner.next(), Some(Ok(Token::Name("r"))));
    assert_eq!(scanner.next().unwrap().unwrap_err().kind(), ErrorKind::UnexpectedEnd);
}

#[test]
fn languages_3() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s")]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("/")] Slash,
        #[token("=")] Assign,
        #[regex("/[^/\n]+/", not_after = Name | Regex)] Regex,
        #[token("\n", after = Name | Regex)] Semicolon,
        #[regex("#[^\n]*")] #[lexer(trivia)] Comment,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("a =\n/b/ # c\nd/e/f").flatten().collect();
    assert_eq!(tokens, [Name, Assign, Regex, Comment, Semicolon, Name, Slash, Name, Slash, Name]);
}

#[test]
fn matching_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[0-9]+")] Integer,
        #[regex(r"[0-9]+\.[0-9]+")] #[regex(r"[0-9]+\.", not_followed_by = r"\.")] Real,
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
fn modes_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Text), skip = " ", unclosed(Text, "this string is never closed"))]
    enum Token {
        #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
        #[regex("[^']+", mode = Text)] Chars,
    }

    let error = Token::lexer("'one' 'two").find_map(Result::err).unwrap();
    assert_eq!((error.span(), error.message()), (6..7, "this string is never closed"));
}

#[test]
fn modes_3() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Member), skip(" ", mode = *), skip("", mode = Member, pop))]
    enum Token {
        #[token("if")] If,
        #[regex("[a-z]+")] #[regex("[a-z]+", mode = Member, pop)] Name,
        #[token(".", push = Member)] Dot,
        #[token("*")] Star,
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("a.if.* if").flatten().collect();
    assert_eq!(tokens, [Name, Dot, Name, Dot, Star, If]);
}

#[test]
fn parsers_2() {
    use lexgen::{ColumnUnit, LineIndex, Location};

    let index = LineIndex::new("a\r\n🌲b");
    assert_eq!(index.location(7), Location { line: 2, column: 2 });
    assert_eq!(index.location_in(7, ColumnUnit::Utf16).column, 3); // or `Utf8`, or `Char`
}

#[test]
fn parsers_3() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[regex("[a-z]+")] Name(&'s str),
        #[token("=")] Assign,
    }

    let tokens = Token::lexer("x = ? y").tokens();
    assert!(matches!(tokens[..], [Token::Name("x"), Token::Assign, Token::Name("y")]));
    assert_eq!((tokens.span(2), tokens.index_at(2)), (6..7, Some(1)));
    for (error, span, before) in tokens.errors() {
        assert_eq!((error.message(), span, before), ("unexpected input", 4..5, 2));
    }
}

#[test]
fn tutorial_1() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip = r"#[^\r\n]*")]
    enum Token {
        #[regex("[a-z_]+")] Name,
        #[token("on")] On,
        #[token("=")] Assign,
    }

    let tokens: Result<Vec<_>, _> = Token::lexer("online = on # a comment").collect();
    assert_eq!(tokens.unwrap(), [Token::Name, Token::Assign, Token::On]);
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
            messages.push(format!("{}: {}: {}", scanner.location(), error.message(), scanner.slice()));
        }
    }
    assert_eq!(messages[0], "2:3: this number is too large for its type: 99999");
    assert_eq!(messages[1], "2:9: unexpected end of input in the token: 'web");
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

    let mut scanner = Token::lexer_with_extras("[b]", vec!["[a]".into()]);
    assert_eq!(scanner.next(), Some(Ok(Token::Section(2))));
    assert_eq!(scanner.extras, ["[a]", "[b]"]);
}
