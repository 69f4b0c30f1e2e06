//! A small language on `Cursor`, with precedence and recovery. It reads standard input, and prints
//! each statement as a tree, or all errors through ariadne.
//!
//! ```text
//! let area = 3 * (r + 1) ^ 2;   # a comment
//! while area > 0 { print(area, "left"); }
//! ```

use std::io::{self, Write};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use lexgen::{Cursor, KindSet, Lexer, SyntaxError};

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind, bom, skip = r"\s+", skip = r"#[^\r\n]*")]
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

struct Parser<'t, 's> {
    p: Cursor<'t, 's, Token>,
    errors: Vec<Error>,
}

impl<'s> Parser<'_, 's> {
    /// Up to a `}`, or the end.
    fn statements(&mut self, depth: usize) -> Vec<Tree<'s>> {
        let mut list = Vec::new();
        while !self.p.is_at_end() && (depth == 0 || !self.p.at(CloseBlock)) {
            let start = self.p.span();
            match self.statement(depth) {
                Ok(statement) => list.push(statement),
                Err(error) => {
                    // The token at fault is passed if it is the scanner's error, or would stop us again.
                    if error.scan_error().is_some() || self.p.span() == start {
                        self.p.bump();
                    }
                    self.errors.push(error);
                    self.errors.extend(self.p.skip_until(RESTARTS));
                    self.p.eat(Semicolon);
                }
            }
        }
        list
    }

    fn statement(&mut self, depth: usize) -> Result<Tree<'s>, Error> {
        if self.p.eat(While).is_some() {
            let mut parts = vec![self.expression(0, depth + 1)?];
            self.p.expect(OpenBlock)?;
            parts.extend(self.statements(depth + 1));
            self.p.expect(CloseBlock)?;
            return Ok(Tree::Node("while", parts));
        }
        let statement = if self.p.eat(Let).is_some() {
            let name = Tree::Word(self.p.slice());
            self.p.expect(Name)?;
            self.p.expect(Assign)?;
            Tree::Node("let", vec![name, self.expression(0, depth + 1)?])
        } else {
            self.expression(0, depth + 1)?
        };
        self.p.expect(Semicolon)?;
        Ok(statement)
    }

    /// With operators that bind at least as strongly as `weakest`.
    fn expression(&mut self, weakest: u8, mut depth: usize) -> Result<Tree<'s>, Error> {
        let mut left = self.operand(depth)?;
        loop {
            // How strongly it binds, and how strongly one to its right must. `^` groups to the right.
            let (own, right) = match self.p.kind() {
                Some(Less | Greater) => (1, 2),
                Some(Plus | Minus) => (2, 3),
                Some(Times | Divide) => (3, 4),
                Some(Power) => (5, 5),
                _ => return Ok(left),
            };
            if own < weakest {
                return Ok(left);
            }
            let operator = self.p.slice();
            self.p.bump();
            depth += 1;
            left = Tree::Node(operator, vec![left, self.expression(right, depth)?]);
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Tree<'s>, Error> {
        let text = self.p.slice();
        if depth > MAX_DEPTH {
            return Err(self.p.expected("less nesting"));
        }
        match self.p.eat(Name | Number | Text | Minus | Open) {
            Some(&Token::Number(value)) => Ok(Tree::Number(value)),
            Some(Token::Minus) => Ok(Tree::Node(text, vec![self.expression(4, depth + 1)?])),
            Some(Token::Open) => {
                let inner = self.expression(0, depth + 1)?;
                self.p.expect(Close).map(|_| inner)
            }
            Some(Token::Name) if self.p.eat(Open).is_some() => {
                let mut arguments = Vec::new();
                while self.p.eat(Close).is_none() {
                    arguments.push(self.expression(0, depth + 1)?);
                    if !self.p.at(Close) {
                        self.p.expect(Comma)?;
                    }
                }
                Ok(Tree::Node(text, arguments))
            }
            Some(_) => Ok(Tree::Word(text)),
            None => Err(self.p.expected("an expression")),
        }
    }
}

fn parse(text: &str) -> (Vec<Tree<'_>>, Vec<Error>) {
    let tokens = Token::lexer(text).tokens();
    let mut parser = Parser { p: Cursor::new(&tokens, text), errors: Vec::new() };
    (parser.statements(0), parser.errors)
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
        "unexpected input at 2:8",
        "expected an expression, found `;` at 3:14",
        "expected an expression, found `}` at 4:1",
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
        assert!(parse(&unit.repeat(20_000)).1[0].message().starts_with("expected less nesting"));
    }
}
