//! Statements, and the declarations that can stand among them.

use crate::classes::class;
use crate::expressions::expression;
use crate::functions::{Position, at_function, function};
use crate::parser::{MAX_DEPTH, Parsed, Parser, Verbs};
use crate::patterns::{binding, name, names};
use crate::token::NAMES;
use crate::token::TokenKind::*;
use crate::variables::{at_variables, for_head, variables};

/// A statement or a declaration.
pub fn item(p: &mut Parser) -> Parsed {
    if at_declaration(p) { declaration(p) } else { statement(p) }
}

pub fn at_declaration(p: &mut Parser) -> bool {
    p.sees(Class) || at_function(p) || at_variables(p)
}

pub fn declaration(p: &mut Parser) -> Parsed {
    p.nested(MAX_DEPTH, |p| match p.kind() {
        Some(Class) => class(p, Position::Declaration),
        Some(Function | Async) => function(p, Position::Declaration),
        _ => variables(p),
    })
}

pub fn block(p: &mut Parser) -> Parsed {
    p.require(OpenBrace)?;
    while !p.accept(CloseBrace) {
        item(p)?;
    }
    Ok(())
}

fn statement(p: &mut Parser) -> Parsed {
    if p.sees(Class | Const) || at_function(p) || (p.sees(Let) && p.next_is(OpenBracket)) {
        return p.refuse("a declaration needs a block around it here");
    }
    p.nested(MAX_DEPTH, |p| match p.kind() {
        Some(OpenBrace) => block(p),
        Some(Semicolon) => p.require(Semicolon),
        Some(Var) => variables(p),
        Some(If) => if_statement(p),
        Some(Switch) => switch_statement(p),
        Some(Try) => try_statement(p),
        Some(Do) => do_statement(p),
        Some(Return) => return_statement(p),
        Some(Throw) => throw_statement(p),
        Some(While | With) => {
            p.advance();
            condition(p)?;
            statement(p)
        }
        Some(For) => {
            p.advance();
            for_head(p)?;
            statement(p)
        }
        Some(Break | Continue) => {
            p.advance();
            if p.on_same_line() {
                p.allow(names(p));
            }
            p.semicolon()
        }
        Some(Debugger) => {
            p.advance();
            p.semicolon()
        }
        _ if p.sees(NAMES) && p.next_is(Colon) => {
            name(p)?;
            p.require(Colon)?;
            statement_or_function(p)
        }
        _ => {
            p.label("a statement", expression)?;
            p.semicolon()
        }
    })
}

/// Annex B allows a plain function after a label, and as a branch of `if`.
fn statement_or_function(p: &mut Parser) -> Parsed {
    if p.sees(Function) && !p.next_is(Star) { declaration(p) } else { statement(p) }
}

fn condition(p: &mut Parser) -> Parsed {
    p.require(OpenParen)?;
    expression(p)?;
    p.require(CloseParen)
}

/// A chain of `else if` is a loop, so that its length does not count as depth.
fn if_statement(p: &mut Parser) -> Parsed {
    while p.allow(If) {
        condition(p)?;
        statement_or_function(p)?;
        if !p.allow(Else) {
            return Ok(());
        }
    }
    statement_or_function(p)
}

fn switch_statement(p: &mut Parser) -> Parsed {
    p.require(Switch)?;
    condition(p)?;
    p.require(OpenBrace)?;
    let mut has_default = false;
    while !p.accept(CloseBrace) {
        if !has_default && p.accept(Default) {
            has_default = true;
        } else {
            p.require(Case)?;
            expression(p)?;
        }
        p.require(Colon)?;
        while !p.sees(Case | Default) && !p.at(CloseBrace) {
            item(p)?;
        }
    }
    Ok(())
}

fn try_statement(p: &mut Parser) -> Parsed {
    p.require(Try)?;
    block(p)?;
    if p.accept(Catch) {
        if p.accept(OpenParen) {
            binding(p)?;
            p.require(CloseParen)?;
        }
        block(p)?;
        if !p.sees(Finally) {
            return Ok(());
        }
    }
    p.require(Finally)?;
    block(p)
}

fn do_statement(p: &mut Parser) -> Parsed {
    p.require(Do)?;
    statement(p)?;
    p.require(While)?;
    condition(p)?;
    // This semicolon can be left out even within a line.
    p.allow(Semicolon);
    Ok(())
}

fn return_statement(p: &mut Parser) -> Parsed {
    if !p.context().can_return {
        return p.refuse("`return` must be in a function");
    }
    p.require(Return)?;
    if p.on_same_line() && !p.at(Semicolon) && !p.sees(CloseBrace) {
        expression(p)?;
    }
    p.semicolon()
}

fn throw_statement(p: &mut Parser) -> Parsed {
    p.require(Throw)?;
    if !p.on_same_line() {
        return Err(p.error_at(p.previous_span(), "`throw` needs a value on its line"));
    }
    expression(p)?;
    p.semicolon()
}
