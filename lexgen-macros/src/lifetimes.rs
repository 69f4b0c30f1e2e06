//! Which of the enum's lifetimes is the source's, in either dialect.

use proc_macro2::{Ident, Span};

use crate::attr::Arg;
use crate::errors::{Errors, Result, suggest};
use crate::input::Lifetime;

#[derive(Default)]
pub enum SourceLifetime {
    /// The enum's only lifetime, if it has one.
    #[default]
    Implicit,
    /// `lifetime = none`
    Separate,
    Named(Lifetime),
}

impl SourceLifetime {
    pub fn read(arg: &Arg) -> Result<SourceLifetime> {
        if arg.assigned("'a")?.to_string() == "none" {
            return Ok(SourceLifetime::Separate);
        }
        arg.lifetime().map(SourceLifetime::Named)
    }

    /// `None` if none of `all` is the source's. `attribute` is the name of the enum's.
    pub fn among(
        &self,
        all: &[&Lifetime],
        attribute: &str,
        errors: &mut Errors,
    ) -> Option<Lifetime> {
        match (self, all) {
            (SourceLifetime::Separate, _) => return None,
            (SourceLifetime::Named(name), _) if all.contains(&name) => return Some(name.clone()),
            (SourceLifetime::Named(wrong), _) => {
                let hint = suggest(&wrong.to_string(), all);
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

/// A name for the source's lifetime that is none of `taken`.
pub fn fresh(taken: &[&Lifetime]) -> Lifetime {
    let mut name = "s".to_owned();
    while taken.iter().any(|lifetime| lifetime.0 == name) {
        name.push('_');
    }
    Lifetime(Ident::new(&name, Span::call_site()))
}
