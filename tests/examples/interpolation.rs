//! A recursive-descent parser for strings with expressions inside: `"a {1 + len("bc")} d"`.
//! Modes follow the nesting, and `max_depth` thereby bounds the recursion. It reads lines.

use lexgen::{Lexer, Scanner};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Text), max_depth = 64, skip = " +", display)]
enum Token<'s> {
    #[regex("[0-9]+")] #[lexer(name = "a number")] Number(u32),
    #[token("+")] Plus,
    #[token("len")] Len,
    #[token("(", push = Code)] Open,
    #[token(")", pop)] Close,
    #[token("\"", push = Text)] #[token("\"", mode = Text, pop)] Quote,
    #[regex(r#"[^"{]+"#, mode = Text)] #[lexer(name = "text")] Chars(&'s str),
    #[token("{", mode = Text, push = Code)] Enter,
    #[token("}", pop)] Leave,
    #[lexer(eof, name = "the end")] End,
}

struct Parser<'s>(Scanner<'s, Token<'s>>);

impl<'s> Parser<'s> {
    fn next(&mut self) -> Result<Token<'s>, String> {
        let item = self.0.next().unwrap_or(Ok(Token::End));
        item.map_err(|error| format!("{}: {}", self.0.location(), error.kind()))
    }

    fn unexpected<T>(&self, wanted: impl std::fmt::Display, found: Token) -> Result<T, String> {
        Err(format!("{}: expected {wanted}, found {found}", self.0.location()))
    }

    fn expect(&mut self, wanted: Token) -> Result<(), String> {
        let found = self.next()?;
        if found == wanted { Ok(()) } else { self.unexpected(wanted, found) }
    }

    fn sum_until(&mut self, end: Token) -> Result<u64, String> {
        let mut sum = self.term()?;
        while self.0.peek() == Some(Ok(Token::Plus)) {
            self.next()?;
            sum += self.term()?;
        }
        self.expect(end).map(|()| sum)
    }

    fn term(&mut self) -> Result<u64, String> {
        match self.next()? {
            Token::Number(number) => Ok(number.into()),
            Token::Open => self.sum_until(Token::Close),
            Token::Len => {
                self.expect(Token::Open)?;
                self.string_until(Token::Close).map(|text| text.chars().count() as u64)
            }
            found => self.unexpected("a value", found),
        }
    }

    fn string_until(&mut self, end: Token) -> Result<String, String> {
        self.expect(Token::Quote)?;
        let mut text = String::new();
        loop {
            match self.next()? {
                Token::Chars(chars) => text += chars,
                Token::Enter => text += &self.sum_until(Token::Leave)?.to_string(),
                Token::Quote => return self.expect(end).map(|()| text),
                found => return self.unexpected(Token::Quote, found),
            }
        }
    }
}

fn evaluate(source: &str) -> Result<String, String> {
    Parser(Token::lexer(source)).string_until(Token::End)
}

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lines() {
        println!("{}", evaluate(&line?).unwrap_or_else(|message| message));
    }
    Ok(())
}

#[test]
fn strings_and_expressions_nest() {
    assert_eq!(evaluate(r#""a {1 + len("é{(5 + 5)}")} b""#), Ok("a 4 b".to_owned()));
}

#[test]
fn errors_say_what_and_where() {
    assert_eq!(evaluate(r#""a {1 2}""#), Err("1:7: expected }, found a number".to_owned()));
    assert_eq!(evaluate(r#""a"#), Err("1:3: expected \", found the end".to_owned()));
    assert_eq!(
        evaluate(&format!("\"{{{}", "(".repeat(100_000))),
        Err("1:65: nesting too deep".to_owned())
    );
}
