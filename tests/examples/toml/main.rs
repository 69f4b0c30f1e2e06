//! All of TOML 1.0 on `lexgen::parse::Parser`. It prints the document as the tagged
//! JSON of the toml-test suite, or else every error.
//!
//! Start reading at `parser/token.rs`, and go on to `parser/grammar.rs`.

mod json;
mod parser;
#[path = "../../../lexgen/examples/support/mod.rs"]
mod support;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Prints a TOML file as tagged JSON. It exits with 1 after errors.
#[derive(clap::Parser)]
#[command(name = "toml")]
struct Arguments {
    /// The file to read, or - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

fn main() -> ExitCode {
    let Arguments { file } = clap::Parser::parse();
    support::exit_code(run(&file))
}

/// Returns whether the file is valid.
fn run(file: &Path) -> Result<bool, support::Failure> {
    // TOML allows only UTF-8, and its test suite asks that UTF-16 be refused. So nothing is decoded.
    let bytes = support::read_bytes(file)?;
    let table = match parser::parse_bytes(&bytes) {
        Ok(table) => table,
        Err(errors) => {
            for error in errors {
                writeln!(support::stderr(), "{error}")?;
            }
            return Ok(false);
        }
    };
    let mut out = support::stdout();
    writeln!(out, "{:#}", json::table(&table))?;
    out.flush()?;
    Ok(true)
}
