//! Facts about a grammar that follow from its automata.

pub mod alternatives;
pub mod keywords;
pub mod notation;
pub mod overrun;
mod runaway;
pub mod shadow;
pub mod suspect;
pub mod swallow;
