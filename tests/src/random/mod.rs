//! Seeded random grammars and inputs. The build script prints the grammars as enums, and the
//! tests make them again from their seeds.

pub mod grammar;
pub mod input;
pub mod regex;
pub mod source;
