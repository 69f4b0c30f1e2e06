//! The enum's generics, and the source's lifetime among them.

use lexgen_core::__private::{CollectVec, Encoding};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Generics, Lifetime, TypeParamBound, WherePredicate};

use crate::attr;
use crate::report::{self, Errors};
use crate::spec::{Header, SourceLifetime, Spec};

pub fn header(input: &DeriveInput, spec: &Spec, errors: &mut Errors) -> Header {
    let (ident, generics) = (&input.ident, &input.generics);
    let own = source_lifetime(generics, &spec.options.lifetime, errors);
    let taken = generics.lifetimes().map(|param| &param.lifetime).collect_vec();
    let lifetime = own.clone().unwrap_or_else(|| attr::fresh_lifetime(&taken));
    let fresh = own.is_none().then(|| lifetime.to_token_stream());
    let with_source = |source: &dyn ToTokens| {
        let arguments = generics.params.iter().map(|param| match param {
            GenericParam::Lifetime(param) if param.lifetime == lifetime => source.to_token_stream(),
            GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
            GenericParam::Type(param) => param.ident.to_token_stream(),
            GenericParam::Const(param) => param.ident.to_token_stream(),
        });
        quote!(#ident<#(#arguments),*>)
    };
    let outlive_all =
        generics.type_params().map(|param| &param.ident).map(|param| quote!(#param: 'static));
    let can_lend = (own.is_none() || taken.len() == 1) && !has_bound_on(generics, &lifetime.ident);
    Header {
        params: fresh.into_iter().chain(generics.params.iter().map(without_default)).collect_vec(),
        self_type: with_source(&lifetime),
        predicates: predicates(generics).map(ToTokens::to_token_stream).collect_vec(),
        field_bounds: field_bounds(generics, spec, &lifetime),
        lender: can_lend.then(|| (with_source(&quote!('static)), outlive_all.collect_vec())),
        lifetime: lifetime.into_token_stream(),
    }
}

/// `None` if no lifetime of the enum is the source's.
fn source_lifetime(
    generics: &Generics,
    chosen: &SourceLifetime,
    errors: &mut Errors,
) -> Option<Lifetime> {
    let all: Vec<_> = generics.lifetimes().map(|param| &param.lifetime).collect_vec();
    match (chosen, &all[..]) {
        (SourceLifetime::Separate, _) => return None,
        (SourceLifetime::Named(chosen), _) if all.contains(&chosen) => return Some(chosen.clone()),
        (SourceLifetime::Named(chosen), _) => {
            errors.add(chosen, report::unknown_lifetime(chosen, &all))
        }
        (SourceLifetime::Implicit, [first, second, ..]) => {
            errors.add(second, report::several_lifetimes("lexer", first))
        }
        (SourceLifetime::Implicit, _) => {}
    }
    all.first().copied().cloned()
}

fn without_default(param: &GenericParam) -> TokenStream {
    match param {
        GenericParam::Lifetime(param) => param.to_token_stream(),
        GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => quote!(#ident: #bounds),
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
    }
}

fn predicates(generics: &Generics) -> impl Iterator<Item = &WherePredicate> {
    generics.where_clause.iter().flat_map(|clause| &clause.predicates)
}

/// Whether a trait bound names `lifetime`. It could not be required for two lifetimes at once.
fn has_bound_on(generics: &Generics, lifetime: &Ident) -> bool {
    let mut inline = generics.type_params().flat_map(|param| &param.bounds);
    inline.any(|bound| {
        !matches!(bound, TypeParamBound::Lifetime(_)) && mentions(bound.to_token_stream(), lifetime)
    }) || predicates(generics).any(|predicate| mentions(predicate.to_token_stream(), lifetime))
}

/// A generic field with no callback can be filled only if its type allows.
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
            if generics.type_params().any(|param| mentions(ty.clone(), &param.ident)) {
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
