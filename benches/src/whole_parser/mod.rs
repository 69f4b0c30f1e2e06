//! A whole parser for C: over `Parser` with each drain, and over what one can write for logos.

mod parser;
mod sources;

use std::hint::black_box;

use lexgen::__private::{Drain, parser_by};
use lexgen::Lexer;

use crate::corpus::Corpora;
use crate::grammars::parsed_c::ours::Token;
use crate::report::{self, Result};
use crate::timing;
use parser::{Tree, parse};
use sources::{AtOnce, OneAhead, Peeking};

const ROUNDS: usize = 31;

/// A column's name, and its parser.
type Contender = (String, Box<dyn for<'s> Fn(&'s str, Tree<'s>) -> Tree<'s>>);

fn contenders() -> Vec<Contender> {
    let mut all: Vec<Contender> = vec![
        ("logos, `Peekable`".into(), Box::new(|text, arena| parse(Peeking::new(text), arena))),
        ("logos, one ahead".into(), Box::new(|text, arena| parse(OneAhead::new(text), arena))),
        ("logos, at once".into(), Box::new(|text, arena| parse(AtOnce::new(text), arena))),
    ];
    for drain in Drain::available() {
        all.push((
            format!("`Parser`, {}", drain.name),
            Box::new(move |text, arena| parse(parser_by(drain, Token::lexer(text)), arena)),
        ));
    }
    all
}

/// Where the trees are built. A huge tree in new memory costs about as much in page faults as in parsing.
#[derive(Clone, Copy, PartialEq)]
enum Memory {
    New,
    UsedAgain,
}

pub fn run(corpora: &Corpora, filters: &[&str]) -> Result<()> {
    let mut workloads: Vec<(&str, &[String])> = vec![
        ("SQLite", std::slice::from_ref(&corpora.c)),
        ("SQLite, no comments", std::slice::from_ref(&corpora.bare_c)),
    ];
    workloads.extend(corpora.projects.iter().map(|(name, files)| (*name, &files[..])));
    workloads.retain(|(name, _)| report::is_wanted(name, filters));
    println!("\nA whole parser for C. The first is in MB/s, and the others are multiples of it.");
    table(&workloads, Memory::New)?;
    println!("\nThe same, with each tree in the memory of the one before.");
    table(&workloads, Memory::UsedAgain)
}

fn table(workloads: &[(&str, &[String])], memory: Memory) -> Result<()> {
    let contenders = contenders();
    let mut columns = vec!["files", "median kB", "nodes", "errors"];
    columns.extend(contenders.iter().map(|(name, _)| name.as_str()));
    report::header("workload", &columns);
    let mut rows = Vec::new();
    for &(name, files) in workloads {
        let (mut nodes, mut errors, mut arena) = (0, 0, Tree::default());
        for text in files {
            let expected = contenders[0].1(text, Tree::default());
            for (_, parse) in &contenders {
                let tree = parse(text, std::mem::take(&mut arena));
                if tree != expected {
                    return Err(format!("the trees differ on {name}").into());
                }
                if memory == Memory::UsedAgain {
                    arena = tree;
                }
            }
            (nodes, errors) = (nodes + expected.nodes.len(), errors + expected.errors.len());
        }
        let jobs = contenders.iter().map(|(_, parse)| {
            let mut arena = Tree::default();
            move || {
                let count_nodes = |text| {
                    let tree = black_box(parse(text, std::mem::take(&mut arena)));
                    let count = tree.nodes.len() as u64;
                    if memory == Memory::UsedAgain {
                        arena = tree;
                    }
                    count
                };
                files.iter().map(String::as_str).map(count_nodes).sum()
            }
        });
        let times = timing::interleaved(ROUNDS, &mut jobs.collect::<Vec<_>>());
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
