//! Servo's `cssparser`.

use std::hint::black_box;
use std::mem::{Discriminant, discriminant};

use cssparser::{ParseError, Parser, Token};

use crate::peer::{Peer, Result, Span, add};

pub const PEER: Peer = Peer {
    name: "cssparser",
    differences: "cssparser does more: it computes the values of numbers, names and strings, and \
        counts lines. Its tokenizer is private, so the tokens come through its `Parser`, which \
        keeps the last one and matches brackets.",
    prepare: |text| Ok(text.to_owned()),
    cuts,
    checksum,
};

/// Visits the tokens up to the end of the current block. The parser gives no token for the bracket
/// that closes a block, so that is visited as `None`.
fn scan<'i>(
    parser: &mut Parser<'i>,
    visit: &mut impl FnMut(Option<Discriminant<Token<'i>>>, Span),
) {
    loop {
        let start = parser.position().byte_index();
        let Ok(token) = parser.next_including_whitespace_and_comments() else { return };
        let opens = matches!(
            token,
            Token::Function(_)
                | Token::ParenthesisBlock
                | Token::SquareBracketBlock
                | Token::CurlyBracketBlock
        );
        let kind = Some(discriminant(token));
        visit(kind, start..parser.position().byte_index());
        if opens {
            let block = parser.parse_nested_block(|inner| {
                scan(inner, visit);
                Ok::<_, ParseError<()>>(inner.position().byte_index())
            });
            let Ok(closer) = block else { return };
            visit(None, closer..parser.position().byte_index());
        }
    }
}

fn cuts(text: &str) -> Result<Vec<Span>> {
    let mut spans = Vec::new();
    scan(&mut Parser::new(text), &mut |_, span| spans.push(span));
    Ok(spans)
}

fn checksum(files: &[String]) -> u64 {
    let mut sum = 0;
    for text in files {
        scan(&mut Parser::new(text), &mut |kind, span| {
            // A discriminant is no number, so it cannot go into the sum.
            black_box(kind);
            add(&mut sum, 0, span);
        });
    }
    sum
}
