//! Replaces each definition inside a class, as in `[^(?&digit)]`, by the symbols that it matches.

use std::collections::HashMap;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::tree::{Node, NodeId, SymbolRange, Tree};
use crate::mistake::Mistake;

/// Gives the members of a definition, if the item at a span is `(?&name)`.
type Lookup<'a> = dyn FnMut(&ast::Span) -> Result<Option<Vec<SymbolRange>>, Mistake> + 'a;

/// Returns `class` with each definition in it written out.
pub fn class(class: &Ast, lookup: &mut Lookup) -> Result<Ast, Mistake> {
    let mut class = class.clone();
    if let Ast::ClassBracketed(class) = &mut class {
        in_set(&mut class.kind, lookup)?;
    }
    Ok(class)
}

fn in_set(set: &mut ClassSet, lookup: &mut Lookup) -> Result<(), Mistake> {
    match set {
        ClassSet::Item(item) => in_item(item, lookup),
        ClassSet::BinaryOp(operation) => {
            in_set(&mut operation.lhs, lookup)?;
            in_set(&mut operation.rhs, lookup)
        }
    }
}

fn in_item(item: &mut ClassSetItem, lookup: &mut Lookup) -> Result<(), Mistake> {
    let span = *item.span();
    match item {
        ClassSetItem::Bracketed(class) => return in_set(&mut class.kind, lookup),
        ClassSetItem::Union(union) => {
            return union.items.iter_mut().try_for_each(|item| in_item(item, lookup));
        }
        _ => {}
    }
    let Some(members) = lookup(&span)? else { return Ok(()) };
    // The literal is written as `\xNN`, so that it stands for a byte outside Unicode mode.
    let literal = |symbol| ast::Literal {
        span,
        kind: ast::LiteralKind::HexFixed(ast::HexLiteralKind::X),
        c: char::from_u32(symbol).unwrap_or_default(),
    };
    let items = members.iter().map(|&SymbolRange { first, last }| {
        ClassSetItem::Range(ast::ClassSetRange { span, start: literal(first), end: literal(last) })
    });
    *item = ClassSetItem::Union(ast::ClassSetUnion { span, items: items.collect() });
    Ok(())
}

/// Finds the members of a definition that has already been lowered to a tree.
pub struct Classes<'a> {
    pub tree: &'a Tree,
    /// The characters of each class that has been spelled out in UTF-8.
    pub encoded: &'a HashMap<NodeId, Vec<SymbolRange>>,
    pub sets_are_chars: bool,
}

impl Classes<'_> {
    /// The symbols that `id` matches, if it always matches just one. They are characters if
    /// `as_chars` is set, and bytes otherwise.
    pub fn members(&self, id: NodeId, as_chars: bool) -> Option<Vec<SymbolRange>> {
        let fitting = |ranges: &Vec<SymbolRange>, are_chars| {
            let is_ascii = ranges.iter().all(|range| range.last < 0x80);
            (is_ascii || are_chars == as_chars).then(|| ranges.clone())
        };
        if let Some(ranges) = self.encoded.get(&id) {
            return fitting(ranges, true);
        }
        match self.tree.node(id) {
            Node::Set(ranges) => fitting(ranges, self.sets_are_chars),
            Node::Either(choices) => choices.iter().try_fold(Vec::new(), |mut all, &one| {
                all.extend(self.members(one, as_chars)?);
                Some(all)
            }),
            Node::Concat(parts) => {
                // A change of flags leaves an empty part.
                let is_empty = |id| matches!(self.tree.node(id), Node::Concat(p) if p.is_empty());
                match parts.iter().filter(|&&part| !is_empty(part)).collect::<Vec<_>>()[..] {
                    [&only] => self.members(only, as_chars),
                    _ => None,
                }
            }
            Node::Look(_) | Node::Repeat(_) => None,
        }
    }
}
