//! Statements, and the declarations that can stand among them.

use super::classes::class;
use super::expressions::expression;
use super::functions::{Position, at_function, function};
use super::parser::{Parsed, Parser, Verbs};
use super::patterns::{binding, name, names};
use super::token::TokenKind::{self, *};
use super::token::{Kinds, NAMES};
use super::variables::{at_variables, for_head, variables};

/// Where a list of statements goes on after an error.
pub const RESTARTS: Kinds =
    TokenKind::set(&[Semicolon, Var, Const, Let, If, For, Switch, Try, Class, Export]);

/// A statement or a declaration.
pub fn item(p: &mut Parser) -> Parsed {
    if at_declaration(p) { declaration(p) } else { statement(p) }
}

pub fn at_declaration(p: &mut Parser) -> bool {
    p.sees(Class) || at_function(p) || at_variables(p)
}

pub fn declaration(p: &mut Parser) -> Parsed {
    match p.kind() {
        Some(Class) => class(p, Position::Declaration),
        Some(Function | Async) => function(p, Position::Declaration),
        _ => variables(p),
    }
}

pub fn block(p: &mut Parser) -> Parsed {
    p.node(Block, |p| {
        p.require(OpenBrace)?;
        while !p.accept(CloseBrace) {
            p.recover(RESTARTS, item);
        }
        Ok(())
    })
}

fn statement(p: &mut Parser) -> Parsed {
    if p.sees(Class | Const) || at_function(p) || (p.sees(Let) && p.next_is(OpenBracket)) {
        return p.refuse("a declaration needs a block around it here");
    }
    match p.kind() {
        Some(OpenBrace) => block(p),
        Some(Semicolon) => p.node(SimpleStatement, |p| p.require(Semicolon)),
        Some(Var) => variables(p),
        Some(If) => p.node(IfStatement, if_statement),
        Some(Switch) => p.node(SwitchStatement, switch_statement),
        Some(Try) => p.node(TryStatement, try_statement),
        Some(Do) => p.node(Loop, do_statement),
        Some(Return) => p.node(Jump, return_statement),
        Some(Throw) => p.node(Jump, throw_statement),
        Some(While) => p.node(Loop, while_or_with),
        Some(With) => p.node(WithStatement, while_or_with),
        Some(For) => p.node(Loop, |p| {
            p.advance();
            for_head(p)?;
            statement(p)
        }),
        Some(Break | Continue) => p.node(Jump, |p| {
            p.advance();
            if p.on_same_line() {
                p.allow(names(p));
            }
            p.semicolon()
        }),
        _ if p.sees(NAMES) && p.next_is(Colon) => p.node(Labelled, |p| {
            name(p)?;
            p.require(Colon)?;
            statement_or_function(p)
        }),
        _ => p.node(SimpleStatement, |p| {
            if !p.allow(Debugger) {
                p.label("a statement", expression)?;
            }
            p.semicolon()
        }),
    }
}

fn while_or_with(p: &mut Parser) -> Parsed {
    p.advance();
    condition(p)?;
    statement(p)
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

/// A chain of `else if` is one node, so that no length of it can exhaust the stack.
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
        p.recover(Case | Default, |p| p.node(SwitchCase, |p| case(p, &mut has_default)));
    }
    Ok(())
}

fn case(p: &mut Parser, has_default: &mut bool) -> Parsed {
    if !*has_default && p.accept(Default) {
        *has_default = true;
    } else {
        p.require(Case)?;
        expression(p)?;
    }
    p.require(Colon)?;
    while !p.sees(Case | Default) && !p.at(CloseBrace) {
        p.recover(RESTARTS | Case, item);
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
    if !p.state().can_return {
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
