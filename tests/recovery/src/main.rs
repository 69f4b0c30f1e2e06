//! Measures how well three parsers recover from one mistake in a real file. `.ci/languages` runs it.

#[allow(unused, reason = "only modules are read, and no tree is built")]
#[path = "../../../lexgen/examples/javascript/syntax/mod.rs"]
mod javascript;
mod mutants;
mod python;
#[allow(dead_code, reason = "the values are never read")]
#[path = "../../examples/toml/parser/mod.rs"]
mod toml;

use std::path::PathBuf;
use std::process::ExitCode;
use std::{fs, io};

use lexgen::Lexer;
use lexgen::parse::{Event, HasKind, Parser, SyntaxError};
use mutants::Outcome;

/// A larger file would take most of the time.
const LARGEST_FILE: usize = 40_000;

/// Prints the figures, and exits with 1 if one misses its limit. The limits' defaults are the aims.
#[derive(clap::Parser)]
#[command(name = "recovery")]
struct Arguments {
    language: Language,
    /// The files to mutate. Those that are large or that the parser refuses are left out
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many invalid mutants to make
    #[arg(long, default_value_t = 2_000)]
    count: usize,
    /// Remove all indentation first
    #[arg(long)]
    flat: bool,
    /// Print each mutant that gives several errors, or hides the second mistake
    #[arg(long)]
    show: bool,
    /// The least percentage of mutants with exactly one error
    #[arg(long, default_value_t = 96.0)]
    one: f64,
    /// The most errors for a mutant, in the mean
    #[arg(long, default_value_t = 1.06)]
    mean: f64,
    /// The most errors for any mutant
    #[arg(long, default_value_t = 6)]
    worst: usize,
    /// The least percentage of second mistakes that are found
    #[arg(long, default_value_t = 95.0)]
    second: f64,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Language {
    Javascript,
    Python,
    Toml,
}

impl Language {
    fn parse(self, text: &str) -> Outcome {
        match self {
            Language::Javascript => {
                let p = javascript::parser_for(text, javascript::Goal::Module);
                outcome(text, p, javascript::program)
            }
            Language::Python => {
                outcome(text, Parser::new(python::Token::lexer(text)), python::module)
            }
            Language::Toml => outcome(text, Parser::new(toml::Token::lexer(text)), toml::document),
        }
    }
}

/// Runs `parse`, and checks that its events make a tree whose text is the input.
fn outcome<'s, T: Lexer<'s, Error = lexgen::Error> + HasKind, S, R>(
    text: &str,
    p: Parser<'s, T, S>,
    parse: impl Fn(&mut Parser<'s, T, S>) -> Result<R, Vec<SyntaxError<T::Kind>>>,
) -> Outcome {
    let mut p = p.with_events();
    let errors = parse(&mut p).err().unwrap_or_default();
    let mut tokens = Vec::new();
    let mut spelled = String::new();
    let mut depth = 0_usize;
    for event in p.take_events() {
        match event {
            Event::Start(_) | Event::StartUnparsed => depth += 1,
            Event::Finish => depth = depth.checked_sub(1).expect("only an open node can end"),
            Event::Skipped(span) | Event::Invalid(span) => spelled += &text[span],
            Event::Token(_, span) => {
                spelled += &text[span.clone()];
                tokens.push(span);
            }
        }
    }
    assert!(depth == 0 && spelled == text, "the tree differs from this input:\n{text}");
    // An indent or a dedent is no token that one could type.
    tokens.retain(|span| !text[span.clone()].trim_matches([' ', '\t']).is_empty());
    let errors = errors.iter().map(|error| (error.span().start, error.to_string())).collect();
    Outcome { tokens, errors }
}

fn main() -> io::Result<ExitCode> {
    let Arguments { language, files, seed, count, flat, show, one, mean, worst, second } =
        clap::Parser::parse();
    let mut texts = Vec::new();
    for path in files {
        let bytes = fs::read(path)?;
        let Ok(text) = String::from_utf8(bytes) else { continue };
        if text.len() <= LARGEST_FILE {
            texts.push(if flat { mutants::flatten(&text) } else { text });
        }
    }
    let figures = mutants::measure(&texts, &|text| language.parse(text), seed, count, show);
    println!("{language:?}: {figures}");
    let is_good = figures.one >= one
        && figures.mean <= mean
        && figures.worst <= worst
        && figures.second >= second;
    if !is_good {
        eprintln!("The limits are {one}%, {mean}, {worst} and {second}%.");
    }
    Ok(ExitCode::from(u8::from(!is_good)))
}
