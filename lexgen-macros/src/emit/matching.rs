//! Prints `__usual`, the function that finds a match in all but the rare cases, on either back end.

use proc_macro2::TokenStream;

use super::direct;
use super::locals::{BYTES, SETTING, TOKEN};
use crate::plan::Plan;

/// Prints `__usual`, which sets its `token` argument to the span of the next match and returns the
/// action. In a rare case it returns `RETRY`, and the general scanner takes over from `token.start`.
pub fn function(plan: &Plan) -> TokenStream {
    let table = usual(code!(__lexgen::quick(&__LEXGEN_CONST_AUTOMATON, #BYTES, #TOKEN, #SETTING)));
    match plan.direct.as_ref().map(|direct| usual(direct::attempt(plan, direct))) {
        Some(direct) if plan.debugs_with_table() => {
            code!(#[cfg(debug_assertions)] #table #[cfg(not(debug_assertions))] #direct)
        }
        Some(direct) => direct,
        None => table,
    }
}

pub fn usual(body: TokenStream) -> TokenStream {
    code! {
        #[inline(always)]
        fn __usual(
            #BYTES: &[__lexgen::u8],
            #TOKEN: &mut __lexgen::Position,
            #SETTING: &__lexgen::Setting,
        ) -> __lexgen::Action {
            #body
        }
    }
}
