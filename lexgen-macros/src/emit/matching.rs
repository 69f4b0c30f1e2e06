//! Prints `__usual`, the function that finds a match in all but the rare cases, on either back end.

use proc_macro2::TokenStream;

use super::data::end_of_skip;
use super::direct;
use super::locals::{BYTES, IT, POS, SETTING, TOKEN};
use super::snippets::number;
use crate::plan::Plan;
use crate::plan::records::FIRST_SKIP;
use crate::plan::shortcuts::Shortcuts;

/// Prints `__usual`, which sets its `token` argument to the span of the next match and returns the
/// action. In a rare case it returns `RETRY`, and the general scanner takes over from `token.start`.
pub fn function(plan: &Plan) -> TokenStream {
    let table = usual(table(&plan.shortcuts));
    match plan.direct.as_ref().map(|direct| usual(direct::attempt(plan, direct))) {
        Some(direct) if plan.debugs_with_table() => {
            code!(#[cfg(debug_assertions)] #table #[cfg(not(debug_assertions))] #direct)
        }
        Some(direct) => direct,
        None => table,
    }
}

/// The body of `__usual` on the table back end.
fn table(Shortcuts { blanks, skips, .. }: &Shortcuts) -> TokenStream {
    let blanks = blanks.iter().map(|&(mode, skip)| {
        let (mode, end) = (number(mode), end_of_skip(skip));
        code!(if #SETTING.mode == #mode { #TOKEN.end = #end; })
    });
    let skips = (FIRST_SKIP..).zip(skips).map(|(shortcut, &skip)| {
        let (shortcut, end) = (number(shortcut), end_of_skip(skip));
        code!(if #IT == #shortcut { return #end; })
    });
    code! {
        let #POS = #TOKEN.end;
        #(#blanks)*
        __lexgen::quick(&__LEXGEN_CONST_AUTOMATON, #BYTES, #TOKEN, #SETTING, #[inline(always)] |#IT, #POS| {
            #(#skips)*
            #POS
        })
    }
}

pub fn usual(body: TokenStream) -> TokenStream {
    code! {
        #[inline(always)]
        fn __usual(
            #BYTES: &[__lexgen::u8],
            #TOKEN: &mut __lexgen::Offsets,
            #SETTING: &__lexgen::Setting,
        ) -> __lexgen::Action {
            #body
        }
    }
}
