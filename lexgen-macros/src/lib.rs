//! The derive macros of `lexgen`. Depend on that crate, which re-exports them.

#![forbid(unsafe_code)]

mod attr;
mod emit;
mod errors;
mod expand;
mod lifetimes;
#[cfg(feature = "logos")]
mod logos;
mod native;
mod plan;
mod report;
mod spec;
mod syntax;
mod variant;

use proc_macro::TokenStream;

/// Implements the trait `Lexer` for a token enum.
///
#[doc = include_str!("reference.md")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), native::read).into()
}

/// Implements the trait `Logos` for a token enum, from the attributes of logos 0.16.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, end, extras))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), logos::read).into()
}

/// `Logos` for the facade package, whose users know the runtime as `::logos`. Not part of the API.
#[cfg(feature = "logos")]
#[doc(hidden)]
#[proc_macro_derive(__FacadeLogos, attributes(logos, token, regex, error, end, extras))]
pub fn derive_facade_logos(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), logos::read_for_facade).into()
}
