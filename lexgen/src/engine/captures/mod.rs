//! Finds the capture groups of a lexeme that its rule has matched already.
//!
//! A finder is an automaton whose moves mark where groups start and end. Where the next symbol
//! always settles the move, as in `(\w+)=(\w+)`, [`OnePass`] walks a table. Where it does not, as in
//! `(.*)=(.*)`, [`Race`] follows every move at once. `lexgen-macros` writes both, in
//! `plan/captures.rs`.

mod finder;
mod one_pass;
mod race;

pub use finder::Finder;
pub use one_pass::OnePass;
pub use race::Race;
