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
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use lexgen::{Error, Lexer};
use support::{Failure, message};

const USAGE: &str = "usage: tokenize [--lang c|jinja|js|json|lua|py|rs] [FILE]
The language is FILE's extension, unless --lang names one. With no FILE, or with -, it reads
standard input: as JSON if that begins with a brace, a bracket or a quote, and else as C.
It exits with 1 if some text is no token.";

fn main() -> ExitCode {
    support::exit_code(run())
}

fn run() -> Result<bool, Failure> {
    let arguments = support::arguments()?;
    let (language, path) = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["-h" | "--help"] => return Ok(writeln!(io::stdout(), "{USAGE}").map(|()| true)?),
        [] if !io::stdin().is_terminal() => (None, "-"),
        ["--lang", language] => (Some(language), "-"),
        ["--lang", language, path] | [path, "--lang", language] => (Some(language), path),
        [path] if !path.starts_with("--") => {
            (Path::new(path).extension().and_then(|name| name.to_str()), path)
        }
        _ => return Err(message(USAGE)),
    };
    let text = support::read_text(path)?;
    let guess = if support::without_mark(&text).trim_start().starts_with(['{', '[', '"']) {
        "json"
    } else {
        "c"
    };
    match language.unwrap_or(guess).to_ascii_lowercase().as_str() {
        "c" | "h" => print_tokens::<c::Token>(path, &text),
        "js" | "mjs" | "cjs" | "javascript" => print_tokens::<javascript::Token>(path, &text),
        "jinja" | "jinja2" | "j2" => print_tokens::<jinja::Token>(path, &text),
        "json" => print_tokens::<json::Token>(path, &text),
        "lua" => print_tokens::<lua::Token>(path, &text),
        "py" | "pyi" | "python" => print_tokens::<python::Token>(path, &text),
        "rs" | "rust" => print_tokens::<rust::Token>(path, &text),
        other => Err(message(format!(
            "{path}: there is no grammar for `{other}`; use --lang c, jinja, js, json, lua, py or rs"
        ))),
    }
}

/// Returns whether all of `text` was tokens.
fn print_tokens<'s, T>(path: &str, text: &'s str) -> Result<bool, Failure>
where
    T: Lexer<'s, Source = str, Error = Error, Extras = ()> + Debug,
{
    let mut out = BufWriter::new(io::stdout().lock());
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
                writeln!(io::stderr(), "{path}:{location}: {}: {excerpt:?}", error.message())?;
            }
        }
    }
    out.flush()?;
    Ok(is_clean)
}
