//! A C-like language whose tokens carry values, as a parser would want them.

use lexgen::{Lexer, Scanner, Skip};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = usize)]
#[lexer(skip = r"[ \t\r]+")]
#[lexer(skip = r"/\*[^*]*\*+(?:[^*/][^*]*\*+)*/")]
pub enum Token<'s> {
    #[regex("[A-Za-z_][0-9A-Za-z_]*")] Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    #[regex("0[xX][0-9A-Fa-f]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
    Integer(u64),
    #[regex(r#""(?:[^"\\\n]|\\[^\n])*""#, unquoted)]
    #[regex(r"'(?:[^'\\\n]|\\[^\n])+'", unquoted)]
    Quoted(&'s str),
    #[regex(r"[-+*/%&|^~!<>=?:;,.#\\(){}\[\]]", |lex| lex.slice().as_bytes()[0])] Punctuation(u8),
    #[regex(r"[-+*/%&|^!<>=]=|->|\+\+|--|&&|\|\||<<|>>")] Operator(&'s str),
    #[token("\n", count_line)] Newline,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("for")] For,
    #[token("while")] While,
    #[token("return")] Return,
    #[token("int")] Int,
    #[token("void")] Void,
    #[token("const")] Const,
    #[token("static")] Static,
    #[token("struct")] Struct,
}

fn unquoted<'s>(lex: &mut Scanner<'s, Token<'s>>) -> &'s str {
    let text = lex.slice();
    &text[1..text.len() - 1]
}

fn count_line<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

impl crate::Kind for Token<'_> {
    #[inline]
    fn number(&self) -> u64 {
        match *self {
            Token::Name(text) | Token::Quoted(text) | Token::Operator(text) => text.len() as u64,
            Token::Integer(value) => value,
            Token::Punctuation(byte) => byte.into(),
            Token::Newline => 0,
            Token::If => 1,
            Token::Else => 2,
            Token::For => 3,
            Token::While => 4,
            Token::Return => 5,
            Token::Int => 6,
            Token::Void => 7,
            Token::Const => 8,
            Token::Static => 9,
            Token::Struct => 10,
        }
    }
}
