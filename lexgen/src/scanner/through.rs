//! Grows a token through its *closer*, the text that ends it, for the option `through` and for
//! [`Scanner::bump_through`].

use super::Scanner;
use super::lexer::Lexer;
use crate::engine::fast::closer::Closer;
use crate::engine::fast::search::Search;
use crate::engine::supply::Signal;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Grows the current token through the first `closer` after it, and returns `Some(true)`.
    ///
    /// If the input has no closer, the token is unchanged and the result is `Some(false)`. The
    /// search has then read all the rest of the input, so the callback should consume that text, as
    /// in the example. Searching it in vain for token after token would be quadratic.
    ///
    /// The result is `None` only in a stream, when the closer may yet arrive. The callback should
    /// then return at once, as after [`lookahead`](Self::lookahead).
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     #[regex("<<[A-Z]+", heredoc)] Heredoc(&'s str),
    /// }
    ///
    /// fn heredoc<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    ///     let closer = format!("\n{}\n", &lex.slice()[2..]);
    ///     let is_closed = lex.bump_through(closer)?;
    ///     if !is_closed {
    ///         lex.bump(lex.lookahead(usize::MAX)?.len());
    ///     }
    ///     is_closed.then(|| lex.slice())
    /// }
    ///
    /// let first = Token::lexer("<<END\ntext\nEND\nmore").next();
    /// assert_eq!(first, Some(Ok(Token::Heredoc("<<END\ntext\nEND\n"))));
    /// assert_eq!(Token::lexer("<<A <<B <<C").count(), 1);
    /// ```
    ///
    /// # Panics
    ///
    /// If the source is a `str`, and a `closer` that is not UTF-8 ends inside a character.
    #[inline]
    #[track_caller]
    pub fn bump_through(&mut self, closer: impl AsRef<[u8]>) -> Option<bool> {
        let found = self.find_end(Search::Text, Closer(&[closer.as_ref()]));
        match found {
            Ok(Some(end)) => self.bump(end - self.current.end),
            Ok(None) => {}
            Err(signal) => self.raise(signal),
        }
        found.ok().map(|end| end.is_some())
    }

    /// The end of the closer that `search` finds after the current token. The error says what a
    /// stream has to wait for.
    #[inline(always)]
    pub(crate) fn find_end(
        &mut self,
        mut search: Search,
        closer: Closer,
    ) -> Result<Option<usize>, Signal> {
        match search.run(closer, self.bytes(), self.current.end, self.supply.partial) {
            Err(_resume_at) if self.supply.partial => {
                #[cfg(feature = "alloc")]
                if let Some(request) = &mut self.request {
                    request.awaited.expect(search, closer, self.base + _resume_at);
                    return Err(Signal::Closer);
                }
                Err(Signal::Wants { more: 1 })
            }
            found => Ok(found.ok()),
        }
    }
}
