//! Prints the scanner's tables. Arrays are statics, so that they exist once. The structs that point to
//! them are constants, so that the compiler folds their fields into the code.

use proc_macro2::{Ident, Literal, Span, TokenStream};

use super::locals::{BYTES, POS};
use super::snippets::{number, option};
use crate::plan::Plan;
use crate::plan::cells::Cells;
use crate::plan::classes::ClassMap;
use crate::plan::direct::Direct;
use crate::plan::fused::Fused;
use crate::plan::hash::KeywordTable;
use crate::plan::runs::{Runs, Skip, Test};
use crate::plan::tables::{SplitterRecord, Tables};

fn name(kind: &str, index: usize) -> Ident {
    Ident::new(&format!("__LEXGEN_{kind}_{index}"), Span::mixed_site())
}

pub fn keywords_name(index: usize) -> Ident {
    name("KEYWORDS", index)
}

/// The expression for the end of the text that `skip` passes over.
pub fn end_of_skip(skip: Skip) -> TokenStream {
    let run = |index| name("RUN", index);
    match skip {
        Skip::Blanks(index) => {
            let run = run(index);
            code!(#run.skip_if_any(#BYTES, #POS))
        }
        Skip::Run(index) => {
            let run = run(index);
            code!(#run.skip(#BYTES, #POS))
        }
        Skip::ToPair([first, second]) => {
            code!(__lexgen::skip_to_pair(#BYTES, #POS, [#first, #second]))
        }
    }
}

pub fn byte_table_name(index: usize) -> Ident {
    name("BY_BYTE", index)
}

pub fn statics(plan: &Plan) -> TokenStream {
    let (classes, keyword_tables) = (classes(&plan.tables.classes), plan.keywords.len());
    let keywords = plan.keywords.iter().enumerate().map(|(index, table)| keywords(index, table));
    let (automaton, direct) =
        (automaton(&plan.tables, keyword_tables), plan.direct.as_ref().map(direct));
    let runs = runs(plan.direct.as_ref().map_or(&plan.shortcuts.runs, |direct| &direct.runs));
    code! {
        const __LEXGEN_CLASSES: __lexgen::Classes = #classes;
        #(#keywords)*
        // The compiler folds the constant into `__usual`. Code for the rare cases shares the static.
        const __LEXGEN_CONST_AUTOMATON: __lexgen::Automaton = #automaton;
        static __LEXGEN_AUTOMATON: __lexgen::Automaton = __LEXGEN_CONST_AUTOMATON;
        #direct
        #runs
    }
}

/// The tables of the fused automaton, which `tokens` and `Parser` use. They are constants and not
/// statics, so that they exist only in a program that uses either. A 16-bit target gets none, since their
/// type is too large for it.
pub fn fused(fused: &Fused, plan: &Plan) -> TokenStream {
    let Fused { states, blanks, inners, stops, wider_stops, varying, similar_modes, known, .. } =
        fused;
    let [steps, actions, entries] =
        [&fused.steps, &fused.actions, &fused.entries].map(|bytes| Literal::byte_string(bytes));
    let (keywords, skip) = (option(fused.keywords.map(keywords_name)), plan.actions.skip().0);
    code! {
        #[cfg(not(target_pointer_width = "16"))]
        const __FUSED: __lexgen::Option<&'static __lexgen::Fused> = __lexgen::Some(&__lexgen::Fused {
            steps: #steps, states: #states, actions: #actions, skip: #skip, entries: #entries,
            blanks: #blanks, inners: #inners, stops: [#(#stops),*], wider_stops: [#(#wider_stops),*],
            varying: [#(#varying),*], similar_modes: &[#(#similar_modes),*], known: [#(#known),*], keywords: #keywords,
        });
    }
}

fn bytes(bytes: &[u8]) -> TokenStream {
    if bytes.is_empty() {
        return code!(&[]);
    }
    let (len, literal) = (bytes.len(), Literal::byte_string(bytes));
    code!({
        static __LEXGEN_BYTES: [__lexgen::u8; #len] = *#literal;
        &__LEXGEN_BYTES
    })
}

pub fn cells(cells: &Cells) -> TokenStream {
    let (width, bytes) = (cells.width, bytes(&cells.bytes));
    code!(__lexgen::Cells { width: #width, bytes: #bytes })
}

pub fn classes(ClassMap { is_text, narrow, planes, blocks, leaves }: &ClassMap) -> TokenStream {
    let (narrow, planes, blocks, leaves) =
        (cells(narrow), cells(planes), cells(blocks), cells(leaves));
    code!(__lexgen::Classes {
        is_text: #is_text, narrow: #narrow, planes: #planes, blocks: #blocks, leaves: #leaves,
    })
}

fn keywords(index: usize, table: &KeywordTable) -> TokenStream {
    let (name, KeywordTable { multiplier, folds, .. }) = (keywords_name(index), table);
    let (displacements, slots) = (bytes(&table.displacements), bytes(&table.slots));
    let (long, lengths) = (bytes(&table.long), bytes(&table.lengths));
    code! {
        const #name: __lexgen::Keywords = __lexgen::Keywords {
            multiplier: #multiplier, folds: #folds,
            displacements: #displacements, slots: #slots, long: #long, lengths: #lengths,
        };
    }
}

fn automaton(tables: &Tables, keyword_tables: usize) -> TokenStream {
    let Tables { end_class, precedents, opener_ranks, bom, .. } = tables;
    let (starts, transitions) = (cells(&tables.starts), cells(&tables.transitions));
    let (contexts, rows) = (bytes(&tables.contexts), bytes(&tables.rows));
    let (accepts, lead_bytes) = (bytes(&tables.accepts), bytes(&tables.lead_bytes));
    let (keywords, splitters) =
        ((0..keyword_tables).map(keywords_name), tables.splitters.iter().map(splitter));
    let split = option((!tables.splitters.is_empty()).then(|| code!(__lexgen::split)));
    let wide_folds = option(tables.wide_folds.as_ref().map(|by_mode| {
        let lists = by_mode.iter().map(|list| bytes(list));
        code!(__lexgen::WideFolds { by_mode: &[#(#lists),*], matcher: __lexgen::match_wide_folds })
    }));
    code!(__lexgen::Automaton {
        tables: __lexgen::Tables {
            classes: __LEXGEN_CLASSES, end_class: #end_class, contexts: #contexts,
            precedents: #precedents, opener_ranks: #opener_ranks, bom: #bom,
            starts: #starts, rows: #rows, transitions: #transitions, accepts: #accepts,
            keywords: &[#(&#keywords),*], splitters: &[#(#splitters),*], lead_bytes: #lead_bytes,
        },
        split: #split,
        wide_folds: #wide_folds,
    })
}

fn direct(direct: &Direct) -> TokenStream {
    let mut items = TokenStream::new();
    for (index, table) in direct.byte_tables.iter().enumerate() {
        let (name, table) = (byte_table_name(index), cells(table));
        items.extend(code!(const #name: __lexgen::Cells = #table;));
    }
    items
}

fn runs(runs: &Runs) -> TokenStream {
    let mut items = TokenStream::new();
    for (index, table) in runs.member_tables().iter().enumerate() {
        let (name, table) = (name("MEMBERS", index), bytes(table));
        items.extend(code!(const #name: &[__lexgen::u8; 256] = #table;));
    }
    for (index, run) in runs.runs.iter().enumerate() {
        let (members, name) = (name("MEMBERS", index / 8), name("RUN", index));
        let (tests, tests_stop, bit) =
            (run.tests.iter().map(test), run.tests_stop, number(1 << (index % 8)));
        let bitmap = option(run.bitmap.as_deref().map(Literal::byte_string));
        items.extend(code! {
            const #name: __lexgen::Run = __lexgen::Run(__lexgen::ByteSet {
                tests: &[#(#tests),*], bitmap: #bitmap, tests_stop: #tests_stop,
                members: #members, bit: #bit,
            });
        });
    }
    items
}

fn test(Test { set_bits, range }: &Test) -> TokenStream {
    let (first, last) = (range.start(), range.end());
    code!(__lexgen::Test { set_bits: #set_bits, first: #first, last: #last })
}

fn splitter(splitter: &SplitterRecord) -> TokenStream {
    let SplitterRecord { head, first_state, first_tail_state, has_looks } = splitter;
    code!(__lexgen::Splitter {
        head: #head, first_state: #first_state, first_tail_state: #first_tail_state,
        has_looks: #has_looks,
    })
}
