//! Builds the header of the `Lexer` impl from the enum's generics and the lifetime of the source text.

use lexgen_core::__private::Encoding;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, ItemEnum, Lifetime, TypeParamBound};

use crate::errors::Errors;
use crate::lifetimes;
use crate::spec::{Header, Spec};
use crate::syntax::{argument, declaration};

pub fn header(input: &ItemEnum, spec: &Spec, errors: &mut Errors) -> Header {
    let ItemEnum { ident, generics, .. } = input;
    let own = spec.options.lifetime.among(generics, "lexer", errors);
    let lifetime = own.clone().unwrap_or_else(|| lifetimes::fresh(generics));
    let with_source = |source: &dyn ToTokens| {
        let arguments = generics.params.iter().map(|param| match param {
            GenericParam::Lifetime(param) if param.lifetime == lifetime => source.to_token_stream(),
            _ => argument(param),
        });
        quote!(#ident<#(#arguments),*>)
    };
    let mut params: Vec<_> = generics.params.iter().map(declaration).collect();
    if own.is_none() {
        params.insert(0, lifetime.to_token_stream());
    }
    let names = generics.type_params().map(|param| &param.ident);
    let outlive_all = names.map(|name| quote!(#name: 'static)).collect();
    let can_lend =
        (own.is_none() || generics.lifetimes().count() == 1) && !has_bound_on(generics, &lifetime);
    Header {
        params,
        self_type: with_source(&lifetime),
        predicates: predicates(generics).collect(),
        field_bounds: field_bounds(generics, spec, &lifetime),
        lender: can_lend.then(|| (with_source(&quote!('static)), outlive_all)),
        lifetime: lifetime.into_token_stream(),
    }
}

fn predicates(generics: &Generics) -> impl Iterator<Item = TokenStream> {
    generics.where_clause.iter().flat_map(|it| &it.predicates).map(ToTokens::to_token_stream)
}

/// Whether a trait bound or a `where` clause names `lifetime`. Such an enum cannot be used in a stream.
/// A stream names the enum with `'static` but yields tokens that borrow its buffer, so the bound would
/// have to hold for both of those lifetimes.
fn has_bound_on(generics: &Generics, lifetime: &Lifetime) -> bool {
    let bounds = generics.type_params().flat_map(|param| &param.bounds);
    let traits = bounds.filter(|bound| !matches!(bound, TypeParamBound::Lifetime(_)));
    let mut all = traits.map(ToTokens::to_token_stream).chain(predicates(generics));
    all.any(|bound| mentions(bound, &lifetime.ident))
}

/// The bounds that let generic fields be filled from the lexeme, in rules with no callback.
fn field_bounds(generics: &Generics, spec: &Spec, lifetime: &Lifetime) -> Vec<TokenStream> {
    let source = match spec.grammar.encoding {
        Encoding::Utf8 => quote!(__lexgen::str),
        Encoding::Bytes => quote!([__lexgen::u8]),
    };
    let from_lexeme = quote!(__lexgen::FromLexeme<#lifetime, #source>);
    let mut bounds = Vec::new();
    for rule in spec.rules.iter().filter(|rule| rule.callback.is_none()) {
        let fields = spec.variant_of(rule).map_or(&[][..], |variant| &variant.fields);
        for (index, ty) in fields.iter().map(|field| &field.ty).enumerate() {
            if generics.type_params().any(|param| mentions(ty.to_token_stream(), &param.ident)) {
                bounds.push(match &rule.pairing {
                    Some(pairing) if pairing.fields[index].is_optional => {
                        quote!(#ty: __lexgen::captured::OptionalField<Value: #from_lexeme>)
                    }
                    _ => quote!(#ty: #from_lexeme),
                });
            }
        }
    }
    bounds
}

fn mentions(tokens: TokenStream, wanted: &Ident) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(ident) => ident == *wanted,
        TokenTree::Group(group) => mentions(group.stream(), wanted),
        _ => false,
    })
}
