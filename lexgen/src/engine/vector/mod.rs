//! Operations on many bytes at once.
//!
//! `search` has the algorithms. They are written over a `Vector`, which each file for an
//! instruction set defines with the same methods. A comparison returns a *mask*: a vector in which
//! each byte, or *lane*, is true or false.

mod block;
#[cfg_attr(
    all(not(feature = "forbid_unsafe"), target_arch = "x86_64", target_feature = "sse2"),
    path = "sse2.rs"
)]
#[cfg_attr(
    all(
        not(feature = "forbid_unsafe"),
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(not(feature = "forbid_unsafe"), target_arch = "wasm32", target_feature = "simd128"),
    path = "simd128.rs"
)]
#[cfg_attr(
    any(
        feature = "forbid_unsafe",
        not(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
            all(target_arch = "wasm32", target_feature = "simd128")
        ))
    ),
    path = "portable.rs"
)]
mod instructions;
mod search;
pub mod set;
#[cfg(test)]
mod tests;

pub use block::block_at;
pub use search::*;
