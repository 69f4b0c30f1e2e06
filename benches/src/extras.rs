//! What an anchor, `location` and `peek` cost, as a part of lexgen's own plain speed.

use std::hint::black_box;

use lexgen::Lexer;
use lexgen_bench_peer::contender::Token;

use crate::corpus::Corpora;
use crate::grammars::{at_line_start, at_start, direct::c::plain};
use crate::timing;

/// Sums the tokens of `$token`, with `$before` run before each.
macro_rules! job {
    ($token:ty, |$scanner:pat_param| $before:expr) => {
        |text| {
            let (mut scanner, mut sum) = (<$token>::lexer(text), 0);
            loop {
                let $scanner = &scanner;
                $before;
                let Some(item) = scanner.next() else { break sum };
                sum = Token::new(&item, scanner.span()).added_to(sum);
            }
        }
    };
}

type Job = fn(&str) -> u64;

pub fn run(corpora: &Corpora) {
    let jobs: [(&str, Job); 5] = [
        ("plain", job!(plain::Token, |_| ())),
        (r"one more rule, with `\A`", job!(at_start::Token, |_| ())),
        ("one more rule, with `(?m)^`", job!(at_line_start::Token, |_| ())),
        (
            "`location()` at every token",
            job!(plain::Token, |scanner| black_box(scanner.location())),
        ),
        ("`peek()` before every token", job!(plain::Token, |scanner| black_box(scanner.peek()))),
    ];
    let [full, bare] = [&corpora.c, &corpora.bare_c]
        .map(|text| timing::interleaved(41, &mut jobs.map(|(_, job)| move || job(text))));
    println!("\nAs a part of the plain speed.\n\n| | C | C, no comments |\n|---|--:|--:|");
    for (index, (name, _)) in jobs.iter().enumerate().skip(1) {
        println!("| {name} | {:.2} | {:.2} |", full[0] / full[index], bare[0] / bare[index]);
    }
}
