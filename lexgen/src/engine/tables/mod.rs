//! A grammar's automaton as data. `lexgen-macros` writes it, in `plan/`.

pub mod automaton;
pub mod cells;
pub mod classes;
pub mod fused;
pub mod keywords;
pub mod records;
