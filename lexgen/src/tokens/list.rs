//! The tokens of an input, with their spans and errors.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use super::scratch::Scratch;
use super::spans::Spans;
use crate::item::error::Error;
use crate::text::Span;

/// The tokens of an input as a slice, with their spans and the errors between them kept apart.
/// [`Scanner::tokens`](crate::Scanner::tokens) makes it. It needs the feature `alloc`.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")] Name(&'s str),
///     #[token("=")] Assign,
/// }
///
/// let tokens = Token::lexer("size ? = large").tokens();
/// assert_eq!(*tokens, [Token::Name("size"), Token::Assign, Token::Name("large")]);
/// assert_eq!((tokens.span(1), tokens.index_at(10)), (7..8, Some(2)));
///
/// let (_error, span, before) = tokens.errors().next().unwrap();
/// assert_eq!((span, &tokens[before]), (5..6, &Token::Assign));
/// ```
#[derive(Clone)]
pub struct Tokens<T, E = Error> {
    pub(crate) items: Vec<T>,
    pub(crate) spans: Spans,
    pub(crate) failures: Vec<Failure<E>>,
    pub(super) scratch: Scratch,
}

#[derive(Clone, Debug)]
pub struct Failure<E> {
    pub error: E,
    pub span: Span,
    /// The index of the token that comes after the error.
    pub before: usize,
}

impl<T, E> Tokens<T, E> {
    /// An empty list, for [`tokens_into`](crate::Scanner::tokens_into) to fill. It does not allocate.
    pub const fn new() -> Self {
        Tokens {
            items: Vec::new(),
            spans: Spans::new(),
            failures: Vec::new(),
            scratch: Scratch::NONE,
        }
    }

    /// Where the token at `index` is in the input.
    ///
    /// # Panics
    ///
    /// If there is no token at `index`.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.spans.get(index)
    }

    /// Each token with its span.
    #[inline]
    pub fn spanned(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&T, Span)> + ExactSizeIterator + Clone {
        self.items.iter().enumerate().map(|(index, token)| (token, self.span(index)))
    }

    /// Each error, with its span and the index of the token that it stands before. After the last
    /// token, that index is `len()`.
    pub fn errors(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&E, Span, usize)> + ExactSizeIterator + Clone {
        self.failures.iter().map(|Failure { error, span, before }| (error, span.clone(), *before))
    }

    /// The index of the token that holds the byte at `offset`. Skipped text and errors have none.
    ///
    /// It is a binary search, unless the spans are out of order, as after a callback that moves back.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.spans.index_at(offset)
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.items.clear();
        self.spans.clear();
        self.failures.clear();
    }

    #[inline(always)]
    pub(super) fn push(&mut self, token: T, span: Span) {
        self.items.push(token);
        self.spans.push(span);
    }

    #[inline(always)]
    pub(super) fn push_item(&mut self, item: Result<T, E>, span: Span) {
        match item {
            Ok(token) => self.push(token, span),
            Err(error) => self.failures.push(Failure { error, span, before: self.items.len() }),
        }
    }

    pub(super) fn reserve(&mut self, count: usize) {
        self.items.reserve(count);
        self.spans.reserve(count);
    }
}

impl<T, E> Default for Tokens<T, E> {
    fn default() -> Self {
        Tokens::new()
    }
}

/// Collects items with their spans, so that a filter of yours can feed a [`Cursor`](crate::Cursor).
///
/// ```
/// use lexgen::{Lexer, Tokens};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")] Word,
///     #[token(" ")] Space,
/// }
///
/// let items = Token::lexer("a b?").spanned();
/// let tokens: Tokens<Token> = items.filter(|(item, _)| *item != Ok(Token::Space)).collect();
/// assert_eq!((tokens.len(), tokens.span(1), tokens.errors().len()), (2, 2..3, 1));
/// ```
impl<T, E> FromIterator<(Result<T, E>, Span)> for Tokens<T, E> {
    fn from_iter<I: IntoIterator<Item = (Result<T, E>, Span)>>(items: I) -> Self {
        let mut tokens = Tokens::new();
        items.into_iter().for_each(|(item, span)| tokens.push_item(item, span));
        tokens
    }
}

impl<T, E> Deref for Tokens<T, E> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<'a, T, E> IntoIterator for &'a Tokens<T, E> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for Tokens<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Tokens");
        fields.field("tokens", &self.spanned().collect::<Vec<_>>());
        fields.field("errors", &self.failures).finish()
    }
}
