//! A small language on `Parser`, with precedence and recovery. It reads standard input, and prints
//! each statement as a tree, or all errors through ariadne.
//!
//! ```text
//! let area = 3 * (r + 1) ^ 2;   # a comment
//! while area > 0 { print(area, "left"); }
//! ```

use std::io::{self, Write};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use lexgen::Lexer;
use lexgen::parse::{KindSet, Parser, SyntaxError};

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind, skip = r"\s+", skip = "#.*")]
#[lexer(reject(r#""[^"\r\n]*"#, "this string is never closed"))]
enum Token {
    #[token("let")] Let,
    #[token("while")] While,
    #[regex("[a-z_]+")] Name,
    #[regex("[0-9]+")] Number(u32),
    #[regex(r#""[^"\r\n]*""#)] Text,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("{")] OpenBlock,
    #[token("}")] CloseBlock,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("=")] Assign,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Divide,
    #[token("^")] Power,
}
use TokenKind::*;

/// Where parsing goes on after an error.
const RESTARTS: KindSet<TokenKind> = TokenKind::set(&[Let, While, Semicolon, CloseBlock]);

/// Each level of a tree takes stack, to parse and to print.
const MAX_DEPTH: usize = 200;

enum Tree<'s> {
    Word(&'s str),
    Number(u32),
    Node(&'s str, Vec<Tree<'s>>),
}

type Error = SyntaxError<TokenKind>;

/// Up to a `}`, or the end.
fn statements<'s>(p: &mut Parser<'s, Token>, depth: usize) -> Vec<Tree<'s>> {
    let mut list = Vec::new();
    while !p.is_at_end() && (depth == 0 || !p.at(CloseBlock)) {
        match p.recover(RESTARTS, |p| statement(p, depth + 1)) {
            Some(statement) => list.push(statement),
            None => _ = p.eat(Semicolon),
        }
    }
    list
}

fn statement<'s>(p: &mut Parser<'s, Token>, depth: usize) -> Result<Tree<'s>, Error> {
    if p.eat(While).is_some() {
        let mut parts = vec![expression(p, 0, depth)?];
        p.expect(OpenBlock)?;
        parts.extend(statements(p, depth));
        p.expect(CloseBlock)?;
        return Ok(Tree::Node("while", parts));
    }
    let statement = if p.eat(Let).is_some() {
        p.expect(Name)?;
        let name = Tree::Word(p.previous_slice());
        p.expect(Assign)?;
        Tree::Node("let", vec![name, expression(p, 0, depth)?])
    } else {
        expression(p, 0, depth)?
    };
    p.expect(Semicolon)?;
    Ok(statement)
}

/// With operators that bind at least as strongly as `weakest`.
fn expression<'s>(
    p: &mut Parser<'s, Token>,
    weakest: u8,
    mut depth: usize,
) -> Result<Tree<'s>, Error> {
    let mut left = p.label("an expression", |p| operand(p, depth))?;
    loop {
        // How strongly it binds, and how strongly one to its right must. `^` groups to the right.
        let (own, right) = match p.kind() {
            Some(Less | Greater) => (1, 2),
            Some(Plus | Minus) => (2, 3),
            Some(Times | Divide) => (3, 4),
            Some(Power) => (5, 5),
            _ => return Ok(left),
        };
        if own < weakest {
            return Ok(left);
        }
        p.bump();
        depth += 1;
        left = Tree::Node(p.previous_slice(), vec![left, expression(p, right, depth)?]);
    }
}

fn operand<'s>(p: &mut Parser<'s, Token>, depth: usize) -> Result<Tree<'s>, Error> {
    if depth > MAX_DEPTH {
        return Err(p.error_at(p.span(), "this is nested too deeply"));
    }
    let text = p.slice();
    match p.expect(Name | Number | Text | Minus | Open)? {
        Token::Number(value) => Ok(Tree::Number(value)),
        Token::Minus => Ok(Tree::Node(text, vec![expression(p, 4, depth + 1)?])),
        Token::Open => {
            let inner = expression(p, 0, depth + 1)?;
            p.expect(Close).map(|_| inner)
        }
        Token::Name if p.eat(Open).is_some() => {
            let mut arguments = Vec::new();
            while p.eat(Close).is_none() {
                arguments.push(expression(p, 0, depth + 1)?);
                if !p.at(Close) {
                    p.expect(Comma)?;
                }
            }
            Ok(Tree::Node(text, arguments))
        }
        _ => Ok(Tree::Word(text)),
    }
}

fn parse(text: &str) -> (Vec<Tree<'_>>, Vec<Error>) {
    let mut p = Parser::new(Token::lexer(text));
    (statements(&mut p, 0), p.take_errors())
}

fn spelled(tree: &Tree) -> String {
    match tree {
        Tree::Word(text) => (*text).to_owned(),
        Tree::Number(value) => value.to_string(),
        Tree::Node(head, parts) => {
            format!(
                "({head}{})",
                parts.iter().map(|part| format!(" {}", spelled(part))).collect::<String>()
            )
        }
    }
}

fn report(text: &str, errors: &[Error], mut out: impl Write) -> io::Result<()> {
    let mut source = Source::from(text);
    errors.iter().try_for_each(|error| {
        Report::build(ReportKind::Error, error.span())
            .with_config(Config::new().with_color(false).with_index_type(IndexType::Byte))
            .with_message(error.message())
            .with_label(Label::new(error.span()).with_message("here"))
            .finish()
            .write(&mut source, &mut out)
    })
}

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    let (statements, errors) = parse(&text);
    for statement in &statements {
        writeln!(io::stdout(), "{}", spelled(statement))?;
    }
    report(&text, &errors, io::stderr())?;
    Ok(ExitCode::from(u8::from(!errors.is_empty())))
}

#[test]
fn operators_bind_by_precedence() {
    let (statements, errors) = parse("let a = -1 - 2 - 3 * f(x, 4,) ^ 5 ^ 6; while a < (7) { a; }");
    let trees: Vec<_> = statements.iter().map(spelled).collect();
    assert_eq!(trees, ["(let a (- (- (- 1) 2) (* 3 (^ (f x 4) (^ 5 6)))))", "(while (< a 7) a)"]);
    assert_eq!(errors, []);
}

#[test]
fn each_error_is_reported_once_and_parsing_goes_on() {
    let text = "let = 1;\nf(a b) ? 2;\nwhile x { 1 +; ok; }\n} \"open\nlet y = 99999999999";
    let (statements, errors) = parse(text);
    let expected = [
        "expected name, found `=` at 1:5",
        "expected `(`, `)` or `,`, found name `b` at 2:5",
        "unexpected `?` at 2:8",
        "expected an expression, found `;` at 3:14",
        "expected `let`, `while` or an expression, found `}` at 4:1",
        "this string is never closed at 4:3",
        "this number is too large for its type at 5:9",
    ];
    assert_eq!(errors.iter().map(Error::to_string).collect::<Vec<_>>(), expected);
    assert_eq!(statements.iter().map(spelled).collect::<Vec<_>>(), ["(while x ok)"]);
    let mut shown = Vec::new();
    report(text, &errors, &mut shown).unwrap();
    assert_eq!(String::from_utf8(shown).unwrap().matches("Error: ").count(), expected.len());
}

#[test]
fn deep_nesting_is_an_error() {
    for unit in ["(", "-", "1+", "while a {"] {
        assert_eq!(parse(&unit.repeat(20_000)).1[0].message(), "this is nested too deeply");
    }
}
