//! `layout`: the line ends that are skipped, and the items that come before a line's first token.
//!
//! A scanner holds no token. One that has to wait for an indent or a dedent is put back, and is
//! matched again after it.

use super::Scanner;
use super::blocks::{Layout, Line, Marks, Role, is_blank};
use super::lexer::{Lexer, plain_token};
use crate::engine::action::Action;
use crate::engine::position::Position;
use crate::engine::supply::End;
use crate::item::error::Error;
use crate::text::source::Source;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline(always)]
    pub(crate) fn is_line(&self, line: Line) -> bool {
        self.layout.get().is_some_and(|blocks| blocks.line == line)
    }

    /// Counts the token of a plain action, if it is one that needs nothing more.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn passes(&mut self, action: Action) -> bool {
        self.layout.get_mut().is_none_or(|blocks| blocks.passes(T::__MARKS.roles[action as usize]))
    }

    /// Whether the current token is yielded now. If not, it has been skipped or put back.
    #[inline(always)]
    pub(crate) fn admits(&mut self, role: Role) -> bool {
        let (bytes, start, mut end) = (self.bytes(), self.current.start, self.current.end);
        let Some(blocks) = self.layout.get_mut() else { return true };
        if blocks.passes(role) || role == Role::Trivia {
            return true;
        }
        if role == Role::Newline {
            let ends_a_line = blocks.line == Line::Begun && blocks.brackets == 0;
            // Blanks that the rule took after the line end are the next line's.
            while end > start && is_blank(bytes[end - 1]) {
                end -= 1;
            }
            if blocks.brackets == 0 && blocks.line != Line::Due {
                (blocks.line, blocks.margin.start) = (Line::Fresh, self.base + end);
            }
            return ends_a_line;
        }
        if blocks.line == Line::Fresh {
            blocks.begin_line(bytes, self.base, start);
        }
        if blocks.passes(role) {
            return true;
        }
        self.move_to(start, start);
        if T::__MATCHES_END && self.supply.end == End::Matched {
            self.supply.end = End::Ahead;
        }
        false
    }

    /// The next item of a line that is `Due`. `None` if its first token comes next.
    #[inline]
    pub(crate) fn due(&mut self) -> Option<Result<T, T::Error>> {
        let (blocks, base, source) = (self.layout.get_mut()?, self.base, self.source);
        let (owed, first_token) = (blocks.owed.take(), blocks.first_token);
        let has_dedent = owed.is_none() && blocks.dedents > 0;
        let place = if owed.is_some() {
            blocks.margin
        } else {
            Position { start: first_token, end: first_token }
        };
        blocks.dedents -= u8::from(has_dedent);
        if blocks.dedents == 0 && place.end == first_token {
            blocks.line = Line::Begun;
        }
        // Only a checkpoint from another input can have left places that are not in this one.
        if let [Some(start), Some(end)] = [place.start, place.end]
            .map(|at| at.checked_sub(base).filter(|&at| source.is_boundary(at)))
        {
            self.move_to(start, end);
        }
        let item = match owed.map(|owed| owed.error()) {
            Some(Some((kind, message))) => Err(Error::given(kind, message, self.span()).into()),
            Some(None) => Ok(self.mark(T::__MARKS.indent)),
            None => Ok(has_dedent.then(|| self.mark(T::__MARKS.dedent))?),
        };
        if T::__HAS_PRECEDENTS {
            self.note_item(&item);
        }
        Some(item)
    }

    /// The next token that is owed at the end of the input.
    #[inline]
    pub(crate) fn due_at_end(&mut self) -> Option<T> {
        let (end, &Marks { newline, dedent, .. }) = (self.span().end, T::__MARKS);
        let blocks = self.layout.get_mut()?;
        if blocks.line == Line::Begun && blocks.brackets == 0 {
            (blocks.line, blocks.margin.start) = (Line::Fresh, end);
            return Some(self.mark(newline));
        }
        blocks.depth = blocks.depth.checked_sub(1)?;
        Some(self.mark(dedent))
    }

    #[inline(always)]
    fn mark(&self, action: Action) -> T {
        plain_token(action, self.source, self.current.start, self.current.end)
    }
}
