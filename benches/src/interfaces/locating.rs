//! Lines and columns, and the syntax errors that show them.

#![allow(dead_code, reason = "`kind` generates items that this module does not need")]

use std::fmt::Write;
use std::hint::black_box;

use lexgen::parse::Parser;
use lexgen::{ColumnUnit, Lexer, LineIndex, Location};
use line_index::{LineIndex as TheirIndex, TextSize, WideEncoding, WideLineCol};
use logos::Logos;

use super::lua::{Theirs, ours};
use super::row::{Inputs, Row, Side, Sum, each};

ours!(Located);
ours!(Failed, kind);

/// The large file has more names than this.
const MOST_ERRORS: usize = 100_000;

/// A message quotes a name of up to this length whole.
const QUOTED_LEN: usize = 32;

pub fn rows(inputs: Inputs<'_>) -> Vec<Row<'_>> {
    let peer = "logos with line-index";
    let errors = "a syntax error at each name, made and displayed";
    let mut rows = vec![
        Row::new(errors, each(inputs, failed), peer, each(inputs, failed_on_logos)),
        Row::new("`location()`", each(inputs, located), peer, each(inputs, located_on_logos)),
    ];
    rows.extend(index_rows(inputs));
    rows
}

pub fn index_rows(inputs: Inputs<'_>) -> Vec<Row<'_>> {
    let new = each(inputs, |input, sum| {
        let index = LineIndex::new(input);
        if black_box((&index, sum.is_checked)).1 {
            let Location { line, column } = index.location(input.len());
            sum.pair(line, column);
        }
    });
    let their_new = each(inputs, |input, sum| {
        let index = TheirIndex::new(input);
        if black_box((&index, sum.is_checked)).1 {
            let Location { line, column } = locate(&index, input.len(), WideEncoding::Utf32);
            sum.pair(line, column);
        }
    });
    let location_in = at_every_token(inputs, LineIndex::new, |index, offset, _, sum| {
        let Location { line, column } = index.location_in(offset, ColumnUnit::Utf16);
        sum.pair(line, column);
    });
    let their_location_in = at_every_token(inputs, TheirIndex::new, |index, offset, _, sum| {
        let Location { line, column } = locate(index, offset, WideEncoding::Utf16);
        sum.pair(line, column);
    });
    let offset = at_every_token(inputs, LineIndex::new, |index, _, location, sum| {
        sum.add(index.offset(location, ColumnUnit::Utf16).map_or(0, |it| it as u64));
    });
    let their_offset = at_every_token(inputs, TheirIndex::new, |index, _, location, sum| {
        let wide = WideLineCol { line: location.line as u32 - 1, col: location.column as u32 - 1 };
        let offset = index.to_utf8(WideEncoding::Utf16, wide).and_then(|it| index.offset(it));
        sum.add(offset.map_or(0, |it| u32::from(it).into()));
    });
    vec![
        Row::new("`LineIndex::new`", new, "line-index", their_new),
        Row::new("`LineIndex::location_in`, UTF-16", location_in, "line-index", their_location_in),
        Row::new("`LineIndex::offset`, UTF-16", offset, "line-index", their_offset),
    ]
}

/// The side that gives `job` the offset and the location in UTF-16 of each token, and an index that
/// has been made beforehand.
fn at_every_token<'a, I: 'a>(
    inputs: Inputs<'a>,
    index: impl Fn(&'a str) -> I,
    job: impl Fn(&I, usize, Location, &mut Sum) + 'a,
) -> Side<'a> {
    let prepare = |&input: &&'a str| {
        let lines = TheirIndex::new(input);
        let starts = Theirs::lexer(input).spanned().map(|(_, span)| span.start);
        let places = starts.map(|start| (start, locate(&lines, start, WideEncoding::Utf16)));
        (index(input), places.collect())
    };
    let prepared: Vec<(I, Vec<_>)> = inputs.iter().map(prepare).collect();
    Box::new(move |sum| {
        for (index, places) in &prepared {
            for &(offset, location) in places {
                job(index, offset, location, sum);
            }
        }
    })
}

#[inline(always)]
fn locate(index: &TheirIndex, offset: usize, encoding: WideEncoding) -> Location {
    let in_bytes = index.line_col(TextSize::new(offset as u32));
    let wide = index.to_wide(encoding, in_bytes).expect("a token starts at a character");
    Location { line: wide.line as usize + 1, column: wide.col as usize + 1 }
}

fn located(input: &str, sum: &mut Sum) {
    let mut scanner = Located::lexer(input);
    while let Some(item) = scanner.next() {
        let Location { line, column } = scanner.location();
        sum.token(item.ok().map(|token| token as u64), line..column);
    }
}

fn located_on_logos(input: &str, sum: &mut Sum) {
    let index = TheirIndex::new(input);
    for (item, span) in Theirs::lexer(input).spanned() {
        let Location { line, column } = locate(&index, span.start, WideEncoding::Utf32);
        sum.token(item.ok().map(|token| token as u64), line..column);
    }
}

fn failed(input: &str, sum: &mut Sum) {
    let mut parser = Parser::new(Failed::lexer(input));
    let mut errors = Vec::new();
    while !parser.is_at_end() && errors.len() < MOST_ERRORS {
        if parser.sees(FailedKind::Name) && parser.span().len() <= QUOTED_LEN {
            errors.extend(parser.expect(FailedKind::Semicolon).err());
        }
        parser.bump();
    }
    display(&errors, sum, |text, error| write!(text, "{error}"));
}

/// These errors borrow nothing, as a `SyntaxError` does not, but can say only one thing.
fn failed_on_logos(input: &str, sum: &mut Sum) {
    let index = TheirIndex::new(input);
    let mut errors = Vec::new();
    for (item, span) in Theirs::lexer(input).spanned() {
        if errors.len() == MOST_ERRORS {
            break;
        }
        if item == Ok(Theirs::Name) && span.len() <= QUOTED_LEN {
            errors.push((locate(&index, span.start, WideEncoding::Utf32), input[span].to_owned()));
        }
    }
    display(&errors, sum, |text, (Location { line, column }, name)| {
        write!(text, "expected `;`, found name `{name}` at {line}:{column}")
    });
}

fn display<E>(errors: &[E], sum: &mut Sum, write: impl Fn(&mut String, &E) -> std::fmt::Result) {
    let mut text = String::new();
    for error in errors {
        text.clear();
        write(&mut text, error).expect("a string takes any text");
        if black_box((&text, sum.is_checked)).1 {
            text.bytes().for_each(|byte| sum.add(byte.into()));
        }
    }
}
