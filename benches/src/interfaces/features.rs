//! Small grammars in which one feature does much of the work. logos does that work in callbacks.

use std::sync::LazyLock;

use lexgen::Lexer;
use logos::Logos;
use memchr::memmem::Finder;
use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};

use super::row::{Inputs, Row, Side, each, in_a_loop};

/// The side that scans with an enum that has no fields.
macro_rules! kinds {
    ($inputs:expr, $token:ty) => {
        in_a_loop!($inputs, |input| <$token>::lexer(input), |it| it as u64)
    };
}

pub fn rows(inputs: Inputs<'_>) -> Vec<Row<'_>> {
    let fields = in_a_loop!(inputs, |input| Fields::lexer(input), |it| match it {
        Fields::Pair(left, right) => lengths(left.len(), right.len()),
        Fields::Quoted(text) => text.len() as u64,
        Fields::Other => 0,
    });
    let their_fields = in_a_loop!(inputs, |input| TheirFields::lexer(input), |it| match it {
        TheirFields::Pair((left, right)) => lengths(left.len(), right.len()),
        TheirFields::Quoted(text) => text.len() as u64,
        TheirFields::Other => 0,
    });
    let sides = in_a_loop!(inputs, |input| Sides::lexer(input), |it| match it {
        Sides::Pair(left, right) => lengths(left.len(), right.len()),
        Sides::Other => 0,
    });
    let with_memchr = "logos with memchr";
    vec![
        Row::new("captures, in one pass", fields, "logos with `split_once`", their_fields),
        Row::new("captures, ambiguous", sides, "logos with regex-automata", their_sides(inputs)),
        Row::new("`until`", kinds!(inputs, Until), with_memchr, kinds!(inputs, TheirUntil)),
        Row::new("`through`", kinds!(inputs, Through), with_memchr, kinds!(inputs, TheirThrough)),
    ]
}

pub fn error_rows(inputs: Inputs<'_>) -> Vec<Row<'_>> {
    vec![Row::new("mostly errors", kinds!(inputs, Errors), "logos", kinds!(inputs, TheirErrors))]
}

fn lengths(left: usize, right: usize) -> u64 {
    (left as u64) << 20 | right as u64
}

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(skip = r#"[^a-z"]+"#)]
enum Fields<'s> {
    #[regex("([a-z]+) = ([0-9a-z]+)")] #[lexer(captures)] Pair(&'s str, &'s str),
    #[regex(r#""([^"\n]*)""#)] #[lexer(captures)] Quoted(&'s str),
    #[regex(r#"[a-z]+|""#)] Other,
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(skip r#"[^a-z"]+"#)]
enum TheirFields<'s> {
    #[regex("[a-z]+ = [0-9a-z]+", |lex| lex.slice().split_once(' ').map(|(left, rest)| (left, &rest[2..])))]
    Pair((&'s str, &'s str)),
    #[regex(r#""[^"\n]*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])] Quoted(&'s str),
    #[regex(r#"[a-z]+|""#)] Other,
}

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(skip = r"\n")]
enum Sides<'s> {
    #[regex(r"([^\n]*)=([^\n]*)")] #[lexer(captures)] Pair(&'s str, &'s str),
    #[regex(r"[^=\n]+")] Other,
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(skip r"\n")]
enum TheirSides {
    #[regex(r"[^\n]*=[^\n]*", allow_greedy = true)] Pair,
    #[regex(r"[^=\n]+")] Other,
}

fn their_sides(inputs: Inputs<'_>) -> Side<'_> {
    let regex = Regex::new(r"([^\n]*)=([^\n]*)").expect("the pattern is valid");
    let mut cache = regex.create_cache();
    let mut groups = regex.create_captures();
    each(inputs, move |input, sum| {
        for (item, span) in TheirSides::lexer(input).spanned() {
            let mut value = 0;
            if let Ok(TheirSides::Pair) = item {
                let lexeme = Input::new(input).span(span.clone()).anchored(Anchored::Yes);
                regex.search_captures_with(&mut cache, &lexeme, &mut groups);
                let len = |group| groups.get_group(group).map_or(0, |span| span.len());
                value = lengths(len(1), len(2));
            }
            sum.token(Some(value), span);
        }
    })
}

#[rustfmt::skip]
#[derive(Lexer)]
enum Until {
    #[regex("(?s).+", until = "--")] Code,
    #[regex(r"--[^\n]*")] Comment,
}

#[rustfmt::skip]
#[derive(Logos)]
enum TheirUntil {
    #[regex("(?s).", up_to_a_comment)] Code,
    #[regex(r"--[^\n]*", allow_greedy = true)] Comment,
}

fn up_to_a_comment(lex: &mut logos::Lexer<TheirUntil>) {
    static DASHES: LazyLock<Finder> = LazyLock::new(|| Finder::new("--"));
    let rest = lex.remainder().as_bytes();
    lex.bump(DASHES.find(rest).unwrap_or(rest.len()));
}

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(skip = "[^a-z(]+")]
enum Through {
    #[token("(", through = "end")] Block,
    #[regex("[a-z]+")] Word,
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(skip "[^a-z(]+")]
enum TheirThrough {
    #[token("(", through_the_end)] Block,
    #[regex("[a-z]+")] Word,
}

fn through_the_end(lex: &mut logos::Lexer<TheirThrough>) -> bool {
    static END: LazyLock<Finder> = LazyLock::new(|| Finder::new("end"));
    let rest = lex.remainder().as_bytes();
    let found = END.find(rest);
    lex.bump(found.map_or(rest.len(), |at| at + "end".len()));
    found.is_some()
}

/// Each letter is an error.
#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(skip = r"[ \t\r\n]+")]
enum Errors {
    #[regex("[0-9]+")] Number,
    #[regex("[[:punct:]]")] Mark,
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum TheirErrors {
    #[regex("[0-9]+")] Number,
    #[regex("[[:punct:]]")] Mark,
}
