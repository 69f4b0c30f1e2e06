//! Token readers and syntax errors for hand-written parsers. The token enum needs `#[lexer(kind)]`.
//!
//! `Parser` is the usual choice. It owns a scanner, and can change its mode. `Cursor` reads a list of
//! tokens that you have filtered or made. Both need the feature `alloc`, which is on by default.
//! [`Kind`] and [`HasKind`] are the bounds for helpers that are generic over the token.

#[cfg(feature = "alloc")]
mod cursor;
pub(crate) mod kinds;
#[cfg(feature = "alloc")]
mod parser;
pub(crate) mod set;
#[cfg(feature = "alloc")]
mod syntax_error;

#[cfg(feature = "alloc")]
pub use cursor::Cursor;
pub use kinds::{HasKind, Kind};
#[cfg(feature = "alloc")]
pub use parser::Parser;
pub use set::KindSet;
#[cfg(feature = "alloc")]
pub use syntax_error::SyntaxError;
