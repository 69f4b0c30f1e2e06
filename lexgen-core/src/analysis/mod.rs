//! Facts about a grammar that follow from its automata.

pub mod keywords;
pub mod overrun;
pub mod shadow;
