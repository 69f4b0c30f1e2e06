//! Classes and their members.

use super::functions::{Position, at_method_prefix, method, plain_method};
use super::operands::operand;
use super::parser::{Parsed, Parser, Verbs};
use super::patterns::{KEY_START, default, name, property_key};
use super::state::Context;
use super::statements::block;
use super::token::NAMES;
use super::token::TokenKind::*;

pub fn class(p: &mut Parser, position: Position) -> Parsed {
    p.node(ClassDefinition, |p| {
        p.require(Class)?;
        if position == Position::Declaration || !p.at(Extends | OpenBrace) {
            name(p)?;
        }
        if p.accept(Extends) {
            operand(p)?.evaluate(p)?;
        }
        p.require(OpenBrace)?;
        while !p.accept(CloseBrace) {
            p.recover(NAMES | PrivateName | Semicolon, |p| {
                p.node(Member, |p| p.label("a member", member))
            });
        }
        Ok(())
    })
}

fn member(p: &mut Parser) -> Parsed {
    if p.allow(Semicolon) {
        return Ok(());
    }
    if p.sees(Static) && p.next_is(KEY_START | Star | OpenBrace) {
        p.advance();
        if p.sees(OpenBrace) {
            return p.within(Context { can_await: true, ..Context::default() }, block);
        }
    }
    if at_method_prefix(p) {
        return method(p, member_key);
    }
    member_key(p)?;
    if p.at(OpenParen) {
        return plain_method(p);
    }
    p.within(Context::default(), default)?;
    p.semicolon()
}

fn member_key(p: &mut Parser) -> Parsed {
    if p.allow(PrivateName) { Ok(()) } else { property_key(p) }
}
