//! JSON on winnow, with error reports by ariadne.

#[path = "../../lexgen/examples/support/mod.rs"]
mod support;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use lexgen::{Lexer, Span, Tokens};
use winnow::combinator::{alt, cut_err, fail, preceded, separated, separated_pair, terminated};
use winnow::error::{ContextError, ErrMode, StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::token::any;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"[ \t\r\n]+")]
enum Token<'s> {
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#)] String(&'s str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number(f64),
    #[regex("true|false")] Bool(bool),
    #[token("null")] Null,
    #[regex(r"[{}\[\]:,]")] Punctuation(char),
}

/// Strings keep their quotes and escapes.
#[derive(Debug, PartialEq)]
enum Json<'s> {
    Scalar(Token<'s>),
    Array(Vec<Json<'s>>),
    Object(Vec<(&'s str, Json<'s>)>),
}

type Input<'t, 's> = &'t [Token<'s>];

fn expected(what: &'static str) -> StrContext {
    StrContext::Expected(StrContextValue::Description(what))
}

fn mark<'t, 's: 't>(c: char) -> impl Parser<Input<'t, 's>, Token<'s>, ErrMode<ContextError>> {
    any.verify(move |&token| token == Token::Punctuation(c))
        .context(StrContext::Expected(StrContextValue::CharLiteral(c)))
}

fn member<'s>(input: &mut Input<'_, 's>) -> ModalResult<(&'s str, Json<'s>)> {
    let key = any.verify_map(|token| if let Token::String(key) = token { Some(key) } else { None });
    separated_pair(key, cut_err(mark(':')), cut_err(value)).parse_next(input)
}

fn value<'s>(input: &mut Input<'_, 's>) -> ModalResult<Json<'s>> {
    let array = terminated(separated(0.., value, mark(',')), mark(']'));
    let object = terminated(separated(0.., member, mark(',')), mark('}'));
    alt((
        any.verify(|token| !matches!(token, Token::Punctuation(_))).map(Json::Scalar),
        preceded(mark('['), cut_err(array)).map(Json::Array),
        preceded(mark('{'), cut_err(object)).map(Json::Object),
        fail.context(expected("a value")),
    ))
    .parse_next(input)
}

#[derive(Debug)]
struct Problem {
    span: Span,
    message: String,
}

/// Each level takes stack, to parse, to print and to drop.
const MAX_DEPTH: usize = 128;

/// Returns the span of the first bracket that is nested too deeply. winnow recurses without a limit.
fn too_deep(tokens: &Tokens<Token>) -> Option<Span> {
    let mut depth: usize = 0;
    for (token, span) in tokens.spanned() {
        match token {
            Ok(Token::Punctuation('[' | '{')) => depth += 1,
            Ok(Token::Punctuation(']' | '}')) => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            return Some(span);
        }
    }
    None
}

fn parse(text: &str) -> Result<Json<'_>, Problem> {
    let tokens = Token::lexer(text).tokens();
    let all = tokens
        .as_slice()
        .map_err(|error| Problem { span: error.span(), message: error.message().to_owned() })?;
    if let Some(span) = too_deep(&tokens) {
        return Err(Problem { span, message: "this is nested too deeply".to_owned() });
    }
    value.parse(all).map_err(|error| Problem {
        span: match error.offset() {
            index if index < tokens.len() => tokens.span(index),
            _ => text.len()..text.len(),
        },
        message: match error.inner().to_string() {
            message if message.is_empty() => "expected the end of the input".to_owned(),
            message => message,
        },
    })
}

fn report(text: &str, Problem { span, message }: Problem, out: impl Write) -> io::Result<()> {
    Report::build(ReportKind::Error, span.clone())
        .with_config(Config::new().with_color(false).with_index_type(IndexType::Byte))
        .with_message("this is not JSON")
        .with_label(Label::new(span).with_message(message))
        .finish()
        .write(Source::from(text), out)
}

/// Prints the tree of a JSON file. It exits with 1 after an error.
#[derive(clap::Parser)]
#[command(name = "json")]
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
    let json = match parse(&text) {
        Ok(json) => json,
        Err(problem) => {
            report(&text, problem, support::stderr())?;
            return Ok(false);
        }
    };
    let mut out = support::stdout();
    writeln!(out, "{json:#?}")?;
    out.flush()?;
    Ok(true)
}

#[test]
fn builds_the_tree() {
    let array = Json::Array(vec![Json::Scalar(Token::Number(-15.0)), Json::Object(vec![])]);
    assert_eq!(parse(r#"{"é": [-1.5e1, {}]}"#).unwrap(), Json::Object(vec![(r#""é""#, array)]));
}

#[test]
fn reports_point_at_the_token() {
    for (text, place, message) in [
        ("{\n\"é\" 1}", ":2:5", "expected `:`"),
        ("{\"a\": }", ":1:7", "expected a value"),
        ("[1, \"open", ":1:5", "unexpected end of input"),
        ("1 2", ":1:3", "expected the end"),
    ] {
        let mut out = Vec::new();
        report(text, parse(text).unwrap_err(), &mut out).unwrap();
        let out = String::from_utf8(out).unwrap();
        assert!(out.contains(place) && out.contains(message), "{out}");
    }
}
