//! Decides whether the scanner passes over a byte order mark, and finds the rules that need one.

use regex_syntax::hir::Look;

use crate::grammar::{Encoding, Grammar};
use crate::syntax::Syntax;
use crate::syntax::tree::{Node, NodeId, SymbolRange, Tree};

const MARK: char = '\u{FEFF}';

/// Whether the scanner passes over a mark. Unless the grammar says, it does so on text, if no rule
/// names the mark. A class that holds other characters too does not name it. The logos dialect
/// never passes over one.
pub fn is_passed_over(grammar: &Grammar, syntax: &Syntax) -> bool {
    grammar.bom.unwrap_or_else(|| {
        let sets = syntax.tree.sets_under(syntax.rules.iter().map(|parts| parts.head).collect());
        let is_named = sets.iter().any(|(_, set)| *set == [SymbolRange::single(MARK)]);
        grammar.encoding == Encoding::Utf8 && !is_named && !grammar.like_logos
    })
}

/// Whether every match of `pattern` begins with a mark at the start of the input.
pub fn is_needed_by(syntax: &Syntax, pattern: NodeId) -> bool {
    let symbols: &[u32] = match syntax.encoding {
        Encoding::Utf8 => &[MARK as u32],
        Encoding::Bytes => &[0xEF, 0xBB, 0xBF],
    };
    spell_start(&syntax.tree, pattern, symbols, 0) > Some(symbols.len())
}

/// Compares the start of every match of `id` with a sequence: `\A`, and then `symbols`. The pattern
/// before `id` has matched `done` items of that sequence. Returns how many are matched after `id`,
/// or `None` if `id` can depart from the sequence before it is complete.
fn spell_start(tree: &Tree, id: NodeId, symbols: &[u32], mut done: usize) -> Option<usize> {
    match tree.node(id) {
        _ if done > symbols.len() => {}
        Node::Look(Look::Start) if done <= 1 => done = 1,
        Node::Set(set) if done > 0 && set[..] == [SymbolRange::single(symbols[done - 1])] => {
            done += 1
        }
        Node::Concat(parts) => {
            for &part in parts {
                done = spell_start(tree, part, symbols, done)?;
            }
        }
        Node::Either(choices) => {
            let first = spell_start(tree, *choices.first()?, symbols, done);
            let agrees = |&other: &NodeId| spell_start(tree, other, symbols, done) == first;
            return first.filter(|_| choices[1..].iter().all(agrees));
        }
        Node::Repeat(repeat) if repeat.min > 0 => {
            return spell_start(tree, repeat.body, symbols, done)
                .filter(|&done| done > symbols.len());
        }
        _ => return None,
    }
    Some(done)
}
