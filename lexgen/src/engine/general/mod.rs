//! The general scanner, which matches one token of any grammar, wherever the input ends.
//!
//! Every fast path falls back on it. It is slower than they are, but handles all the rare cases and
//! keeps the worst case linear. Start reading at [`attempt`], and then [`memo`].

pub mod attempt;
pub mod case_variants;
pub mod landmarks;
pub mod memo;
pub mod split;
mod split_cache;
pub mod task;
mod threads;
mod trails;
