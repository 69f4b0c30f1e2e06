//! Finding the place to go on from after an error, when a bracket may have been left open.

use lexgen::parse::KindSet;

use super::token::TokenKind::{self, *};
use super::token::{Parser, Token, TokenMode};

/// Whether the input ends, or a line begins like `key =`, `key.`, `[table` or `[[table`. No array can
/// go on like that, so one that is still open has lost its `]`. This is for the mode `Array`.
pub fn is_at_statement(p: &mut Parser) -> bool {
    match p.kind() {
        Some(Word) if p.starts_line() => matches!(p.nth(1), Some(Equals | Dot)),
        Some(OpenBracket) if p.starts_line() => {
            let name = if p.nth(1) == Some(OpenBracket) { 2 } else { 1 };
            p.nth(name) == Some(Word)
        }
        _ => p.is_at_end(),
    }
}

/// Skips to a token of `set` outside brackets, and gives whether one comes before the next statement.
pub fn skip_until(p: &mut Parser, set: impl Into<KindSet<TokenKind>> + Copy) -> bool {
    while !p.at(set) {
        if is_at_statement(p) {
            return false;
        }
        p.in_mode(TokenMode::Array, skip_group);
    }
    true
}

/// Like `Parser::skip_balanced`, but a bracket that is never closed does not hide the later statements.
fn skip_group(p: &mut Parser) {
    let mut depth = 0;
    loop {
        match p.bump() {
            Some(Token::OpenBracket | Token::OpenBrace) => depth += 1,
            Some(Token::CloseBracket | Token::CloseBrace) => depth -= 1,
            _ => {}
        }
        if depth <= 0 || is_at_statement(p) {
            return;
        }
    }
}
