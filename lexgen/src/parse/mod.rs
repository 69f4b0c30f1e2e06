//! A token reader and syntax errors for hand-written parsers. The token enum needs `#[lexer(kind)]`.
//!
//! `Parser` needs the feature `alloc`, which is on by default. [`Kind`] and [`HasKind`] are the bounds
//! for helpers that are generic over the token.

#[cfg(feature = "alloc")]
mod events;
#[cfg(feature = "alloc")]
mod items;
pub(crate) mod kinds;
#[cfg(feature = "alloc")]
pub(crate) mod parser;
pub(crate) mod set;
#[cfg(feature = "alloc")]
mod syntax_error;

#[cfg(feature = "alloc")]
pub use events::{Event, Mark};
pub use kinds::{HasKind, Kind};
#[cfg(feature = "alloc")]
pub use parser::Parser;
pub use set::KindSet;
#[cfg(feature = "alloc")]
pub use syntax_error::SyntaxError;
