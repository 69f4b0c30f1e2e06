//! Prints the lines of a file that contain a pattern, with automata built at run time.

mod support;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexgen_core::Nfa;
use support::{Failure, message};

const USAGE: &str = "usage: grep PATTERN [FILE]
PATTERN is in the syntax of the regex crate. With no FILE, or with -, it reads standard input.
It exits with 1 if no line matches.";

fn main() -> ExitCode {
    support::exit_code(run())
}

fn run() -> Result<bool, Failure> {
    let arguments = support::arguments()?;
    let (pattern, path) = match &arguments[..] {
        [help] if help == "--help" => return Ok(writeln!(io::stdout(), "{USAGE}").map(|()| true)?),
        [pattern] => (pattern, "-"),
        [pattern, path] => (pattern, path.as_str()),
        _ => return Err(message(USAGE)),
    };
    // The pattern alone goes first, so that an error shows what the user wrote.
    Nfa::new([pattern]).map_err(message)?;
    // The line break ends a comment that the pattern may end in, and `(?x)` ignores it.
    let nfa = Nfa::new([format!("(?s:.)*(?:{pattern}(?x)\n)")]).map_err(message)?;
    // Where the DFA would be too large, the NFA gives the same answers more slowly.
    let dfa = nfa.determinize().ok().map(|dfa| dfa.minimize());
    let contains = |line: &&str| {
        dfa.as_ref()
            .map_or_else(|| nfa.longest_match(line, 0), |dfa| dfa.longest_match(line, 0))
            .is_some()
    };

    let text = support::without_mark(&support::read_text(path)?).replace("\r\n", "\n");
    let mut out = BufWriter::new(io::stdout().lock());
    let mut found = false;
    for line in text.split_terminator(['\n', '\r']).filter(contains) {
        writeln!(out, "{line}")?;
        found = true;
    }
    out.flush()?;
    Ok(found)
}
