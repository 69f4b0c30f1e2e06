//! Words, numbers and punctuation, in any script.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
pub enum Token {
    #[regex(r"\pL[\pL\pM]*")] Word,
    #[regex(r"\pN+")] Number,
    #[regex(r"\pP")] Punctuation,
    #[regex(r"\pS")] Symbol,
}
