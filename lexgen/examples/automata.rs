//! Prints the NFA, the DFA or the minimal DFA of some patterns.

mod support;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use lexgen_core::Nfa;
use support::Failure;

/// Prints an automaton for some patterns. To draw it: automata --dot PATTERN | dot -Tsvg
#[derive(Parser)]
#[command(name = "automata")]
struct Arguments {
    /// Print the NFA
    #[arg(long, group = "stage")]
    nfa: bool,
    /// Print the DFA before it is minimised
    #[arg(long, group = "stage")]
    dfa: bool,
    /// Print the minimal DFA, which is the default
    #[arg(long, group = "stage")]
    minimal: bool,
    /// Print a table, which is the default
    #[arg(long, group = "format")]
    table: bool,
    /// Print a graph for Graphviz
    #[arg(long, group = "format")]
    dot: bool,
    /// One for each rule, in the syntax of the regex crate
    #[arg(required = true)]
    patterns: Vec<String>,
}

fn main() -> ExitCode {
    support::exit_code(run(Arguments::parse()))
}

fn run(arguments: Arguments) -> Result<bool, Failure> {
    let explain = |error: lexgen_core::Error| format!("rule {}: {error}", error.rule());
    let nfa = Nfa::new(arguments.patterns).map_err(explain)?;
    let picture = if arguments.nfa {
        if arguments.dot { nfa.to_graphviz() } else { nfa.to_table() }
    } else {
        let dfa = nfa.determinize().map_err(explain)?;
        let dfa = if arguments.dfa { dfa } else { dfa.minimize() };
        if arguments.dot { dfa.to_graphviz() } else { dfa.to_table() }
    };
    let mut out = support::stdout();
    out.write_all(picture.as_bytes())?;
    out.flush()?;
    Ok(true)
}
