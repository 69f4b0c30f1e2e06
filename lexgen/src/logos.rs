//! The API of logos 0.16 on lexgen's scanner. Replace `logos::` by `lexgen::logos::`.
//!
//! This module needs the `logos` feature.
//!
//! ```
//! use lexgen::logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip r"[ \t]+")]
//! enum Token {
//!     #[token("let", ignore(case))] Let,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u8),
//! }
//!
//! let items: Vec<_> = Token::lexer("LET 7 ?").collect();
//! assert_eq!(items, [Ok(Token::Let), Ok(Token::Number(7)), Err(())]);
//! ```
//!
//! Priorities, errors and their spans are logos's. A lazy repeat with text after it is lazy here,
//! where logos takes the longest match. `docs/from-logos.md` lists every difference.

pub use crate::item::filter::{Filter, FilterResult, Skip};
pub use crate::logos_dialect::lexer::{Lexer, Logos, SpannedIter, skip};
#[doc(inline)]
pub use crate::logos_dialect::source::{self, Source};
pub use crate::text::Span;
pub use lexgen_macros::Logos;

// The crate in `logos-facade/` re-exports this module as its root, so generated code looks for `__private`
// here. Like `lib.rs`, this file only re-exports, and no code in lexgen imports a name from it.
#[doc(hidden)]
pub mod __private {
    pub use crate::derived::*;
}
