//! A calculator on LALRPOP, which takes `triples()` as they are. Its grammar is `calculator.lalrpop`.

#[path = "../../lexgen/examples/support/mod.rs"]
mod support;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::Lexer;

lalrpop_mod!(calculator);

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+", display)]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?")] #[lexer(name = "number")] Number(f64),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("(")] Open,
    #[token(")")] Close,
}

fn evaluate(text: &str) -> Result<f64, ParseError<usize, Token, lexgen::Error>> {
    calculator::SumParser::new().parse(Token::lexer(text).triples())
}

/// Prints the value of each line. It exits with 1 if a line has an error.
#[derive(clap::Parser)]
#[command(name = "calculator")]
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
    let text = support::read_text(file)?;
    let mut out = support::stdout();
    let mut is_valid = true;
    for (number, line) in (1..).zip(support::lines(&text)) {
        if line.trim().is_empty() {
            continue;
        }
        match evaluate(line) {
            Ok(value) => writeln!(out, "{value}")?,
            Err(error) => {
                is_valid = false;
                writeln!(support::stderr(), "{}:{number}: {error}", file.display())?;
            }
        }
        out.flush()?;
    }
    Ok(is_valid)
}

#[test]
fn evaluates_with_precedence() {
    assert_eq!(evaluate("1 + 2 * -(3 - 4.5) / 3"), Ok(2.0));
}

#[test]
fn reports_the_errors_of_both_stages() {
    let message = |text| evaluate(text).unwrap_err().to_string();
    assert_eq!(message("1 + ?"), "unexpected input at bytes 4..5");
    assert!(message("1 + *").starts_with("Unrecognized token `*` found at 4:5"));
}
