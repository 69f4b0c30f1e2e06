//! Decides what each action is to `layout`.

use super::actions::Actions;
use crate::spec::{Layout, Spec};

/// A variant of the runtime's `Role`, which says what each means.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Other,
    Open,
    Close,
    Trivia,
    Newline,
    Error,
}

/// The role of each variant, then that of skipped text, and then that of each action that is not plain.
pub fn roles(spec: &Spec, layout: &Layout, actions: &Actions) -> Vec<Role> {
    let of_variant = |index: usize| match index {
        _ if index == layout.newline => Role::Newline,
        _ if layout.open.contains(&index) => Role::Open,
        _ if layout.close.contains(&index) => Role::Close,
        _ if spec.variants[index].is_trivia() => Role::Trivia,
        _ if spec.options.fallback == Some(index) => Role::Error,
        _ => Role::Other,
    };
    let of_rules = actions.others.iter().map(|&rule| match spec.rules[rule].variant {
        Some(index) => of_variant(index),
        None if spec.rules[rule].rejection.is_some() => Role::Error,
        None => Role::Trivia,
    });
    (0..spec.variants.len()).map(of_variant).chain([Role::Trivia]).chain(of_rules).collect()
}
