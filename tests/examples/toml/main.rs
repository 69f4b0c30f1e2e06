//! All of TOML 1.0 on `lexgen::parse::Parser`. It reads standard input, and prints the document as
//! the tagged JSON of the toml-test suite, or else every error.
//!
//! Start reading at `parser/token.rs`, and go on to `parser/grammar.rs`.

mod json;
mod parser;
#[cfg(test)]
mod tests;

use std::io::{self, Read, Write};
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    match parser::parse_bytes(&bytes) {
        Ok(table) => {
            writeln!(io::stdout(), "{:#}", json::table(&table)).map(|()| ExitCode::SUCCESS)
        }
        Err(errors) => {
            errors.iter().try_for_each(|error| writeln!(io::stderr(), "{error}"))?;
            Ok(ExitCode::FAILURE)
        }
    }
}
