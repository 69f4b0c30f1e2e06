//! Applies the option `layout`: drops line ends that end no statement, and inserts indents and dedents.
//!
//! A token that has to wait for an indent or a dedent is put back, and is matched again afterwards.

use super::Scanner;
use super::blocks::{LayoutState, LayoutTokens, Line, Role};
use super::held::Slot;
use super::history::Modes;
use super::lexer::{Lexer, plain_token};
use super::margin::{Margin, SPACES, Text, trailing_blanks};
use super::mode_stack::Mode;
use crate::engine::action::Action;
use crate::engine::input::End;
use crate::engine::offsets::Offsets;
use crate::item::error::Error;
use crate::text::source::Source;

/// What `layout` makes of an item.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Yielded,
    /// It is a line end in brackets, or on a line with no token.
    EndsNoStatement,
    /// It is matched again after an indent, dedents or an error have been yielded.
    PutBack,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline(always)]
    pub(crate) fn is_line(&self, line: Line) -> bool {
        self.layout.get().is_some_and(|blocks| blocks.line == line)
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> Text<'s> {
        Text { bytes: self.bytes(), base: self.base }
    }

    /// Tells `layout` that the current token is skipped.
    #[inline(always)]
    pub(super) fn note_skipped(&mut self) {
        let (text, piece) = (self.text(), self.place());
        if let Some(blocks) = self.layout.get_mut().filter(|blocks| blocks.line == Line::Fresh) {
            blocks.margin.pass(text, piece, false);
        }
    }

    /// Skips the margin of a `Fresh` line and settles its indentation, if the next byte shows that the line
    /// is not empty or a comment. Its first token then need not be matched twice.
    #[inline(always)]
    pub(super) fn begin_line_early(&mut self) {
        let (Text { bytes, base }, start, mode) =
            (self.text(), self.current.end, self.mode().index());
        let Some(blocks) = self.layout.get_mut() else { return };
        if blocks.margin.place.start != base + start {
            return;
        }
        let end = SPACES.skip(bytes, start);
        if bytes.get(end).is_some_and(|&byte| T::__LAYOUT.begins_token(byte, mode)) {
            blocks.begin_after_spaces(Offsets { start: base + start, end: base + end });
            self.move_to(end, end);
        }
    }

    /// Updates `layout` for the current token, and decides whether the token is yielded. `matched`
    /// is where its pattern's match ended, before any callback resized the token.
    #[inline(always)]
    pub(crate) fn meet(&mut self, role: Role, matched: usize) -> Fate {
        let (text, place @ Offsets { start, end }) = (self.text(), self.place());
        let Some(blocks) = self.layout.get_mut() else { return Fate::Yielded };
        match (role, blocks.line) {
            (Role::Newline, line) => {
                let ends_statement = line == Line::Begun && blocks.brackets == 0;
                if blocks.brackets == 0 && line != Line::Waiting {
                    // Indentation that the rule matched after the line end is the next line's margin.
                    let line_start = trailing_blanks(text.bytes, place);
                    (blocks.line, blocks.margin) =
                        (Line::Fresh, Margin::at(text.base + line_start));
                    if line_start < end {
                        blocks.margin.measure(text, end);
                        blocks.margin.is_passed =
                            ends_statement || T::__LAYOUT.blank_newline.is_some();
                    }
                }
                return if ends_statement { Fate::Yielded } else { Fate::EndsNoStatement };
            }
            (Role::Trivia, line) => {
                if line == Line::Fresh {
                    blocks.margin.pass(text, place, true);
                }
                return Fate::Yielded;
            }
            (_, Line::Fresh) => {
                blocks.begin_line(text, Offsets { start, end: matched.clamp(start, end) }, role);
            }
            _ => {}
        }
        if blocks.passes(role) {
            return Fate::Yielded;
        }
        self.move_to(start, start);
        if T::__MATCHES_END && self.input.end == End::Matched {
            self.input.end = End::Ahead;
        }
        Fate::PutBack
    }

    /// If the current match has been acted on before it was put back, returns its item, and leaves the
    /// scanner as that action did.
    #[inline(always)]
    pub(super) fn take_held(&mut self, action: Action) -> Option<Result<T, T::Error>> {
        // Most matches find the slot empty, and then must not write to it.
        self.held.get()?;
        let held = self.held.take_out()?;
        if held.action != action
            || held.matched != self.place()
            || held.before.stack.after_same_token_as(&self.modes.stack) != self.modes.stack
        {
            return None;
        }
        self.modes =
            Modes { stack: held.after.stack.after_same_token_as(&self.modes.stack), ..held.after };
        self.move_to(held.place.start, held.place.end);
        Some(held.item)
    }

    /// The role of `item`, which came of `action`.
    #[inline(always)]
    pub(super) fn role_of(item: &Result<T, T::Error>, action: Action) -> Role {
        let roles = T::__LAYOUT.roles;
        match item.as_ref().map_or(Role::Error, |token| roles[token.__variant()]) {
            Role::Error => match roles.get(action as usize) {
                Some(Role::Other | Role::Open | Role::Close) => Role::Other,
                Some(Role::Newline) => Role::BadNewline,
                _ => Role::Error,
            },
            role => role,
        }
    }

    /// The next item that the first token of a `Waiting` line waits for, if one is left.
    #[inline]
    pub(crate) fn owed_item(&mut self) -> Option<Result<T, T::Error>> {
        let (blocks, base, source) = (self.layout.get_mut()?, self.base, self.source);
        let (owed, first_token) = (blocks.owed.take(), blocks.first_token);
        let has_dedent = owed.is_none() && blocks.dedents > 0;
        let place = match owed.is_some() && !blocks.margin.is_passed {
            true => blocks.margin.place,
            false => Offsets { start: first_token, end: first_token },
        };
        blocks.dedents -= u8::from(has_dedent);
        if blocks.dedents == 0 && place.end == first_token {
            blocks.line = Line::Begun;
        }
        // The offsets are outside this source only after a rewind to a checkpoint from another input.
        if let [Some(start), Some(end)] = [place.start, place.end]
            .map(|at| at.checked_sub(base).filter(|&at| source.is_boundary(at)))
        {
            self.move_to(start, end);
        }
        let item = match owed.map(|owed| owed.error()) {
            Some(Some((kind, message))) => {
                Err(self.convert(Error::explained(kind, message, self.span())))
            }
            Some(None) => Ok(self.current_as(T::__LAYOUT.indent)),
            None => Ok(has_dedent.then(|| self.current_as(T::__LAYOUT.dedent))?),
        };
        self.note_item(&item);
        Some(item)
    }

    /// The next line end or dedent that is owed at the end of the input.
    #[inline]
    pub(crate) fn owed_at_end(&mut self) -> Option<T> {
        let (end, &LayoutTokens { newline, dedent, .. }) = (self.span().end, T::__LAYOUT);
        let blocks = self.layout.get_mut()?;
        if blocks.line == Line::Begun && blocks.brackets == 0 {
            (blocks.line, blocks.margin) = (Line::Fresh, Margin::at(end));
            return Some(self.current_as(newline));
        }
        blocks.depth = blocks.depth.checked_sub(1)?;
        Some(self.current_as(dedent))
    }

    /// The token that the plain `action` makes of the current text.
    #[inline(always)]
    pub(super) fn current_as(&self, action: Action) -> T {
        plain_token(action, self.source, self.place())
    }
}
