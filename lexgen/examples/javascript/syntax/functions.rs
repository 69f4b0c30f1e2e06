//! Functions, methods and the bodies of arrow functions.

use super::expressions::{Place, assignment_in};
use super::parser::{Parsed, Parser, Verbs};
use super::patterns::{KEY_START, element, element_or_rest, name};
use super::state::Context;
use super::statements::block;
use super::token::TokenKind::*;

/// Where a function or a class stands. Only a declaration must have a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Declaration,
    DefaultExport,
    Expression,
}

/// Whether `function` or `async function` begins here.
pub fn at_function(p: &mut Parser) -> bool {
    p.sees(Function) || (p.sees(Async) && p.next_is(Function) && p.next_on_same_line())
}

pub fn function(p: &mut Parser, position: Position) -> Parsed {
    p.node(FunctionDefinition, |p| {
        let can_await = p.allow(Async);
        p.require(Function)?;
        let inside = Context { can_await, can_yield: p.allow(Star), ..Context::FUNCTION };
        if position == Position::Declaration || !p.at(OpenParen) {
            // The name of a function expression belongs to the function's own scope.
            p.within(if position == Position::Expression { inside } else { *p.state() }, name)?;
        }
        parameters_and_body(p, inside, parameters)
    })
}

/// Whether `*`, `async`, `get` or `set` begins a method here, and is not itself a key.
pub fn at_method_prefix(p: &mut Parser) -> bool {
    match p.kind() {
        Some(Star) => true,
        Some(Async) => p.next_is(KEY_START | Star) && p.next_on_same_line(),
        Some(Get | Set) => p.next_is(KEY_START),
        _ => false,
    }
}

/// A method that has a prefix.
pub fn method(p: &mut Parser, key: fn(&mut Parser) -> Parsed) -> Parsed {
    if p.allow(Get) {
        key(p)?;
        parameters_and_body(p, Context::FUNCTION, |p| p.require(CloseParen))
    } else if p.allow(Set) {
        key(p)?;
        parameters_and_body(p, Context::FUNCTION, |p| {
            element(p)?;
            p.require(CloseParen)
        })
    } else {
        let (can_await, can_yield) = (p.allow(Async), p.allow(Star));
        key(p)?;
        parameters_and_body(p, Context { can_await, can_yield, ..Context::FUNCTION }, parameters)
    }
}

/// What follows the key of a method that has no prefix.
pub fn plain_method(p: &mut Parser) -> Parsed {
    parameters_and_body(p, Context::FUNCTION, parameters)
}

fn parameters_and_body(
    p: &mut Parser,
    inside: Context,
    parameters: fn(&mut Parser) -> Parsed,
) -> Parsed {
    p.within(inside, |p| {
        p.node(Parameters, |p| {
            p.require(OpenParen)?;
            parameters(p)
        })?;
        block(p)
    })
}

fn parameters(p: &mut Parser) -> Parsed {
    p.list(CloseParen, |p| element_or_rest(p, CloseParen))
}

/// The `=>` and what follows it.
pub fn arrow_body(p: &mut Parser, is_async: bool, place: Place) -> Parsed {
    if !p.on_same_line() {
        return p.refuse("`=>` must be on the line of its parameters");
    }
    p.require(Arrow)?;
    p.within(Context { can_await: is_async, ..Context::FUNCTION }, |p| {
        if p.at(OpenBrace) { block(p) } else { assignment_in(p, place) }
    })
}
