//! Saving a scanner's position and going back to it, for parsers that backtrack.

use core::fmt;

use super::Scanner;
use super::blocks::Line;
use super::history::Modes;
use super::lexer::Lexer;
use crate::engine::general::memo::Memory;
use crate::engine::input::End;
use crate::text::source::Source;

/// A saved position for [`Scanner::rewind`]. It holds the current token, the modes, what `after`
/// knows of the token before, and the open blocks of `layout`. It does not hold the extras.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]")] Letter(char),
/// }
///
/// let mut scanner = Token::lexer("abc");
/// let start = scanner.checkpoint();
/// assert_eq!(scanner.nth(2), Some(Ok(Token::Letter('c'))));
/// scanner.rewind(start);
/// assert_eq!(scanner.next(), Some(Ok(Token::Letter('a'))));
/// ```
pub struct Checkpoint<'s, T: Lexer<'s>> {
    source: &'s T::Source,
    pub(crate) start: usize,
    pub(crate) end: usize,
    end_of_input: End,
    pub(crate) modes: Modes<T::Mode, T::__Openings>,
    pub(crate) layout: T::__Layout,
    /// What the scanner knew of text that it had read far ahead. Without this, each rewind could
    /// make the scanner read that text again.
    memo: <T::__Memo as Memory>::Snapshot,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Remembers where the scanner is.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        let (start, end, end_of_input) = (self.current.start, self.current.end, self.input.end);
        let memo = self.with_memo(|memo| memo.snapshot());
        Checkpoint {
            source: self.source,
            start,
            end,
            end_of_input,
            modes: self.modes,
            layout: self.layout,
            memo,
        }
    }

    /// Goes back, or forward, to `checkpoint`.
    ///
    /// # Panics
    ///
    /// If `checkpoint` was taken on another source and does not fit this one. The scanner is then
    /// unchanged.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let Checkpoint { source, start, end, end_of_input, .. } = checkpoint;
        assert!(
            self.source.is_boundary(start) && self.holds(end),
            "the checkpoint is from another input"
        );
        let is_same_source = core::ptr::eq(source, self.source);
        self.move_to(start, end);
        self.input.end = if is_same_source { end_of_input } else { End::Ahead };
        (self.modes, self.layout) = (checkpoint.modes, checkpoint.layout);
        // From the start of a line, the callback of its first token runs again, as any other does.
        if !is_same_source || self.is_line(Line::Fresh) {
            self.held = Default::default();
        }
        if is_same_source {
            self.memo.get_mut().rewind(&checkpoint.memo, end);
        }
    }
}

impl<'s, T: Lexer<'s>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, T: Lexer<'s>> Copy for Checkpoint<'s, T> {}

impl<'s, T: Lexer<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &(self.start..self.end)).finish_non_exhaustive()
    }
}
