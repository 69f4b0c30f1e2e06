//! Expressions with operators, from the comma down to `++`.

use super::cover::{Cover, Form, check_target};
use super::functions::arrow_body;
use super::operands::operand;
use super::parser::{Parsed, Parser, Verbs};
use super::token::Kinds;
use super::token::TokenKind::{self, *};

const UNARY: Kinds = TokenKind::set(&[Sign, Not, Typeof, Void, Delete]);
/// The tokens that can follow a `yield` that has no value.
const AFTER_YIELD: Kinds =
    TokenKind::set(&[CloseParen, CloseBracket, CloseBrace, Comma, Semicolon, Colon, In]);

/// The strengths of `??`, of `|` and of `in`.
const LOOSEST: u8 = 1;
const BITWISE: u8 = 4;
const RELATIONAL: u8 = 8;

/// Where an expression stands: the standard's parameter `[In]`.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Anywhere,
    /// At the start of a `for`, where `in` is no operator.
    ForHead,
}

/// An expression, or several with commas between them.
pub fn expression(p: &mut Parser) -> Parsed {
    let mark = p.mark();
    assignment(p)?;
    if !p.sees(Comma) {
        return Ok(());
    }
    p.node_from(mark, Sequence, |p| {
        while p.allow(Comma) {
            assignment(p)?;
        }
        Ok(())
    })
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
    if p.state().can_yield && p.sees(Yield) {
        return p.node(Unary, |p| yielded(p, place)).map(|()| Cover::VALUE);
    }
    let (mark, start) = (p.mark(), p.span().start);
    let left = binary(p, LOOSEST, place)?;
    let assign = |p: &mut Parser| {
        p.advance();
        assignment_in(p, place)
    };
    if let Form::ArrowHead { is_async } = left.form {
        p.node_from(mark, ArrowFunction, |p| arrow_body(p, is_async, place))?;
    } else if p.sees(Assign) {
        check_target(p, start, left.is_target())?;
        p.node_from(mark, Assignment, assign)?;
        return Ok(Cover::new(Form::WithDefault, left.usable));
    } else if p.sees(CompoundAssign | SlashAssign) {
        check_target(p, start, left.is_simple_target())?;
        p.node_from(mark, Assignment, assign)?;
    } else if p.sees(Question) {
        left.evaluate(p)?;
        p.node_from(mark, Conditional, |p| {
            p.advance();
            assignment(p)?;
            p.require(Colon)?;
            assignment_in(p, place)
        })?;
    } else {
        return Ok(left);
    }
    Ok(Cover::VALUE)
}

fn yielded(p: &mut Parser, place: Place) -> Parsed {
    p.require(Yield)?;
    if p.on_same_line() && !p.sees(AFTER_YIELD) && !p.is_at_end() {
        p.allow(Star);
        assignment_in(p, place)?;
    }
    Ok(())
}

/// How tightly the current token binds as a binary operator, or 0 if it is none.
fn strength(p: &Parser, place: Place) -> u8 {
    match p.kind() {
        Some(Coalesce) => LOOSEST,
        Some(Or) => 2,
        Some(And) => 3,
        Some(BitOr) => BITWISE,
        Some(BitXor) => 5,
        Some(BitAnd) => 6,
        Some(Equality) => 7,
        Some(In) if place == Place::ForHead => 0,
        Some(In | Instanceof | Comparison) => RELATIONAL,
        Some(Shift) => 9,
        Some(Sign) => 10,
        Some(Star | Slash | Percent) => 11,
        Some(Power) => 12,
        _ => 0,
    }
}

/// An expression whose operators have at least the strength `weakest`. A run of equal strength is one
/// node. rowan drops a tree by recursion, so a node for each `+` of a long sum could exhaust the stack.
fn binary(p: &mut Parser, weakest: u8, place: Place) -> Parsed<Cover> {
    let mark = p.mark();
    // A private name is an operand only in `#name in object`.
    let is_private =
        p.sees(PrivateName) && weakest <= RELATIONAL && place != Place::ForHead && p.next_is(In);
    let mut left = if is_private && p.allow(PrivateName) { Cover::VALUE } else { unary(p)? };
    let mut has_logical = false;
    loop {
        let own = strength(p, place);
        if own < weakest {
            return Ok(left);
        }
        left.evaluate(p)?;
        let is_coalesce = p.sees(Coalesce);
        has_logical |= p.sees(And | Or);
        if !(is_coalesce && has_logical) {
            p.node_from(mark, Binary, |p| operations(p, own, place))?;
        }
        if is_coalesce && (has_logical || p.sees(And | Or)) {
            return p.refuse("`??` needs parentheses beside `&&` or `||`");
        }
        left = Cover::VALUE;
    }
}

/// Operators of the strength `own`, each with its right operand.
fn operations(p: &mut Parser, own: u8, place: Place) -> Parsed {
    let weakest = if p.sees(Coalesce) { BITWISE } else { own + 1 };
    while strength(p, place) == own {
        p.advance();
        binary(p, weakest, place)?.evaluate(p)?;
    }
    Ok(())
}

fn unary(p: &mut Parser) -> Parsed<Cover> {
    let has_operator = p.sees(UNARY) || (p.state().can_await && p.sees(Await));
    if !has_operator {
        return update(p);
    }
    p.node(Unary, |p| {
        p.advance();
        unary(p)?.evaluate(p)
    })?;
    if p.sees(Power) {
        return p.refuse("a unary operator needs parentheses before `**`");
    }
    Ok(Cover::VALUE)
}

fn update(p: &mut Parser) -> Parsed<Cover> {
    let mark = p.mark();
    let is_prefix = p.allow(Update);
    let start = p.span().start;
    let target = operand(p)?;
    let is_postfix = !is_prefix && p.sees(Update) && p.on_same_line();
    if !is_prefix && !is_postfix {
        return Ok(target);
    }
    check_target(p, start, target.is_simple_target())?;
    p.node_from(mark, Unary, |p| is_postfix && p.allow(Update));
    Ok(Cover::VALUE)
}
