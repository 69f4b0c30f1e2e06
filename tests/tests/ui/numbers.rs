#![deny(deprecated)]

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("0x([0-9a-f]+)")] #[lexer(captures)] Captured(u32),
    #[regex("0b[01]+")] Binary(u8),
    #[regex("[0-9_]+")] Grouped(i64),
    #[regex(r"0x[0-9a-f]+\.[0-9a-f]+")] Float(f64),
    #[regex("-[0-9]+")] Sound(i32),
}

fn main() {}
