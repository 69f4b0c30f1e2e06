//! The unit tests of the runtime's vector floor, which depends on nothing else.

#[path = "../../lexgen/src/engine/vector/mod.rs"]
mod vector;
