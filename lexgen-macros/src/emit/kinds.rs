//! The enum that `#[lexer(kind)]` asks for, and its impls.

use proc_macro2::{Ident, TokenStream};

use super::locals::{IT, LAST, WORDS};
use super::snippets::impl_header;
use crate::spec::Spec;
use crate::variant::Variant;

pub fn declaration(spec: &Spec, name: &Ident) -> TokenStream {
    let Spec { visibility, allowed, ident, .. } = spec;
    let doc = format!("The kinds of the token `{ident}`: its variants without their fields.");
    let open = spec.is_non_exhaustive.then(|| code!(#[non_exhaustive]));
    let variants = spec.variants.iter().map(|Variant { ident: variant, allowed, .. }| {
        let doc = format!("The kind of `{ident}::{variant}`.");
        code!(#[doc = #doc] #allowed #variant)
    });
    code! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord
        )]
        #allowed
        #open
        #visibility enum #name { #(#variants,)* }
    }
}

pub fn impls(spec: &Spec, name: &Ident) -> TokenStream {
    let (of_kind, of_token) = (of_kind(spec, name), of_token(spec, name));
    let texts = spec.variants.iter().map(Variant::kind_text);
    code! {
        #of_kind
        #of_token

        #[automatically_derived]
        impl ::core::fmt::Display for #name {
            fn fmt(&self, #IT: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const __LEXGEN_NAMES: &[&__lexgen::str] = &[#(#texts),*];
                #IT.pad(__LEXGEN_NAMES[*self as __lexgen::usize])
            }
        }

        #[automatically_derived]
        impl<__Other: ::core::convert::Into<__lexgen::KindSet<#name>>> ::core::ops::BitOr<__Other> for #name {
            type Output = __lexgen::KindSet<Self>;

            #[inline(always)]
            fn bitor(self, #IT: __Other) -> __lexgen::KindSet<Self> {
                <__lexgen::KindSet<Self> as ::core::convert::From<Self>>::from(self) | #IT
            }
        }
    }
}

fn of_kind(spec: &Spec, name: &Ident) -> TokenStream {
    let (visibility, words) = (&spec.visibility, spec.variants.len().div_ceil(64));
    let idents = spec.variants.iter().map(|variant| &variant.ident);
    let has_trivia = spec.variants.iter().any(Variant::is_trivia);
    let is_trivia = is_among(spec, Variant::is_trivia);
    let is_literal = is_among(spec, Variant::is_one_literal);
    code! {
        impl #name {
            /// Every kind, in the order of declaration. That is the order of `as u16` too.
            #visibility const ALL: &'static [Self] = <Self as __lexgen::Kind>::KINDS;

            /// The set of these kinds.
            #visibility const fn set(mut #LAST: &[Self]) -> __lexgen::KindSet<Self> {
                let mut #WORDS = <Self as __lexgen::Kind>::NO_WORDS;
                while let __lexgen::Some(#IT) = #LAST.split_first() {
                    #WORDS = __lexgen::with_bit(#WORDS, *#IT.0 as __lexgen::usize);
                    #LAST = #IT.1;
                }
                __lexgen::set_of(#WORDS)
            }
        }

        #[automatically_derived]
        impl __lexgen::Kind for #name {
            const KINDS: &'static [Self] = &[#(Self::#idents),*];
            type Words = [__lexgen::u64; #words];
            const NO_WORDS: [__lexgen::u64; #words] = [0; #words];
            const HAS_TRIVIA: __lexgen::bool = #has_trivia;

            #[inline(always)]
            fn index(self) -> __lexgen::usize { self as __lexgen::usize }

            #[inline(always)]
            fn is_trivia(self) -> __lexgen::bool { #is_trivia }

            #[inline]
            fn is_literal(self) -> __lexgen::bool { #is_literal }
        }
    }
}

/// Whether `self` is the kind of a variant that passes `test`.
fn is_among(spec: &Spec, test: fn(&Variant) -> bool) -> TokenStream {
    let idents = spec.variants.iter().map(|variant| &variant.ident);
    let answers = spec.variants.iter().map(test);
    code!(match self { #(Self::#idents => #answers,)* })
}

fn of_token(spec: &Spec, name: &Ident) -> TokenStream {
    let inherent = impl_header(spec, code!());
    let has_kind = impl_header(spec, code!(__lexgen::HasKind for));
    let visibility = &spec.visibility;
    let arms = spec
        .variants
        .iter()
        .map(|Variant { ident, .. }| code!(Self::#ident { .. } => #name::#ident));
    code! {
        #inherent {
            /// Which variant this is.
            #[inline]
            #visibility const fn kind(&self) -> #name {
                match *self { #(#arms,)* }
            }
        }

        #[automatically_derived]
        #has_kind {
            type Kind = #name;

            #[inline(always)]
            fn kind_of(#IT: &Self) -> #name {
                // As a path, `Self::kind` would be a variant of that name.
                #IT.kind()
            }
        }
    }
}
