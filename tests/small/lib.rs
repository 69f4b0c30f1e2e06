//! The C of the `tokenize` example, with its 44 keywords, and no `std` or allocator.

#![no_std]

#[path = "../../lexgen/examples/tokenize/c.rs"]
mod c;

/// Makes sure that a scanner is compiled in.
pub fn count(text: &str) -> usize {
    <c::Token as lexgen::Lexer>::lexer(text).count()
}
