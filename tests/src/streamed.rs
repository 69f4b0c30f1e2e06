//! A grammar with all that makes streams hard, and a reader that follows a script.

use std::collections::VecDeque;
use std::io::{self, Read};

use lexgen::stream::{Stream, StreamError};
use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug)]
#[lexer(skip = r"\s", extras = usize, modes(Code, Inner, Tag))]
#[lexer(skip(r"\{-", through = "-}", nested), skip("", mode = Tag, pop))]
#[lexer(reject("0[0-9]+", "a leading zero"), unclosed(Inner, "no closing parenthesis"))]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex(r"\pL+")]
    Word(&'s str),
    #[regex("(?m)^#")]
    Directive,
    #[regex("[0-9]", followed_by = r"\s*%")]
    Percentage(u8),
    #[token(";", |lex| lex.extras += 1)]
    Semicolon,
    #[token("(", push = Inner)]
    Open,
    #[regex(r"[^)]*\)", mode = Inner, pop)]
    Rest,
    #[token("<", up_to_bracket)]
    Bracketed(&'s str),
    #[token("@", |lex| lex.lookahead(2))]
    Sees(&'s str),
    #[token("$", |lex| lex.remainder().len())]
    Careless(usize),
    #[token("&", |lex| lex.bump(3))] Blind,
    #[token("^", |lex| lex.clone().count())] Cloning(usize),
    #[token("~", |lex| { let len = lex.remainder().len(); lex.next(); len })] Nesting(usize),
    #[token("!", |lex| lex.next().is_some())] Scanning,
    #[regex(r"\[(=*)\[", through = "]$1]")] Long(&'s str),
    #[regex("`[a-z]", |lex| lex.bump_through(&lex.slice()[1..]))] Heredoc,
    #[token("+", after = Word | Long)] Plus,
    #[token(",", mode = *)] #[lexer(trivia)] Comma,
    #[token(":", push = Tag)] Colon,
    #[regex("[A-Z]+", mode = Tag)] TagName,
    #[lexer(eof)] End,
}

fn up_to_bracket<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    let mut len = 1;
    loop {
        match lex.lookahead(len)? {
            text if text.len() < len => return None,
            text if text.ends_with('>') => {
                lex.bump(text.len());
                return Some(text);
            }
            text => len = text.len() + 1,
        }
    }
}

fn drain<'s>(scanner: &mut Scanner<'s, Token<'s>>, into: &mut Vec<String>) {
    while let Some(item) = scanner.next() {
        let (span, location) = (scanner.span(), scanner.location());
        into.push(format!("{item:?} {span:?} {location} {:?} {}", scanner.slice(), scanner.extras));
    }
    // Asking where a batch ends must not disturb the count.
    scanner.location();
}

pub fn whole(text: &str) -> Vec<String> {
    let mut items = Vec::new();
    drain(&mut Token::lexer(text), &mut items);
    items
}

/// Gives each of its results in turn, then the end.
pub struct Script(pub VecDeque<io::Result<Vec<u8>>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(Vec::new()))?.as_slice().read(buffer)
    }
}

pub fn run(
    stream: &mut Stream<Token<'static>, impl Read>,
    items: &mut Vec<String>,
) -> Result<(), StreamError> {
    while let Some(mut batch) = stream.next_batch()? {
        drain(&mut batch, items);
    }
    Ok(())
}
