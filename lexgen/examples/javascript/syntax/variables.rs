//! Declarations of variables, and the heads of `for` loops, which can hold one.

use super::cover::check_target;
use super::expressions::{Place, assignment, assignment_in, assignment_or_pattern, expression};
use super::parser::{Parsed, Parser, Verbs};
use super::patterns::binding;
use super::token::NAMES;
use super::token::TokenKind::*;

/// Whether a declaration of variables begins here. Before anything but a binding, `let` is a name.
pub fn at_variables(p: &mut Parser) -> bool {
    p.sees(Var | Const) || (p.sees(Let) && p.next_is(NAMES | OpenBracket | OpenBrace))
}

pub fn variables(p: &mut Parser) -> Parsed {
    p.node(Variables, |p| {
        let is_const = p.sees(Const);
        p.require(Var | Let | Const)?;
        declarators(p, is_const, Place::Anywhere)?;
        p.semicolon()
    })
}

fn declarators(p: &mut Parser, is_const: bool, place: Place) -> Parsed {
    loop {
        let is_pattern = !p.sees(NAMES);
        p.node(Declarator, |p| {
            binding(p)?;
            initializer(p, is_const || is_pattern, place)
        })?;
        if !p.accept(Comma) {
            return Ok(());
        }
    }
}

fn initializer(p: &mut Parser, is_required: bool, place: Place) -> Parsed {
    if is_required || p.at(Assign) {
        p.require(Assign)?;
        assignment_in(p, place)?;
    }
    Ok(())
}

/// What stands between `for` and the loop's body.
pub fn for_head(p: &mut Parser) -> Parsed {
    let is_await = p.state().can_await && p.allow(Await);
    p.require(OpenParen)?;
    let has_target = if p.at(Semicolon) {
        false
    } else if at_variables(p) {
        p.node(Variables, for_variables)?
    } else {
        for_expression(p, is_await)?
    };
    if has_target && p.accept(Of) {
        assignment(p)?;
    } else if is_await {
        return p.refuse("`for await` needs one target and then `of`");
    } else if has_target && p.accept(In) {
        expression(p)?;
    } else {
        p.require(Semicolon)?;
        if !p.at(Semicolon) {
            expression(p)?;
        }
        p.require(Semicolon)?;
        if !p.at(CloseParen) {
            expression(p)?;
        }
    }
    p.require(CloseParen)
}

/// Returns whether the declaration is the target of `in` or `of`.
fn for_variables(p: &mut Parser) -> Parsed<bool> {
    let (is_var, is_const) = (p.sees(Var), p.sees(Const));
    p.require(Var | Let | Const)?;
    let is_pattern = !p.sees(NAMES);
    binding(p)?;
    if p.at(In | Of) {
        return Ok(true);
    }
    initializer(p, is_const || is_pattern, Place::ForHead)?;
    if p.accept(Comma) {
        return declarators(p, is_const, Place::ForHead).map(|()| false);
    }
    // Annex B allows `for (var name = value in object)`.
    Ok(is_var && !is_pattern && p.sees(In))
}

/// Returns whether the expression is the target of `in` or `of`.
fn for_expression(p: &mut Parser, is_await: bool) -> Parsed<bool> {
    let start = p.span().start;
    let is_ambiguous = p.sees(Let) || (!is_await && p.sees(Async) && p.next_is(Of));
    let first = assignment_or_pattern(p, Place::ForHead)?;
    if is_ambiguous && p.sees(Of) {
        return p.refuse("the target before `of` needs parentheses");
    }
    if p.at(In | Of) {
        return check_target(p, start, first.is_target()).map(|()| true);
    }
    first.evaluate(p)?;
    while p.allow(Comma) {
        assignment_in(p, Place::ForHead)?;
    }
    Ok(false)
}
