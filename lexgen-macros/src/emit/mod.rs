//! Prints a plan as Rust. Nothing here decides anything, and nothing can fail.

/// `quote!`, with locals and labels that users' callbacks cannot see.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod actions;
mod data;
mod direct;
mod items;
mod locals;
pub mod warnings;

use lexgen_core::__private::Encoding;
use proc_macro2::{Literal, TokenStream};

use crate::plan::Plan;
use crate::plan::memo::MemoSize;
use crate::spec::{Dialect, Header, Spec};
use locals::{ACTION, BYTES, IT, POS, SCANNER, START};

pub fn lexer(spec: &Spec, plan: &Plan, graph: Option<&str>) -> TokenStream {
    let (data, automaton) = (data::statics(plan), automaton(plan));
    let memo = plan.memo.map(|MemoSize { trails, findings, spills }| {
        let spill = if spills { code!(__lexgen::Heap) } else { code!(()) };
        code!(__lexgen::Memo<#trails, #findings, #spill>)
    });
    let scanner = trait_impl(spec, memo, scan(spec, plan));
    let lend = items::lend(spec, code!(&__LEXGEN_AUTOMATON.tables));
    #[cfg(feature = "__instrument")]
    let lend = [lend, items::optimisations(spec, &plan.optimisations())]
        .into_iter()
        .collect::<TokenStream>();
    items::with_companions(spec, graph, code!(#data #automaton #scanner #lend))
}

/// Stands in for a lexer that has errors, so that its uses cause no more.
pub fn stub(spec: &Spec) -> TokenStream {
    let scanner = trait_impl(spec, None, code!(__lexgen::None));
    let lend = items::lend(spec, code!(__lexgen::unreachable!()));
    items::with_companions(spec, spec.options.graph.then_some(""), code!(#scanner #lend))
}

/// Makes the next match the current token, and gives its action.
fn automaton(plan: &Plan) -> TokenStream {
    let Some(direct) = &plan.direct else { return automaton_function(plan, table_attempt()) };
    let function = automaton_function(plan, direct::attempt(plan, direct));
    if !plan.debugs_with_table() {
        return function;
    }
    let table = automaton_function(plan, table_attempt());
    code!(#[cfg(debug_assertions)] #table #[cfg(not(debug_assertions))] #function)
}

/// The table back end's twin of [`direct::attempt`].
fn table_attempt() -> TokenStream {
    code!({
        let #IT = match __lexgen::quick_match(#SCANNER, &__LEXGEN_LAYOUT, #START) {
            __lexgen::Some(#IT) => #IT,
            __lexgen::None => __lexgen::retry(#SCANNER, &__LEXGEN_AUTOMATON, #START),
        };
        #POS = #IT.end;
        #IT.action
    })
}

/// Beside a lane it is seldom called, and stays out of line so that the rest is small enough to be
/// inlined in the user's loop.
fn automaton_function(plan: &Plan, find: TokenStream) -> TokenStream {
    let inline = if plan.lane().is_some() { code!(never) } else { code!(always) };
    code! {
        #[inline(#inline)]
        fn __lexgen_automaton<'s>(#SCANNER: &mut impl __lexgen::Host<'s>) -> __lexgen::Action {
            let #BYTES = __lexgen::Host::input(#SCANNER);
            let mut #POS = __lexgen::cursor(#SCANNER).position();
            'token: loop {
                let mut #START = #POS;
                let #ACTION = #find;
                __lexgen::cursor(#SCANNER).set(#START, #POS);
                return #ACTION;
            }
        }
    }
}

fn scan(spec: &Spec, plan: &Plan) -> TokenStream {
    let find =
        plan.lane().map_or(code!(__lexgen_automaton(#SCANNER)), |lane| through_lane(lane.mode));
    let act = actions::perform(spec, &plan.actions);
    code! {
        'item: loop {
            let #ACTION: __lexgen::Action = #find;
            #act
        }
    }
}

fn through_lane(mode: usize) -> TokenStream {
    code!('found: {
        #[inline(never)]
        fn advance(#IT: &mut __lexgen::Cursor, #BYTES: &[__lexgen::u8]) -> __lexgen::bool {
            #IT.advance(&__LEXGEN_LANE, #BYTES)
        }
        if __lexgen::Host::mode_index(#SCANNER) == #mode {
            match __lexgen::cursor(#SCANNER).take(&__LEXGEN_LANE) {
                __lexgen::Taken::Token(#ACTION) => break 'found #ACTION,
                __lexgen::Taken::Unusual => {}
                __lexgen::Taken::Outside => {
                    let #BYTES = __lexgen::Host::input(#SCANNER);
                    if advance(__lexgen::cursor(#SCANNER), #BYTES) {
                        continue 'item;
                    }
                }
            }
        }
        __lexgen_automaton(#SCANNER)
    })
}

fn trait_impl(spec: &Spec, memo: Option<TokenStream>, body: TokenStream) -> TokenStream {
    let Header { lifetime, params, self_type, predicates, field_bounds, .. } = &spec.header;
    let source = match spec.grammar.encoding {
        Encoding::Utf8 => code!(__lexgen::str),
        Encoding::Bytes => code!([__lexgen::u8]),
    };
    let extras = spec.options.extras.clone().unwrap_or(code!(()));
    let memo = memo.unwrap_or(code!(()));
    let (default_error, function, own_items) = match spec.dialect {
        Dialect::Native => (code!(__lexgen::Error), code!(__scan), items::mode_types(spec)),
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
            type Memo = #memo;
            #own_items

            #[inline]
            fn #function(
                #SCANNER: &mut __dialect::Scanner<#lifetime, Self>,
            ) -> __lexgen::Option<__lexgen::Result<Self, #error>> {
                #body
            }
        }
    }
}

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
