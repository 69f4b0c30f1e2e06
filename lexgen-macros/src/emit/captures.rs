//! The code that finds a rule's groups in its lexeme, and fills a variant's fields from them.

use lexgen_core::__private::{Offset, Place};
use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::data::{cells, classes};
use super::locals::{self, END, GROUPS, IT, SCANNER, START};
use super::snippets::{at, number};
use crate::plan::captures::{Captures, Filling, FinderTables, Race};
use crate::variant::{Field, Variant};

/// Statements that find the groups, and must come before [`filled_token`].
pub fn find_groups(Filling { captures, fields }: &Filling) -> TokenStream {
    bind(captures, &fields.iter().map(|field| field.group).collect::<Vec<_>>())
}

/// The expression that makes `variant` with its fields filled from the groups.
pub fn filled_token(variant: &Variant, filling: &Filling) -> TokenStream {
    let values = variant.fields.iter().enumerate().map(|(index, Field { member, ty })| {
        let span = locals::field(index);
        let value = match filling.fields[index].is_optional {
            true => quote_spanned!(at(ty)=> optional_field::<Self, #ty>(#SCANNER, #span)),
            false => quote_spanned!(at(ty)=> field::<Self, #ty>(#SCANNER, #span)),
        };
        quote_spanned!(at(ty)=> #member: __lexgen::captured::#value?)
    });
    let ident = &variant.ident;
    code!(__lexgen::captured::outcome(|| __lexgen::Ok(Self::#ident { #(#values),* })))
}

/// Statements that bind one variable from [`locals::field`] for each group in `wanted`, to an
/// `Option` of its span. They return `None` from the closure around them if a stream must read more
/// input first.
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
            // Groups at fixed places may use only one of the two variables.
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

/// Statements that search the lexeme for the groups that have no fixed place, and bind them to
/// `GROUPS`.
fn search(finder: &FinderTables) -> TokenStream {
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

fn shared_tables(finder: &FinderTables) -> TokenStream {
    let FinderTables { bom, class_count, context_count, .. } = finder;
    let classes = classes(&finder.classes);
    let [contexts, starts, ends, slots] =
        [&finder.contexts, &finder.starts, &finder.ends, &finder.slots].map(cells);
    code!(__lexgen::Finder {
        classes: #classes,
        bom: #bom, class_count: #class_count, contexts: #contexts, context_count: #context_count,
        starts: #starts, ends: #ends, slots: #slots,
    })
}
