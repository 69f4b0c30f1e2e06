//! logos implements its trait for one concrete choice of the enum's type parameters.

use lexgen_core::__private::CollectVec;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Lifetime};

use super::options::Options;
use crate::attr;
use crate::report::{self, Errors};
use crate::spec::{Header, SourceLifetime};

pub fn header(
    input: &DeriveInput,
    options: &Options,
    chosen: &SourceLifetime,
    errors: &mut Errors,
) -> Header {
    let own: Vec<_> = input.generics.lifetimes().map(|param| &param.lifetime).collect_vec();
    let is_implicit = matches!(chosen, SourceLifetime::Implicit);
    let mut params: Vec<_> = input
        .generics
        .lifetimes()
        .filter(|_| !is_implicit)
        .map(ToTokens::to_token_stream)
        .collect_vec();
    let lifetime = match chosen {
        SourceLifetime::Named(named) if own.contains(&named) => named.clone(),
        other => {
            match (other, &own[..]) {
                (SourceLifetime::Named(named), _) => {
                    errors.add(named, report::unknown_lifetime(named, &own));
                }
                (SourceLifetime::Implicit, [first, second, ..]) => {
                    errors.add(second, report::several_lifetimes("logos", first))
                }
                _ => {}
            }
            let fresh = attr::fresh_lifetime(if is_implicit { &[] } else { &own });
            params.insert(0, fresh.to_token_stream());
            fresh
        }
    };
    for (name, _) in options
        .types
        .iter()
        .filter(|(name, _)| input.generics.type_params().all(|param| param.ident != *name))
    {
        errors.add(name, format!("the enum has no type parameter `{name}`"));
    }
    let arguments = input.generics.params.iter().map(|param| match param {
        GenericParam::Lifetime(_) if is_implicit => lifetime.to_token_stream(),
        GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
        GenericParam::Type(syn::TypeParam { ident, .. }) => {
            match options.types.iter().find(|(name, _)| name == ident) {
                Some((_, ty)) if is_implicit => borrowing(ty.clone(), &lifetime),
                Some((_, ty)) => ty.clone(),
                None => {
                    errors.add(
                        ident,
                        format!("`{ident}` needs a concrete type: `#[logos(type {ident} = Type)]`"),
                    );
                    params.push(ident.to_token_stream());
                    ident.to_token_stream()
                }
            }
        }
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
            params.push(quote!(const #ident: #ty));
            ident.to_token_stream()
        }
    });
    let (ident, arguments) = (&input.ident, arguments.collect_vec());
    Header {
        lifetime: lifetime.into_token_stream(),
        params,
        self_type: quote!(#ident<#(#arguments),*>),
        ..Header::default()
    }
}

/// `ty` with every lifetime, written or left out after `&`, set to the source's.
fn borrowing(ty: TokenStream, source: &Lifetime) -> TokenStream {
    let mut result = TokenStream::new();
    let mut trees = ty.into_iter().peekable();
    let is = |tree: &TokenTree, wanted| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted);
    while let Some(tree) = trees.next() {
        match tree {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), borrowing(group.stream(), source))
                    .to_tokens(&mut result)
            }
            _ if is(&tree, '\'') => {
                trees.next();
                source.to_tokens(&mut result);
            }
            _ if is(&tree, '&') && !trees.peek().is_some_and(|next| is(next, '\'')) => {
                result.extend(quote!(&#source))
            }
            _ => tree.to_tokens(&mut result),
        }
    }
    result
}
