//! The `toml` example beside the crate `toml`.

use std::hint::black_box;

use toml::de::DeTable;

use crate::corpus::Corpora;
use crate::report::{self, Result};
use crate::timing;

#[allow(dead_code, reason = "the tree is built and dropped, and never read")]
#[path = "../../tests/examples/toml/parser/mod.rs"]
mod example;

pub fn run(corpora: &Corpora) -> Result<()> {
    println!(
        "\nThe `toml` example, beside `DeTable::parse`. Each side builds its tree and drops it."
    );
    report::header("files", &["count", "`toml`, MB/s", "the example, times that"]);
    for (name, files) in &corpora.toml {
        let mut jobs: [&dyn Fn() -> u64; 2] = [
            &|| files.iter().filter(|text| black_box(DeTable::parse(text)).is_ok()).count() as u64,
            &|| files.iter().filter(|text| black_box(example::parse(text)).is_ok()).count() as u64,
        ];
        if jobs.iter().any(|job| job() != files.len() as u64) {
            return Err(format!("a parser refuses some {name}").into());
        }
        let times = timing::interleaved(31, &mut jobs);
        let speed = files.iter().map(String::len).sum::<usize>() as f64 / 1e6 / times[0];
        println!("| {name} | {} | {speed:.0} | {:.2} |", files.len(), times[0] / times[1]);
    }
    Ok(())
}
