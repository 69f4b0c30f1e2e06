//! The lexer of ruff.

use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer, parse_module};

use crate::peer::{Peer, Result, Span, add};

pub const PEER: Peer = Peer {
    name: "ruff_python_parser",
    differences: "ruff does more: it yields comments, the line ends that end no statement, and the \
        parts of f-strings, and it tells more keywords and kinds of number apart. Its lexer stores \
        each span but does not show it, so only its kinds are summed.",
    prepare: |text| Ok(text.to_owned()),
    cuts,
    checksum,
};

#[inline(always)]
fn scan(text: &str, mut visit: impl FnMut(TokenKind)) {
    let mut lexer = lexer::lex(text, Mode::Module);
    loop {
        match lexer.next_token() {
            TokenKind::EndOfFile => return,
            kind => visit(kind),
        }
    }
}

/// Only the parser shows the spans, so they are taken from its list of the lexer's tokens.
fn cuts(text: &str) -> Result<Vec<Span>> {
    let (parsed, mut count) = (parse_module(text)?, 0);
    scan(text, |_| count += 1);
    if count != parsed.tokens().len() {
        return Err("ruff's lexer alone finds other tokens than under its parser".into());
    }
    let (mut spans, mut open_strings) = (Vec::new(), Vec::new());
    for token in parsed.tokens().iter() {
        let (kind, range) = token.as_tuple();
        let mut span = Span::from(range);
        match kind {
            TokenKind::Comment | TokenKind::NonLogicalNewline => continue,
            TokenKind::FStringStart => open_strings.push(span.start),
            TokenKind::FStringEnd => {
                span.start = open_strings.pop().ok_or("no f-string is open")?
            }
            _ => {}
        }
        if open_strings.is_empty() {
            spans.push(span);
        }
    }
    Ok(spans)
}

fn checksum(files: &[String]) -> u64 {
    let mut sum = 0;
    for text in files {
        scan(text, |kind| add(&mut sum, kind as u64, 0..0));
    }
    sum
}
