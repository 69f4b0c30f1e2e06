//! The API of logos 0.16 on lexgen's scanner. Replace `logos::` by `lexgen::logos::`.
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

#[allow(missing_docs, reason = "`crate::glue` describes each function")]
pub(crate) mod glue;
mod lexer;
pub mod source;

use core::fmt::Debug;

#[doc(hidden)]
pub use crate::__private;
use crate::engine::action::Action;
use crate::engine::fast::setting::Setting;
use crate::engine::general::memo::Memory;
use crate::engine::position::Position;
pub use crate::{Filter, FilterResult, Skip, Span};
pub use lexer::{Lexer, SpannedIter};
pub use lexgen_macros::Logos;
pub use source::Source;

/// A token enum. Implement it with [`#[derive(Logos)]`](derive@Logos) only.
pub trait Logos<'source>: Sized {
    /// `()`, or the type named by `#[logos(extras = …)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// `()`, or the type named by `#[logos(error = …)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    #[doc(hidden)]
    type Memo: Memory;

    #[doc(hidden)]
    fn __usual(bytes: &[u8], token: &mut Position, setting: &Setting) -> Action;

    #[doc(hidden)]
    const __HAS_SLICES: bool = false;

    #[doc(hidden)]
    fn __plain(_: Action, _lexeme: &'source Self::Source) -> Self {
        crate::engine::action::not_plain()
    }

    /// Scans one item, as the lexer's `next` does.
    fn lex(
        lexer: &mut Lexer<'source, Self>,
    ) -> Option<Result<Self, <Self as Logos<'source>>::Error>>;

    /// A lexer at the start of `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// The callback that skips its match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}
