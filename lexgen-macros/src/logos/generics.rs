//! logos implements its trait for one concrete choice of the enum's type parameters.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::options::Options;
use crate::errors::Errors;
use crate::input::{Enum, Lifetime, Param, ParamName};
use crate::lifetimes::{self, SourceLifetime};
use crate::spec::Header;
use crate::trees::is_sign;

pub fn header(
    input: &Enum,
    options: &Options,
    chosen: &SourceLifetime,
    errors: &mut Errors,
) -> Header {
    let (own, is_implicit) = (input.lifetimes(), matches!(chosen, SourceLifetime::Implicit));
    let (mut params, mut arguments) = (Vec::new(), Vec::new());
    let lifetime =
        chosen.among(&own, "logos", errors).filter(|_| !is_implicit).unwrap_or_else(|| {
            let fresh = lifetimes::fresh(if is_implicit { &[] } else { &own });
            params.push(fresh.to_token_stream());
            fresh
        });
    for (name, _) in options.types.iter().filter(|(name, _)| !input.type_params().contains(&name)) {
        errors.add(name, format!("the enum has no type parameter `{name}`"));
    }
    for Param { name, declaration } in &input.params {
        let concrete = match name {
            ParamName::Lifetime(_) => is_implicit.then(|| lifetime.to_token_stream()),
            ParamName::Const(_) => None,
            ParamName::Type(ident) => match options.types.iter().find(|(name, _)| name == ident) {
                Some((_, ty)) if is_implicit => Some(borrowing(ty.clone(), &lifetime)),
                Some((_, ty)) => Some(ty.clone()),
                None => {
                    let fix = format!("`#[logos(type {ident} = Type)]`");
                    errors.add(ident, format!("`{ident}` needs a concrete type: {fix}"));
                    None
                }
            },
        };
        params.extend(concrete.is_none().then(|| declaration.clone()));
        arguments.push(concrete.unwrap_or_else(|| name.to_token_stream()));
    }
    let ident = &input.ident;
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
    while let Some(tree) = trees.next() {
        match tree {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), borrowing(group.stream(), source))
                    .to_tokens(&mut result)
            }
            _ if is_sign(&tree, '\'') => {
                trees.next();
                source.to_tokens(&mut result);
            }
            _ if is_sign(&tree, '&') && !trees.peek().is_some_and(|next| is_sign(next, '\'')) => {
                result.extend(quote!(&#source))
            }
            _ => tree.to_tokens(&mut result),
        }
    }
    result
}
