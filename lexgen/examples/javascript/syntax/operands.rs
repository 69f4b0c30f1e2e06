//! The operands of operators: primary expressions, and the calls and properties that follow them.

use super::classes::class;
use super::cover::{Cover, Form, Use};
use super::expressions::{assignment, expression};
use super::functions::{Position, at_function, function};
use super::literals::{array, elements, object, regex, template};
use super::parser::{Parsed, Parser, Verbs};
use super::patterns::name;
use super::state::Context;
use super::token::TokenKind::{self, *};
use super::token::{Kinds, NAMES, WORDS};

const SUFFIXES: Kinds = TokenKind::set(&[Dot, OpenBracket, OpenTemplate, OpenParen, QuestionDot]);

/// The standard's `LeftHandSideExpression`.
pub fn operand(p: &mut Parser) -> Parsed<Cover> {
    let mark = p.mark();
    let mut cover = if p.sees(Async) && !at_function(p) {
        async_head(p)?
    } else if p.sees(Super) && p.next_is(OpenParen) {
        p.advance();
        Cover::VALUE
    } else if p.sees(Import) && p.next_is(OpenParen) {
        p.advance();
        p.require(OpenParen)?;
        assignment(p)?;
        p.require(CloseParen)?;
        Cover::VALUE
    } else {
        primary(p)?
    };
    if !p.sees(SUFFIXES) {
        return Ok(cover);
    }
    cover.evaluate(p)?;
    p.node_from(mark, Chain, |p| {
        while p.sees(SUFFIXES) {
            cover = if p.sees(QuestionDot) { optional_chain(p)? } else { suffix(p)? };
        }
        Ok(cover)
    })
}

/// A property, a call or a tagged template.
fn suffix(p: &mut Parser) -> Parsed<Cover> {
    if p.accept(Dot) {
        property_name(p).map(|()| Cover::PROPERTY)
    } else if p.accept(OpenBracket) {
        expression(p)?;
        p.require(CloseBracket).map(|()| Cover::PROPERTY)
    } else if p.sees(OpenTemplate) {
        template(p).map(|()| Cover::VALUE)
    } else {
        arguments(p).map(|()| Cover::VALUE)
    }
}

/// All suffixes from the first `?.` on. No such chain can be assigned to.
fn optional_chain(p: &mut Parser) -> Parsed<Cover> {
    loop {
        if p.allow(QuestionDot) && !p.at(OpenBracket | OpenParen) {
            property_name(p)?;
        } else if p.sees(Dot | OpenBracket | OpenParen) {
            _ = suffix(p)?;
        } else if p.sees(OpenTemplate) {
            return p.refuse("a template cannot follow `?.`");
        } else {
            return Ok(Cover::VALUE);
        }
    }
}

fn property_name(p: &mut Parser) -> Parsed {
    p.label("a property name", |p| p.require(WORDS | PrivateName))?;
    divide(p);
    Ok(())
}

/// Takes back the regex that the scanner sees in `a.return / 2 / 3`.
fn divide(p: &mut Parser) {
    if p.sees(Regex) && !p.split(SlashAssign) {
        p.split(Slash);
    }
}

fn arguments(p: &mut Parser) -> Parsed {
    p.node(Arguments, |p| {
        p.require(OpenParen)?;
        p.list(CloseParen, |p| {
            p.allow(Ellipsis);
            assignment(p)
        })
    })
}

fn primary(p: &mut Parser) -> Parsed<Cover> {
    match p.kind() {
        Some(OpenParen) => return p.node(Parenthesized, parenthesized),
        Some(OpenBracket) => return p.node(Array, array),
        Some(OpenBrace) => return p.node(Object, object),
        Some(Super) => return super_property(p),
        Some(Number | StringLiteral | Regex | True | False | Null | This) => p.advance(),
        // No division can begin an operand, so this slash begins a regex.
        Some(Slash | SlashAssign) => regex(p)?,
        Some(OpenTemplate) => template(p)?,
        Some(Class) => class(p, Position::Expression)?,
        Some(New) => p.node(Construction, new)?,
        Some(Import) => {
            p.advance();
            p.require(Dot)?;
            p.require(Meta)?;
        }
        _ if at_function(p) => function(p, Position::Expression)?,
        _ => {
            p.label("an expression", name)?;
            return Ok(if p.sees(Arrow) { arrow_head(false) } else { Cover::NAME });
        }
    }
    Ok(Cover::VALUE)
}

fn super_property(p: &mut Parser) -> Parsed<Cover> {
    p.require(Super)?;
    if p.accept(Dot) {
        p.label("a property name", |p| p.require(WORDS))?;
        divide(p);
        Ok(Cover::PROPERTY)
    } else if p.at(OpenBracket) {
        suffix(p)
    } else {
        Err(p.error())
    }
}

fn new(p: &mut Parser) -> Parsed {
    p.require(New)?;
    if p.allow(Dot) {
        return p.require(Target);
    }
    primary(p)?.evaluate(p)?;
    while p.sees(Dot | OpenBracket | OpenTemplate) {
        _ = suffix(p)?;
    }
    if p.sees(OpenParen | QuestionDot) { arguments(p) } else { Ok(()) }
}

/// An expression in parentheses, or the parameters of an arrow function.
fn parenthesized(p: &mut Parser) -> Parsed<Cover> {
    let start = p.span().start;
    p.require(OpenParen)?;
    let list = elements(p, CloseParen)?;
    if p.sees(Arrow) {
        return check_parameters(p, start, &list.cover).map(|()| arrow_head(false));
    }
    if list.count == 0 || list.has_spread || list.has_trailing_comma {
        return p.require(Arrow).map(|()| Cover::VALUE);
    }
    list.cover.evaluate(p)?;
    Ok(if list.count == 1 && list.ends_in_simple_target { Cover::PROPERTY } else { Cover::VALUE })
}

/// The name `async`, a call of it, or the parameters of an async arrow function.
fn async_head(p: &mut Parser) -> Parsed<Cover> {
    p.require(Async)?;
    let start = p.span().start;
    if p.sees(NAMES) && p.on_same_line() && p.next_is(Arrow) {
        p.within(Context { can_await: true, ..*p.state() }, name)?;
        Ok(arrow_head(true))
    } else if p.on_same_line() && p.allow(OpenParen) {
        let list = elements(p, CloseParen)?;
        if p.sees(Arrow) {
            check_parameters(p, start, &list.cover).map(|()| arrow_head(true))
        } else {
            list.cover.evaluate(p).map(|()| Cover::VALUE)
        }
    } else {
        Ok(if p.sees(Arrow) { arrow_head(false) } else { Cover::NAME })
    }
}

fn check_parameters(p: &Parser, start: usize, list: &Cover) -> Parsed {
    if list.usable < Use::Bind {
        let span = start..p.previous_span().end;
        return Err(p.error_at(span, "these cannot be the parameters of an arrow function"));
    }
    Ok(())
}

fn arrow_head(is_async: bool) -> Cover {
    Cover::new(Form::ArrowHead { is_async }, Use::Evaluate)
}
