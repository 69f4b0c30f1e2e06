//! The parts of a scanner's items: errors, fields, and what callbacks return.

pub mod copier;
pub mod error;
pub mod filter;
pub mod guess;
pub mod lexeme;
mod number;
pub mod returns;
