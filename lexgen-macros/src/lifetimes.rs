//! Decides which of the enum's lifetimes is that of the *source*, the text being scanned.

use proc_macro2::Span;
use syn::{Generics, Lifetime};

use crate::attr::Arg;
use crate::errors::{Errors, Result, suggest};

#[derive(Default)]
pub enum SourceLifetime {
    /// The option is not given, so the enum's only lifetime is the source's, if it has one.
    #[default]
    Implicit,
    /// With `lifetime = none`, no lifetime of the enum is the source's.
    Separate,
    Named(Lifetime),
}

impl SourceLifetime {
    pub fn read(arg: &Arg) -> Result<SourceLifetime> {
        if arg.assigned("'a")?.to_string() == "none" {
            return Ok(SourceLifetime::Separate);
        }
        arg.parse("'a").map(SourceLifetime::Named)
    }

    /// Picks the source's lifetime from `generics`. Returns `None` for `lifetime = none`, or if the enum
    /// has no lifetime. After an unknown name or an ambiguous choice, it reports that and takes the first.
    /// `attribute` is `lexer` or `logos`, for the advice in errors.
    pub fn among(
        &self,
        generics: &Generics,
        attribute: &str,
        errors: &mut Errors,
    ) -> Option<Lifetime> {
        let all: Vec<_> = generics.lifetimes().map(|param| &param.lifetime).collect();
        match (self, &all[..]) {
            (SourceLifetime::Separate, _) => return None,
            (SourceLifetime::Named(name), _) if all.contains(&name) => return Some(name.clone()),
            (SourceLifetime::Named(wrong), _) => {
                let hint = suggest(&wrong.to_string(), &all);
                errors.add(wrong, format!("the enum has no lifetime `{wrong}`{hint}"));
            }
            (SourceLifetime::Implicit, [first, second, ..]) => {
                let advice =
                    format!("Say which is the source's: `#[{attribute}(lifetime = {first})]`");
                errors.add(second, format!("the enum has several lifetimes\n{advice}"));
            }
            (SourceLifetime::Implicit, _) => {}
        }
        all.first().copied().cloned()
    }
}

/// A name for the source's lifetime that is not among `taken`.
pub fn fresh(taken: &Generics) -> Lifetime {
    let mut name = "s".to_owned();
    while taken.lifetimes().any(|param| param.lifetime.ident == name) {
        name.push('_');
    }
    Lifetime::new(&format!("'{name}"), Span::call_site())
}
