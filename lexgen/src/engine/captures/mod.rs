//! Finds the capture groups in a lexeme that its rule has already matched.
//!
//! The scanner's DFA knows nothing of groups, so a rule with groups has a second automaton, which
//! reads the lexeme again. Each group has two *slots*, for its start and its end, and a transition
//! can record the current offset in some slots. For `(\w+)=(\w+)` on `ab=c`, the transition on `a`
//! records 0 as the start of the first group, the one on `=` records 2 as its end, the one on `c`
//! records 3 as the start of the second group, and the end of the lexeme records 4.
//!
//! In that pattern the next symbol always decides the transition, so [`OnePass`] walks a table. In
//! `(.*)=(.*)` an `=` may or may not end the first group, so [`Race`], a Pike VM, follows all the
//! possibilities at once. `lexgen-macros` writes the tables of both, in `plan/captures.rs`.

mod finder;
mod one_pass;
mod race;

pub use finder::Finder;
pub use one_pass::OnePass;
pub use race::Race;
