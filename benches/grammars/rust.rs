//! The tokens of Rust, in rules that logos can say too: callbacks scan raw strings and nested
//! comments, for which the `tokenize` example has `through`.

use lexgen::{Filter, Lexer, Scanner};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(define(name = r"\p{XID_Start}\p{XID_Continue}*|_\p{XID_Continue}+"))]
#[lexer(define(digits = "[0-9][0-9_]*"))]
#[lexer(skip = r"[ \t-\r\x{85}\x{200E}\x{200F}\x{2028}\x{2029}]+")]
#[lexer(skip = r"//[^\n]*")]
pub enum Token {
    #[regex("(?:r#)?(?&name)")] Identifier,
    #[regex("'(?:r#)?(?:(?&name)|_)")] Lifetime,
    #[regex(r"(?&digits)(?:\.(?&digits))?(?:[eE][+-](?&digits))?[0-9A-Za-z_]*")] Number,
    #[regex(r#"[bc]?"(?:[^"\\]|\\(?s:.))*""#)] String,
    #[regex(r#"[bc]?r#*""#, raw_string)] RawString,
    #[regex(r"b?'(?:[^'\\\n]|\\[^\n][0-9A-Fa-f_{}]*)'")] Character,
    #[token("/*", block_comment)] UnclosedComment,

    // The literals of the `tokenize` example.
}

fn raw_string(lex: &mut Scanner<'_, Token>) -> bool {
    let hashes = lex.slice().trim_start_matches(['b', 'c', 'r']).trim_end_matches('"');
    let rest = lex.remainder();
    let quote = rest.match_indices('"').find(|&(at, _)| rest[at + 1..].starts_with(hashes));
    lex.bump(quote.map_or(rest.len(), |(at, _)| at + 1 + hashes.len()));
    quote.is_some()
}

fn block_comment(lex: &mut Scanner<'_, Token>) -> Filter<()> {
    let (rest, mut len, mut depth) = (lex.remainder().as_bytes(), 0, 1);
    while depth > 0 && len < rest.len() {
        (len, depth) = match rest[len..] {
            [b'/', b'*', ..] => (len + 2, depth + 1),
            [b'*', b'/', ..] => (len + 2, depth - 1),
            _ => (len + 1, depth),
        };
    }
    lex.bump(len);
    match depth {
        0 => Filter::Skip,
        _ => Filter::Emit(()),
    }
}
