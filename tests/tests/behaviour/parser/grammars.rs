//! The grammars and helpers that several tests of `Parser` share.

use std::fmt::{Debug, Display};

use lexgen::Lexer;
use lexgen::parse::{HasKind, Kind, Parser, SyntaxError};

#[rustfmt::skip]
#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind = CodeKind, skip = r"[ \r\n]+", reject("'[a-z]*", "this text is never closed"))]
pub enum Code<'s> {
    #[regex("[a-g]+")] Name(&'s str),
    #[regex("[0-9]+")] Number(u8),
    #[token("true")] True,
    #[regex("'[a-z]*'")] Text,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("{")] #[token("${")] OpenBlock,
    #[token("}")] #[token("}$")] CloseBlock,
    #[token("}{")] Between,
    #[regex(r"%+\[")] Pattern,
    #[token(";")] Semicolon,
    #[token("=")] Equals,
    #[token(">")] Greater,
    #[token(">>")] Shift,
    #[token(">=")] AtLeast,
    #[regex("#[a-z]*\n?")] #[lexer(trivia)] Comment(&'s str),
}

#[rustfmt::skip]
#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind = BlockKind, skip = " +")]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open | Less, close = Close | Greater))]
pub enum Block {
    #[regex("[a-z]+")] Name,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token(">>")] Shift,
    #[token("\n")] #[lexer(name = "a line end")] Newline,
    Indent,
    Dedent,
    #[lexer(eof)] End,
}

pub fn code(text: &str) -> Parser<'_, Code<'_>> {
    Parser::new(Code::lexer(text))
}

pub fn blocks(text: &str) -> Parser<'_, Block> {
    Parser::new(Block::lexer(text))
}

/// The kinds up to the end, with `None` for an error.
pub fn rest<'s, T: Lexer<'s> + HasKind>(p: &mut Parser<'s, T>) -> Vec<Option<T::Kind>> {
    std::iter::from_fn(|| (!p.is_at_end()).then(|| p.bump().as_ref().map(T::kind_of))).collect()
}

#[track_caller]
pub fn message<K: Kind, E: Display>(result: Result<impl Debug, SyntaxError<K, E>>) -> String {
    result.unwrap_err().message()
}

pub fn reported<'s, T: Lexer<'s, Error: Display> + HasKind>(p: &Parser<'s, T>) -> Vec<String> {
    p.errors().iter().map(ToString::to_string).collect()
}
