//! The types of the logos dialect. Users reach them through `lexgen::logos`.

pub mod lexer;
pub mod next;
pub mod returns;
pub mod source;
