//! The lexer of `toml_parser`, on which cargo's `toml` stands.

use toml_parser::Source;
use toml_parser::lexer::Token;

use crate::peer::{Peer, Span, add};

pub const PEER: Peer = Peer {
    name: "toml_parser",
    differences: "Both sides yield the same tokens, blanks and comments among them.",
    prepare: |text| Ok(text.to_owned()),
    cuts: |text| Ok(Source::new(text).lex().map(span).collect()),
    checksum,
};

#[inline(always)]
fn span(token: Token) -> Span {
    token.span().start()..token.span().end()
}

fn checksum(files: &[String]) -> u64 {
    let mut sum = 0;
    for text in files {
        for token in Source::new(text).lex() {
            add(&mut sum, token.kind() as u64, span(token));
        }
    }
    sum
}
