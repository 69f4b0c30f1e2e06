//! What a parser needs to know of each variant. The runtime's `KindFacts` describes the fields.

use std::collections::HashMap;

use lexgen_core::__private::Pattern;

use crate::spec::Spec;

pub struct KindFacts {
    pub name: String,
    pub is_named: bool,
    pub first_namesake: usize,
    pub is_literal: bool,
    pub prefix: Vec<u8>,
    pub nesting: Nesting,
}

pub enum Nesting {
    Flat,
    Open,
    Close,
    Indent,
    Dedent,
}

/// The facts of each variant, in order.
pub fn facts(spec: &Spec) -> Vec<KindFacts> {
    // The text of each rule of each variant, or `None` for a rule whose token can have other texts.
    let mut texts = vec![Vec::new(); spec.variants.len()];
    for (rule, written) in spec.grammar.rules.iter().zip(&spec.rules) {
        let Some(variant) = written.variant else { continue };
        texts[variant].push(match &rule.pattern {
            Pattern::Literal(text) if written.through.is_none() => Some(text.as_bytes()),
            _ => None,
        });
    }
    let (mut namesakes, mut all) = (HashMap::new(), Vec::new());
    for (index, (variant, texts)) in spec.variants.iter().zip(texts).enumerate() {
        let literals: Vec<_> = texts.into_iter().collect::<Option<_>>().unwrap_or_default();
        let can_split =
            variant.is_one_literal() && variant.fields.is_empty() && !variant.is_trivia();
        all.push(KindFacts {
            name: variant.kind_text(),
            is_named: variant.name.is_some(),
            first_namesake: *namesakes.entry(variant.kind_text()).or_insert(index),
            is_literal: variant.is_one_literal(),
            prefix: literals.first().filter(|_| can_split).map_or(Vec::new(), |text| text.to_vec()),
            nesting: nesting(spec, index, &literals),
        });
    }
    all
}

fn nesting(spec: &Spec, variant: usize, literals: &[&[u8]]) -> Nesting {
    let opens = literals.iter().all(|text| matches!(text, [.., b'(' | b'[' | b'{']));
    let closes = literals.iter().all(|text| matches!(text, [b')' | b']' | b'}', ..]));
    match (&spec.options.layout, opens, closes) {
        (Some(layout), ..) if layout.indent == variant => Nesting::Indent,
        (Some(layout), ..) if layout.dedent == variant => Nesting::Dedent,
        (Some(layout), ..) if layout.open.contains(&variant) => Nesting::Open,
        (Some(layout), ..) if layout.close.contains(&variant) => Nesting::Close,
        (_, true, false) => Nesting::Open,
        (_, false, true) => Nesting::Close,
        // A variant with no literals both opens and closes by these tests, and so does one such as
        // `}{`.
        _ => Nesting::Flat,
    }
}
