//! Puts warnings at their patterns and attributes, and honours the lint attributes around those.

use proc_macro2::Span;
use syn::punctuated::Punctuated;
use syn::{Attribute, ItemEnum, Meta, Token};

use super::closers;
use crate::spec::{IdleAttribute, Spec};
use crate::syntax::{AttributeExt, unraw};

/// A warning that is to be shown.
pub struct Notice {
    pub span: Span,
    pub message: String,
    pub level: Level,
}

/// The level of the lint `deprecated`.
#[derive(Clone, Copy)]
pub enum Level {
    /// The level is whatever holds around the enum.
    Inherited,
    Warn,
    Deny,
}

pub fn notices(input: &ItemEnum, spec: &Spec) -> Vec<Notice> {
    let level_at = |variant: Option<usize>| {
        let own = variant.map_or(&[][..], |index| &input.variants[index].attrs);
        level(&input.attrs.iter().chain(own).collect::<Vec<_>>())
    };
    let idle = |IdleAttribute { name, variant, advice }: &IdleAttribute| {
        let message = format!("`#[{name}]` has no effect here, as in logos 0.16\n{advice}");
        Some(Notice { span: name.span(), message, level: level_at(*variant)? })
    };
    let mut notices: Vec<_> = spec.idle_attributes.iter().filter_map(idle).collect();
    for (opener, rule) in spec.grammar.rules.iter().zip(&spec.rules) {
        if let Some(through) = &rule.through
            && let Some(message) = closers::concern(opener, through)
            && let Some(level) = level_at(rule.variant)
            && let Some(first) = through.syntax.clone().into_iter().next()
        {
            notices.push(Notice { span: first.span(), message, level });
        }
    }
    notices
}

/// The level of `deprecated` under `attributes`, which come outermost first. Returns `None` if they
/// allow the lint.
fn level(attributes: &[&Attribute]) -> Option<Level> {
    let mut level = Some(Level::Inherited);
    for attribute in attributes {
        let parser = Punctuated::<Meta, Token![,]>::parse_terminated;
        let Ok(list) = attribute.parse_args_with(parser) else { continue };
        let is = |name: &str| attribute.is(name);
        let names = |lint: &str| {
            list.iter().filter_map(|it| it.path().get_ident()).any(|it| unraw(it) == lint)
        };
        if (is("allow") || is("expect")) && (names("deprecated") || names("warnings")) {
            level = None;
        } else if is("warn") && names("deprecated") {
            level = Some(Level::Warn);
        } else if (is("deny") || is("forbid")) && names("deprecated") {
            level = Some(Level::Deny);
        }
    }
    level
}
