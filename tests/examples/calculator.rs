//! A calculator on LALRPOP, which takes `triples()` as they are. Its grammar is `calculator.lalrpop`.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::Lexer;

lalrpop_mod!(calculator);

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+", display)]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?")] #[lexer(name = "number")] Number(f64),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("(")] Open,
    #[token(")")] Close,
}

fn evaluate(text: &str) -> Result<f64, ParseError<usize, Token, lexgen::Error>> {
    calculator::SumParser::new().parse(Token::lexer(text).triples())
}

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lines() {
        match evaluate(&line?) {
            Ok(value) => println!("{value}"),
            Err(error) => eprintln!("{error}"),
        }
    }
    Ok(())
}

#[test]
fn evaluates_with_precedence() {
    assert_eq!(evaluate("1 + 2 * -(3 - 4.5) / 3"), Ok(2.0));
}

#[test]
fn reports_the_errors_of_both_stages() {
    let message = |text| evaluate(text).unwrap_err().to_string();
    assert_eq!(message("1 + ?"), "unexpected input at bytes 4..5");
    assert!(message("1 + *").starts_with("Unrecognized token `*` found at 4:5"));
}
