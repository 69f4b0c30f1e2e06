//! Scanning all of an input at once, into a list of tokens.

mod gather;
pub mod list;
mod spans;

use crate::engine::bulk::drain::Drain;
use crate::reader::Reader;
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use gather::gather;
use list::Tokens;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Takes all that `next` would still give, and leaves the scanner at the end. It is faster than
    /// a loop on long inputs whose tokens are short and have no callbacks, and about as fast as one
    /// elsewhere. See [`Tokens`] for an example.
    ///
    /// It needs the feature `alloc`.
    ///
    /// Callbacks run once each, in order, and see what they would under `next`.
    #[inline]
    pub fn tokens(&mut self) -> Tokens<T, T::Error> {
        let mut tokens = Tokens::new();
        self.tokens_into(&mut tokens);
        tokens.reader = Reader::NEW;
        tokens
    }

    /// Like [`tokens`](Self::tokens), but reuses the memory of the given list, whose tokens are dropped.
    ///
    /// The list also keeps about 40 KB of working memory for the next call, which speeds up small files.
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
        gather(self, tokens);
    }
}

/// [`Scanner::tokens_into`] with a given drain, for tests and benchmarks. Gives how many
/// matches came from a tape.
#[inline]
pub fn tokens_by<'s, T: Lexer<'s>>(
    drain: Drain,
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
) -> usize {
    tokens.reader.drain = Some(drain);
    gather(scanner, tokens);
    tokens.reader.taped()
}
