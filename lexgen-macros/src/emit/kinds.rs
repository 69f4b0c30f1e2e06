//! The enum that `#[lexer(kind)]` asks for, and its impls.

use proc_macro2::{Ident, Literal, Span, TokenStream};

use super::locals::{IT, LAST, WORDS};
use super::snippets::{impl_header, option};
use crate::plan::Plan;
use crate::plan::kinds::{self, KindFacts, Nesting};
use crate::spec::{ModeChange, RuleSpec, Spec};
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
    code! {
        #of_kind
        #of_token

        #[automatically_derived]
        impl ::core::fmt::Display for #name {
            fn fmt(&self, #IT: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #IT.pad(<Self as __lexgen::Kind>::__FACTS[*self as __lexgen::usize].name)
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

/// The items of the trait `Lexer` that only a parser needs. `plan` is `None` for the stub of a grammar
/// with errors.
pub fn lexer_items(spec: &Spec, plan: Option<&Plan>) -> TokenStream {
    if spec.options.kind.is_none() {
        return code!(
            type __Note = ();
        );
    }
    let errors = match spec.options.error {
        Some(_) => code!(
            type __Note = __lexgen::ErrorNote;
        ),
        None => code! {
            type __Note = ();

            #[inline]
            fn __standard<'__e>(#IT: &'__e __lexgen::Error) -> __lexgen::Option<&'__e __lexgen::Error> {
                __lexgen::Some(#IT)
            }
        },
    };
    let others = plan.iter().flat_map(|plan| &plan.actions.others);
    let rules = others.map(|&rule| rule_facts(spec, &spec.rules[rule]));
    // `Self::Extras` would be ambiguous in an enum with a variant of that name.
    let extras = spec.options.extras.clone().unwrap_or(code!(()));
    code! {
        #errors
        const __RULES: &'static [__lexgen::RuleFacts] = &[#(#rules),*];
        const __COPY_EXTRAS: __lexgen::Option<__lexgen::Copier<#extras>> = {
            use __lexgen::NotCopy as _;
            // This line keeps the import in use where the extras are `Copy`.
            let _ = __lexgen::Probe::<&mut ()>::COPIER;
            __lexgen::Probe::<#extras>::COPIER
        };
    }
}

fn rule_facts(spec: &Spec, rule: &RuleSpec) -> TokenStream {
    let index = |mode| spec.mode_named(mode).unwrap_or(0);
    let change = match &rule.mode_change {
        None => code!(Stay),
        Some(ModeChange::Pop) => code!(Pop),
        Some(ModeChange::Push(mode)) => {
            let mode = option(mode.as_ref().map(index));
            code!(Push(#mode))
        }
        Some(ModeChange::Switch(mode)) => {
            let mode = index(mode);
            code!(Switch(#mode))
        }
    };
    let (variant, has_callback) = (option(rule.variant), rule.callback.is_some());
    let precedent = option(spec.variant_of(rule).and_then(|variant| variant.precedent));
    code!(__lexgen::RuleFacts {
        variant: #variant, precedent: #precedent,
        has_callback: #has_callback, change: __lexgen::ModeChange::#change,
    })
}

fn of_kind(spec: &Spec, name: &Ident) -> TokenStream {
    let (visibility, words) = (&spec.visibility, spec.variants.len().div_ceil(64));
    let idents: Vec<_> = spec.variants.iter().map(|variant| &variant.ident).collect();
    let indices = 0..idents.len();
    let has_trivia = spec.variants.iter().any(Variant::is_trivia);
    let is_trivia = spec.variants.iter().map(Variant::is_trivia);
    let all = kinds::facts(spec);
    let brackets = all.chunks(64).map(|kinds| {
        kinds
            .iter()
            .rev()
            .fold(0, |bits, kind| bits << 1 | u64::from(kind.nesting != Nesting::Flat))
    });
    let (facts, nestings) = (all.iter().map(facts), all.iter().map(nesting));
    let eof = spec.options.eof.map(|index| &spec.variants[index].ident);
    let eof = option(eof.map(|ident| code!(Self::#ident)));
    code! {
        impl #name {
            /// Every kind, in the order of declaration. That is the order of `as u16` too.
            #visibility const ALL: &'static [Self] = <Self as __lexgen::Kind>::__KINDS;

            /// The set of these kinds.
            #visibility const fn set(mut #LAST: &[Self]) -> __lexgen::KindSet<Self> {
                let mut #WORDS = <Self as __lexgen::Kind>::__NO_WORDS;
                while let __lexgen::Some(#IT) = #LAST.split_first() {
                    #WORDS = __lexgen::with_bit(#WORDS, *#IT.0 as __lexgen::usize);
                    #LAST = #IT.1;
                }
                __lexgen::set_of(#WORDS)
            }
        }

        #[automatically_derived]
        impl __lexgen::Kind for #name {
            const __KINDS: &'static [Self] = &[#(Self::#idents),*];
            const __FACTS: &'static [__lexgen::KindFacts] = &[#(#facts),*];
            const __NESTINGS: &'static [__lexgen::Nesting] = &[#(#nestings),*];
            type __Words = [__lexgen::u64; #words];
            const __NO_WORDS: [__lexgen::u64; #words] = [0; #words];
            const __BRACKETS: [__lexgen::u64; #words] = [#(#brackets),*];
            const __EOF: __lexgen::Option<Self> = #eof;
            const __HAS_TRIVIA: __lexgen::bool = #has_trivia;

            #[inline(always)]
            fn __index(self) -> __lexgen::usize { self as __lexgen::usize }

            #[inline]
            fn __of_index(#IT: __lexgen::usize) -> Self {
                match #IT { #(#indices => Self::#idents,)* _ => __lexgen::not_plain() }
            }

            #[inline(always)]
            fn __is_trivia(self) -> __lexgen::bool { match self { #(Self::#idents => #is_trivia,)* } }
        }
    }
}

fn facts(facts: &KindFacts) -> TokenStream {
    let KindFacts {
        name, is_named, first_namesake, is_literal, is_unit, pops, hides_lines, ..
    } = facts;
    let (prefix, closer) = (Literal::byte_string(&facts.prefix), option(facts.closer));
    code!(__lexgen::KindFacts {
        name: #name, is_named: #is_named, first_namesake: #first_namesake, is_literal: #is_literal,
        prefix: #prefix, is_unit: #is_unit, closer: #closer, pops: #pops,
        hides_lines: #hides_lines,
    })
}

fn nesting(facts: &KindFacts) -> TokenStream {
    let shape = |shape| Ident::new(&format!("{shape:?}"), Span::mixed_site());
    let (constructor, shape) = match facts.nesting {
        Nesting::Flat => return code!(__lexgen::Nesting::FLAT),
        Nesting::Opens(it) => (code!(opening), shape(it)),
        Nesting::Closes(it) => (code!(closing), shape(it)),
    };
    code!(__lexgen::Nesting::#constructor(__lexgen::Shape::#shape))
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
                // This is a method call because the path `Self::kind` would mean a variant of that
                // name, if there is one.
                #IT.kind()
            }
        }
    }
}
