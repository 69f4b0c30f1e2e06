//! Facts about a grammar that follow from its automata.

pub mod byte_order_mark;
pub mod keywords;
pub mod notation;
pub mod overrun;
pub mod shadow;
pub mod swallow;
