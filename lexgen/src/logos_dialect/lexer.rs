//! The `Logos` trait and its scanner, which logos calls `Lexer`.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};

use super::source::Source;
use crate::engine::action::{Acted, Action, not_plain};
use crate::engine::fast::setting::Setting;
use crate::engine::general::attempt::Automaton;
use crate::engine::general::memo::Memory;
use crate::engine::offsets::Offsets;
use crate::item::filter::Skip;
use crate::text::Span;

/// A token enum. Implement it with [`#[derive(Logos)]`](derive@crate::logos::Logos) only.
///
/// This trait needs the `logos` feature.
pub trait Logos<'source>: Sized {
    /// `()`, or the type named by `#[logos(extras = …)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// `()`, or the type named by `#[logos(error = …)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    #[doc(hidden)]
    type __Memo: Memory;

    #[doc(hidden)]
    fn __usual(bytes: &[u8], token: &mut Offsets, setting: &Setting) -> Action;

    #[doc(hidden)]
    const __HAS_SLICES: bool = false;

    #[doc(hidden)]
    fn __plain(_: Action, _lexeme: &'source Self::Source) -> Self {
        not_plain()
    }

    #[doc(hidden)]
    const __PLAIN_ACTIONS: Action;

    #[doc(hidden)]
    const __AUTOMATON: &'static Automaton;

    #[doc(hidden)]
    fn __other(
        lexer: &mut Lexer<'source, Self>,
        action: Action,
    ) -> Acted<Self, <Self as Logos<'source>>::Error>;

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

/// An iterator over the tokens of a source.
///
/// This type needs the `logos` feature.
pub struct Lexer<'source, Token: Logos<'source>> {
    source: &'source Token::Source,
    pub(super) current: Current,
    pub(super) memo: Token::__Memo,
    /// The user's state.
    pub extras: Token::Extras,
}

/// The current token. `start` and `end` are kept apart so that the compiler does not read both with
/// one vector load, which would stall until the two stores that have just written them are done.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Current {
    pub start: usize,
    /// Whether more input may follow the source.
    pub partial: bool,
    pub end: usize,
}

type Slice<'source, Token> = <<Token as Logos<'source>>::Source as Source>::Slice<'source>;

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`, with default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer { source, current: Current::default(), memo: Token::__Memo::empty(), extras }
    }

    /// Like [`partial_with_extras`](Self::partial_with_extras), but with default extras.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// A lexer for a `source` that is only the beginning of the input. It stops before a token that
    /// more input could change, and [`remainder`](Self::remainder) is then what is left to scan.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer {
            current: Current { partial: true, ..Current::default() },
            ..Self::with_extras(source, extras)
        }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Yields each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// Where the current token is, in bytes.
    #[inline]
    pub fn span(&self) -> Span {
        self.current.start..self.current.end
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.piece(self.span())
    }

    /// All the text that follows the current token.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.piece(self.current.end..self.source.len())
    }

    #[inline]
    fn piece(&self, span: Span) -> Slice<'source, Token> {
        self.source.slice(span).expect("tokens start and end at boundaries")
    }

    /// Grows the current token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If the token would end past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.current.end.saturating_add(n);
        assert!(self.source.is_boundary(end), "Invalid Lexer bump");
        self.current.end = end;
    }

    /// Continues from the same place with another token enum.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), but with new extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), but with default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// Like [`morph`](Self::morph), but with the extras passed through `convert`.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, convert: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer { current: self.current, ..Lexer::with_extras(self.source, convert(self.extras)) }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Lexer {
            source: self.source,
            current: self.current,
            memo: self.memo.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// The iterator that [`Lexer::spanned`] returns. It dereferences to its lexer.
///
/// This type needs the `logos` feature.
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        SpannedIter(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// The callback that skips its match. This function needs the `logos` feature.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}
