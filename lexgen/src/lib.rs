//! A lexer generator. Put [`#[derive(Lexer)]`](derive@Lexer) on a token enum and get a
//! [`Scanner`] that takes the longest match, in linear time and constant stack.
//!
//! This page shows the main parts. The [manual] has the rest: begin with its
//! [tutorial](manual::tutorial), and look up options under [attributes](manual::attributes).
//!
//! # A lexer
//!
//! `#[token]` gives a variant exact text, and `#[regex]` a pattern. A field is filled from the
//! matched text, or by a callback. Text that no rule matches is an [`Error`], and scanning goes on.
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
//!     #[regex("#[0-9a-f]+", |lex| u64::from_str_radix(&lex.slice()[1..], 16).ok())]
//!     Number(u64),
//! }
//!
//! let mut scanner = Token::lexer("if x == #2a");
//! assert_eq!(scanner.next(), Some(Ok(Token::If)));
//! assert_eq!((scanner.span(), scanner.slice()), (0..2, "if"));
//! assert_eq!(scanner.last(), Some(Ok(Token::Number(42))));
//! ```
//!
//! Raw strings, nested comments and indentation are [options](manual::languages) too, and the
//! [recipes](manual::recipes) have strings with escapes, templates and heredocs.
//!
//! # A parser
//!
//! The option `kind` generates `TokenKind`, the variants without their fields. A
//! [`parse::Parser`] reads tokens by kind, and writes the error messages. It can also
//! [recover from errors, backtrack, steer the scanner and feed a lossless tree](manual::parsers).
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! use lexgen::Lexer;
//! use lexgen::parse::{Parser, SyntaxError};
//!
//! #[derive(Lexer)]
//! #[lexer(kind, skip = " ")]
//! enum Token {
//!     #[regex("[a-z]+")] Name,
//!     #[token(",")] Comma,
//! }
//!
//! fn names<'s>(p: &mut Parser<'s, Token>) -> Result<Vec<&'s str>, SyntaxError<TokenKind>> {
//!     let mut names = Vec::new();
//!     loop {
//!         p.expect(TokenKind::Name)?;
//!         names.push(p.previous_slice());
//!         if p.eat(TokenKind::Comma).is_none() {
//!             return Ok(names);
//!         }
//!     }
//! }
//!
//! let parse = |text| {
//!     let mut p = Parser::new(Token::lexer(text));
//!     let result = names(&mut p);
//!     p.finish(result)
//! };
//! assert_eq!(parse("a, b").unwrap(), ["a", "b"]);
//! let errors = parse("a b").unwrap_err();
//! assert_eq!(errors[0].to_string(), "expected `,` or the end of the input, found name `b` at 1:3");
//! # }
//! ```
//!
//! # Modes
//!
//! A [mode](manual::modes) says which rules can match. Here a quote enters the mode `Text`, and a
//! brace inside the string goes back to `Code`.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(modes(Code, Text), skip = " +")]
//! enum Token<'s> {
//!     #[regex("[a-z]+")] Name(&'s str),
//!     #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
//!     #[regex("[^'{]+", mode = Text)] Chars(&'s str),
//!     #[token("{", mode = Text, push = Code)] Open,
//!     #[token("}", pop)] Close,
//! }
//! use Token::*;
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("'hi { name }'").collect();
//! assert_eq!(tokens.unwrap(), [Quote, Chars("hi "), Open, Name("name"), Close, Quote]);
//! ```
//!
//! # Streams
//!
//! The same enum scans [input that arrives in pieces](manual::streams). A [`stream::Stream`] reads
//! from any `io::Read`, and hands out the tokens in batches.
//!
//! ```
//! # #[cfg(feature = "std")] {
//! use lexgen::{Lexer, stream::Stream};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = r"\s+")]
//! enum Token {
//!     #[regex("[0-9]+")] Number(u32),
//! }
//!
//! let reader = "1 20\n300".as_bytes(); // or a file, a socket, standard input
//! let (mut stream, mut tokens) = (Stream::<Token, _>::new(reader), Vec::new());
//! while let Some(batch) = stream.next_batch().unwrap() {
//!     tokens.extend(batch.map(Result::unwrap));
//! }
//! assert_eq!(tokens, [Token::Number(1), Token::Number(20), Token::Number(300)]);
//! # }
//! ```
//!
//! # Cargo features
//!
//! The derive with all its options, [`Scanner`] and [`parse::KindSet`] need no feature and no allocator.
//!
//! | feature | adds |
//! |---|---|
//! | `std` (default) | [`stream::Stream`]; implies `alloc` |
//! | `alloc` | [`parse::Parser`], [`parse::SyntaxError`], [`Tokens`] and [`Scanner::tokens`], [`LineIndex`] and [`ColumnUnit`], the rest of [`stream`], and fields of the types `String`, `Box<str>` and `Cow` |
//! | `forbid_unsafe` | compiles no `unsafe`; portable loops replace SSE2, NEON or `simd128` |
//! | `logos` | the module `logos`, for grammars written for logos 0.16 |

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
// The page above links to items that exist only with the default features.
#![cfg_attr(not(feature = "std"), allow(rustdoc::broken_intra_doc_links))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__instrument"))]
extern crate std;

mod derived;
mod engine;
mod item;
#[cfg(feature = "logos")]
pub mod logos;
#[cfg(feature = "logos")]
mod logos_dialect;
// The tests crate runs the manual's samples, some of which need other crates.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
pub mod parse;
#[cfg(feature = "alloc")]
mod reader;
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
