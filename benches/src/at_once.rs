//! `Scanner::tokens` with each drain, beside loops over `next` that fill the same columns.

use std::hint::black_box;

use lexgen::__private::{Drain, tokens_by};
use lexgen::{Lexer, Tokens};
use lexgen_bench_peer::contender::{self, Contender, Language, Shape};
use lexgen_bench_peer::{Kind, columns, logos_at_once, with_token};

use crate::corpus::{self, Corpora};
use crate::report::{self, Result};
use crate::{grammars, timing};

const ROUNDS: usize = 41;

struct Workload<'a> {
    name: &'static str,
    language: Language,
    shape: Shape,
    inputs: Vec<&'a str>,
    /// Whether it counts in the means.
    is_file: bool,
}

pub fn run(corpora: &Corpora, filters: &[&str]) -> Result<()> {
    let file = |name, text, language| Workload {
        name,
        language,
        shape: Shape::Plain,
        inputs: vec![text],
        is_file: true,
    };
    let other = |name, text| Workload { is_file: false, ..file(name, text, Language::C) };
    let mut workloads = vec![
        file("C", &corpora.c[..], Language::C),
        file("C, no comments", &corpora.bare_c, Language::C),
        file("Rust", &corpora.rust, Language::Rust),
        file("SQL", &corpora.sql, Language::Sql),
        file("JSON, indented", &corpora.json, Language::Json),
        file("JSON, minified", &corpora.minified_json, Language::Json),
        file("non-ASCII prose", &corpora.prose, Language::Prose),
        file("payloads", &corpora.c, Language::Payload),
        Workload { shape: Shape::Slices, ..other("C, no comments, slices", &corpora.bare_c) },
        Workload {
            inputs: corpus::pieces(&corpora.c, Language::C, 3 << 10),
            ..other("C, in files of 3 KB", "")
        },
        other("dense operators", &corpora.operators),
        Workload { inputs: corpora.bare_c.lines().collect(), ..other("one-line inputs", "") },
    ];
    workloads.retain(|it| report::is_wanted(it.name, filters));
    table(&workloads)
}

fn table(workloads: &[Workload]) -> Result<()> {
    let drains: Vec<_> = Drain::available().map(|drain| drain.name).collect();
    println!("\nAll tokens at once: logos in MB/s, and the others as multiples of it.");
    println!("`fresh` is `tokens()` on 32 KB files, beside logos's `spanned().collect()`.");
    report::header("workload", &[&["logos", "`next`"][..], &drains, &["fresh"]].concat());
    let mut files = Vec::new();
    for workload in workloads {
        let (logos, mut ratios) = used_again(workload)?;
        ratios.push(fresh(workload)?);
        println!("| {} | {logos:.0} | {} |", workload.name, report::ratios(ratios.clone()));
        files.extend(workload.is_file.then_some(ratios));
    }
    println!("| geometric mean of {} files | | {} |", files.len(), report::means(&files));
    Ok(())
}

/// logos's speed, and as multiples of it those of `next` and of each drain.
fn used_again(
    &Workload { name, language, shape, ref inputs, .. }: &Workload,
) -> Result<(f64, Vec<f64>)> {
    let mut contenders = vec![logos_at_once(language, shape, inputs, false)];
    with_token!(language, shape, grammars::spare, {
        contenders.push(columns::in_columns("next", inputs, |input| Token::lexer(input).spanned()));
        contenders.extend(Drain::available().map(|drain| by_drain::<Token>(drain, inputs)));
    });
    if let Some(other) = contenders.iter().find(|other| other.tokens != contenders[0].tokens) {
        return Err(format!("{} differs on {name}", other.name).into());
    }
    let mut jobs: Vec<_> = contenders.into_iter().map(|contender| contender.checksum).collect();
    let times = timing::interleaved(ROUNDS, &mut jobs);
    let megabytes = inputs.iter().map(|input| input.len()).sum::<usize>() as f64 / 1e6;
    Ok((megabytes / times[0], times[1..].iter().map(|time| times[0] / time).collect()))
}

fn by_drain<'a, T>(drain: Drain, inputs: &'a [&'a str]) -> Contender<'a>
where
    T: Lexer<'a, Source = str, Extras: Default, Error: 'a> + Kind + 'a,
{
    let (mut all, mut tokens) = (Tokens::new(), Vec::new());
    for input in inputs {
        tokens_by(drain, &mut T::lexer(input), &mut all);
        for (index, it) in all.as_slice_lossy().iter().enumerate() {
            tokens.push(contender::Token { kind: it.number(), span: all.span(index) });
        }
    }
    let mut count = move |input| {
        tokens_by(drain, &mut T::lexer(input), &mut all);
        black_box(&all).len() as u64
    };
    let checksum = Box::new(move || inputs.iter().map(|it| count(it)).sum());
    Contender { name: drain.name, tokens, checksum }
}

fn fresh(&Workload { name, language, shape, ref inputs, .. }: &Workload) -> Result<f64> {
    let inputs = match inputs[..] {
        [text] => corpus::pieces(text, language, corpus::FILE_LEN),
        _ => inputs.clone(),
    };
    let ours: fn(&str) -> u64 = with_token!(language, shape, grammars::spare, |input| {
        let tokens = black_box(Token::lexer(input).tokens());
        (tokens.len() + tokens.errors().len()) as u64
    });
    let mut jobs = [
        logos_at_once(language, shape, &inputs, true).checksum,
        Box::new(|| inputs.iter().copied().map(ours).sum()),
    ];
    if jobs[0]() != jobs[1]() {
        return Err(format!("`tokens` differs on {name}").into());
    }
    let times = timing::interleaved(ROUNDS, &mut jobs);
    Ok(times[0] / times[1])
}
