//! Tokens that go on through a closer.

use super::Scanner;
use super::lexer::Lexer;
use crate::engine::fast::closer::{Closer, Nesting};
use crate::engine::fast::own_line::OwnLine;
use crate::engine::supply::Signal;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Grows the current token through the first `closer` after it. Gives `Some(false)`, and moves
    /// nothing, if the input has none. It has read all the rest then, so give that up as below:
    /// searching in vain at token after token would be quadratic.
    ///
    /// Only in a stream can this be `None`, when the closer may yet arrive. The callback should then
    /// return at once, as after [`lookahead`](Self::lookahead).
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
    /// If the source is text, and `closer` is not and ends inside a character.
    #[inline]
    #[track_caller]
    pub fn bump_through(&mut self, closer: impl AsRef<[u8]>) -> Option<bool> {
        let found = self.find_closer(Closer(&[closer.as_ref()]));
        match found {
            Ok(Some(end)) => self.bump(end - self.current.end),
            Ok(None) => {}
            Err(signal) => self.raise(signal),
        }
        found.ok().map(|end| end.is_some())
    }

    /// The end of the first `closer` after the token. The error says what a stream has to wait for.
    #[inline(always)]
    pub(crate) fn find_closer(&mut self, closer: Closer) -> Result<Option<usize>, Signal> {
        let (bytes, from) = (self.bytes(), self.current.end);
        match closer.find(bytes, from) {
            None if self.supply.partial => {
                #[cfg(feature = "alloc")]
                if let Some(notice) = &mut self.notice {
                    let overlap = (bytes.len() + 1).saturating_sub(closer.len()).max(from);
                    notice.awaited.expect(closer, self.base + overlap);
                    return Err(Signal::Closer);
                }
                Err(Signal::Wants { more: 1 })
            }
            found => Ok(found),
        }
    }

    /// [`find_closer`](Self::find_closer), where openers are counted.
    #[inline(always)]
    pub(crate) fn find_nested(&mut self, mut nesting: Nesting) -> Result<Option<usize>, Signal> {
        let partial = self.supply.partial;
        match nesting.search(self.bytes(), self.current.end, partial) {
            Err(_pos) if partial => {
                #[cfg(feature = "alloc")]
                if let Some(notice) = &mut self.notice {
                    notice.awaited.expect_nested(nesting, self.base + _pos);
                    return Err(Signal::Closer);
                }
                Err(Signal::Wants { more: 1 })
            }
            found => Ok(found.ok()),
        }
    }

    /// [`find_closer`](Self::find_closer), where it must be a whole line.
    #[inline(always)]
    pub(crate) fn find_line(
        &mut self,
        mut line: OwnLine,
        closer: Closer,
    ) -> Result<Option<usize>, Signal> {
        let partial = self.supply.partial;
        match line.search(closer, self.bytes(), self.current.end, partial) {
            Err(_pos) if partial => {
                #[cfg(feature = "alloc")]
                if let Some(notice) = &mut self.notice {
                    notice.awaited.expect_line(line, closer, self.base + _pos);
                    return Err(Signal::Closer);
                }
                Err(Signal::Wants { more: 1 })
            }
            found => Ok(found.ok()),
        }
    }
}
