//! Nested lists on chumsky, which parses the slice that `tokens()` gives.

#[path = "../../lexgen/examples/support/mod.rs"]
mod support;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use chumsky::IterParser;
use chumsky::prelude::{Parser, Rich, extra, just, recursive, select};
use lexgen::{Lexer, LineIndex, Span, Tokens};

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(display, skip = r"\s+", skip = ";.*", skip(r"#\|", through = "|#", nested))]
enum Token<'s> {
    #[token("(")] Open,
    #[token(")")] Close,
    #[regex("-?[0-9]+")] Number(i64),
    #[regex(r"[\w+*/<=>!?-]+")] Symbol(&'s str),
}

#[derive(Debug, PartialEq)]
enum Term<'s> {
    Number(i64),
    Symbol(&'s str),
    List(Vec<Term<'s>>),
}

fn terms<'t, 's: 't>()
-> impl Parser<'t, &'t [Token<'s>], Vec<Term<'s>>, extra::Err<Rich<'t, Token<'s>>>> {
    let term = recursive(|term| {
        let atom = select! {
            Token::Number(value) => Term::Number(value),
            Token::Symbol(name) => Term::Symbol(name),
        };
        let list = term.repeated().collect().delimited_by(just(Token::Open), just(Token::Close));
        atom.labelled("an atom").or(list.map(Term::List))
    });
    term.repeated().collect()
}

#[derive(Debug)]
struct Problem {
    span: Span,
    message: String,
}

/// Each level takes stack, to parse, to print and to drop.
const MAX_DEPTH: usize = 128;

/// Returns the span of the first bracket that is nested too deeply. chumsky recurses without a limit.
fn too_deep(tokens: &Tokens<Token>) -> Option<Span> {
    let mut depth: usize = 0;
    for (token, span) in tokens.spanned() {
        match token {
            Ok(Token::Open) => depth += 1,
            Ok(Token::Close) => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            return Some(span);
        }
    }
    None
}

fn parse(text: &str) -> Result<Vec<Term<'_>>, Vec<Problem>> {
    let tokens = Token::lexer(text).tokens();
    if let Some(span) = too_deep(&tokens) {
        return Err(vec![Problem { span, message: "this is nested too deeply".to_owned() }]);
    }
    let unscanned =
        tokens.errors().map(|(error, span, _)| Problem { span, message: error.message().into() });
    let (terms, errors) = terms().parse(tokens.as_slice_lossy()).into_output_errors();
    // On a slice, chumsky's spans count tokens.
    let unparsed = errors.iter().map(|error| Problem {
        span: match error.span().start {
            index if index < tokens.len() => tokens.span(index),
            _ => text.len()..text.len(),
        },
        message: error.to_string(),
    });
    let problems: Vec<_> = unscanned.chain(unparsed).collect();
    terms.filter(|_| problems.is_empty()).ok_or(problems)
}

/// Prints the terms of a file of nested lists. It exits with 1 after errors.
#[derive(clap::Parser)]
#[command(name = "lists")]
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
    let terms = match parse(&text) {
        Ok(terms) => terms,
        Err(problems) => {
            let lines = LineIndex::new(&text);
            for Problem { span, message } in problems {
                let location = lines.location(span.start);
                writeln!(support::stderr(), "{}:{location}: {message}", file.display())?;
            }
            return Ok(false);
        }
    };
    let mut out = support::stdout();
    writeln!(out, "{terms:#?}")?;
    out.flush()?;
    Ok(true)
}

#[test]
fn builds_the_tree() {
    let sum = Term::List(vec![Term::Symbol("+"), Term::Number(-1), Term::List(vec![])]);
    assert_eq!(parse("(+ -1 #| a #| b |# |# ()) x ; y").unwrap(), [sum, Term::Symbol("x")]);
}

#[test]
fn problems_are_in_bytes() {
    let spans = |text| Vec::from_iter(parse(text).unwrap_err().into_iter().map(|it| it.span));
    assert_eq!(spans("(é @ b))"), [4..5, 8..9]);
    assert_eq!(spans("(a #| b"), [3..7, 7..7]);
}
