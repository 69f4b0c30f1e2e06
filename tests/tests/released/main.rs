//! Programs written against the released API. They must keep building and giving these results.
//!
//! Add to them when more is released, but do not edit one to make it pass: a user cannot.

#[rustfmt::skip]
mod api_docs;
mod automata;
mod callbacks;
mod logos;
#[rustfmt::skip]
mod manual;
mod options;
mod scanner;
mod streams;
mod type_properties;
mod values;
