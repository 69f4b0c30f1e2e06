//! What a user can observe, one module to a topic.

#[macro_use]
mod support;

mod at_once;
mod bounds;
mod byte_order_mark;
mod callbacks;
mod closers;
mod coverage;
mod declarations;
mod folded_closers;
mod formatting;
mod hygiene;
mod ignore_case;
mod inheritance;
mod keywords;
mod kinds;
mod layout;
mod line_ends;
mod linear;
mod locations;
#[cfg(not(feature = "without_logos"))]
mod logos_api;
mod logos_items;
mod logos_legacy;
#[cfg(not(feature = "without_logos"))]
mod logos_patterns;
mod long_attempts;
mod longest_match;
mod lookahead;
mod messages;
mod modes;
mod numbers;
mod open_modes;
mod parser;
mod patterns;
mod precedents;
mod records;
mod runtime_automata;
mod scanner;
mod sparse_rows;
mod stack;
mod streams;
mod tape_share;
mod textbook;
mod type_properties;
mod until;
