//! What a parser needs to know of each variant. The runtime's `KindFacts` describes the fields.

use std::collections::HashMap;

use lexgen_core::__private::Pattern;

use crate::spec::{ModeChange, Spec};

pub struct KindFacts {
    pub name: String,
    pub is_named: bool,
    pub first_namesake: usize,
    pub is_literal: bool,
    pub prefix: Vec<u8>,
    pub is_unit: bool,
    pub closer: Option<usize>,
    pub pops: bool,
    pub hides_lines: bool,
    pub nesting: Nesting,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Nesting {
    Flat,
    Opens(Shape),
    Closes(Shape),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Round,
    Square,
    Curly,
    Other,
    Block,
}

/// The facts of each variant, in order.
pub fn facts(spec: &Spec) -> Vec<KindFacts> {
    // The text of each rule of each variant, or `None` for a rule whose token can have other texts.
    let mut texts = vec![Vec::new(); spec.variants.len()];
    let mut always_pops = vec![true; spec.variants.len()];
    for (rule, written) in spec.grammar.rules.iter().zip(&spec.rules) {
        let Some(variant) = written.variant else { continue };
        always_pops[variant] &= matches!(written.mode_change, Some(ModeChange::Pop));
        texts[variant].push(match &rule.pattern {
            Pattern::Literal(text) if written.through.is_none() => Some(text.as_bytes()),
            _ => None,
        });
    }
    let (mut namesakes, mut all) = (HashMap::new(), Vec::new());
    for (index, (variant, texts)) in spec.variants.iter().zip(texts).enumerate() {
        let pops = always_pops[index] && !texts.is_empty();
        let literals: Vec<_> = texts.into_iter().collect::<Option<_>>().unwrap_or_default();
        let can_split =
            variant.is_one_literal() && variant.fields.is_empty() && !variant.is_trivia();
        all.push(KindFacts {
            name: variant.kind_text(),
            is_named: variant.name.is_some(),
            first_namesake: *namesakes.entry(variant.kind_text()).or_insert(index),
            is_literal: variant.is_one_literal(),
            prefix: literals.first().filter(|_| can_split).map_or(Vec::new(), |text| text.to_vec()),
            is_unit: variant.fields.is_empty(),
            closer: None,
            pops,
            hides_lines: spec.options.layout.as_ref().is_some_and(|it| it.open.contains(&index)),
            nesting: nesting(spec, index, &literals),
        });
    }
    pair_shapes(&mut all);
    for opener in 0..all.len() {
        all[opener].closer = closer(spec, &all, opener);
    }
    all
}

/// Leaves only brackets that have a partner. If one of the shape `Other` has none, shapes cannot tell
/// what belongs together, so any closer then closes any opener.
fn pair_shapes(all: &mut [KindFacts]) {
    let has = |all: &[KindFacts], nesting| all.iter().any(|facts| facts.nesting == nesting);
    if has(all, Nesting::Opens(Shape::Other)) != has(all, Nesting::Closes(Shape::Other)) {
        for facts in all.iter_mut() {
            if let Nesting::Opens(shape) | Nesting::Closes(shape) = &mut facts.nesting
                && *shape != Shape::Block
            {
                *shape = Shape::Other;
            }
        }
    }
    for index in 0..all.len() {
        if let Nesting::Opens(shape) | Nesting::Closes(shape) = all[index].nesting
            && !(has(all, Nesting::Opens(shape)) && has(all, Nesting::Closes(shape)))
        {
            all[index].nesting = Nesting::Flat;
        }
    }
}

/// The closing bracket that a parser supplies for `opener`, if it has not asked for another.
fn closer(spec: &Spec, all: &[KindFacts], opener: usize) -> Option<usize> {
    let Nesting::Opens(shape) = all[opener].nesting else { return None };
    // `]]` suits `[[` better than `]` does.
    let brackets = |variant: usize| {
        let text = spec.variants[variant].literals.first().map_or("", String::as_str);
        text.matches(['(', ')', '[', ']', '{', '}']).count()
    };
    let suits = |&index: &usize| all[index].nesting == Nesting::Closes(shape) && all[index].is_unit;
    (0..all.len()).filter(suits).min_by_key(|&index| brackets(index).abs_diff(brackets(opener)))
}

fn nesting(spec: &Spec, variant: usize, literals: &[&[u8]]) -> Nesting {
    let opens = common_shape(literals.iter().map(|text| text.last()), b"([{");
    let closes = common_shape(literals.iter().map(|text| text.first()), b")]}");
    match (&spec.options.layout, opens, closes) {
        _ if spec.variants[variant].is_trivia() => Nesting::Flat,
        (Some(layout), ..) if layout.indent == variant => Nesting::Opens(Shape::Block),
        (Some(layout), ..) if layout.dedent == variant => Nesting::Closes(Shape::Block),
        (Some(layout), ..) if layout.open.contains(&variant) => {
            Nesting::Opens(opens.unwrap_or(Shape::Other))
        }
        (Some(layout), ..) if layout.close.contains(&variant) => {
            Nesting::Closes(closes.unwrap_or(Shape::Other))
        }
        (_, Some(shape), None) => Nesting::Opens(shape),
        (_, None, Some(shape)) => Nesting::Closes(shape),
        // A variant such as `}{` both opens and closes.
        _ => Nesting::Flat,
    }
}

/// The shape of the `edges` of a variant's literals, if each is one of `brackets`. Brackets of several
/// shapes in one variant have the shape `Other`.
fn common_shape<'a>(
    edges: impl Iterator<Item = Option<&'a u8>>,
    brackets: &[u8; 3],
) -> Option<Shape> {
    let shapes = edges.map(|edge| {
        let index = brackets.iter().position(|bracket| Some(bracket) == edge)?;
        Some([Shape::Round, Shape::Square, Shape::Curly][index])
    });
    let shapes = shapes.collect::<Option<Vec<_>>>()?;
    shapes.into_iter().reduce(|all, shape| if all == shape { all } else { Shape::Other })
}
