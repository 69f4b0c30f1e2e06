//! The code that finds a rule's groups in its lexeme.

use lexgen_core::__private::{Offset, Place};
use proc_macro2::TokenStream;

use super::data::{cells, classes};
use super::locals::{self, END, GROUPS, IT, SCANNER, START};
use super::snippets::number;
use crate::plan::captures::{Captures, Finder, Race};

/// Statements that put the span of each group `wanted`, an `Option`, in the variable of a field, in
/// order. They return `None` from the closure around them if a stream must read on first.
pub fn bind(captures: &Captures, wanted: &[usize]) -> TokenStream {
    let wait = (captures.looks_past_end)
        .then(|| code!(let _ = __dialect::call(#SCANNER, |#IT| #IT.lookahead(1))?;));
    let places = wanted.iter().map(|&group| captures.places[group]);
    let searches = places.clone().any(|place| matches!(place, Place::Searched(_)));
    let search = captures.finder.as_ref().filter(|_| searches).map(search);
    let ranges = places.map(|place| match place {
        Place::Fixed { start, end } => {
            let (start, end) = (offset(start), offset(end));
            code!(__lexgen::Some(#start..#end))
        }
        Place::Searched(index) => code!(#GROUPS[#index].range()),
    });
    let spans = (0..wanted.len()).map(locals::field);
    code! {
        #wait
        let [#(#spans),*] = {
            let __lexgen::Span { start: #START, end: #END } = __lexgen::captured::place(#SCANNER);
            // Fixed places may need only one of the two.
            let _ = (#START, #END);
            #search
            [#(#ranges),*]
        };
    }
}

fn offset(offset: Offset) -> TokenStream {
    match offset {
        Offset::AfterStart(0) => code!(#START),
        Offset::BeforeEnd(0) => code!(#END),
        Offset::AfterStart(bytes) => {
            let bytes = number(bytes);
            code!(#START + #bytes)
        }
        Offset::BeforeEnd(bytes) => {
            let bytes = number(bytes);
            code!(#END - #bytes)
        }
    }
}

/// Statements that leave the finder's groups in a variable.
fn search(finder: &Finder) -> TokenStream {
    let (shared, group_count) = (shared_tables(finder), finder.group_count);
    let [targets, marks] = [&finder.targets, &finder.marks].map(cells);
    let fields = code!(finder: #shared, targets: #targets, marks: #marks);
    let (kind, fields, sizes) = match &finder.race {
        None => (code!(OnePass), fields, code!(#group_count)),
        Some(Race { first_moves, seats, threads, carried }) => {
            let [first_moves, seats] = [first_moves, seats].map(cells);
            let fields = code!(#fields, first_moves: #first_moves, seats: #seats);
            (code!(Race), fields, code!(#group_count, #threads, #carried))
        }
    };
    code! {
        const __LEXGEN_FINDER: __lexgen::#kind = __lexgen::#kind { #fields };
        let #GROUPS = __LEXGEN_FINDER.find::<#sizes>(__lexgen::captured::bytes(#SCANNER), #START, #END);
    }
}

fn shared_tables(finder: &Finder) -> TokenStream {
    let Finder { bom, class_count, context_count, .. } = finder;
    let classes = classes(&finder.classes);
    let [contexts, starts, ends, slots] =
        [&finder.contexts, &finder.starts, &finder.ends, &finder.slots].map(cells);
    code!(__lexgen::Finder {
        classes: #classes,
        bom: #bom, class_count: #class_count, contexts: #contexts, context_count: #context_count,
        starts: #starts, ends: #ends, slots: #slots,
    })
}
