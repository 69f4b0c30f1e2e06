//! The parser. It depends on lexgen alone, so another program can include it with `#[path]`.

mod grammar;
mod strings;
mod token;
pub mod tree;

use lexgen::Lexer;

pub use grammar::document;
pub use token::Token;
use token::{Error, Parser};
use tree::Table;

/// Gives the root table of a document, or all of its errors.
pub fn parse(text: &str) -> Result<Table<'_>, Vec<Error>> {
    document(&mut Parser::new(Token::lexer(text)))
}

/// Like [`parse`], for input that may not be UTF-8.
pub fn parse_bytes(bytes: &[u8]) -> Result<Table<'_>, Vec<Error>> {
    let Some(chunk) = bytes.utf8_chunks().next() else { return parse("") };
    let (text, invalid) = (chunk.valid(), chunk.invalid());
    if invalid.is_empty() {
        return parse(text);
    }
    // A parser for the valid part knows the line and column at which that part ends.
    let p = Parser::new(Token::lexer(text));
    Err(vec![p.error_at(text.len()..text.len() + invalid.len(), "this is not UTF-8")])
}
