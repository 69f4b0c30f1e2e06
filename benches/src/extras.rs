//! What each feature costs, as a part of the speed of the nearest grammar without it.

use std::hint::black_box;

use lexgen::Lexer;
use lexgen_bench_peer::consumer;
use lexgen_bench_peer::consumers::Tally;
use lexgen_bench_peer::contender::Consumer;

use crate::corpus::Corpora;
use crate::grammars::one_feature::*;
use crate::report::Result;
use crate::timing;

/// Sums the tokens of `$token`, with `$before` run before each. Each job has an enum of its own, since
/// only a scanner with one caller is inlined.
macro_rules! job {
    ($token:ty) => {
        consumer!($token, in_a_loop)
    };
    ($token:ty, |$scanner:ident| $before:expr) => {
        |text, list| {
            let (mut $scanner, mut tally) = (<$token>::lexer(text), Tally { sum: 0, list });
            loop {
                _ = $before;
                let Some(item) = $scanner.next() else { break tally.sum };
                tally.add(&item, $scanner.span());
            }
        }
    };
}

macro_rules! at_once {
    ($token:ty) => {
        |text, _| black_box(<$token>::lexer(text).tokens()).len() as u64
    };
}

/// A name, then the jobs with the feature and without it.
type Row = (&'static str, Consumer, Consumer);

pub fn run(corpora: &Corpora) -> Result<()> {
    let (plain, through): (Consumer, Consumer) = (job!(plain::Token), job!(through::Token));
    let rows: [Row; 9] = [
        ("`location()` at every token", job!(located::Token, |it| black_box(it.location())), plain),
        ("`peek()` before every token", job!(peeked::Token, |it| black_box(it.peek())), plain),
        (r"one more rule, with `\A`", job!(at_start::Token), plain),
        ("`bom`", job!(bom::Token), plain),
        ("four `reject` rules", job!(reject::Token), plain),
        ("`unclosed`, beside the same modes without it", job!(unclosed::Token), job!(modes::Token)),
        ("a unary minus by `not_after`", job!(not_after::Token), plain),
        ("comments by `through`, beside the regex", through, plain),
        ("comments by `through`, beside a callback that calls `find`", through, job!(find::Token)),
    ];
    for row in &rows {
        check_spans(row, &corpora.c)?;
    }
    println!("\nAs a part of the speed without the feature.");
    println!("\n| | C | C, no comments |\n|---|--:|--:|");
    // Its rule makes other tokens.
    let anchored: Row = ("one more rule, with `(?m)^`", job!(at_line_start::Token), plain);
    for row in rows.iter().chain([&anchored]) {
        let [full, bare] = [&corpora.c, &corpora.bare_c].map(|text| ratio(row, text));
        println!("| {} | {full:.2} | {bare:.2} |", row.0);
    }

    println!("\n| | Python |\n|---|--:|");
    let rows: [Row; 2] = [
        ("`layout`, in `next`", job!(layout::Token), job!(no_layout::Token)),
        (
            "`layout`, in `tokens()`",
            at_once!(layout_at_once::Token),
            at_once!(no_layout_at_once::Token),
        ),
    ];
    rows.iter().for_each(|row| println!("| {} | {:.2} |", row.0, ratio(row, &corpora.python)));
    Ok(())
}

fn ratio(&(_, with, without): &Row, text: &str) -> f64 {
    let rounds = if cfg!(debug_assertions) { 1 } else { 41 };
    let times =
        timing::interleaved(rounds, &mut [with, without].map(|job| move || job(text, None)));
    times[1] / times[0]
}

/// A ratio means something only if both sides cut the text alike.
fn check_spans(&(name, with, without): &Row, text: &str) -> Result<()> {
    let [with, without] = [with, without].map(|job| {
        let mut tokens = Vec::new();
        job(text, Some(&mut tokens));
        tokens.into_iter().map(|token| token.span)
    });
    if with.eq(without) { Ok(()) } else { Err(format!("the tokens differ: {name}").into()) }
}
