//! A lexer generator. Put [`#[derive(Lexer)]`](derive@Lexer) on a token enum and get a
//! [`Scanner`] that takes the longest match, in linear time and constant stack.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = r"\s+", skip = r"/\*(?s:.)*?\*/", define(digit = "[0-9]"))]
//! enum Token<'s> {
//!     #[token("if")] If,
//!     #[token("=")] Assign,
//!     #[token("==")] Equals,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
//!     #[regex("(?&digit)+")]
//!     #[regex("0x[0-9a-f]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
//!     Number(u64),
//! }
//!
//! let mut scanner = Token::lexer("if x == 0x2a");
//! assert_eq!(scanner.next(), Some(Ok(Token::If)));
//! assert_eq!((scanner.span(), scanner.slice()), (0..2, "if"));
//! assert_eq!(scanner.last(), Some(Ok(Token::Number(42))));
//! ```
//!
//! | feature | adds |
//! |---|---|
//! | `std` (default) | `stream::Stream`, over any `io::Read`; implies `alloc` |
//! | `alloc` | `Tokens`, `Cursor`, `LineIndex`, `stream::Feed`, and `String` and `Cow` payloads |
//! | `forbid_unsafe` | compiles no `unsafe`; portable loops replace SSE2, NEON or `simd128` |
//! | `logos` | the module `logos`, for grammars written for logos 0.16 |

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__instrument"))]
extern crate std;

mod derived;
mod engine;
mod item;
#[cfg(feature = "logos")]
pub mod logos;
pub mod parse;
mod scanner;
#[cfg(feature = "alloc")]
pub mod stream;
mod text;
#[cfg(feature = "alloc")]
mod tokens;

pub use item::error::{Error, ErrorKind};
pub use item::filter::{Filter, FilterResult, Skip};
pub use item::lexeme::FromLexeme;
pub use lexgen_macros::Lexer;
pub use parse::KindSet;
#[cfg(feature = "alloc")]
pub use parse::{Cursor, SyntaxError};
pub use scanner::adapters::{Spanned, Triples};
pub use scanner::checkpoint::Checkpoint;
pub use scanner::lexer::Lexer;
pub use scanner::mode_stack::ModeStack;
pub use scanner::{Scanner, skip};
pub use text::Span;
#[cfg(feature = "alloc")]
pub use text::line_index::{ColumnUnit, LineIndex};
pub use text::location::Location;
#[cfg(feature = "alloc")]
pub use tokens::list::Tokens;

/// What generated code calls. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::derived::*;
}
