//! Throughput on real files.

use crate::contender::{Contender, rust_contenders};
use crate::corpus::Corpora;
use crate::{Result, chart, foreign, timing};

const ROUNDS: usize = 41;
const COLUMNS: [&str; 6] = ["lexgen", "logos", "re2c", "flex", "dialect", "table"];

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// One input. These make up the mean.
    File,
    /// One input that is no real file.
    Extract,
    /// Each line is an input.
    Lines,
}

type RustContenders = for<'a> fn(&'a [&'a str]) -> Vec<Contender<'a>>;

struct Workload {
    name: &'static str,
    text: String,
    shape: Shape,
    rust: RustContenders,
    foreign: Option<foreign::Grammar>,
}

/// A workload's throughput in MB/s, for each of the columns.
pub struct Row {
    pub name: &'static str,
    speeds: [Option<f64>; COLUMNS.len()],
    shape: Shape,
}

impl Row {
    pub fn ratio(&self, contender: &str, to: &str) -> Option<f64> {
        let speed = |name| self.speeds[COLUMNS.iter().position(|&column| column == name)?];
        Some(speed(contender)? / speed(to)?)
    }
}

fn workloads(corpora: &Corpora) -> Vec<Workload> {
    let file = |name, text: &str, rust, foreign| Workload {
        name,
        text: text.to_owned(),
        shape: Shape::File,
        rust,
        foreign,
    };
    let (c, json): (RustContenders, RustContenders) = (rust_contenders!(c), rust_contenders!(json));
    let bare_c = corpora.c_without_comments();
    vec![
        file("C", &corpora.c, c, Some(foreign::C)),
        file("C, no comments", &bare_c, c, Some(foreign::C)),
        file("Rust", &corpora.rust, rust_contenders!(rust), None),
        file("JSON, indented", &corpora.json, json, Some(foreign::JSON)),
        file("JSON, minified", &corpora.minified_json(), json, Some(foreign::JSON)),
        file("SQL", &corpora.sql, rust_contenders!(sql), None),
        file("non-ASCII prose", &corpora.prose, rust_contenders!(prose), None),
        file("payloads", &corpora.c, rust_contenders!(payload), None),
        Workload { shape: Shape::Lines, ..file("one-line inputs", &bare_c, c, None) },
        Workload {
            shape: Shape::Extract,
            ..file("dense operators", &corpora.operators(), c, Some(foreign::C))
        },
    ]
}

pub fn run(corpora: &Corpora, filters: &[&str]) -> Result<()> {
    println!("\nThroughput in MB/s, the median of {ROUNDS} interleaved rounds.");
    println!("`dialect` is lexgen::logos, and `table` is backend = table.\n");
    println!("| workload | MB | {} | vs logos | vs re2c |", COLUMNS.join(" | "));
    println!("|---{}|", "|--:".repeat(COLUMNS.len() + 3));
    let mut rows = Vec::new();
    for workload in workloads(corpora) {
        if filters.is_empty() || filters.iter().any(|filter| workload.name.contains(filter)) {
            let row = measure(&workload)?;
            let speeds =
                row.speeds.map(|speed| speed.map_or(String::new(), |speed| format!("{speed:.0}")));
            let ratios = ["logos", "re2c"].map(|peer| {
                row.ratio("lexgen", peer).map_or(String::new(), |ratio| format!("{ratio:.2}"))
            });
            println!(
                "| {} | {:.1} | {} | {} |",
                row.name,
                workload.text.len() as f64 / 1e6,
                speeds.join(" | "),
                ratios.join(" | ")
            );
            rows.push(row);
        }
    }
    println!();
    for peer in ["logos", "re2c", "flex"] {
        let ratios: Vec<f64> = rows
            .iter()
            .filter(|row| row.shape == Shape::File)
            .filter_map(|row| row.ratio("lexgen", peer))
            .collect();
        let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
        match ratios.len() {
            0 => println!(
                "{peer} is left out: it or a C compiler is not installed, or it has none of these workloads."
            ),
            files => println!("Geometric mean over {files} files: {mean:.2} times {peer}."),
        }
    }
    chart::write(&rows)
}

fn measure(workload: &Workload) -> Result<Row> {
    let inputs = if workload.shape == Shape::Lines {
        workload.text.lines().collect()
    } else {
        vec![&workload.text[..]]
    };
    let mut contenders = (workload.rust)(&inputs);
    for (grammar, tool) in workload
        .foreign
        .iter()
        .flat_map(|&grammar| foreign::TOOLS.iter().map(move |tool| (grammar, tool)))
    {
        contenders.extend(tool.contender(grammar, &workload.text)?);
    }
    let expected = std::mem::take(&mut contenders[0].tokens);
    let sum = expected.iter().fold(0, |sum, token| token.added_to(sum));
    for contender in &mut contenders[1..] {
        let tokens = std::mem::take(&mut contender.tokens);
        if tokens != expected || (contender.checksum)() != sum {
            let first = expected.iter().zip(&tokens).find(|(ours, theirs)| ours != theirs);
            return Err(
                format!("{} differs on {}: {first:?}", contender.name, workload.name).into()
            );
        }
    }
    let (names, mut jobs): (Vec<_>, Vec<_>) =
        contenders.into_iter().map(|contender| (contender.name, contender.checksum)).unzip();
    let times = timing::interleaved(ROUNDS, &mut jobs);
    let speeds = COLUMNS.map(|column| {
        let own = names.iter().zip(&times).filter(|(name, _)| **name == column);
        own.map(|(_, seconds)| workload.text.len() as f64 / 1e6 / seconds).reduce(f64::max)
    });
    Ok(Row { name: workload.name, speeds, shape: workload.shape })
}
