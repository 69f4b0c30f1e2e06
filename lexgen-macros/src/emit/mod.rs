//! Prints a plan as Rust. Nothing here decides anything, and nothing can fail.

/// `quote!`, with locals and labels that users' callbacks cannot see.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod actions;
mod captures;
mod data;
mod direct;
mod filling;
mod items;
mod kinds;
mod locals;
mod matching;
mod snippets;
pub mod warnings;

use lexgen_core::__private::Encoding;
use proc_macro2::TokenStream;

use crate::plan::Plan;
use crate::plan::memo::{FEW_FINDINGS, FEW_TRAILS, MemoSize};
use crate::spec::{Dialect, Header, Spec};
use locals::{ACTION, IT, SCANNER};
use snippets::number;

pub fn lexer(spec: &Spec, plan: &Plan, graph: Option<&str>) -> TokenStream {
    let (data, automaton) = (data::statics(plan), matching::function(plan));
    let (types, plain) = (state_types(Some(plan)), plain_items(spec, plan));
    let scanner = trait_impl(spec, code!(#types #automaton #plain), scan(spec, plan));
    let lend = items::lend(spec, code!(&__LEXGEN_AUTOMATON.tables));
    #[cfg(feature = "__instrument")]
    let lend = [lend, items::optimisations(spec, &plan.optimisations())]
        .into_iter()
        .collect::<TokenStream>();
    items::with_companions(spec, graph, code!(#data #scanner #lend))
}

/// Stands in for a lexer that has errors, so that its uses cause no more.
pub fn stub(spec: &Spec) -> TokenStream {
    let (types, automaton) = (state_types(None), matching::usual(code!(__lexgen::RETRY)));
    let scanner = trait_impl(spec, code!(#types #automaton), code!(__lexgen::None));
    let lend = items::lend(spec, code!(__lexgen::unreachable!()));
    items::with_companions(spec, spec.options.graph.then_some(""), code!(#scanner #lend))
}

/// The body of `next`. All but the plain tokens are in a closure, which the compiler leaves out of
/// line where `next` has several callers. It gives `Some(None)` to go on with the next match.
fn scan(spec: &Spec, plan: &Plan) -> TokenStream {
    let others = actions::others(spec, &plan.actions);
    let skip = number(plan.actions.skip().0);
    let yielded = match spec.grammar.last_precedent {
        0 => code!(#IT),
        _ => code!(__dialect::yielded(#SCANNER, #IT)),
    };
    let plain = (!plan.actions.plain.is_empty()).then(|| {
        code!(if #ACTION < #skip {
            let #IT = __dialect::plain(#SCANNER, #ACTION);
            return __lexgen::Some(__lexgen::Ok(#yielded));
        })
    });
    code! {
        loop {
            let #ACTION = __dialect::next_match(#SCANNER, &__LEXGEN_AUTOMATON);
            #plain
            if #ACTION == #skip {
                continue;
            }
            match (|| { #others })()? {
                __lexgen::Some(__lexgen::Ok(#IT)) => return __lexgen::Some(__lexgen::Ok(#yielded)),
                __lexgen::Some(__lexgen::Err(#IT)) => return __lexgen::Some(__lexgen::Err(#IT)),
                __lexgen::None => {}
            }
        }
    }
}

/// The items that make a plain token, which the tape and `peek` use too.
fn plain_items(spec: &Spec, plan: &Plan) -> Option<TokenStream> {
    let (lifetime, token) = (&spec.header.lifetime, actions::plain_token(spec, &plan.actions)?);
    let (count, has_slices) = (number(plan.actions.skip().0), plan.actions.has_slices);
    let fused = plan.fused.as_ref().map(|fused| data::fused(fused, plan));
    let count = matches!(spec.dialect, Dialect::Native)
        .then(|| code!(const __PLAIN_ACTIONS: __lexgen::Action = #count;));
    let source = source_type(spec);
    Some(code! {
        const __HAS_SLICES: __lexgen::bool = #has_slices;
        #count
        #fused

        #[cfg_attr(debug_assertions, inline(always))]
        #[cfg_attr(not(debug_assertions), inline)]
        fn __plain(#ACTION: __lexgen::Action, #IT: &#lifetime #source) -> Self {
            let _ = #IT;
            #token
        }
    })
}

fn source_type(spec: &Spec) -> TokenStream {
    match spec.grammar.encoding {
        Encoding::Utf8 => code!(__lexgen::str),
        Encoding::Bytes => code!([__lexgen::u8]),
    }
}

/// The types of what a scanner keeps from one token to the next.
fn state_types(plan: Option<&Plan>) -> TokenStream {
    let memo = plan.and_then(|plan| plan.memo).map_or(
        code!(()),
        |MemoSize { trails, findings, spills }| {
            let spill = if spills { code!(__lexgen::Heap) } else { code!(()) };
            let [trails, findings] = [(trails, FEW_TRAILS), (findings, FEW_FINDINGS)]
                .map(|(needs, few)| code!({ __lexgen::room_for(#needs, #few) }));
            code!(__lexgen::Memo<#trails, #findings, #spill>)
        },
    );
    code!(type Memo = #memo;)
}

fn trait_impl(spec: &Spec, hidden_items: TokenStream, body: TokenStream) -> TokenStream {
    let Header { lifetime, params, self_type, predicates, field_bounds, .. } = &spec.header;
    let source = source_type(spec);
    let extras = spec.options.extras.clone().unwrap_or(code!(()));
    let (default_error, function, own_items) = match spec.dialect {
        Dialect::Native => (code!(__lexgen::Error), code!(__scan), items::native_items(spec)),
        #[cfg(feature = "logos")]
        Dialect::Logos { .. } => (code!(()), code!(lex), code!()),
    };
    let (error, allowed) = (spec.options.error.clone().unwrap_or(default_error), &spec.allowed);
    code! {
        #[automatically_derived]
        #allowed
        impl<#(#params),*> __dialect::Lexer<#lifetime> for #self_type where #(#predicates,)* #(#field_bounds,)* {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;
            #hidden_items
            #own_items

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #function(
                #SCANNER: &mut __dialect::Scanner<#lifetime, Self>,
            ) -> __lexgen::Option<__lexgen::Result<Self, #error>> {
                #body
            }
        }
    }
}
