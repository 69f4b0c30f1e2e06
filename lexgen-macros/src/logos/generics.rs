//! Builds the header of the `Logos` impl. As in logos, `type T = …` makes each type parameter concrete.

use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{
    GenericArgument, GenericParam, Generics, ItemEnum, Lifetime, LifetimeParam, PathArguments,
    Type, TypePath, TypeReference,
};

use super::options::Options;
use crate::errors::Errors;
use crate::lifetimes::{self, SourceLifetime};
use crate::spec::Header;
use crate::syntax::{argument, declaration};

pub fn header(
    input: &ItemEnum,
    options: &Options,
    chosen: &SourceLifetime,
    errors: &mut Errors,
) -> Header {
    let (own, is_implicit) = (&input.generics, matches!(chosen, SourceLifetime::Implicit));
    let (mut params, mut arguments) = (Vec::new(), Vec::new());
    let lifetime =
        chosen.among(own, "logos", errors).filter(|_| !is_implicit).unwrap_or_else(|| {
            let fresh = if is_implicit {
                lifetimes::fresh(&Generics::default())
            } else {
                lifetimes::fresh(own)
            };
            params.push(fresh.to_token_stream());
            fresh
        });
    let is_declared = |name: &syn::Ident| own.type_params().any(|param| param.ident == *name);
    for (name, _) in options.types.iter().filter(|(name, _)| !is_declared(name)) {
        errors.add(name, format!("the enum has no type parameter `{name}`"));
    }
    for param in &own.params {
        let concrete = match param {
            GenericParam::Lifetime(_) => is_implicit.then(|| lifetime.to_token_stream()),
            GenericParam::Const(_) => None,
            GenericParam::Type(syn::TypeParam { ident, .. }) => {
                match options.types.iter().find(|(name, _)| name == ident) {
                    Some((_, ty)) if is_implicit => {
                        Some(borrowing(ty.clone(), &lifetime).into_token_stream())
                    }
                    Some((_, ty)) => Some(ty.to_token_stream()),
                    None => {
                        let fix = format!("`#[logos(type {ident} = Type)]`");
                        errors.add(ident, format!("`{ident}` needs a concrete type: {fix}"));
                        None
                    }
                }
            }
        };
        params.extend(concrete.is_none().then(|| declaration(param)));
        arguments.push(concrete.unwrap_or_else(|| argument(param)));
    }
    let ident = &input.ident;
    Header {
        lifetime: lifetime.into_token_stream(),
        params,
        self_type: quote!(#ident<#(#arguments),*>),
        ..Header::default()
    }
}

/// Returns `ty` as logos reads it, where each reference and each lifetime argument of a type has
/// the source's lifetime. The bounds of a `dyn` keep `'static`, and any lifetime that a `for<…>`
/// declares.
fn borrowing(mut ty: Type, source: &Lifetime) -> Type {
    Borrowing { source, kept: vec![syn::parse_quote!('static)] }.visit_type_mut(&mut ty);
    ty
}

struct Borrowing<'a> {
    source: &'a Lifetime,
    /// The lifetimes that are not replaced where they stand as a bound.
    kept: Vec<Lifetime>,
}

impl VisitMut for Borrowing<'_> {
    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        reference.lifetime = Some(self.source.clone());
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        for segment in &mut ty.path.segments {
            let PathArguments::AngleBracketed(list) = &mut segment.arguments else { continue };
            for argument in &mut list.args {
                if let GenericArgument::Lifetime(lifetime) = argument {
                    *lifetime = self.source.clone();
                }
            }
        }
        visit_mut::visit_type_path_mut(self, ty);
    }

    fn visit_lifetime_param_mut(&mut self, declared: &mut LifetimeParam) {
        self.kept.push(declared.lifetime.clone());
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if !self.kept.contains(lifetime) {
            *lifetime = self.source.clone();
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let parser = Punctuated::<GenericArgument, syn::Token![,]>::parse_terminated;
        if let Ok(mut arguments) = call.parse_body_with(parser) {
            arguments.iter_mut().for_each(|argument| self.visit_generic_argument_mut(argument));
            call.tokens = arguments.into_token_stream();
        }
    }
}
