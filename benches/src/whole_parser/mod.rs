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

type Contender = for<'s> fn(&'s str, Tree<'s>) -> Tree<'s>;

const CONTENDERS: [Contender; 5] = [
    |text, arena| parse(Peeking::new(text), arena),
    |text, arena| parse(OneAhead::new(text), arena),
    |text, arena| parse(AtOnce::new(text), arena),
    |text, arena| parse(Cursor::new(&Token::lexer(text).tokens(), text), arena),
    |text, arena| parse(Parser::new(Token::lexer(text)), arena),
];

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
    for &(name, files) in workloads {
        let (mut nodes, mut errors, mut arena) = (0, 0, Tree::default());
        for text in files {
            let expected = CONTENDERS[0](text, Tree::default());
            for parse in CONTENDERS {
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
        let mut jobs = CONTENDERS.map(|parse| {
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
