//! The checkpoint that a parser takes before every token.

use super::Scanner;
use super::blocks::{LayoutState, Line};
use super::checkpoint::Checkpoint;
use super::lexer::Lexer;
use super::margin::Width;
use crate::engine::position::Position;

/// A place to come back to that is cheap enough to note before every token.
///
/// A plain token within a line changes only the few fields that are copied here. So a whole
/// checkpoint is put off until the scanner is about to do anything else.
pub struct Bookmark<'s, T: Lexer<'s>> {
    pub place: Position,
    precedent: u16,
    line: Line,
    /// How many brackets of `layout` are open.
    pub brackets: usize,
    /// The rest of the scanner's state, or `None` while the scanner still has it unchanged.
    rest: Option<Checkpoint<'s, T>>,
}

impl<'s, T: Lexer<'s>> Bookmark<'s, T> {
    pub const UNSET: Self = Bookmark {
        place: Position { start: 0, end: 0 },
        precedent: 0,
        line: Line::Begun,
        brackets: 0,
        rest: None,
    };

    /// Notes where `scanner` is.
    #[inline(always)]
    pub fn set(&mut self, scanner: &Scanner<'s, T>) {
        (self.place, self.rest) = (scanner.place(), None);
        if T::__HAS_PRECEDENTS {
            self.precedent = scanner.modes.precedent;
        }
        if let Some(blocks) = scanner.layout.get() {
            (self.line, self.brackets) = (blocks.line, blocks.brackets);
            if blocks.line != Line::Begun {
                self.complete(scanner);
            }
        }
    }

    /// Copies the rest of the state. Call it before `scanner` runs an action that is not plain, or scans
    /// a further token.
    #[inline]
    pub fn complete(&mut self, scanner: &Scanner<'s, T>) {
        self.rest.get_or_insert_with(|| scanner.checkpoint());
    }

    /// The checkpoint that `scanner` would have given when the bookmark was set.
    #[inline]
    pub fn checkpoint(&self, scanner: &Scanner<'s, T>) -> Checkpoint<'s, T> {
        let mut checkpoint = self.rest.unwrap_or_else(|| scanner.checkpoint());
        (checkpoint.start, checkpoint.end) = (self.place.start, self.place.end);
        checkpoint.modes.precedent = self.precedent;
        if let Some(blocks) = checkpoint.layout.get_mut() {
            (blocks.line, blocks.brackets) = (self.line, self.brackets);
        }
        checkpoint
    }

    /// The mode that `scanner` was in when the bookmark was set.
    #[inline]
    pub fn mode(&self, scanner: &Scanner<'s, T>) -> T::Mode {
        self.rest.as_ref().map_or(scanner.mode(), |rest| rest.modes.stack.current)
    }

    /// The width of the block that was the innermost when the bookmark was set, in a grammar with `layout`.
    #[inline]
    pub fn block_width(&self, scanner: &Scanner<'s, T>) -> Option<Width> {
        Some(self.rest.as_ref().map_or(&scanner.layout, |rest| &rest.layout).get()?.width())
    }
}
