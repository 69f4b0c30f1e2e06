//! TOML, cut as the lexer of `toml_parser` cuts it: blanks and comments are tokens, and a bare key, a
//! number or a date is made of atoms and dots.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(define(in_atom = r"[^.=,\[\]{} \t#\r\n]"))]
pub enum Token {
    // A quote cannot begin an atom, but it does not end one.
    #[regex(r#"[^.=,\[\]{} \t#\r\n'"](?&in_atom)*"#)] Atom,
    #[regex(r#""(?:[^"\\\n]|\\.)*""#)] BasicString,
    #[regex(r"'[^'\n]*'")] LiteralString,
    // Up to two quotes before the closing three are a part of the text.
    #[regex(r#""{3}(?:"{0,2}(?:[^"\\]|\\(?s:.)))*"{3,5}"#)] LongBasicString,
    #[regex("'{3}(?:'{0,2}[^'])*'{3,5}")] LongLiteralString,
    #[regex(r"[ \t]+")] Blanks,
    #[regex(r"#.*")] Comment,
    #[regex(r"\r\n?|\n")] Newline,
    #[token(".")] Dot,
    #[token("=")] Equals,
    #[token(",")] Comma,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[lexer(eof)] Eof,
}
