//! Expressions with operators, from the comma down to `++`.

use crate::cover::{Cover, Form, check_target};
use crate::functions::arrow_body;
use crate::operands::operand;
use crate::parser::{MAX_DEPTH, Parsed, Parser, Verbs};
use crate::token::Kinds;
use crate::token::TokenKind::{self, *};

/// The binary operators that bind less tightly than `in`.
const LOOSE: Kinds = TokenKind::set(&[Coalesce, Logical, Bitwise, Equality]);
const BINARY: Kinds = LOOSE
    .union(TokenKind::set(&[In, Instanceof, Comparison, Shift, Sign, Star, Slash, Percent, Power]));
const UNARY: Kinds = TokenKind::set(&[Sign, Not, Typeof, Void, Delete]);
/// The tokens that can follow a `yield` that has no value.
const AFTER_YIELD: Kinds =
    TokenKind::set(&[CloseParen, CloseBracket, CloseBrace, Comma, Semicolon, Colon, In]);

/// Where an expression stands: the standard's parameter `[In]`.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Anywhere,
    /// At the start of a `for`, where `in` is no operator.
    ForHead,
}

/// An expression, or several with commas between them.
pub fn expression(p: &mut Parser) -> Parsed {
    assignment(p)?;
    while p.allow(Comma) {
        assignment(p)?;
    }
    Ok(())
}

/// An expression with no comma.
pub fn assignment(p: &mut Parser) -> Parsed {
    assignment_in(p, Place::Anywhere)
}

pub fn assignment_in(p: &mut Parser, place: Place) -> Parsed {
    assignment_or_pattern(p, place)?.evaluate(p)
}

/// An expression with no comma, which may still turn out to be a pattern or a parameter.
pub fn assignment_or_pattern(p: &mut Parser, place: Place) -> Parsed<Cover> {
    p.nested(MAX_DEPTH, |p| {
        if p.context().can_yield && p.allow(Yield) {
            return yielded(p, place).map(|()| Cover::VALUE);
        }
        let start = p.span().start;
        let left = binary(p, place)?;
        if let Form::ArrowHead { is_async } = left.form {
            arrow_body(p, is_async, place)?;
        } else if p.sees(Assign) {
            check_target(p, start, left.is_target())?;
            p.advance();
            assignment_in(p, place)?;
            return Ok(Cover::new(Form::WithDefault, left.usable));
        } else if p.sees(CompoundAssign | SlashAssign) {
            check_target(p, start, left.is_simple_target())?;
            p.advance();
            assignment_in(p, place)?;
        } else if p.allow(Question) {
            left.evaluate(p)?;
            assignment(p)?;
            p.require(Colon)?;
            assignment_in(p, place)?;
        } else {
            return Ok(left);
        }
        Ok(Cover::VALUE)
    })
}

/// What follows `yield`.
fn yielded(p: &mut Parser, place: Place) -> Parsed {
    if p.on_same_line() && !p.sees(AFTER_YIELD) && !p.is_at_end() {
        p.allow(Star);
        assignment_in(p, place)?;
    }
    Ok(())
}

/// Operands with binary operators between them. With no tree to build, precedence hardly matters.
fn binary(p: &mut Parser, place: Place) -> Parsed<Cover> {
    let operators = if place == Place::ForHead { BINARY - In } else { BINARY };
    let first = private_name_or_unary(p, operators)?;
    if !p.sees(operators) {
        return Ok(first);
    }
    first.evaluate(p)?;
    let (mut has_logical, mut has_coalesce) = (false, false);
    while p.sees(operators) {
        has_logical |= p.sees(Logical);
        has_coalesce |= p.sees(Coalesce);
        if has_logical && has_coalesce {
            return p.refuse("`??` needs parentheses beside `&&` or `||`");
        }
        let is_loose = p.sees(LOOSE);
        p.advance();
        let right = if is_loose { private_name_or_unary(p, operators) } else { unary(p) };
        right?.evaluate(p)?;
    }
    Ok(Cover::VALUE)
}

/// A private name is an operand only in `#name in object`.
fn private_name_or_unary(p: &mut Parser, operators: Kinds) -> Parsed<Cover> {
    if p.sees(PrivateName) && operators.contains(In) && p.next_is(In) {
        p.advance();
        return Ok(Cover::VALUE);
    }
    unary(p)
}

fn unary(p: &mut Parser) -> Parsed<Cover> {
    if p.allow(UNARY) || (p.context().can_await && p.allow(Await)) {
        p.nested(MAX_DEPTH, unary)?.evaluate(p)?;
        if p.sees(Power) {
            return p.refuse("a unary operator needs parentheses before `**`");
        }
        return Ok(Cover::VALUE);
    }
    update(p)
}

fn update(p: &mut Parser) -> Parsed<Cover> {
    let is_prefix = p.allow(Update);
    let start = p.span().start;
    let target = operand(p)?;
    if is_prefix {
        check_target(p, start, target.is_simple_target())?;
    } else if p.sees(Update) && p.on_same_line() {
        check_target(p, start, target.is_simple_target())?;
        p.advance();
    } else {
        return Ok(target);
    }
    Ok(Cover::VALUE)
}
