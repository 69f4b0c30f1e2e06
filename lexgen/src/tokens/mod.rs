//! All tokens at once.

mod gather;
pub mod list;
mod one_by_one;
mod replay;
mod spans;

use crate::engine::bulk::drain::Drain;
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use gather::gather;
use list::Tokens;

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
        gather(self, tokens, Drain::fastest);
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
    gather(scanner, tokens, || drain)
}
