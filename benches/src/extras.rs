//! What each feature costs, as a part of the speed of the nearest grammar without it.

use std::hint::black_box;

use lexgen::__private::{Drain, tokens_by};
use lexgen::{Lexer, Span, Tokens};
use lexgen_bench_peer::consumer;
use lexgen_bench_peer::contender::Consumer;

use crate::corpus::Corpora;
use crate::grammars::one_feature::*;
use crate::report::{self, Result};
use crate::timing;

const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 41 };

/// A grammar's ways to scan. Each has an enum of its own, since only a scanner with one caller is
/// inlined.
#[derive(Clone, Copy)]
struct Side {
    next: Consumer,
    at_once: fn(&str) -> AtOnce<'_>,
}

/// `tokens()` on one text.
struct AtOnce<'a> {
    spans: Vec<Span>,
    /// How many of the tokens came from the tape.
    taped: usize,
    /// Scans the text again, into the same memory.
    scan: Box<dyn FnMut() -> u64 + 'a>,
}

/// The [`Side`] of a module of `one_feature`.
macro_rules! side {
    ($grammar:ident) => {
        Side {
            next: consumer!($grammar::Token, in_a_loop),
            at_once: |text| at_once::<$grammar::at_once::Token>(text),
        }
    };
}

fn at_once<'a, T>(text: &'a str) -> AtOnce<'a>
where
    T: Lexer<'a, Source = str, Extras = (), Error: 'a> + 'a,
{
    let fastest = Drain::available().next().expect("every machine has the baseline drain");
    let fill = move |tokens: &mut _| tokens_by(fastest, &mut T::lexer(text), tokens);
    let mut tokens = Tokens::new();
    let taped = fill(&mut tokens);
    let spans = (0..tokens.len()).map(|index| tokens.span(index)).collect();
    let scan = move || {
        fill(&mut tokens);
        black_box(&tokens).len() as u64
    };
    AtOnce { spans, taped, scan: Box::new(scan) }
}

struct Row {
    name: &'static str,
    with: Side,
    without: Side,
    /// Whether both sides must find the same spans. It is false if the feature is there to make others.
    cuts_alike: bool,
}

pub fn run(corpora: &Corpora) -> Result<()> {
    let alike = |name, with, without| Row { name, with, without, cuts_alike: true };
    let unlike = |name, with, without| Row { name, with, without, cuts_alike: false };
    let plain = side!(plain);
    let trivia = side!(trivia);
    let rows = [
        alike("the byte order mark, beside `bom = false`", plain, side!(no_bom)),
        alike(r"one more rule, with `\A`", side!(at_start), plain),
        unlike("one more rule, with `(?m)^`", side!(at_line_start), plain),
        alike("four `reject` rules", side!(reject), plain),
        alike("comments by `through`, beside the regex", side!(through), plain),
        alike("names after a dot, by `after`", side!(after), plain),
        alike("regexes, by `not_after`", side!(not_after), plain),
        unlike("blanks and comments as `trivia`, beside skipping them", trivia, plain),
        alike("regexes by `not_after`, where both have `trivia`", side!(not_after_trivia), trivia),
        alike("`push` and `pop` on braces", side!(braces), plain),
        alike("scanning in a mode that inherits from the first", side!(inherited), plain),
        alike("`unclosed`, beside the same modes without it", side!(unclosed), side!(modes)),
    ];
    println!("\nAs a part of the speed without the feature. `tokens()` fills memory that is used");
    println!(
        "again. `tape` is the share of its tokens from the tape, with the feature and without."
    );
    table("C", &corpora.c, &rows)?;
    table("C, no comments", &corpora.bare_c, &rows)?;
    table("Python", &corpora.python, &[unlike("`layout`", side!(layout), side!(no_layout))])
}

fn table(workload: &str, text: &str, rows: &[Row]) -> Result<()> {
    report::header(workload, &["`next`", "`tokens()`", "tape"]);
    for row in rows {
        println!("| {} | {} | {} |", row.name, in_a_loop(row, text)?, all_at_once(row, text)?);
    }
    Ok(())
}

/// The row's cell for `next`.
fn in_a_loop(row: &Row, text: &str) -> Result<String> {
    let jobs = [row.with.next, row.without.next];
    let [with, without] = jobs.map(|job| {
        let mut tokens = Vec::new();
        job(text, Some(&mut tokens));
        tokens.into_iter().map(|token| token.span).collect::<Vec<_>>()
    });
    check_spans(row, &with, &without)?;
    Ok(ratio(jobs.map(|job| move || job(text, None))))
}

/// The row's two cells for `tokens()`.
fn all_at_once(row: &Row, text: &str) -> Result<String> {
    let [with, without] = [row.with, row.without].map(|side| (side.at_once)(text));
    check_spans(row, &with.spans, &without.spans)?;
    let shares = [&with, &without].map(|it| format!("{}%", 100 * it.taped / it.spans.len()));
    Ok(format!("{} | {}", ratio([with.scan, without.scan]), shares.join(", ")))
}

/// The speed of the first job, as a part of the second's.
fn ratio(mut jobs: [impl FnMut() -> u64; 2]) -> String {
    let times = timing::interleaved(ROUNDS, &mut jobs);
    report::ratios([times[1] / times[0]])
}

/// A ratio means something only if both sides cut the text alike.
fn check_spans(row: &Row, with: &[Span], without: &[Span]) -> Result<()> {
    if row.cuts_alike && with != without {
        let first = with.iter().zip(without).find(|(with, without)| with != without);
        return Err(format!("the tokens differ for {}: {first:?}", row.name).into());
    }
    Ok(())
}
