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
//! | `alloc` | `Tokens`, `LineIndex`, `stream::Feed`, and `String` and `Cow` payloads |
//! | `forbid_unsafe` | compiles no `unsafe`; portable loops replace SSE2, NEON or `simd128` |
//! | `logos` | the module `logos`, for grammars written for logos 0.16 |

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__instrument"))]
extern crate std;

mod adapters;
mod callback;
mod captured;
mod checkpoint;
mod engine;
mod error;
mod glue;
mod guess;
mod lexeme;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
mod location;
#[cfg(feature = "logos")]
pub mod logos;
mod mode_stack;
mod modes;
mod peek;
mod scanner;
mod source;
#[cfg(feature = "alloc")]
pub mod stream;
mod through;
#[cfg(feature = "alloc")]
mod tokens;
mod unclosed;

pub use adapters::{Spanned, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
pub use error::{Error, ErrorKind};
pub use lexeme::FromLexeme;
pub use lexer::Lexer;
pub use lexgen_macros::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::{ColumnUnit, LineIndex};
pub use location::Location;
pub use mode_stack::ModeStack;
pub use scanner::Scanner;
#[cfg(feature = "alloc")]
pub use tokens::Tokens;

/// A place in the input, in bytes.
pub type Span = core::ops::Range<usize>;

/// What generated code calls. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use core::mem::ManuallyDrop;
    pub use core::unreachable;

    pub use crate::callback::Outcome;
    pub use crate::engine::exports::*;
    pub use crate::lexer::Lend;
    pub use crate::mode_stack::{Mode, Packed};
    #[cfg(feature = "alloc")]
    pub use crate::tokens::tokens_by;
    pub use crate::unclosed::Openings;
    pub use crate::{Error, FromLexeme, Span};

    pub mod captured {
        pub use crate::captured::*;
    }

    pub mod native {
        pub use crate::glue::*;
    }

    #[cfg(feature = "logos")]
    pub mod logos {
        pub use crate::logos::glue::*;
    }
}
