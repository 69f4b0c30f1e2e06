//! Prints the lines of a file that contain a pattern, with automata built at run time.

mod support;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use lexgen_core::Nfa;
use support::Failure;

/// Prints the lines that contain a pattern. It exits with 1 if there are none.
#[derive(Parser)]
#[command(name = "grep")]
struct Arguments {
    /// In the syntax of the regex crate
    pattern: String,
    /// The file to read, or - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

fn main() -> ExitCode {
    support::exit_code(run(Arguments::parse()))
}

fn run(Arguments { pattern, file }: Arguments) -> Result<bool, Failure> {
    // The pattern alone goes first, so that an error shows what the user wrote.
    Nfa::new([&pattern])?;
    // The line break ends a comment that the pattern may end in, and `(?x)` ignores it.
    let nfa = Nfa::new([format!("(?s:.)*(?:{pattern}(?x)\n)")])?;
    // Where the DFA would be too large, the NFA gives the same answers more slowly.
    let dfa = nfa.determinize().ok().map(|dfa| dfa.minimize());
    let contains = |line: &&str| {
        dfa.as_ref()
            .map_or_else(|| nfa.longest_match(line, 0), |dfa| dfa.longest_match(line, 0))
            .is_some()
    };

    let text = support::read_text(&file)?;
    let mut out = support::stdout();
    let mut found = false;
    for line in support::lines(&text).filter(contains) {
        writeln!(out, "{line}")?;
        found = true;
    }
    out.flush()?;
    Ok(found)
}
