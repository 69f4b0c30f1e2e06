//! For hand-written parsers: the kinds of tokens, a cursor, and its errors.

#[cfg(feature = "alloc")]
pub mod cursor;
pub mod kinds;
#[cfg(feature = "alloc")]
pub mod syntax_error;
