//! The functions that find the next match: the automaton, and the lanes that run ahead of it.

use proc_macro2::TokenStream;

use super::data::lane_name;
use super::direct;
use super::locals::{BASE, BYTES, ENTRIES, QUOTA, SCANNER, SETTING, TOKEN};
use crate::plan::Plan;

/// An expression that makes the next match the current token, and gives its action.
pub fn next_action(plan: &Plan) -> TokenStream {
    if plan.lanes().is_empty() {
        return code!(__lexgen::match_unqueued(#SCANNER, &__LEXGEN_AUTOMATON, __lexgen_usual));
    }
    code!(__lexgen::match_queued(#SCANNER, &__LEXGEN_AUTOMATON, __lexgen_usual, __lexgen_fill))
}

pub fn functions(plan: &Plan) -> TokenStream {
    let table = || usual(plan, code!(__lexgen::quick(&__LEXGEN_LAYOUT, #BYTES, #TOKEN, #SETTING)));
    let Some(direct) = &plan.direct else { return table() };
    let (mut usual, fill) = (usual(plan, direct::attempt(plan, direct)), fill(plan));
    if plan.debugs_with_table() {
        let table = table();
        usual = code!(#[cfg(debug_assertions)] #table #[cfg(not(debug_assertions))] #usual);
    }
    code!(#usual #fill)
}

/// Moves the token to the next match and gives its action, or `RETRY` with the token at its start.
fn usual(plan: &Plan, body: TokenStream) -> TokenStream {
    let inline = if plan.lanes().is_empty() { code!(inline(always)) } else { code!(inline(never)) };
    code! {
        #[#inline]
        fn __lexgen_usual(
            #BYTES: &[__lexgen::u8],
            #TOKEN: &mut __lexgen::Position,
            #SETTING: &__lexgen::Setting,
        ) -> __lexgen::Action {
            #body
        }
    }
}

fn fill(plan: &Plan) -> Option<TokenStream> {
    let arms = plan.lanes().iter().map(|lane| {
        let (mode, name) = (lane.mode, lane_name(lane.mode));
        code!(#mode => #name.fill(#ENTRIES, #QUOTA, #BYTES, #BASE, #SETTING, __lexgen_usual),)
    });
    (!plan.lanes().is_empty()).then(|| {
        code! {
            #[inline]
            fn __lexgen_fill(
                #ENTRIES: &mut __lexgen::Entries,
                #QUOTA: __lexgen::usize,
                #BYTES: &[__lexgen::u8],
                #BASE: __lexgen::usize,
                #SETTING: &__lexgen::Setting,
            ) -> __lexgen::Filled {
                match #SETTING.mode {
                    #(#arms)*
                    _ => __lexgen::Filled { len: 0, is_stalled: false },
                }
            }
        }
    })
}
