//! The grammar of TOML, with one function to a rule.
//!
//! A change of mode scans all text after the last token taken again. So `in_mode` begins before the
//! `=`, which all modes share, and not after it, where a long string would be scanned twice.

use std::borrow::Cow;
use std::collections::btree_map::Entry;

use lexgen::Span;

use super::strings;
use super::token::TokenKind::*;
use super::token::{Error, Parser, Token, TokenMode};
use super::tree::{Origin, Table, Value};

/// How many brackets and dots can lead to a value within one statement. Each level of the tree takes
/// stack to parse, to print and to drop.
const MAX_DEPTH: usize = 100;

pub fn document<'s>(p: &mut Parser<'s>) -> Result<Table<'s>, Vec<Error>> {
    let mut root = Table::new(Origin::Header);
    entries(p, &mut root);
    while !p.is_at_end() {
        let is_header = p.sees(OpenBracket | OpenBrackets);
        match is_header.then(|| line(p, |p| header(p, &mut root))).flatten() {
            Some(table) => entries(p, table),
            // A bad line may have been a header, so the entries under it are checked in a new table.
            None => entries(p, &mut Table::new(Origin::Header)),
        }
    }
    p.finish(Ok(root))
}

/// The lines up to the next header, or through the first that is bad.
fn entries<'s>(p: &mut Parser<'s>, table: &mut Table<'s>) {
    while !p.is_at_end() && !p.sees(OpenBracket | OpenBrackets) {
        if p.take(Newline).is_none() && line(p, |p| entry(p, table, 0)).is_none() {
            return;
        }
    }
}

/// A statement that fills its line. If it is bad, the error is reported and the line is skipped.
fn line<'s, R>(
    p: &mut Parser<'s>,
    statement: impl FnOnce(&mut Parser<'s>) -> Result<R, Error>,
) -> Option<R> {
    p.recover(Newline, |p| {
        let result = statement(p)?;
        if p.at(Newline) || p.is_at_end() { Ok(result) } else { Err(p.error()) }
    })
}

/// `[a.b]` or `[[a.b]]`. Gives the table that the next entries go into.
fn header<'s, 't>(p: &mut Parser<'s>, root: &'t mut Table<'s>) -> Result<&'t mut Table<'s>, Error> {
    let is_array = matches!(p.expect(OpenBracket | OpenBrackets)?, Token::OpenBrackets);
    let (parent, key) = dotted_key(p, root, Origin::Implied, &mut 0)?;
    p.expect(if is_array { CloseBrackets } else { CloseBracket })?;
    let table =
        if is_array { parent.append(key.name) } else { parent.open(key.name, Origin::Header) };
    table.ok_or_else(|| redefined(p, key.span))
}

/// `a.b = value`.
fn entry<'s>(p: &mut Parser<'s>, table: &mut Table<'s>, mut depth: usize) -> Result<(), Error> {
    let (parent, key) = dotted_key(p, table, Origin::Dotted, &mut depth)?;
    p.in_mode(TokenMode::Value, |p| {
        p.expect(Equals)?;
        let Entry::Vacant(slot) = parent.entries.entry(key.name) else {
            return Err(redefined(p, key.span));
        };
        slot.insert(value(p, depth)?);
        Ok(())
    })
}

struct Key<'s> {
    name: Cow<'s, str>,
    span: Span,
}

/// `a.b.c`. Gives the table `a.b` and the key `c`, and adds the dots to `depth`.
fn dotted_key<'s, 't>(
    p: &mut Parser<'s>,
    mut table: &'t mut Table<'s>,
    origin: Origin,
    depth: &mut usize,
) -> Result<(&'t mut Table<'s>, Key<'s>), Error> {
    loop {
        if !p.label("a key", |p| p.at(Word | PlainString | EscapedString)) {
            return Err(p.error());
        }
        let (span, name) = (p.span(), strings::take(p));
        if !p.at(Dot) {
            return Ok((table, Key { name, span }));
        }
        *depth = deeper(p, *depth)?;
        table = table.open(name, origin).ok_or_else(|| redefined(p, span))?;
        p.bump();
    }
}

fn value<'s>(p: &mut Parser<'s>, depth: usize) -> Result<Value<'s>, Error> {
    let scalar = match p.token() {
        Some(Token::OpenBracket) => return p.in_mode(TokenMode::Array, |p| array(p, depth)),
        Some(Token::OpenBrace) => return inline_table(p, depth),
        Some(Token::PlainString | Token::EscapedString | Token::MultilineString) => {
            return Ok(Value::String(strings::take(p)));
        }
        Some(&Token::Integer(number)) => Value::Integer(number),
        Some(&Token::Float(number)) => Value::Float(number),
        Some(&Token::Boolean(truth)) => Value::Boolean(truth),
        Some(Token::OffsetDatetime) => Value::OffsetDatetime(p.slice()),
        Some(Token::LocalDatetime) => Value::LocalDatetime(p.slice()),
        Some(Token::LocalDate) => Value::LocalDate(p.slice()),
        Some(Token::LocalTime) => Value::LocalTime(p.slice()),
        _ => return Err(p.expected("a value")),
    };
    p.bump();
    Ok(scalar)
}

/// `[1, 2]`. An array can have many lines, so it goes on after a bad item.
fn array<'s>(p: &mut Parser<'s>, depth: usize) -> Result<Value<'s>, Error> {
    let (depth, mut items) = (deeper(p, depth)?, Vec::new());
    p.expect(OpenBracket)?;
    while p.eat(CloseBracket).is_none() {
        items.extend(p.recover(Comma, |p| item(p, depth)));
        p.eat(Comma);
    }
    Ok(Value::Array(items))
}

fn item<'s>(p: &mut Parser<'s>, depth: usize) -> Result<Value<'s>, Error> {
    if !is_at_statement(p) {
        let item = value(p, depth)?;
        if p.at(Comma | CloseBracket) {
            return Ok(item);
        } else if !is_at_statement(p) {
            return Err(p.error());
        }
    }
    // The line ends after the last token were only skipped, so the mode `Key` will find them again.
    let end = p.previous_span().end;
    Err(p.error_at(end..end, "this array is never closed"))
}

/// Whether the input ends, or a line begins like `key =`, `key.`, `[table` or `[[table`. No array can
/// go on like that, so one that is still open has lost its `]`. This is for the mode `Array`.
fn is_at_statement(p: &mut Parser) -> bool {
    match p.kind() {
        Some(Word) if p.starts_line() => matches!(p.nth(1), Some(Equals | Dot)),
        Some(OpenBracket) if p.starts_line() => {
            let name = if p.nth(1) == Some(OpenBracket) { 2 } else { 1 };
            p.nth(name) == Some(Word)
        }
        _ => p.is_at_end(),
    }
}

/// `{ a = 1, b = 2 }`.
fn inline_table<'s>(p: &mut Parser<'s>, depth: usize) -> Result<Value<'s>, Error> {
    let depth = deeper(p, depth)?;
    // The `{` is taken first, or the mode `Key` would find line ends that an array has skipped before it.
    p.expect(OpenBrace)?;
    p.in_mode(TokenMode::Key, |p| inline_entries(p, depth)).map(Value::Table)
}

fn inline_entries<'s>(p: &mut Parser<'s>, depth: usize) -> Result<Table<'s>, Error> {
    let mut table = Table::new(Origin::Inline);
    if !p.at(CloseBrace) {
        entry(p, &mut table, depth)?;
        while p.eat(Comma).is_some() {
            entry(p, &mut table, depth)?;
        }
    }
    p.expect(CloseBrace)?;
    Ok(table)
}

/// The depth after the current token, which is a dot or an opening bracket.
fn deeper(p: &mut Parser, depth: usize) -> Result<usize, Error> {
    // Dots add depth without a call, so the depth is counted here. At a limit of 0 the parser gives up.
    p.nested(MAX_DEPTH - depth, |_| Ok(depth + 1))
}

fn redefined(p: &Parser, key: Span) -> Error {
    p.error_at(key, "this key is already defined")
}
