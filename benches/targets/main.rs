//! The file workloads beside logos, in a program that needs no more of its system than WASI has.
//! `run` starts it, with the path of the corpora's `cargo metadata`.

#[allow(dead_code, reason = "only the files are needed")]
#[path = "../src/corpus.rs"]
mod corpus;
#[allow(dead_code, reason = "this has one small table")]
#[path = "../src/report.rs"]
mod report;
#[path = "../timing.rs"]
mod timing;

#[allow(dead_code, reason = "the sources are not needed")]
mod grammars {
    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}

use std::{env, fs};

use lexgen_bench_peer::contender::{Contender, Language, Shape};
use lexgen_bench_peer::{Kind, contenders, logos_contender};

use report::Result;
use timing::Length;

const ROUNDS: usize = 21;

/// Short enough that the system seldom interrupts a scanner in it.
const PIECE_LEN: usize = 256 << 10;

contenders!(lexgen_contender, "lexgen", lexgen::Lexer, grammars::direct, plain_shape);

fn main() -> Result<()> {
    let metadata = env::args().nth(1).ok_or("start this with benches/targets/run")?;
    let corpora = corpus::Corpora::read(&fs::read(metadata)?)?;
    let workloads = [
        ("C", &corpora.c, Language::C),
        ("C, no comments", &corpora.bare_c, Language::C),
        ("Rust", &corpora.rust, Language::Rust),
        ("SQL", &corpora.sql, Language::Sql),
        ("JSON, indented", &corpora.json, Language::Json),
        ("JSON, minified", &corpora.minified_json, Language::Json),
        ("non-ASCII prose", &corpora.prose, Language::Prose),
        ("payloads", &corpora.c, Language::Payload),
    ];
    let pieces = workloads.map(|(_, text, language)| corpus::pieces(text, language, PIECE_LEN));
    let mut jobs = Vec::new();
    for (workload, pieces) in pieces.iter().enumerate() {
        for piece in pieces.chunks(1) {
            jobs.push((workload, both_sides(piece, workloads[workload].2)?));
        }
    }
    // Each round has all workloads, so that a slow moment of the machine spoils no workload's best.
    let samples = timing::in_turns(Length::Rounds(ROUNDS), jobs.len(), 2, |job, contender| {
        (jobs[job].1[contender].checksum)()
    });

    println!("| workload | lexgen, MB/s | logos, MB/s | ratio |\n|---|--:|--:|--:|");
    let mut product = 1.0;
    for (workload, (name, text, _)) in workloads.iter().enumerate() {
        let [ours, theirs] = [0, 1].map(|contender| {
            let own = jobs.iter().zip(&samples).filter(|(job, _)| job.0 == workload);
            // The best leaves out the rounds before a WebAssembly engine has optimised the code.
            text.len() as f64 / 1e6 / own.map(|(_, samples)| samples[contender].best()).sum::<f64>()
        });
        println!("| {name} | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
        product *= ours / theirs;
    }
    println!("\nGeometric mean: {:.2} times logos.", product.powf(1.0 / workloads.len() as f64));
    Ok(())
}

/// lexgen's and logos's scanners on one piece.
fn both_sides<'a>(piece: &'a [&'a str], language: Language) -> Result<[Contender<'a>; 2]> {
    let ours = lexgen_contender(language, Shape::Plain, piece).ok_or("no such grammar")?;
    let theirs = logos_contender(language, Shape::Plain, piece).ok_or("no such grammar")?;
    if ours.tokens != theirs.tokens {
        return Err("the scanners differ".into());
    }
    Ok([ours, theirs].map(|contender| Contender { tokens: Vec::new(), ..contender }))
}
