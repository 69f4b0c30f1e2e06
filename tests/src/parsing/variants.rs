//! What a parser should know of a grammar's variants.

use crate::random::grammar::Grammar;

#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    Open,
    Close,
    Indent,
    Dedent,
}

fn literal(grammar: &Grammar, variant: usize) -> Option<&str> {
    grammar.rules.get(variant).filter(|rule| rule.through.is_none())?.literal.as_deref()
}

/// The text that `split` cuts off as `variant`.
pub fn prefix(grammar: &Grammar, variant: usize) -> Option<&[u8]> {
    let (text, rule) = (literal(grammar, variant)?, &grammar.rules[variant]);
    (rule.field.is_none() && !rule.is_trivia).then_some(text.as_bytes())
}

pub fn bracket(grammar: &Grammar, variant: usize) -> Option<Bracket> {
    if let Some(layout) = &grammar.options.layout {
        let [open, close] = layout.brackets.map_or([None; 2], |pair| pair.map(Some));
        let declared = [
            (Some(layout.indent), Bracket::Indent),
            (Some(layout.dedent), Bracket::Dedent),
            (open, Bracket::Open),
            (close, Bracket::Close),
        ];
        if let Some((_, bracket)) = declared.into_iter().find(|(it, _)| *it == Some(variant)) {
            return Some(bracket);
        }
    }
    let text = literal(grammar, variant)?;
    match (text.ends_with(['(', '[', '{']), text.starts_with([')', ']', '}'])) {
        (true, false) => Some(Bracket::Open),
        (false, true) => Some(Bracket::Close),
        _ => None,
    }
}
