//! The fast paths, which match the usual token and leave every rare case to the general scanner.

#[cfg(feature = "alloc")]
pub mod awaited;
pub mod closer;
pub mod folded;
pub mod own_line;
pub mod quick;
pub mod run;
pub mod search;
pub mod setting;
mod two_way;
