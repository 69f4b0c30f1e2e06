//! The top level of a module, with its imports and exports.

use super::classes::class;
use super::expressions::assignment;
use super::functions::{Position, at_function, function};
use super::parser::{Parsed, Parser, Verbs};
use super::patterns::name;
use super::statements::{at_declaration, declaration, item};
use super::token::TokenKind::*;
use super::token::WORDS;

pub fn module_item(p: &mut Parser) -> Parsed {
    if p.sees(Import) && !p.next_is(OpenParen | Dot) {
        p.node(ImportDeclaration, import)
    } else if p.sees(Export) {
        p.node(ExportDeclaration, export)
    } else {
        item(p)
    }
}

fn import(p: &mut Parser) -> Parsed {
    p.require(Import)?;
    if p.accept(StringLiteral) {
        return p.semicolon();
    }
    if !p.at(Star | OpenBrace) {
        name(p)?;
        if !p.accept(Comma) {
            return source(p);
        }
    }
    if p.accept(Star) {
        p.require(As)?;
        name(p)?;
    } else {
        p.require(OpenBrace)?;
        p.list(CloseBrace, |p| {
            if p.next_is(As) {
                exported_name(p)?;
                p.require(As)?;
            }
            name(p)
        })?;
    }
    source(p)
}

fn export(p: &mut Parser) -> Parsed {
    p.require(Export)?;
    if p.accept(Default) {
        default_export(p)
    } else if p.accept(Star) {
        alias(p)?;
        source(p)
    } else if p.accept(OpenBrace) {
        p.list(CloseBrace, |p| {
            exported_name(p)?;
            alias(p)
        })?;
        if p.at(From) { source(p) } else { p.semicolon() }
    } else if at_declaration(p) {
        declaration(p)
    } else {
        Err(p.label("a declaration", |p| p.error()))
    }
}

fn default_export(p: &mut Parser) -> Parsed {
    if p.sees(Class) {
        class(p, Position::DefaultExport)
    } else if at_function(p) {
        function(p, Position::DefaultExport)
    } else {
        assignment(p)?;
        p.semicolon()
    }
}

fn alias(p: &mut Parser) -> Parsed {
    if p.accept(As) { exported_name(p) } else { Ok(()) }
}

fn exported_name(p: &mut Parser) -> Parsed {
    p.label("a name", |p| p.require(WORDS | StringLiteral))
}

fn source(p: &mut Parser) -> Parsed {
    p.require(From)?;
    p.require(StringLiteral)?;
    p.semicolon()
}
