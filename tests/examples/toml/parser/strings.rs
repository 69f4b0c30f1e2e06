//! The contents of a string token. A second, small lexer finds the escapes.

use std::borrow::Cow;

use lexgen::{Lexer, Scanner};

use super::token::{Parser, Token};

#[rustfmt::skip]
#[derive(Lexer)]
// A backslash at the end of a line removes all blanks and line ends after it.
#[lexer(skip = r"\\[ \t]*\r?\n[ \t\r\n]*")]
#[lexer(reject(r"\\(.|u[0-9a-fA-F]{1,3}|U[0-9a-fA-F]{1,7})", "no such escape"))]
enum Piece<'s> {
    #[regex(r"[^\\]+")] Text(&'s str),
    #[token(r"\b", |_| '\x08')]
    #[token(r"\t", |_| '\t')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\f", |_| '\x0C')]
    #[token(r"\r", |_| '\r')]
    #[token(r#"\""#, |_| '"')]
    #[token(r"\\", |_| '\\')]
    #[regex(r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}", code_point)]
    Escape(char),
}

fn code_point<'s>(lex: &mut Scanner<'s, Piece<'s>>) -> Option<char> {
    char::from_u32(u32::from_str_radix(&lex.slice()[2..], 16).ok()?)
}

/// Takes the current token, which is a string or a bare key, and gives the text that it stands for.
#[inline]
pub fn take<'s>(p: &mut Parser<'s>) -> Cow<'s, str> {
    let (start, token) = (p.span().start, p.slice());
    match p.bump() {
        Some(Token::PlainString) => token[1..token.len() - 1].into(),
        Some(Token::EscapedString) => unescape(p, &token[1..token.len() - 1], start + 1).into(),
        Some(Token::MultilineString) => multiline(p),
        _ => token.into(),
    }
}

/// The contents of the multi-line string that was taken last. Its line ends stay as they are written.
fn multiline<'s>(p: &mut Parser<'s>) -> Cow<'s, str> {
    let token = p.previous_slice();
    let text = &token[3..token.len() - 3];
    let text = text.strip_prefix('\n').or(text.strip_prefix("\r\n")).unwrap_or(text);
    if token.starts_with('\'') || !text.contains('\\') {
        return text.into();
    }
    unescape(p, text, p.previous_span().end - 3 - text.len()).into()
}

/// Decodes `text`, which stands at `offset` in the input. Each bad escape is reported and stays in
/// the string as it is written, so the parse goes on as if nothing had happened.
fn unescape(p: &mut Parser, text: &str, offset: usize) -> String {
    let mut decoded = String::with_capacity(text.len());
    for (piece, span) in Piece::lexer(text).spanned() {
        match piece {
            Ok(Piece::Text(text)) => decoded.push_str(text),
            Ok(Piece::Escape(character)) => decoded.push(character),
            Err(_) => {
                let (escape, span) = (&text[span.clone()], offset + span.start..offset + span.end);
                p.report(p.error_at(span, format!("`{escape}` is not a valid escape")));
                decoded.push_str(escape);
            }
        }
    }
    decoded
}
