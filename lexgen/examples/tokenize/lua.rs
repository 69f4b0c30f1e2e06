//! The tokens of Lua 5.4.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(define(hex = "[0-9A-Fa-f]"))]
#[lexer(define(escape = r"\\(?:\r\n|\n\r|z[ \t-\r]*|(?s:.))"))]
// Each kind of short string, up to its closing quote.
#[lexer(define(single = r"'(?:[^'\\\r\n]|(?&escape))*"))]
#[lexer(define(double = r#""(?:[^"\\\r\n]|(?&escape))*"#))]
#[lexer(skip = r"[ \t-\r]+")]
#[lexer(skip = r"--.*")]
#[lexer(skip(r"--\[(=*)\[", through = "]$1]"))]
// Lua passes over a first line that begins with `#`, such as a shebang.
#[lexer(skip = r"\A#.*")]
#[lexer(reject("(?&single)|(?&double)", "this string is never closed"))]
#[lexer(reject(r"\[=+", "a long string needs a second `[`"))]
// Lua takes all that touches a number as part of it, so `3x` and `1..2` are mistakes.
#[lexer(reject(r"\.?[0-9][0-9A-Za-z_.]*", "this number is malformed"))]
pub enum Token {
    #[regex("[A-Za-z_][0-9A-Za-z_]*")] Identifier,
    #[regex(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX](?:(?&hex)+\.?(?&hex)*|\.(?&hex)+)(?:[pP][+-]?[0-9]+)?")] Number,
    #[regex(r#"(?&single)'|(?&double)""#)] String,
    #[regex(r"\[(=*)\[", through = "]$1]")] LongString,

    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] EqualEqual,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("=")] Assign,
    #[token("~=")] NotEqual,
    #[token("//")] FloorDivide,
    #[token("..")] Concatenate,
    #[token("::")] DoubleColon,
    #[token("#")] Length,
}
