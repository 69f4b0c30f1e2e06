//! Programs written against the released API. They must keep building and giving these results.
//!
//! The files here are for the first release, c2ce65f. `second/` has what dd358c2 added, and `third/`
//! what 640dfc7 added.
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
mod second;
mod streams;
mod third;
mod type_properties;
mod values;
