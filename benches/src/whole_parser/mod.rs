//! A whole parser for C: over `Parser`, over `Cursor`, and over what one can write for logos.

mod parser;
mod sources;

use std::hint::black_box;

use lexgen::parse::Parser;
use lexgen::{Cursor, Lexer};

use crate::corpus::Corpora;
use crate::grammars::parsed_c::ours::Token;
use crate::report::{self, Result};
use crate::timing;
use parser::{Tree, parse};
use sources::{AtOnce, OneAhead, Peeking};

const ROUNDS: usize = 31;

const CONTENDERS: [fn(&str) -> Tree<'_>; 5] = [
    |text| parse(Peeking::new(text)),
    |text| parse(OneAhead::new(text)),
    |text| parse(AtOnce::new(text)),
    |text| parse(Cursor::new(&Token::lexer(text).tokens(), text)),
    |text| parse(Parser::new(Token::lexer(text))),
];

pub fn run(corpora: &Corpora, filters: &[&str]) -> Result<()> {
    let mut workloads: Vec<(&str, &[String])> = vec![
        ("SQLite", std::slice::from_ref(&corpora.c)),
        ("SQLite, no comments", std::slice::from_ref(&corpora.bare_c)),
    ];
    workloads.extend(corpora.projects.iter().map(|(name, files)| (*name, &files[..])));
    println!("\nA whole parser for C. The first is in MB/s, and the others are multiples of it.");
    let columns = [
        "files",
        "median kB",
        "nodes",
        "errors",
        "logos, `Peekable`",
        "logos, one ahead",
        "logos, at once",
        "`Cursor`",
        "`Parser`",
    ];
    report::header("workload", &columns);
    let mut rows = Vec::new();
    for (name, files) in workloads.into_iter().filter(|(name, _)| report::is_wanted(name, filters))
    {
        let (mut nodes, mut errors) = (0, 0);
        for text in files {
            let [first, others @ ..] = CONTENDERS.map(|parse| parse(text));
            if others.iter().any(|other| *other != first) {
                return Err(format!("the trees differ on {name}").into());
            }
            (nodes, errors) = (nodes + first.nodes.len(), errors + first.errors.len());
        }
        let mut jobs = CONTENDERS.map(|parse| {
            move || files.iter().map(|text| black_box(parse(text)).nodes.len() as u64).sum()
        });
        let times = timing::interleaved(ROUNDS, &mut jobs);
        let sizes: Vec<_> = files.iter().map(|text| text.len() as f64 / 1e3).collect();
        let speed = sizes.iter().sum::<f64>() / 1e3 / times[0];
        let ratios: Vec<_> = times[1..].iter().map(|time| times[0] / time).collect();
        let (count, size, cells) =
            (files.len(), timing::median(sizes), report::ratios(ratios.clone()));
        println!("| {name} | {count} | {size:.0} | {nodes} | {errors} | {speed:.0} | {cells} |");
        rows.push(ratios);
    }
    println!("| geometric mean | | | | | | {} |", report::means(&rows));
    Ok(())
}
