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

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexgen::Lexer;
use program::{parser_for, program};
use state::Goal;
use support::{Failure, message};
use token::Token;

const USAGE: &str = "usage: javascript [--module] [--tokens] FILE...
Reports the first syntax error of each FILE, or of standard input for -, and then exits with 1.
  --module  reads every file as a module, and not only those that end in .mjs
  --tokens  prints each file's name after a #, and then the tokens that the parser took";

fn main() -> ExitCode {
    support::exit_code(run())
}

fn run() -> Result<bool, Failure> {
    let (mut all_are_modules, mut prints_tokens, mut paths) = (false, false, Vec::new());
    for argument in support::arguments()? {
        match argument.as_str() {
            "-h" | "--help" => return Ok(writeln!(io::stdout(), "{USAGE}").map(|()| true)?),
            "--module" => all_are_modules = true,
            "--tokens" => prints_tokens = true,
            option if option.starts_with("--") => return Err(message(USAGE)),
            _ => paths.push(argument),
        }
    }
    if paths.is_empty() {
        return Err(message(USAGE));
    }
    let mut all_are_valid = true;
    for path in &paths {
        let is_module = all_are_modules || path.ends_with(".mjs");
        let goal = if is_module { Goal::Module } else { Goal::Script };
        all_are_valid &= check_file(path, goal, prints_tokens)?;
    }
    Ok(all_are_valid)
}

/// Returns whether the file is valid.
fn check_file(path: &str, goal: Goal, prints_tokens: bool) -> Result<bool, Failure> {
    let text = support::read_text(path)?;
    let mut p = parser_for(&text, goal);
    p.extras_mut().taken = prints_tokens.then(Vec::new);
    let result = program(&mut p);
    if let Some(tokens) = p.into_extras().taken {
        let (mut out, lines) =
            (BufWriter::new(io::stdout().lock()), Token::lexer(&text).line_index());
        writeln!(out, "# {path}")?;
        for (kind, span) in tokens {
            let location = lines.location(span.start);
            let lexeme = text[span].replace("\r\n", "\n").replace(['\r', '\n'], "↵");
            writeln!(out, "{location}\t{kind:?}\t{lexeme}")?;
        }
        out.flush()?;
    }
    if let Err(error) = &result {
        writeln!(io::stderr(), "{path}:{}: {}", error.location(), error.message())?;
    }
    Ok(result.is_ok())
}
