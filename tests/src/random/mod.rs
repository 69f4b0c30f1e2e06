//! Seeded random grammars and inputs. The build script prints the grammars as enums, and the
//! tests make them again from their seeds.

pub mod grammar;
pub mod groups;
pub mod input;
mod language;
pub mod regex;
pub mod source;

use grammar::{Dialect, Grammar};

/// The grammar that the native derive is tested on for `seed`. A quarter are like real languages.
pub fn native_grammar(seed: u64) -> Grammar {
    if seed % 4 == 3 { language::language(seed) } else { Grammar::new(seed, Dialect::Native) }
}
