//! Every public way to scan or to locate, beside the best crate for the same job.
//!
//! The language is Lua, which no other section has. A `Scanner` that is timed here has an enum of its
//! own, as in a program of its own, since only a scanner with one caller is inlined.

mod features;
mod locating;
mod lua;
mod numbers;
mod row;
mod run_time;
mod scanning;

use crate::corpus::Corpora;
use crate::report::{self, Result};
use crate::timing::{self, Length};
use row::{Inputs, Row};

const ROUNDS: usize = 21;

/// The large file is all the files, this many times over.
const COPIES: usize = 4;

/// The prose is cut into files of this many sentences.
const SENTENCES: usize = 100;

type Rows = for<'a> fn(Inputs<'a>) -> Vec<Row<'a>>;

pub fn run(corpora: &Corpora, filters: &[&str]) -> Result<()> {
    println!(
        "\nEach interface, as a multiple of its peer's speed. The peer's MB/s are in brackets."
    );
    let on_lua: [Rows; 5] =
        [scanning::rows, features::rows, features::error_rows, locating::rows, run_time::rows];
    table("Lua", &corpora.lua, &on_lua, filters)?;
    for (name, floats_in_two) in [("integers", 0), ("integers and floats", 1), ("floats", 2)] {
        let files = corpora.lua.iter().map(|file| numbers::made_of(file, floats_in_two));
        table(name, &files.collect::<Vec<_>>(), &[numbers::rows], filters)?;
    }
    let sentences: Vec<_> = corpora.prose.split_inclusive('\n').collect();
    let prose: Vec<_> = sentences.chunks(SENTENCES).step_by(2).map(<[_]>::concat).collect();
    table(
        "non-ASCII prose",
        &prose,
        &[features::error_rows, locating::index_rows, run_time::rows],
        filters,
    )
}

fn table(name: &str, files: &[String], groups: &[Rows], filters: &[&str]) -> Result<()> {
    let large = files.concat().repeat(COPIES);
    let workloads: [Vec<&str>; 3] = [
        files.iter().flat_map(|file| file.lines()).collect(),
        files.iter().map(String::as_str).collect(),
        vec![&large],
    ];
    let mut lines = Vec::new();
    for inputs in &workloads {
        let mut rows: Vec<_> = groups.iter().flat_map(|rows| rows(inputs)).collect();
        rows.retain(|row| report::is_wanted(&row.name, filters));
        if lines.is_empty() {
            lines.extend(rows.iter().map(|row| format!("| {} | {} |", row.name, row.peer)));
        }
        for (line, cell) in lines.iter_mut().zip(cells(inputs, &mut rows)?) {
            *line += &format!(" {cell} |");
        }
    }
    if !lines.is_empty() {
        let files = format!("{} files", files.len());
        let large = format!("one file of {:.1} MB", large.len() as f64 / 1e6);
        report::header(name, &["peer", "one-line inputs", &files, &large]);
        println!("{}", lines.join("\n"));
    }
    Ok(())
}

/// All rows are timed in each round, so that the branch predictor cannot learn the input.
fn cells(inputs: Inputs, rows: &mut [Row]) -> Result<Vec<String>> {
    for row in rows.iter_mut() {
        if !row.sides_agree() {
            return Err(format!("{} differs from {}", row.name, row.peer).into());
        }
    }
    let samples =
        timing::in_turns(Length::Rounds(ROUNDS), rows.len(), 2, |row, side| rows[row].run(side));
    let megabytes = inputs.iter().map(|input| input.len()).sum::<usize>() as f64 / 1e6;
    let cell = |sides: &Vec<timing::Samples>| {
        let (ours, theirs) = (sides[0].median(), sides[1].median());
        format!("{:.2} ({:.0})", theirs / ours, megabytes / theirs)
    };
    Ok(samples.iter().map(cell).collect())
}
