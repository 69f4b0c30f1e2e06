//! Prints a plan as Rust. Nothing here decides anything, and nothing can fail.

/// `quote!`, with locals and labels that users' callbacks cannot see.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod actions;
mod captures;
mod closers;
mod data;
mod direct;
mod items;
mod kinds;
mod layout;
mod locals;
mod matching;
mod numbers;
mod snippets;
pub mod warnings;

use proc_macro2::TokenStream;

use crate::plan::Plan;
use crate::plan::memo::{FEW_ENTRIES, FEW_TRAILS, MemoSize};
use crate::plan::modes::Modes;
use crate::spec::{Dialect, Header, Spec};
use locals::{ACTION, IT, SCANNER};
use snippets::{number, source_type};

pub fn lexer(spec: &Spec, plan: &Plan, graph: Option<&str>) -> TokenStream {
    let (data, automaton) = (data::statics(plan), matching::function(plan));
    let (memo, plain) = (memo_type(plan.memo), plain_items(spec, plan));
    let (skip, others) = (number(plan.actions.skip().0), actions::others(spec, &plan.actions));
    let checks = plan.misread_fields.iter().map(|field| numbers::refusal(spec, field));
    let others = code!(#(#checks)* #others);
    let matches_end = plan.matches_end.then(|| {
        code!(
            const __MATCHES_END: __lexgen::bool = true;
        )
    });
    let hidden_items = code! {
        const __PLAIN_ACTIONS: __lexgen::Action = #skip;
        const __AUTOMATON: &'static __lexgen::Automaton = &__LEXGEN_AUTOMATON;
        #memo #automaton #plain #matches_end
    };
    let scanner = trait_impl(spec, Some(plan), hidden_items, others);
    #[cfg(feature = "__instrument")]
    let data = {
        let names =
            snippets::INSTRUMENTED.then(|| items::optimisations(spec, &plan.optimisations()));
        code!(#data #names)
    };
    items::with_companions(spec, &plan.modes, graph, code!(#data #scanner))
}

/// An impl that stands in for a lexer with errors, so that its uses cause no further errors.
pub fn stub(spec: &Spec) -> TokenStream {
    let (memo, automaton) = (memo_type(None), matching::usual(code!(__lexgen::RETRY)));
    let hidden_items = code! {
        const __PLAIN_ACTIONS: __lexgen::Action = 0;
        const __AUTOMATON: &'static __lexgen::Automaton = __lexgen::unreachable!();
        #memo #automaton
    };
    let scanner = trait_impl(spec, None, hidden_items, code!(__lexgen::None));
    items::with_companions(spec, &Modes::default(), spec.options.graph.then_some(""), scanner)
}

/// The items that make a plain token: one that needs no code of the user's. `next`, `peek` and
/// `tokens` all use them.
fn plain_items(spec: &Spec, plan: &Plan) -> Option<TokenStream> {
    let (lifetime, token) = (&spec.header.lifetime, actions::plain_token(spec, &plan.actions)?);
    let has_slices = plan.actions.has_slices;
    let fused = plan.fused.as_ref().map(|fused| data::fused(fused, plan));
    let source = source_type(spec);
    Some(code! {
        const __HAS_SLICES: __lexgen::bool = #has_slices;
        #fused

        #[cfg_attr(debug_assertions, inline(always))]
        #[cfg_attr(not(debug_assertions), inline)]
        fn __plain(#ACTION: __lexgen::Action, #IT: &#lifetime #source) -> Self {
            let _ = #IT;
            #token
        }
    })
}

fn memo_type(size: Option<MemoSize>) -> TokenStream {
    let memo = size.map_or(code!(()), |MemoSize { trails, entries, spills }| {
        let spill = if spills { code!(__lexgen::Heap) } else { code!(()) };
        let [trails, entries] = [(trails, FEW_TRAILS), (entries, FEW_ENTRIES)]
            .map(|(needs, few)| code!({ __lexgen::room_for(#needs, #few) }));
        code!(__lexgen::Memo<#trails, #entries, #spill>)
    });
    code!(type __Memo = #memo;)
}

fn trait_impl(
    spec: &Spec,
    plan: Option<&Plan>,
    hidden_items: TokenStream,
    others: TokenStream,
) -> TokenStream {
    let Header { lifetime, params, self_type, predicates, field_bounds, .. } = &spec.header;
    let source = source_type(spec);
    let extras = spec.options.extras.clone().unwrap_or(code!(()));
    let (default_error, own_items) = match spec.dialect {
        Dialect::Native => (code!(__lexgen::Error), items::native_items(spec, plan)),
        #[cfg(feature = "logos")]
        Dialect::Logos { .. } => (
            code!(()),
            code! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn lex(
                    #SCANNER: &mut __dialect::Scanner<#lifetime, Self>,
                ) -> __lexgen::Option<__lexgen::Result<Self, <Self as __dialect::Lexer<#lifetime>>::Error>> {
                    __dialect::next(#SCANNER)
                }
            },
        ),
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
            fn __other(
                #SCANNER: &mut __dialect::Scanner<#lifetime, Self>,
                #ACTION: __lexgen::Action,
            ) -> __lexgen::Acted<Self, #error> {
                #others
            }
        }
    }
}
