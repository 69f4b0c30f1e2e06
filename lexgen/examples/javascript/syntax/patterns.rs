//! Names, the keys of properties, and the patterns that declare variables and parameters.

use super::expressions::assignment;
use super::parser::{Parsed, Parser, Verbs};
use super::state::Goal;
use super::token::TokenKind::{self, *};
use super::token::{Kinds, NAMES, WORDS};

/// The tokens that can begin a key, in an object or in a class.
pub const KEY_START: Kinds =
    WORDS.union(TokenKind::set(&[StringLiteral, Number, OpenBracket, PrivateName]));

/// The words that can name a variable here.
pub fn names(p: &Parser) -> Kinds {
    let mut names = NAMES;
    if p.state().can_yield {
        names = names - Yield;
    }
    if p.state().can_await || *p.extras() == Goal::Module {
        names = names - Await;
    }
    names
}

pub fn name(p: &mut Parser) -> Parsed {
    p.label("a name", |p| p.require(names(p)))
}

pub fn property_key(p: &mut Parser) -> Parsed {
    if p.allow(OpenBracket) {
        assignment(p)?;
        return p.require(CloseBracket);
    }
    p.label("a property name", |p| p.require(WORDS | StringLiteral | Number))
}

/// Whether the current token is both a key and a variable, as in `{ a, b = 1 }`.
pub fn at_shorthand(p: &mut Parser) -> bool {
    p.sees(NAMES) && p.next_is(Comma | CloseBrace | Assign)
}

/// A name, or a pattern that declares names.
pub fn binding(p: &mut Parser) -> Parsed {
    match p.kind() {
        Some(OpenBracket) => pattern(p, CloseBracket, array_element),
        Some(OpenBrace) => pattern(p, CloseBrace, object_element),
        _ => p.label("a name or a pattern", name),
    }
}

fn pattern(p: &mut Parser, closer: TokenKind, element: fn(&mut Parser) -> Parsed) -> Parsed {
    p.node(Pattern, |p| {
        p.advance();
        p.list(closer, element)
    })
}

/// A binding with an optional default.
pub fn element(p: &mut Parser) -> Parsed {
    binding(p)?;
    default(p)
}

/// An element, or the `...rest` that must come just before `closer`.
pub fn element_or_rest(p: &mut Parser, closer: TokenKind) -> Parsed {
    if p.allow(Ellipsis) { rest(p, binding, closer) } else { element(p) }
}

fn array_element(p: &mut Parser) -> Parsed {
    let is_hole = p.sees(Comma);
    if is_hole { Ok(()) } else { element_or_rest(p, CloseBracket) }
}

fn object_element(p: &mut Parser) -> Parsed {
    if p.allow(Ellipsis) {
        rest(p, name, CloseBrace)
    } else if at_shorthand(p) {
        element(p)
    } else {
        property_key(p)?;
        p.require(Colon)?;
        element(p)
    }
}

fn rest(p: &mut Parser, target: fn(&mut Parser) -> Parsed, closer: TokenKind) -> Parsed {
    target(p)?;
    if p.at(closer) { Ok(()) } else { Err(p.error()) }
}

/// An optional `= value`.
pub fn default(p: &mut Parser) -> Parsed {
    if p.accept(Assign) { assignment(p) } else { Ok(()) }
}
