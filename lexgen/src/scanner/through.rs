//! Grows a token through its *closer*, the text that ends it, for the option `through` and for
//! [`Scanner::bump_through`].

use super::Scanner;
use super::lexer::Lexer;
use crate::engine::fast::closer::{Closer, Nesting};
use crate::engine::fast::folded::{self, Folded, Folding};
use crate::engine::fast::own_line::{OwnLine, starts_line};
use crate::engine::fast::search::Search;
use crate::engine::input::Signal;
use crate::item::error::{Error, ErrorKind};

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
    fn find_end(&mut self, mut search: Search, closer: Closer) -> Result<Option<usize>, Signal> {
        match search.run(closer, self.bytes(), self.current.end, self.input.partial) {
            Err(_resume_at) if self.input.partial => {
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

/// Grows the token through the closer made of `pieces`, or else to the end of the input. Returns
/// whether the closer was found, or `None` if a stream must read more first.
#[inline(always)]
pub fn through<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, pieces: &[&[u8]]) -> Option<bool> {
    close(scanner, Search::Text, Closer(pieces))
}

/// Like [`through`], but each further `opener` needs a `closer` of its own.
#[inline(always)]
pub fn through_nested<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    opener: &'static [u8],
    closer: &'static [u8],
) -> Option<bool> {
    close(scanner, Search::Nested(Nesting { opener, closer, depth: 1 }), Closer(&[]))
}

/// Like [`through`], but the closer must be a whole line. Unless `opener` is empty, each further
/// `opener` needs a closer of its own.
#[inline(always)]
pub fn through_line<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    pieces: &[&[u8]],
    opener: &'static [u8],
    is_indented: bool,
) -> Option<bool> {
    close(scanner, Search::Line(OwnLine::new(opener, is_indented)), Closer(pieces))
}

/// Like the searches above, for a closer that ignores case.
#[inline(always)]
pub fn through_folded<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    pieces: &[&[u8]],
    folding: &'static Folding,
) -> Option<bool> {
    let search = Folded::new(folding, starts_line(scanner.bytes(), scanner.current.end));
    close(scanner, Search::Folded(search), Closer(pieces))
}

/// The error for an opener whose closer ignores case, if that closer is over the limit.
#[inline]
pub fn too_long_to_fold<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    pieces: &[&[u8]],
) -> Option<T::Error> {
    let is_too_long = Closer(pieces).len() > folded::MAX_LEN;
    is_too_long.then(|| scanner.reject("this delimiter is longer than 1,024 bytes").into())
}

#[inline(always)]
fn close<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    search: Search,
    closer: Closer,
) -> Option<bool> {
    let (start, found) = (scanner.current.start, scanner.find_end(search, closer));
    match found {
        Ok(end) => scanner.move_to(start, end.unwrap_or(scanner.bytes().len())),
        Err(signal) => scanner.wait(start, signal),
    }
    found.ok().map(|end| end.is_some())
}

/// The error for a rule with `through` and `unclosed` whose closer is missing.
#[cold]
pub fn no_closer<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, message: &'static str) -> T::Error {
    scanner.convert(Error::explained(ErrorKind::UnexpectedEnd, message, scanner.span()))
}
