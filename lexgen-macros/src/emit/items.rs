//! The items beside the scanner: the enums of modes and kinds, `Display`, `GRAPH`, and what streams need.

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use super::locals::IT;
use super::snippets::{impl_header, option};
use super::{kinds, layout};
use crate::plan::Plan;
use crate::plan::modes::{Ending, Modes};
use crate::spec::{Dialect, Header, Spec};

/// Wraps `scanner` and the other impls in a scope of their own, where the runtime has a short name.
/// The enums of modes and kinds stand outside it.
pub fn with_companions(
    spec: &Spec,
    modes: &Modes,
    graph: Option<&str>,
    scanner: TokenStream,
) -> TokenStream {
    let crate_path = spec.options.crate_path.clone().unwrap_or(code!(::lexgen));
    let dialect = match spec.dialect {
        Dialect::Native => code!(native),
        #[cfg(feature = "logos")]
        Dialect::Logos { .. } => code!(logos),
    };
    let (mode_enum, mode_impl) =
        (!spec.options.modes.is_empty()).then(|| (mode_enum(spec), mode_impl(spec, modes))).unzip();
    let kinds = spec.options.kind.as_ref();
    let (kind_enum, kind_impls) =
        kinds.map(|name| (kinds::declaration(spec, name), kinds::impls(spec, name))).unzip();
    let lend = lend(spec);
    let display = spec.options.display.then(|| display(spec));
    let graph = graph.map(|graph| {
        let visibility = &spec.visibility;
        inherent(
            spec,
            code! {
                /// The minimal DFA of this lexer, as Graphviz text.
                #visibility const GRAPH: &'static __lexgen::str = #graph;
            },
        )
    });
    code! {
        #mode_enum
        #kind_enum
        const _: () = {
            use #crate_path::__private::{self as __lexgen, #dialect as __dialect};
            #scanner
            #lend
            #mode_impl
            #kind_impls
            #display
            #graph
        };
    }
}

pub fn mode_name(spec: &Spec) -> Ident {
    format_ident!("{}Mode", spec.ident)
}

fn mode_enum(spec: &Spec) -> TokenStream {
    let (visibility, name, modes) = (&spec.visibility, mode_name(spec), &spec.options.modes);
    let doc = format!("The modes of the lexer `{}`.", spec.ident);
    let docs = modes.iter().map(|mode| format!("The mode `{mode}`."));
    code! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
        )]
        #visibility enum #name { #(#[doc = #docs] #modes,)* }
    }
}

fn mode_impl(
    spec: &Spec,
    Modes { max_depth, bits_per_mode, words, endings }: &Modes,
) -> TokenStream {
    let (name, modes) = (mode_name(spec), &spec.options.modes);
    let endings = endings.iter().map(|Ending { message, stays_in }| {
        let (message, stays_in) = (option(message.as_ref()), option(*stays_in));
        code!(__lexgen::Ending { message: #message, stays_in: #stays_in })
    });
    code! {
        #[automatically_derived]
        impl __lexgen::Mode for #name {
            const ALL: &'static [Self] = &[#(Self::#modes),*];
            const BITS: __lexgen::usize = #bits_per_mode;
            const ENDINGS: &'static [__lexgen::Ending] = &[#(#endings),*];
            type Saved = __lexgen::Packed<#max_depth, #words>;

            #[inline]
            fn index(self) -> __lexgen::usize {
                self as __lexgen::usize
            }
        }
    }
}

/// The items of the trait `Lexer` that the logos dialect does not have.
pub fn native_items(spec: &Spec, plan: Option<&Plan>) -> TokenStream {
    let (name, bom) = (mode_name(spec), plan.is_some_and(|plan| plan.bom));
    let mode = if spec.options.modes.is_empty() { code!(()) } else { code!(#name) };
    let openings =
        if spec.options.modes.is_empty() { code!(()) } else { code!(__lexgen::Openings) };
    let has_precedents = spec.grammar.last_precedent > 0;
    let precedent = has_precedents.then(|| {
        let idents = spec.variants.iter().map(|variant| &variant.ident);
        let values = spec.variants.iter().map(|variant| variant.precedent.unwrap_or(u16::MAX));
        let error_offset = option(spec.error_offset);
        code! {
            const __ERROR_OFFSET: __lexgen::Option<__lexgen::u16> = #error_offset;

            #[inline(always)]
            fn __precedent(&self) -> __lexgen::u16 {
                match *self { #(Self::#idents { .. } => #values,)* }
            }
        }
    });
    let layout = layout::items(spec, plan);
    let for_parser = kinds::lexer_items(spec, plan);
    code! {
        #for_parser
        #layout
        type Mode = #mode;
        type __Openings = #openings;
        const __BOM: __lexgen::bool = #bom;
        const __HAS_PRECEDENTS: __lexgen::bool = #has_precedents;
        #precedent
    }
}

fn display(spec: &Spec) -> TokenStream {
    let header = impl_header(spec, code!(::core::fmt::Display for));
    let idents = spec.variants.iter().map(|variant| &variant.ident);
    let texts = spec.variants.iter().map(|variant| variant.display_text());
    code! {
        #[automatically_derived]
        #header {
            fn fmt(&self, #IT: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #IT.pad(match *self { #(Self::#idents { .. } => #texts,)* })
            }
        }
    }
}

fn inherent(spec: &Spec, items: TokenStream) -> TokenStream {
    let header = impl_header(spec, code!());
    code!(#header { #items })
}

#[cfg(feature = "__instrument")]
pub fn optimisations(spec: &Spec, names: &[&str]) -> TokenStream {
    inherent(
        spec,
        code!(#[doc(hidden)] pub const __OPTIMISATIONS: &'static [&'static __lexgen::str] = &[#(#names),*];),
    )
}

/// The impl of `Lend`, by which a stream names the token type for any lifetime of its buffer.
fn lend(spec: &Spec) -> TokenStream {
    let Header { lifetime, params, self_type, predicates, lender: Some((lender, bounds)), .. } =
        &spec.header
    else {
        return TokenStream::new();
    };
    code! {
        #[automatically_derived]
        impl<#(#params),*> __lexgen::Lend<#lifetime> for #lender where #(#predicates,)* #(#bounds,)* {
            type Token = #self_type;
        }
    }
}
