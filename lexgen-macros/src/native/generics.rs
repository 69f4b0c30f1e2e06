//! The enum's generics, and the source's lifetime among them.

use lexgen_core::__private::Encoding;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::errors::Errors;
use crate::input::{Enum, Lifetime, Param, ParamName};
use crate::lifetimes;
use crate::spec::{Header, Spec};
use crate::trees::{self, Angles, flattened, is_sign, joined};

pub fn header(input: &Enum, spec: &Spec, errors: &mut Errors) -> Header {
    let (ident, taken) = (&input.ident, input.lifetimes());
    let own = spec.options.lifetime.among(&taken, "lexer", errors);
    let lifetime = own.clone().unwrap_or_else(|| lifetimes::fresh(&taken));
    let with_source = |source: &dyn ToTokens| {
        let arguments = input.params.iter().map(|param| match &param.name {
            ParamName::Lifetime(name) if *name == lifetime => source.to_token_stream(),
            name => name.to_token_stream(),
        });
        quote!(#ident<#(#arguments),*>)
    };
    let mut params: Vec<_> = input.params.iter().map(|param| param.declaration.clone()).collect();
    if own.is_none() {
        params.insert(0, lifetime.to_token_stream());
    }
    let outlive_all: Vec<_> =
        input.type_params().iter().map(|name| quote!(#name: 'static)).collect();
    let can_lend = (own.is_none() || taken.len() == 1) && !has_bound_on(input, &lifetime.0);
    Header {
        params,
        self_type: with_source(&lifetime),
        predicates: input.predicates.clone(),
        field_bounds: field_bounds(input, spec, &lifetime),
        lender: can_lend.then(|| (with_source(&quote!('static)), outlive_all)),
        lifetime: lifetime.into_token_stream(),
    }
}

/// Whether a trait bound names `lifetime`. It could not be required for two lifetimes at once.
fn has_bound_on(input: &Enum, lifetime: &Ident) -> bool {
    let mut bounds = input.predicates.clone();
    for Param { name, declaration } in &input.params {
        if let (ParamName::Type(_), [_, _, rest @ ..]) = (name, &flattened(declaration.clone())[..])
        {
            let mut own = trees::at('+', joined(rest), Angles::InTypes, &mut Errors::default());
            own.retain(|bound| !is_sign(&flattened(bound.clone())[0], '\''));
            bounds.append(&mut own);
        }
    }
    bounds.into_iter().any(|bound| mentions(bound, lifetime))
}

/// A generic field with no callback can be filled only if its type allows.
fn field_bounds(input: &Enum, spec: &Spec, lifetime: &Lifetime) -> Vec<TokenStream> {
    let source = match spec.grammar.encoding {
        Encoding::Utf8 => quote!(__lexgen::str),
        Encoding::Bytes => quote!([__lexgen::u8]),
    };
    let from_lexeme = quote!(__lexgen::FromLexeme<#lifetime, #source>);
    let mut bounds = Vec::new();
    for rule in spec.rules.iter().filter(|rule| rule.callback.is_none()) {
        let fields = spec.variant_of(rule).map_or(&[][..], |variant| &variant.fields);
        for (index, ty) in fields.iter().map(|field| &field.ty).enumerate() {
            if input.type_params().iter().any(|param| mentions(ty.clone(), param)) {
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
