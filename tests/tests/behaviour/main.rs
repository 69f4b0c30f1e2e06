//! What a user can observe, one module to a topic.

#[macro_use]
mod support;

mod bounds;
mod callbacks;
mod coverage;
mod declarations;
mod hygiene;
mod keywords;
mod linear;
mod locations;
mod logos_api;
mod long_attempts;
mod longest_match;
mod lookahead;
mod modes;
mod patterns;
mod records;
mod runtime_automata;
mod scanner;
mod stack;
mod streams;
mod textbook;
