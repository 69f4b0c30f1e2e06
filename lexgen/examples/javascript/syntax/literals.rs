//! Regexes, for which the parser may have to steer the scanner, and templates, arrays and objects.

use super::cover::{Cover, Form};
use super::expressions::{Place, assignment, assignment_or_pattern, expression};
use super::functions::{at_method_prefix, method, plain_method};
use super::parser::{Parsed, Parser, Verbs};
use super::patterns::{at_shorthand, name, property_key};
use super::token::TokenKind::{self, *};
use super::token::TokenMode;

pub fn regex(p: &mut Parser) -> Parsed {
    p.in_mode(TokenMode::Regex, |p| p.require(Regex))
}

pub fn template(p: &mut Parser) -> Parsed {
    p.node(Template, |p| {
        p.require(OpenTemplate)?;
        p.allow(TemplateText);
        while p.accept(OpenSubstitution) {
            expression(p)?;
            p.require(CloseBrace)?;
            p.allow(TemplateText);
        }
        p.require(CloseTemplate)
    })
}

pub fn array(p: &mut Parser) -> Parsed<Cover> {
    p.require(OpenBracket)?;
    Ok(elements(p, CloseBracket)?.cover)
}

/// What stood between brackets or parentheses.
pub struct Elements {
    pub cover: Cover,
    pub count: usize,
    pub has_spread: bool,
    pub has_trailing_comma: bool,
    pub ends_in_simple_target: bool,
}

/// The elements of an array or of a list in parentheses, and then `closer`.
pub fn elements(p: &mut Parser, closer: TokenKind) -> Parsed<Elements> {
    let mut list = Elements {
        cover: Cover::EMPTY_PATTERN,
        count: 0,
        has_spread: false,
        has_trailing_comma: false,
        ends_in_simple_target: false,
    };
    p.list(closer, |p| {
        list.count += 1;
        list.has_trailing_comma = false;
        let is_hole = closer == CloseBracket && p.sees(Comma);
        if !is_hole {
            list.has_spread |= p.sees(Ellipsis);
            let element = if p.sees(Ellipsis) {
                spread(p, closer)?
            } else {
                assignment_or_pattern(p, Place::Anywhere)?
            };
            list.ends_in_simple_target = element.is_simple_target();
            list.cover.include(element);
        }
        list.has_trailing_comma = p.sees(Comma);
        Ok(())
    })?;
    Ok(list)
}

/// `...value`. In a pattern it comes last and has no default, and in an object's it is no pattern.
fn spread(p: &mut Parser, closer: TokenKind) -> Parsed<Cover> {
    p.require(Ellipsis)?;
    let mut rest = assignment_or_pattern(p, Place::Anywhere)?;
    let is_target = if closer == CloseBrace { rest.is_simple_target() } else { rest.is_target() };
    if !is_target || !p.sees(closer) {
        rest.include(Cover::VALUE);
    }
    Ok(rest)
}

pub fn object(p: &mut Parser) -> Parsed<Cover> {
    let mut cover = Cover::EMPTY_PATTERN;
    p.require(OpenBrace)?;
    p.list(CloseBrace, |p| p.node(Property, property).map(|property| cover.include(property)))?;
    Ok(cover)
}

fn property(p: &mut Parser) -> Parsed<Cover> {
    if p.sees(Ellipsis) {
        return spread(p, CloseBrace);
    }
    if at_method_prefix(p) {
        return method(p, property_key).map(|()| Cover::VALUE);
    }
    if at_shorthand(p) {
        name(p)?;
        if !p.allow(Assign) {
            return Ok(Cover::NAME);
        }
        let shorthand_default = Some(p.previous_span());
        assignment(p)?;
        return Ok(Cover { form: Form::WithDefault, shorthand_default, ..Cover::NAME });
    }
    property_key(p)?;
    if p.accept(Colon) {
        assignment_or_pattern(p, Place::Anywhere)
    } else {
        plain_method(p).map(|()| Cover::VALUE)
    }
}
