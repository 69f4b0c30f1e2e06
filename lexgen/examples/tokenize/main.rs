//! Prints the tokens of a C, JavaScript, Jinja, JSON, Lua, Python or Rust file, one to a line.

mod c;
mod javascript;
mod jinja;
mod json;
mod lua;
mod python;
mod rust;
#[path = "../support/mod.rs"]
mod support;

use std::fmt::Debug;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use lexgen::{Error, Lexer};
use support::Failure;

/// Prints the tokens of a file, one to a line. It exits with 1 if some text is no token.
#[derive(Parser)]
#[command(name = "tokenize")]
struct Arguments {
    /// The language, if the file's extension does not name it
    #[arg(long, ignore_case = true)]
    lang: Option<Language>,
    /// The file to read, or - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

/// A file's extension is looked up among these names and aliases too.
#[derive(Clone, Copy, ValueEnum)]
enum Language {
    #[value(alias = "h")]
    C,
    #[value(aliases = ["jinja2", "j2"])]
    Jinja,
    #[value(aliases = ["mjs", "cjs", "javascript"])]
    Js,
    Json,
    Lua,
    #[value(aliases = ["pyi", "python"])]
    Py,
    #[value(alias = "rust")]
    Rs,
}

fn main() -> ExitCode {
    support::exit_code(run(Arguments::parse()))
}

fn run(Arguments { lang, file }: Arguments) -> Result<bool, Failure> {
    let by_extension = || Language::from_str(file.extension()?.to_str()?, true).ok();
    let Some(language) = lang.or_else(by_extension) else {
        let advice = "name the language with --lang c, jinja, js, json, lua, py or rs";
        return Err(format!("{}: {advice}", file.display()).into());
    };
    let text = support::read_text(&file)?;
    match language {
        Language::C => print_tokens::<c::Token>(&file, &text),
        Language::Jinja => print_tokens::<jinja::Token>(&file, &text),
        Language::Js => print_tokens::<javascript::Token>(&file, &text),
        Language::Json => print_tokens::<json::Token>(&file, &text),
        Language::Lua => print_tokens::<lua::Token>(&file, &text),
        Language::Py => print_tokens::<python::Token>(&file, &text),
        Language::Rs => print_tokens::<rust::Token>(&file, &text),
    }
}

/// Returns whether all of `text` was tokens.
fn print_tokens<'s, T>(path: &Path, text: &'s str) -> Result<bool, Failure>
where
    T: Lexer<'s, Source = str, Error = Error, Extras = ()> + Debug,
{
    let name = path.display();
    let mut out = support::stdout();
    let mut scanner = T::lexer(text);
    let mut is_clean = true;
    let lines = scanner.line_index();
    while let Some(item) = scanner.next() {
        let (location, lexeme) = (scanner.location(), scanner.slice());
        match item {
            Ok(token) if lexeme.contains(['\r', '\n']) => {
                writeln!(
                    out,
                    "{location}\t{token:?}\t{}",
                    lexeme.replace("\r\n", "\n").replace(['\r', '\n'], "↵")
                )?;
            }
            Ok(token) => writeln!(out, "{location}\t{token:?}\t{lexeme}")?,
            Err(error) => {
                is_clean = false;
                out.flush()?;
                // What was left open is reported at the end, but has the span of its opener.
                let location = lines.location(error.span().start);
                let excerpt: String = text[error.span()].chars().take(40).collect();
                writeln!(support::stderr(), "{name}:{location}: {}: {excerpt:?}", error.message())?;
            }
        }
    }
    out.flush()?;
    Ok(is_clean)
}
