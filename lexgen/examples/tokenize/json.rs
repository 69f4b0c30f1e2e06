//! The tokens of JSON (RFC 8259).

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"[ \t\r\n]+")]
#[lexer(reject(r#""(?:[^"\\\r\n]|\\.)*\\?"#, "this string is never closed"))]
#[lexer(reject(r#""(?:[^"\\\r\n]|\\.)*""#, "this string has a bad escape or a control character"))]
pub enum Token {
    #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#)] String,
    #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")] Number,

    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
}
