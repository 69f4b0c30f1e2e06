//! The whole comparison: `cargo bench`. Arguments choose sections, as in `cargo bench -- speed`,
//! and any other argument picks the workloads whose names contain it.

mod at_once;
mod build_cost;
mod chart;
mod corpus;
mod extras;
mod foreign;
mod grammars;
mod hand_written;
mod interfaces;
mod linear;
mod memory;
mod report;
mod speed;
mod streams;
#[path = "../timing.rs"]
mod timing;
mod toml_example;
mod whole_parser;

use lexgen_bench_peer::Kind;
use report::Result;

const SECTIONS: [&str; 13] = [
    "parser",
    "toml",
    "memory",
    "speed",
    "shapes",
    "tokens",
    "interfaces",
    "rustc",
    "extras",
    "debug",
    "linear",
    "streams",
    "build",
];

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments == [streams::CHILD] {
        return streams::scan_standard_input();
    }
    if let [child, megabytes] = &arguments[..]
        && child == memory::CHILD
    {
        return memory::parse(megabytes.parse()?);
    }
    // `cargo test --benches` runs this too, unoptimised and without `--bench`.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let words = arguments.iter().map(String::as_str).filter(|argument| !argument.starts_with("--"));
    let (sections, filters): (Vec<_>, Vec<_>) = words.partition(|word| SECTIONS.contains(word));
    let wants = |section| {
        sections.contains(&section)
            || (sections.is_empty() && (filters.is_empty() || section == "speed"))
    };

    let corpora = corpus::Corpora::fetch()?;
    if wants("parser") {
        whole_parser::run(&corpora, &filters)?;
    }
    if wants("toml") {
        toml_example::run(&corpora)?;
    }
    if wants("memory") && cfg!(target_os = "linux") {
        memory::run()?;
    }
    if wants("speed") {
        speed::plain(&corpora, &filters)?;
    }
    if wants("shapes") {
        speed::shapes(&corpora, &filters)?;
    }
    if wants("tokens") {
        at_once::run(&corpora, &filters)?;
    }
    if wants("interfaces") {
        interfaces::run(&corpora, &filters)?;
    }
    if wants("rustc") {
        hand_written::run(&corpora.rust);
    }
    if wants("extras") {
        extras::run(&corpora)?;
    }
    if wants("debug") {
        in_a_debug_build(&filters)?;
    }
    if wants("linear") {
        linear::run();
    }
    if wants("streams") {
        streams::run(&corpora)?;
    }
    if wants("build") {
        build_cost::run(&filters)?;
    }
    Ok(())
}

/// Runs the section `speed` again, with this program built as `cargo build` builds.
fn in_a_debug_build(filters: &[&str]) -> Result<()> {
    println!("\nIn a debug build.");
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.args(["bench", "--quiet", "--profile=dev", "--package=lexgen-benches", "--", "speed"]);
    if cargo.args(filters).status()?.success() {
        Ok(())
    } else {
        Err("the debug build failed".into())
    }
}
