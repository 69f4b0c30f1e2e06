//! The tokens of an input, with their spans and errors.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::spans::Spans;
use crate::item::error::Error;
use crate::reader::Reader;
use crate::text::Span;

/// The tokens of an input, with their spans and the errors between them.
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
/// let tokens = Token::lexer("size = large").tokens();
/// assert_eq!(tokens.as_slice().unwrap(), [Token::Name("size"), Token::Assign, Token::Name("large")]);
/// assert_eq!((tokens.span(1), tokens.index_at(10)), (5..6, Some(2)));
///
/// let tokens = Token::lexer("size ? = large").tokens();
/// assert!(tokens.as_slice().is_err());
/// let (_error, span, before) = tokens.errors().next().unwrap();
/// assert_eq!((span, &tokens.as_slice_lossy()[before]), (5..6, &Token::Assign));
/// ```
#[derive(Clone)]
pub struct Tokens<T, E = Error> {
    pub(crate) items: Vec<T>,
    pub(crate) spans: Spans,
    pub(crate) failures: Vec<Failure<E>>,
    /// What `tokens_into` keeps from one input to the next.
    pub(super) reader: Reader,
}

#[derive(Clone)]
pub struct Failure<E> {
    pub error: E,
    /// What the scanner had made `error` from, if that is known.
    pub standard: Option<Error>,
    pub span: Span,
    /// The index of the token that comes after the error.
    pub before: usize,
}

impl<T, E> Tokens<T, E> {
    /// An empty list, for [`tokens_into`](crate::Scanner::tokens_into) to fill. It does not allocate.
    pub const fn new() -> Self {
        Tokens { items: Vec::new(), spans: Spans::new(), failures: Vec::new(), reader: Reader::NEW }
    }

    /// All the tokens, or the first error if there is one.
    #[inline]
    pub fn as_slice(&self) -> Result<&[T], &E> {
        match self.failures.first() {
            Some(failure) => Err(&failure.error),
            None => Ok(&self.items),
        }
    }

    /// The tokens without the errors, for a caller that reports [`errors`](Self::errors) itself.
    #[inline]
    pub fn as_slice_lossy(&self) -> &[T] {
        &self.items
    }

    /// How many tokens there are. Errors do not count.
    #[inline]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there is no token. There may still be errors.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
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

    /// The tokens and the errors in order, each with its span.
    #[inline]
    pub fn spanned(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Result<&T, &E>, Span)> + ExactSizeIterator + Clone {
        InOrder { tokens: self, indices: 0..self.len(), failures: &self.failures }
    }

    /// Each error, with its span and the index of the token that it stands before. After the last
    /// token, that index is `len()`.
    pub fn errors(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&E, Span, usize)> + ExactSizeIterator + Clone {
        self.failures
            .iter()
            .map(|Failure { error, span, before, .. }| (error, span.clone(), *before))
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

/// Collects items with their spans, so that a filter of yours can feed
/// [`Parser::from_tokens`](crate::parse::Parser::from_tokens).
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
        for (item, span) in items {
            let before = tokens.len();
            match item {
                Ok(token) => tokens.push(token, span),
                Err(error) => tokens.failures.push(Failure { error, standard: None, span, before }),
            }
        }
        tokens
    }
}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for Tokens<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.spanned()).finish()
    }
}

/// Merges the tokens that are left with the errors that are left.
struct InOrder<'a, T, E> {
    tokens: &'a Tokens<T, E>,
    indices: Range<usize>,
    failures: &'a [Failure<E>],
}

impl<'a, T, E> InOrder<'a, T, E> {
    #[inline]
    fn token(&self, index: usize) -> (Result<&'a T, &'a E>, Span) {
        (Ok(&self.tokens.items[index]), self.tokens.span(index))
    }
}

impl<T, E> Clone for InOrder<'_, T, E> {
    fn clone(&self) -> Self {
        InOrder { indices: self.indices.clone(), ..*self }
    }
}

impl<'a, T, E> Iterator for InOrder<'a, T, E> {
    type Item = (Result<&'a T, &'a E>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.failures {
            [first, rest @ ..] if first.before <= self.indices.start => {
                self.failures = rest;
                Some((Err(&first.error), first.span.clone()))
            }
            _ => self.indices.next().map(|index| self.token(index)),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.indices.len() + self.failures.len();
        (len, Some(len))
    }

    /// The usual list has no errors, and gets a loop that the compiler can vectorise.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, init: B, step: F) -> B {
        let Tokens { items, spans, .. } = self.tokens;
        match spans.narrow(self.indices.clone()).filter(|_| self.failures.is_empty()) {
            Some(spans) => items[self.indices].iter().map(Ok).zip(spans).fold(init, step),
            None => core::iter::from_fn(|| self.next()).fold(init, step),
        }
    }
}

impl<T, E> DoubleEndedIterator for InOrder<'_, T, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        match self.failures {
            [rest @ .., last] if last.before >= self.indices.end => {
                self.failures = rest;
                Some((Err(&last.error), last.span.clone()))
            }
            _ => self.indices.next_back().map(|index| self.token(index)),
        }
    }
}

impl<T, E> ExactSizeIterator for InOrder<'_, T, E> {}
