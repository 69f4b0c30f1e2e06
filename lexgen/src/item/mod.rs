//! What an item is made of: errors, fields, and what callbacks return.

pub mod error;
pub mod filter;
pub mod lexeme;
