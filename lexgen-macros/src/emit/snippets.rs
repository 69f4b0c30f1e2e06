//! Small pieces of code that all parts of the output use.

use lexgen_core::__private::Encoding;
use proc_macro2::{Literal, Span, TokenStream};
use quote::ToTokens;

use crate::spec::{Header, Spec};
use crate::variant::Variant;

/// Whether the generated code counts its steps and lists its optimisations. This crate's own tests
/// leave that out, so that the snapshots show what users get, whichever features Cargo has unified.
pub const INSTRUMENTED: bool = cfg!(feature = "__instrument") && !cfg!(test);

/// A span for generated code that points at `culprit`, so that a type error in that code underlines
/// what the user wrote.
pub fn at(culprit: &impl ToTokens) -> Span {
    let first = culprit.to_token_stream().into_iter().next();
    first.map_or(Span::mixed_site(), |tree| tree.span().resolved_at(Span::mixed_site()))
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(code!(__lexgen::None), |value| code!(__lexgen::Some(#value)))
}

pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// The header `impl<…> Trait for Token<…> where …`. `trait_for` is empty for an inherent impl.
pub fn impl_header(spec: &Spec, trait_for: TokenStream) -> TokenStream {
    let Header { params, self_type, predicates, .. } = &spec.header;
    // The last bound names each lifetime again, for crates that forbid `single_use_lifetimes`.
    code!(impl<#(#params),*> #trait_for #self_type where #(#predicates,)* #self_type: ::core::marker::Sized)
}

/// The token of a variant with no fields.
pub fn unit(variant: &Variant) -> TokenStream {
    let ident = &variant.ident;
    code!(Self::#ident {})
}

pub fn source_type(spec: &Spec) -> TokenStream {
    match spec.grammar.encoding {
        Encoding::Utf8 => code!(__lexgen::str),
        Encoding::Bytes => code!([__lexgen::u8]),
    }
}
