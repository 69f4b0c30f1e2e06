//! The scanner's tables. Arrays are statics, so that they exist once; what describes them is
//! constant, so that the compiler folds it into the code.

use lexgen_core::__private::CollectVec;
use proc_macro2::{Ident, Literal, Span, TokenStream};

use quote::ToTokens;

use super::number;
use crate::plan::Plan;
use crate::plan::classes::ClassMap;
use crate::plan::direct::Direct;
use crate::plan::direct::runs::Test;
use crate::plan::fused::Fused;
use crate::plan::hash::KeywordTable;
use crate::plan::tables::{Cells, Splitter, Tables};

fn name(kind: &str, index: usize) -> Ident {
    Ident::new(&format!("__LEXGEN_{kind}_{index}"), Span::mixed_site())
}

pub fn keywords_name(index: usize) -> Ident {
    name("KEYWORDS", index)
}

pub fn run_name(index: usize) -> Ident {
    name("RUN", index)
}

pub fn byte_table_name(index: usize) -> Ident {
    name("BY_BYTE", index)
}

pub fn statics(plan: &Plan) -> TokenStream {
    let mut data = Data::default();
    data.classes(&plan.tables.classes);
    plan.keywords.iter().enumerate().for_each(|(index, table)| data.keywords(index, table));
    data.tables(&plan.tables, plan.keywords.len());
    plan.direct.iter().for_each(|direct| data.direct(direct));
    data.items.into_iter().collect()
}

/// Its arrays are no statics, so that they exist only in a program that calls `tokens`. They are too
/// large for a 16-bit target even to name.
pub fn fused(fused: &Fused, plan: &Plan) -> TokenStream {
    let Fused { stride, inners, stops, known, .. } = fused;
    let [steps, actions] = [&fused.steps, &fused.actions].map(|bytes| Literal::byte_string(bytes));
    let (keywords, skip) = (option(fused.keywords.map(keywords_name)), plan.actions.skip().0);
    code! {
        #[cfg(not(target_pointer_width = "16"))]
        const __FUSED: __lexgen::Option<&'static __lexgen::Fused> = __lexgen::Some(&__lexgen::Fused {
            steps: #steps, stride: #stride, actions: #actions, skip: #skip, inners: #inners,
            stops: [#(#stops),*], known: [#(#known),*], keywords: #keywords,
        });
    }
}

#[derive(Default)]
struct Data {
    items: Vec<TokenStream>,
}

impl Data {
    fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        if bytes.is_empty() {
            return code!(&[]);
        }
        let (name, len, literal) =
            (name("BYTES", self.items.len()), bytes.len(), Literal::byte_string(bytes));
        self.items.push(code!(static #name: [__lexgen::u8; #len] = *#literal;));
        code!(&#name)
    }

    fn cells(&mut self, Cells { width, bytes }: &Cells) -> TokenStream {
        let bytes = self.bytes(bytes);
        code!(__lexgen::Cells { width: #width, bytes: #bytes })
    }

    fn classes(&mut self, map: &ClassMap) {
        let is_text = map.is_text;
        let [narrow, planes, blocks, leaves] =
            [&map.narrow, &map.planes, &map.blocks, &map.leaves].map(|cells| self.cells(cells));
        self.items.push(code! {
            const __LEXGEN_CLASSES: __lexgen::Classes = __lexgen::Classes {
                is_text: #is_text, narrow: #narrow, planes: #planes, blocks: #blocks, leaves: #leaves,
            };
        });
    }

    fn keywords(&mut self, index: usize, table: &KeywordTable) {
        let (name, KeywordTable { multiplier, folds, .. }) = (keywords_name(index), table);
        let [displacements, slots, long, lengths] =
            [&table.displacements, &table.slots, &table.long, &table.lengths]
                .map(|bytes| self.bytes(bytes));
        self.items.push(code! {
            const #name: __lexgen::Keywords = __lexgen::Keywords {
                multiplier: #multiplier, folds: #folds,
                displacements: #displacements, slots: #slots, long: #long, lengths: #lengths,
            };
        });
    }

    fn tables(&mut self, tables: &Tables, keyword_tables: usize) {
        let [starts, transitions] =
            [&tables.starts, &tables.transitions].map(|cells| self.cells(cells));
        let [contexts, rows, accepts, lead_bytes] =
            [&tables.contexts, &tables.rows, &tables.accepts, &tables.lead_bytes]
                .map(|bytes| self.bytes(bytes));
        let (end_class, keywords) = (tables.end_class, (0..keyword_tables).map(keywords_name));
        let Tables { precedents, opener_ranks, bom, .. } = tables;
        let splitters = tables.splitters.iter().map(splitter);
        let split = option((!tables.splitters.is_empty()).then(|| code!(__lexgen::split)));
        let wide_folds = tables.wide_folds.as_ref().map_or(code!(__lexgen::None), |by_mode| {
            let lists = by_mode.iter().map(|list| self.bytes(list));
            code!(__lexgen::Some(__lexgen::WideFolds { by_mode: &[#(#lists),*], matcher: __lexgen::match_wide_folds }))
        });
        self.items.push(code! {
            static __LEXGEN_AUTOMATON: __lexgen::Automaton = __LEXGEN_LAYOUT;
            const __LEXGEN_LAYOUT: __lexgen::Automaton = __lexgen::Automaton {
                tables: __lexgen::Tables {
                    classes: __LEXGEN_CLASSES, end_class: #end_class, contexts: #contexts,
                    precedents: #precedents, opener_ranks: #opener_ranks, bom: #bom,
                    starts: #starts, rows: #rows, transitions: #transitions, accepts: #accepts,
                    keywords: &[#(&#keywords),*], splitters: &[#(#splitters),*], lead_bytes: #lead_bytes,
                },
                split: #split,
                wide_folds: #wide_folds,
            };
        });
    }

    fn direct(&mut self, direct: &Direct) {
        for (index, cells) in direct.byte_tables.iter().enumerate() {
            let (name, cells) = (byte_table_name(index), self.cells(cells));
            self.items.push(code!(const #name: __lexgen::Cells = #cells;));
        }
        let member_tables: Vec<_> =
            direct.runs.member_tables().iter().map(|table| self.bytes(table)).collect_vec();
        for (index, run) in direct.runs.runs.iter().enumerate() {
            let (name, members, bit) =
                (run_name(index), &member_tables[index / 8], number(1 << (index % 8)));
            let (tests, tests_stop) = (run.tests.iter().map(test), run.tests_stop);
            let bitmap = option(run.bitmap.as_deref().map(Literal::byte_string));
            self.items.push(code! {
                const #name: __lexgen::Run = __lexgen::Run(__lexgen::ByteSet {
                    tests: &[#(#tests),*], bitmap: #bitmap, tests_stop: #tests_stop,
                    members: #members, bit: #bit,
                });
            });
        }
    }
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(code!(__lexgen::None), |value| code!(__lexgen::Some(#value)))
}

fn test(Test { set_bits, range }: &Test) -> TokenStream {
    let (first, last) = (range.start(), range.end());
    code!(__lexgen::Test { set_bits: #set_bits, first: #first, last: #last })
}

fn splitter(splitter: &Splitter) -> TokenStream {
    let Splitter { head, grows, first_state, first_tail_state, has_looks } = splitter;
    code!(__lexgen::Splitter {
        head: #head, grows: #grows, first_state: #first_state, first_tail_state: #first_tail_state,
        has_looks: #has_looks,
    })
}
