//! All tokens at once.

mod gather;
mod spans;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use crate::engine::bulk::drain::Drain;
use crate::{Error, Lexer, Scanner, Span};
use gather::Gatherer;
use spans::Spans;

/// The tokens of an input as a slice, with their spans and the errors between them kept apart.
/// [`Scanner::tokens`] makes it.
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
    items: Vec<T>,
    spans: Spans,
    failures: Vec<Failure<E>>,
}

#[derive(Clone, Debug)]
struct Failure<E> {
    error: E,
    span: Span,
    /// The index of the token after it.
    before: usize,
}

impl<T, E> Tokens<T, E> {
    /// No tokens, for [`Scanner::tokens_into`] to fill. It does not allocate.
    pub const fn new() -> Self {
        Tokens { items: Vec::new(), spans: Spans::new(), failures: Vec::new() }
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
    /// It is a binary search, unless a callback has moved the scanner back.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.spans.index_at(offset)
    }

    #[inline]
    fn clear(&mut self) {
        self.items.clear();
        self.spans.clear();
        self.failures.clear();
    }

    fn reserve(&mut self, count: usize) {
        self.items.reserve(count);
        self.spans.reserve(count);
    }
}

impl<T, E> Default for Tokens<T, E> {
    fn default() -> Self {
        Tokens::new()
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

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Takes all that `next` would still give, and leaves the scanner at the end. On all but short
    /// inputs it is faster than a loop. See [`Tokens`] for an example.
    ///
    /// Callbacks run once each, in order, and see what they would under `next`.
    #[inline]
    pub fn tokens(&mut self) -> Tokens<T, T::Error> {
        let mut tokens = Tokens::new();
        self.tokens_into(&mut tokens);
        tokens
    }

    /// [`tokens`](Self::tokens), in the memory of `tokens`. What that held is dropped.
    ///
    /// ```
    /// use lexgen::{Lexer, Tokens};
    ///
    /// #[derive(Lexer)]
    /// #[lexer(skip = " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut tokens = Tokens::new();
    /// for (file, count) in [("one two", 2), ("three", 1)] {
    ///     Token::lexer(file).tokens_into(&mut tokens);
    ///     assert_eq!(tokens.len(), count);
    /// }
    /// ```
    #[inline]
    pub fn tokens_into(&mut self, tokens: &mut Tokens<T, T::Error>) {
        Gatherer::run(self, tokens, Drain::fastest);
    }
}

/// [`Scanner::tokens_into`] with a given drain, for tests and benchmarks. Gives how many of the
/// tokens came from a tape.
#[inline]
pub fn tokens_by<'s, T: Lexer<'s>>(
    drain: Drain,
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
) -> usize {
    Gatherer::run(scanner, tokens, || drain)
}
