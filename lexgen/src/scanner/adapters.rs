//! Iterators that add positions to a scanner's items.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use super::Scanner;
use super::lexer::Lexer;
use crate::text::Span;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Yields each item with its span.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip = " ")]
    /// enum Token {
    ///     #[token("x")] X,
    /// }
    ///
    /// assert_eq!(Token::lexer(" x").spanned().next(), Some((Ok(Token::X), 1..2)));
    /// assert_eq!(Token::lexer(" x").triples().next(), Some(Ok((1, Token::X, 2))));
    /// ```
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Yields each token between its start and its end, as LALRPOP takes them.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }
}

macro_rules! adapter {
    ($(#[$doc:meta])* $name:ident, $item:ty, |$result:ident, $span:ident| $combine:expr) => {
        $(#[$doc])*
        pub struct $name<'s, T: Lexer<'s>>(Scanner<'s, T>);

        impl<'s, T: Lexer<'s>> Iterator for $name<'s, T> {
            type Item = $item;

            #[inline(always)]
            fn next(&mut self) -> Option<Self::Item> {
                let ($result, $span) = (self.0.next()?, self.0.span());
                Some($combine)
            }
        }

        impl<'s, T: Lexer<'s>> FusedIterator for $name<'s, T> {}

        impl<'s, T: Lexer<'s>> Deref for $name<'s, T> {
            type Target = Scanner<'s, T>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Lexer<'s>> DerefMut for $name<'s, T> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<'s, T: Lexer<'s, Extras: Clone>> Clone for $name<'s, T> {
            fn clone(&self) -> Self {
                $name(self.0.clone())
            }
        }

        impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for $name<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }
    };
}

adapter! {
    /// The iterator that [`Scanner::spanned`] returns. It dereferences to its scanner.
    Spanned, (Result<T, T::Error>, Span), |result, span| (result, span)
}

adapter! {
    /// The iterator that [`Scanner::triples`] returns. It dereferences to its scanner.
    Triples, Result<(usize, T, usize), T::Error>,
    |result, span| result.map(|token| (span.start, token, span.end))
}
