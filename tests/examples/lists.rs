//! Nested lists on chumsky, which parses the slice that `tokens()` gives. It reads standard input.

use std::io;

use chumsky::IterParser;
use chumsky::prelude::{Parser, Rich, extra, just, recursive, select};
use lexgen::{Lexer, Span};

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(display, skip = r"\s+", skip = r";[^\r\n]*", skip(r"#\|", through = "|#", nested))]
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

fn parse(text: &str) -> Result<Vec<Term<'_>>, Vec<Problem>> {
    let tokens = Token::lexer(text).tokens();
    let unscanned =
        tokens.errors().map(|(error, span, _)| Problem { span, message: error.message().into() });
    let (terms, errors) = terms().parse(&tokens).into_output_errors();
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

fn main() -> io::Result<()> {
    match parse(&io::read_to_string(io::stdin())?) {
        Ok(terms) => println!("{terms:#?}"),
        Err(problems) => {
            for Problem { span, message } in problems {
                eprintln!("bytes {span:?}: {message}");
            }
        }
    }
    Ok(())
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
