//! The grammars that `build.rs` writes.

#![allow(dead_code, unused_imports, reason = "only some sources and forms are needed")]
#![allow(
    clippy::duplicated_attributes,
    reason = "each `skip` of logos needs its own `allow_greedy`"
)]

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
