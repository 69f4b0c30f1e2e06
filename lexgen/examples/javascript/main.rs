//! Checks the syntax of JavaScript (ECMAScript 2024), with `lexgen::parse::Parser`.
//!
//! It follows the standard's grammar, with Annex B, and builds no tree. Of the standard's *early
//! errors* it finds little more than targets that cannot be assigned to. So it knows nothing of strict
//! mode, of scopes and labels, or of what is inside a regex.
//!
//! Begin with `token.rs` and `statements.rs`. `literals.rs` steers the scanner, and `cover.rs` tells
//! patterns from expressions.

mod classes;
mod cover;
mod expressions;
mod functions;
mod literals;
mod modules;
mod operands;
mod parser;
mod patterns;
mod program;
mod state;
mod statements;
#[path = "../support/mod.rs"]
mod support;
#[cfg(test)]
mod tests;
mod token;
mod variables;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use lexgen::Lexer;
use program::{parser_for, program};
use state::Goal;
use support::Failure;
use token::Token;

/// Reports the first syntax error of each file, and then exits with 1.
#[derive(Parser)]
#[command(name = "javascript")]
struct Arguments {
    /// Read every file as a module, and not only those that end in .mjs
    #[arg(long)]
    module: bool,
    /// Print each file's name after a #, and then the tokens that the parser took
    #[arg(long)]
    tokens: bool,
    /// The files to check, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
}

fn main() -> ExitCode {
    support::exit_code(run(Arguments::parse()))
}

fn run(arguments: Arguments) -> Result<bool, Failure> {
    let mut all_are_valid = true;
    for path in &arguments.files {
        let is_module = arguments.module || path.extension().is_some_and(|name| name == "mjs");
        let goal = if is_module { Goal::Module } else { Goal::Script };
        all_are_valid &= check_file(path, goal, arguments.tokens)?;
    }
    Ok(all_are_valid)
}

/// Returns whether the file is valid.
fn check_file(path: &Path, goal: Goal, prints_tokens: bool) -> Result<bool, Failure> {
    let name = path.display();
    let text = support::read_text(path)?;
    let mut p = parser_for(&text, goal);
    p.extras_mut().taken = prints_tokens.then(Vec::new);
    let result = program(&mut p);
    if let Some(tokens) = p.into_extras().taken {
        let mut out = support::stdout();
        let lines = Token::lexer(&text).line_index();
        writeln!(out, "# {name}")?;
        for (kind, span) in tokens {
            let location = lines.location(span.start);
            let lexeme = text[span].replace("\r\n", "\n").replace(['\r', '\n'], "↵");
            writeln!(out, "{location}\t{kind:?}\t{lexeme}")?;
        }
        out.flush()?;
    }
    if let Err(error) = &result {
        writeln!(support::stderr(), "{name}:{}: {}", error.location(), error.message())?;
    }
    Ok(result.is_ok())
}
