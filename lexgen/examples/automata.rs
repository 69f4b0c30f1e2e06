//! Prints the NFA, the DFA or the minimal DFA of some patterns.

#[expect(dead_code, reason = "this example reads no file")]
mod support;

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen_core::Nfa;
use support::{Failure, message};

const USAGE: &str = "usage: automata [--nfa | --dfa | --minimal] [--table | --dot] [--] PATTERN...
The default is the minimal DFA, as a table. To draw it: automata --dot PATTERN | dot -Tsvg";

fn main() -> ExitCode {
    support::exit_code(run().map(|()| true))
}

fn run() -> Result<(), Failure> {
    let arguments = support::arguments()?;
    let (mut stage, mut as_dot, mut patterns) = ("--minimal", false, Vec::new());
    let mut arguments = arguments.iter().map(String::as_str);
    while let Some(argument) = arguments.next() {
        match argument {
            "--nfa" | "--dfa" | "--minimal" => stage = argument,
            "--table" | "--dot" => as_dot = argument == "--dot",
            "--help" => return Ok(writeln!(io::stdout(), "{USAGE}")?),
            "--" => patterns.extend(&mut arguments),
            _ if argument.starts_with("--") => {
                return Err(message(format!("unknown option {argument}\n{USAGE}")));
            }
            pattern => patterns.push(pattern),
        }
    }
    if patterns.is_empty() {
        return Err(message(USAGE));
    }
    let explain = |error: lexgen_core::Error| message(format!("rule {}: {error}", error.rule()));
    let nfa = Nfa::new(patterns).map_err(explain)?;
    let picture = if stage == "--nfa" {
        if as_dot { nfa.to_graphviz() } else { nfa.to_table() }
    } else {
        let dfa = nfa.determinize().map_err(explain)?;
        let dfa = if stage == "--minimal" { dfa.minimize() } else { dfa };
        if as_dot { dfa.to_graphviz() } else { dfa.to_table() }
    };
    Ok(io::stdout().write_all(picture.as_bytes())?)
}
