//! A front end for JavaScript (ECMAScript 2024), on `lexgen::parse::Parser`. It reports every syntax
//! error of a file, and builds a lossless tree on request.
//!
//! It follows the standard's grammar, with Annex B. Of the standard's *early errors* it finds little
//! more than targets that cannot be assigned to. So it knows nothing of strict mode, of scopes and
//! labels, or of what is inside a regex.
//!
//! Begin with `syntax/token.rs` and `syntax/statements.rs`, and go on to `tree.rs` and `report.rs`.

mod report;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
#[cfg(test)]
mod tests;
mod tree;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use lexgen::LineIndex;
use lexgen::parse::Event;
use support::Failure;
use syntax::{Goal, TokenKind};

/// Reports the syntax errors of each file, and then exits with 1.
#[derive(Parser)]
#[command(name = "javascript")]
struct Arguments {
    /// Read every file as a module, and not only those that end in .mjs
    #[arg(long)]
    module: bool,
    /// Print each file's name after a #, and then the tokens that the parser took
    #[arg(long)]
    tokens: bool,
    /// Print each file's tree, which holds all of its text even after errors
    #[arg(long, conflicts_with = "tokens")]
    tree: bool,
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
        all_are_valid &= check_file(path, &arguments)?;
    }
    Ok(all_are_valid)
}

/// Returns whether the file is valid.
fn check_file(path: &Path, arguments: &Arguments) -> Result<bool, Failure> {
    let name = path.display().to_string();
    let text = support::read_text(path)?;
    let is_module = arguments.module || path.extension().is_some_and(|name| name == "mjs");
    let mut p = syntax::parser_for(&text, if is_module { Goal::Module } else { Goal::Script });
    if arguments.tokens || arguments.tree {
        p = p.with_events();
    }
    let result = syntax::program(&mut p);
    if arguments.tokens {
        print_tokens(&name, &text, p.take_events())?;
    } else if arguments.tree {
        let mut out = support::stdout();
        write!(out, "{:#?}", tree::build(&text, p.take_events()))?;
        out.flush()?;
    }
    if let Err(errors) = &result {
        report::write(&name, &text, errors, BufWriter::new(support::stderr()))?;
    }
    Ok(result.is_ok())
}

fn print_tokens(name: &str, text: &str, events: Vec<Event<TokenKind>>) -> io::Result<()> {
    let mut out = support::stdout();
    let lines = LineIndex::new(text);
    writeln!(out, "# {name}")?;
    for event in events {
        if let Event::Token(kind, span) = event
            && kind != TokenKind::LineSeparator
        {
            let location = lines.location(span.start);
            let lexeme = text[span].replace("\r\n", "\n").replace(['\r', '\n'], "↵");
            writeln!(out, "{location}\t{kind:?}\t{lexeme}")?;
        }
    }
    out.flush()
}
