//! The trait that the derive implements.

use super::Scanner;
use super::blocks::{LayoutState, LayoutTokens};
use super::mode_stack::Mode;
use super::note::Note;
use super::unclosed::Tracker;
use crate::engine::act::make_plain;
use crate::engine::action::{Acted, Action, RuleFacts, not_plain};
use crate::engine::fast::setting::Setting;
use crate::engine::general::attempt::Automaton;
use crate::engine::general::memo::Memory;
use crate::engine::offsets::Offsets;
use crate::engine::tables::fused::Fused;
use crate::item::copier::Copier;
use crate::item::error::Error;
use crate::text::source::Source;

/// A token enum that can be scanned from a source that lives for `'s`.
///
/// Implement it with [`#[derive(Lexer)]`](derive@crate::Lexer) only: it has hidden items, which
/// can change in any release.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// fn count<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).count()
/// }
/// assert_eq!(count::<Token>("one two"), 2);
/// ```
pub trait Lexer<'s>: Sized {
    /// `str`, or `[u8]` with `#[lexer(bytes)]`.
    type Source: Source + ?Sized;

    /// [`Error`], or the type named by `#[lexer(error = …)]`.
    type Error: From<Error>;

    /// `()`, or the type named by `#[lexer(extras = …)]`.
    type Extras;

    /// `()`, or the enum that `#[lexer(modes(…))]` generates.
    type Mode: Mode;

    #[doc(hidden)]
    type __Openings: Tracker;

    #[doc(hidden)]
    type __Note: Note;

    #[doc(hidden)]
    type __Layout: LayoutState;

    #[doc(hidden)]
    const __LAYOUT: &'static LayoutTokens = &LayoutTokens::NONE;

    /// The index of the token's variant, in a grammar with `layout`.
    #[doc(hidden)]
    #[inline(always)]
    fn __variant(&self) -> usize {
        0
    }

    #[doc(hidden)]
    const __BOM: bool;

    /// Whether any rule has `after` or `not_after`.
    #[doc(hidden)]
    const __HAS_PRECEDENTS: bool;

    /// If `after` or `not_after` names `error`, the number of classes of token. An error adds it to the
    /// class of the token before.
    #[doc(hidden)]
    const __ERROR_OFFSET: Option<u16> = None;

    /// Under `layout`, a clone of `item`, if the token and the error are `Clone`.
    #[doc(hidden)]
    #[inline(always)]
    fn __clone_item(_item: &Result<Self, Self::Error>) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// Whether a rule matches the empty text at the end of the input.
    #[doc(hidden)]
    const __MATCHES_END: bool = false;

    #[doc(hidden)]
    type __Memo: Memory;

    /// The number of *plain* actions, which make a token without running any of the user's code.
    /// They are numbered from 0, and the action with this number skips its match.
    #[doc(hidden)]
    const __PLAIN_ACTIONS: Action;

    #[doc(hidden)]
    const __AUTOMATON: &'static Automaton;

    #[doc(hidden)]
    const __FUSED: Option<&'static Fused> = None;

    /// The fast path. It moves `token` to the next match and returns its action, or returns `RETRY`
    /// to leave a rare case to the general scanner.
    #[doc(hidden)]
    fn __usual(bytes: &[u8], token: &mut Offsets, setting: &Setting) -> Action;

    /// Whether the token of any plain action holds its lexeme.
    #[doc(hidden)]
    const __HAS_SLICES: bool = false;

    /// Makes the token of a plain action: one that runs none of the user's code.
    #[doc(hidden)]
    fn __plain(_: Action, _lexeme: &'s Self::Source) -> Self {
        not_plain()
    }

    /// The class of this token for `after` and `not_after`, or `u16::MAX` for trivia.
    #[doc(hidden)]
    #[inline(always)]
    fn __precedent(&self) -> u16 {
        0
    }

    /// Returns the error as an [`Error`], if the grammar names no error type of its own.
    #[doc(hidden)]
    #[inline]
    fn __standard<'e>(_error: &'e <Self as Lexer<'s>>::Error) -> Option<&'e Error> {
        None
    }

    /// What is known of the rule of each action above `__PLAIN_ACTIONS`, in a grammar with `kind`.
    #[doc(hidden)]
    const __RULES: &'static [RuleFacts] = &[];

    /// Copies the extras, if they are `Copy` and the grammar has `kind`.
    #[doc(hidden)]
    const __COPY_EXTRAS: Option<Copier<Self::Extras>> = None;

    /// Runs an action above `__PLAIN_ACTIONS`, such as a callback, an error or the end of the
    /// input.
    #[doc(hidden)]
    fn __other(
        scanner: &mut Scanner<'s, Self>,
        action: Action,
    ) -> Acted<Self, <Self as Lexer<'s>>::Error>;

    /// A scanner at the start of `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::at_start(source, Self::Extras::default())
    }

    /// A scanner at the start of `source`.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::at_start(source, extras)
    }
}

/// The token of a plain action, whose lexeme is at `place` in `source`.
#[inline(always)]
pub fn plain_token<'s, T: Lexer<'s>>(action: Action, source: &'s T::Source, place: Offsets) -> T {
    make_plain(T::__plain, T::__HAS_SLICES, action, source, place)
}

/// Maps `Token<'static>` to `Token<'a>`, so that a stream's tokens can borrow its buffer for `'a`.
pub trait Lend<'a> {
    /// The enum with the lifetime `'a`.
    type Token;
}
