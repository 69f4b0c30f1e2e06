//! Throughput on real files, beside the peers.

use lexgen_bench_peer::contender::{Contender, Language, Shape};
use lexgen_bench_peer::{contenders, logos_contender};

use crate::corpus::{self, Corpora};
use crate::report::{self, Result};
use crate::{chart, foreign, grammars, timing};

/// A debug build is some thirty times slower, and gets less to do.
const ROUNDS: usize = if cfg!(debug_assertions) { 11 } else { 41 };
const MOST_BYTES: usize = if cfg!(debug_assertions) { 300_000 } else { usize::MAX };

const COLUMNS: [&str; 6] = ["lexgen", "logos", "re2c", "flex", "dialect", "table"];

contenders!(direct_contender, "lexgen", lexgen::Lexer, grammars::direct, all_shapes);
contenders!(table_contender, "table", lexgen::Lexer, grammars::table, plain_shape);
contenders!(dialect_contender, "dialect", lexgen::logos::Logos, grammars::dialect, plain_shape);

#[derive(Clone, Copy, PartialEq)]
enum Input {
    /// One real file. These make up the means.
    File,
    /// One input that is no real file.
    Extract,
    /// Each line is an input.
    Lines,
}

#[derive(Clone)]
struct Workload<'a> {
    name: String,
    text: &'a str,
    input: Input,
    language: Language,
    shape: Shape,
    foreign: Option<foreign::Grammar>,
}

/// A workload's throughput in MB/s, for each of the columns.
struct Row {
    name: String,
    speeds: [Option<f64>; COLUMNS.len()],
    input: Input,
}

impl Row {
    fn ratio(&self, contender: &str, to: &str) -> Option<f64> {
        let speed = |name| self.speeds[COLUMNS.iter().position(|&column| column == name)?];
        Some(speed(contender)? / speed(to)?)
    }
}

fn file<'a>(name: &str, text: &'a str, language: Language) -> Workload<'a> {
    let foreign = match language {
        Language::C => Some(foreign::C),
        Language::Json => Some(foreign::JSON),
        _ => None,
    };
    let text = corpus::pieces(text, language, MOST_BYTES)[0];
    let foreign = foreign.filter(|_| !cfg!(debug_assertions));
    Workload {
        name: name.to_owned(),
        text,
        input: Input::File,
        language,
        shape: Shape::Plain,
        foreign,
    }
}

/// The files of the languages that every shape is measured on.
fn programs(corpora: &Corpora) -> Vec<Workload<'_>> {
    vec![
        file("C", &corpora.c, Language::C),
        file("C, no comments", &corpora.bare_c, Language::C),
        file("Rust", &corpora.rust, Language::Rust),
        file("SQL", &corpora.sql, Language::Sql),
        file("JSON, indented", &corpora.json, Language::Json),
        file("JSON, minified", &corpora.minified_json, Language::Json),
    ]
}

/// Tokens with no fields, in a loop.
pub fn plain(corpora: &Corpora, filters: &[&str]) -> Result<()> {
    let mut workloads = programs(corpora);
    let extract = |workload| Workload { input: Input::Extract, ..workload };
    let errors =
        |name, text| Workload { foreign: None, ..extract(file(name, text, Language::Json)) };
    workloads.extend([
        file("non-ASCII prose", &corpora.prose, Language::Prose),
        file("payloads", &corpora.c, Language::Payload),
        Workload {
            input: Input::Lines,
            foreign: None,
            ..file("one-line inputs", &corpora.bare_c, Language::C)
        },
        extract(file("dense operators", &corpora.operators, Language::C)),
        errors("errors, ASCII", &corpora.sql),
        errors("errors, non-ASCII", &corpora.prose),
    ]);
    println!("\nThroughput in MB/s, the median of {ROUNDS} interleaved rounds.");
    println!("`dialect` is lexgen::logos, and `table` is backend = table.");
    let rows = table(workloads, filters, &COLUMNS, &["logos", "re2c", "flex"])?;
    let bars = rows.iter().map(|row| chart::Row {
        name: &row.name,
        ratios: chart::SERIES.map(|(name, _)| row.ratio(name, "logos")),
    });
    chart::write(&bars.collect::<Vec<_>>())
}

/// The tokens and consumers of real parsers.
pub fn shapes(corpora: &Corpora, filters: &[&str]) -> Result<()> {
    let shapes = [
        ("slices", Shape::Slices),
        ("trivia", Shape::Trivia),
        ("call", Shape::Call),
        ("collect", Shape::Collect),
        ("parser", Shape::Parser),
    ];
    let workloads = shapes.into_iter().flat_map(|(name, shape)| {
        programs(corpora).into_iter().map(move |file| Workload {
            name: format!("{name}: {}", file.name),
            shape,
            foreign: None,
            ..file
        })
    });
    println!("\nThe shapes of real parsers, in MB/s.");
    table(workloads.collect(), filters, &COLUMNS[..2], &["logos"]).map(drop)
}

fn table(
    workloads: Vec<Workload>,
    filters: &[&str],
    columns: &[&str],
    peers: &[&str],
) -> Result<Vec<Row>> {
    println!("\n| workload | MB | {} | vs {} |", columns.join(" | "), peers.join(" | vs "));
    println!("|---{}|", "|--:".repeat(1 + columns.len() + peers.len()));
    let mut rows = Vec::new();
    for workload in workloads {
        if report::is_wanted(&workload.name, filters) {
            let row = measure(&workload)?;
            let speeds = row.speeds[..columns.len()]
                .iter()
                .map(|speed| speed.map(|speed| format!("{speed:.0}")));
            let ratios = peers
                .iter()
                .map(|peer| row.ratio("lexgen", peer).map(|ratio| format!("{ratio:.2}")));
            let cells: Vec<_> = speeds.chain(ratios).map(Option::unwrap_or_default).collect();
            println!(
                "| {} | {:.1} | {} |",
                row.name,
                workload.text.len() as f64 / 1e6,
                cells.join(" | ")
            );
            rows.push(row);
        }
    }
    println!();
    peers.iter().for_each(|peer| print_mean(&rows, peer));
    Ok(rows)
}

fn print_mean(rows: &[Row], peer: &str) {
    let files = rows.iter().filter(|row| row.input == Input::File);
    let ratios: Vec<f64> = files.filter_map(|row| row.ratio("lexgen", peer)).collect();
    let mean = report::geometric_mean(&ratios);
    match ratios.len() {
        0 => println!(
            "{peer} is left out: it or a C compiler is not installed, or it has none of these workloads."
        ),
        files => println!("Geometric mean over {files} workloads: {mean:.2} times {peer}."),
    }
}

fn measure(workload: &Workload) -> Result<Row> {
    let &Workload { text, input, language, shape, .. } = workload;
    let inputs = match (input, shape) {
        (Input::Lines, _) => text.lines().collect(),
        (_, Shape::Collect) => corpus::pieces(text, language, corpus::FILE_LEN),
        _ => vec![text],
    };
    let makers = [direct_contender, logos_contender, dialect_contender, table_contender];
    let mut contenders: Vec<Contender> =
        makers.iter().filter_map(|make| make(language, shape, &inputs)).collect();
    for grammar in workload.foreign.iter().copied() {
        for tool in &foreign::TOOLS {
            contenders.extend(tool.contender(grammar, text)?);
        }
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
        own.map(|(_, seconds)| text.len() as f64 / 1e6 / seconds).reduce(f64::max)
    });
    Ok(Row { name: workload.name.clone(), speeds, input })
}
