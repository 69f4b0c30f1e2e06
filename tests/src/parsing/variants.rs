//! What a parser should know of a grammar's variants.

use crate::random::grammar::Grammar;

#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    Open(Shape),
    Close(Shape),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// The index among `(`, `[` and `{`.
    Written(usize),
    /// A bracket of `layout` that does not look like one.
    Other,
    Block,
}

fn literal(grammar: &Grammar, variant: usize) -> Option<&str> {
    grammar.rules.get(variant).filter(|rule| rule.through.is_none())?.literal.as_deref()
}

/// The text that `split` cuts off as `variant`.
pub fn prefix(grammar: &Grammar, variant: usize) -> Option<&[u8]> {
    let (text, rule) = (literal(grammar, variant)?, &grammar.rules[variant]);
    (rule.field.is_none() && !rule.is_trivia).then_some(text.as_bytes())
}

/// For each variant by its number, what bracket it is.
pub fn brackets(grammar: &Grammar) -> Vec<Option<Bracket>> {
    let mut all = vec![None; grammar.variants().max().unwrap() + 1];
    grammar.variants().for_each(|variant| all[variant] = bracket(grammar, variant));
    // Beside a bracket of no shape that has no partner, shapes do not count.
    let has = |bracket| all.contains(&Some(bracket));
    if has(Bracket::Open(Shape::Other)) != has(Bracket::Close(Shape::Other)) {
        for Bracket::Open(shape) | Bracket::Close(shape) in all.iter_mut().flatten() {
            if *shape != Shape::Block {
                *shape = Shape::Other;
            }
        }
    }
    let has_partner = |bracket: &Bracket| match *bracket {
        Bracket::Open(shape) => all.contains(&Some(Bracket::Close(shape))),
        Bracket::Close(shape) => all.contains(&Some(Bracket::Open(shape))),
    };
    all.iter().map(|bracket| bracket.filter(has_partner)).collect()
}

fn bracket(grammar: &Grammar, variant: usize) -> Option<Bracket> {
    if grammar.rules.get(variant).is_some_and(|rule| rule.is_trivia) {
        return None;
    }
    let text = literal(grammar, variant).unwrap_or_default();
    let opens = "([{".chars().position(|it| text.ends_with(it)).map(Shape::Written);
    let closes = ")]}".chars().position(|it| text.starts_with(it)).map(Shape::Written);
    if let Some(layout) = &grammar.options.layout {
        let [open, close] = layout.brackets.map_or([None; 2], |pair| pair.map(Some));
        let declared = [
            (Some(layout.indent), Bracket::Open(Shape::Block)),
            (Some(layout.dedent), Bracket::Close(Shape::Block)),
            (open, Bracket::Open(opens.unwrap_or(Shape::Other))),
            (close, Bracket::Close(closes.unwrap_or(Shape::Other))),
        ];
        if let Some((_, bracket)) = declared.into_iter().find(|(it, _)| *it == Some(variant)) {
            return Some(bracket);
        }
    }
    match (opens, closes) {
        (Some(shape), None) => Some(Bracket::Open(shape)),
        (None, Some(shape)) => Some(Bracket::Close(shape)),
        _ => None,
    }
}
