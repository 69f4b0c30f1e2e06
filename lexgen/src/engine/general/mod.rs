//! The general scanner: one token, whatever the grammar and wherever the input ends.
//!
//! Every fast path falls back on it. It is slow, and keeps the worst case linear.

pub mod attempt;
mod findings;
pub mod landmarks;
pub mod memo;
pub mod split;
pub mod task;
mod threads;
mod trails;
pub mod wide_fold;
