//! Writes the random grammars as Rust source.

#[path = "../native.rs"]
mod native;
#[allow(dead_code, reason = "inputs are made by the tests only")]
#[path = "../src/random/mod.rs"]
mod random;

fn main() {
    native::write(std::env::var("OUT_DIR").unwrap().as_ref());
}
