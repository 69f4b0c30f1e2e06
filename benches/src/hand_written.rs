//! lexgen beside a scanner written by hand: rustc's, on the Rust workload.
//!
//! The work differs, so the tokens are not compared here; the test `rustc_lexer` does that.

use lexgen::Lexer;
use lexgen_bench_peer::consumer;
use lexgen_bench_peer::contender::{Consumer, Token};
use ra_ap_rustc_lexer::{TokenKind, tokenize};

use crate::grammars::{one_feature::example_rust, spare::rust};
use crate::timing;

/// Sums each token's span, and whether it is a name, so that the kind is worked out too.
fn rustc(text: &str, mut list: Option<&mut Vec<Token>>) -> u64 {
    let (mut start, mut sum) = (0, 0);
    for token in tokenize(text) {
        let span = start..start + token.len as usize;
        start = span.end;
        let token = Token { kind: u64::from(token.kind == TokenKind::Ident), span };
        sum = token.added_to(sum);
        if let Some(list) = &mut list {
            list.push(token);
        }
    }
    sum
}

pub fn run(text: &str) {
    let contenders: [(&str, Consumer); 3] = [
        ("rustc_lexer", rustc),
        ("lexgen, the example's grammar", consumer!(example_rust::Token, in_a_loop)),
        ("lexgen, with blanks and comments as tokens", consumer!(rust::trivia::Token, in_a_loop)),
    ];
    let times = timing::interleaved(41, &mut contenders.map(|(_, job)| move || job(text, None)));
    println!("\nBeside rustc's lexer. It yields blanks and comments, and each character of an");
    println!("operator alone. It tells the kinds of literal apart, but not keywords from names.");
    println!("\n| | tokens | MB/s | vs rustc_lexer |\n|---|--:|--:|--:|");
    for ((name, job), seconds) in contenders.into_iter().zip(&times) {
        let mut tokens = Vec::new();
        job(text, Some(&mut tokens));
        let speed = text.len() as f64 / 1e6 / seconds;
        println!("| {name} | {} | {speed:.0} | {:.2} |", tokens.len(), times[0] / seconds);
    }
}
