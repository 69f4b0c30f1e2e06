//! Puts the core's warnings at their patterns, and honours the lint attributes around those.

use lexgen_core::__private::{CollectVec, Warning};
use proc_macro2::{Span, TokenTree};
use syn::{Attribute, DataEnum, DeriveInput, Meta};

use crate::report;
use crate::spec::{Dialect, Spec};

/// A warning that is to be shown.
pub struct Notice {
    pub span: Span,
    pub message: String,
    pub level: Level,
}

/// The level of the lint `deprecated`.
#[derive(Clone, Copy)]
pub enum Level {
    /// As it is around the enum.
    Inherited,
    Warn,
    Deny,
}

pub fn notices(
    input: &DeriveInput,
    data: &DataEnum,
    spec: &Spec,
    warnings: &[Warning],
) -> Vec<Notice> {
    let notice = |Warning { site, concern }: &Warning| {
        let variant = spec.rules[site.rule()?.index()].variant;
        let own = variant.map_or(&[][..], |index| &data.variants[index].attrs);
        let level = level(&input.attrs.iter().chain(own).collect_vec())?;
        let span = report::literal_at(spec, *site).clone().into_iter().next()?.span();
        Some(Notice { span, message: concern.to_string(), level })
    };
    let is_native = matches!(spec.dialect, Dialect::Native);
    warnings.iter().filter(|_| is_native).filter_map(notice).collect_vec()
}

/// The level that `attributes` leave, the outermost first. `None` if they allow the lint.
fn level(attributes: &[&Attribute]) -> Option<Level> {
    let mut level = Some(Level::Inherited);
    for attribute in attributes {
        let Meta::List(list) = &attribute.meta else { continue };
        let is = |name: &str| list.path.is_ident(name);
        let names = |lint: &str| {
            let mut trees = list.tokens.clone().into_iter();
            trees.any(|tree| matches!(tree, TokenTree::Ident(name) if name == lint))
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
