//! The state of `layout`: the open blocks and brackets, and how far the current line has come.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::held::Slot;
use super::margin::{Margin, Text, Width};
use crate::engine::action::Action;
use crate::engine::hint::unlikely;
use crate::engine::offsets::Offsets;
use crate::item::error::ErrorKind;

const MAX_DEPTH: usize = 100;

/// How `layout` treats a match, or the item that the match makes.
///
/// The two lowest bits of a role, read with a sign, are what it adds to the number of open brackets.
/// Comparing roles instead would be compiled to branches that the processor cannot predict.
#[derive(Clone, Copy, PartialEq)]
#[repr(i8)]
pub enum Role {
    /// A token with no part in `layout`.
    Other = 0,
    /// An opening bracket.
    Open = 1,
    /// A closing bracket.
    Close = -1,
    /// Trivia, or skipped text.
    Trivia = 4,
    /// A line end.
    Newline = 8,
    /// An error or the `fallback` token, as for unmatched text. An error from the rule of a bracket
    /// or of an `Other` token has the role `Other` instead.
    Error = 12,
    /// An error from the callback of a line end.
    BadNewline = 16,
}

impl Role {
    /// How many brackets are open after a token with this role, if `open` were before it.
    #[inline(always)]
    pub(crate) fn brackets_after(self, open: usize) -> usize {
        let change = (self as i8) << 6 >> 6;
        let sum = (open as isize).wrapping_add(change.into());
        if sum < 0 {
            unlikely();
            return 0;
        }
        sum as usize
    }
}

/// What a grammar says in `layout(…)`.
pub struct LayoutTokens {
    /// The role of each action. The action of a plain token is the index of its variant.
    pub roles: &'static [Role],
    /// The action that makes a line end.
    pub newline: Action,
    /// The action that makes an indent.
    pub indent: Action,
    /// The action that makes a dedent.
    pub dedent: Action,
    /// The action that makes the trivia for a line end that ends no statement.
    pub blank_newline: Option<Action>,
    /// For each byte, a bit for each of the first eight modes. The bit is set if that mode simply skips
    /// spaces, and no match that begins with the byte can be skipped text, trivia or a line end.
    pub first_bytes: &'static [u8; 256],
}

impl LayoutTokens {
    pub(crate) const NONE: LayoutTokens = LayoutTokens {
        roles: &[],
        newline: 0,
        indent: 0,
        dedent: 0,
        blank_newline: None,
        first_bytes: &[0; 256],
    };

    /// Whether, in `mode`, spaces and then `byte` are surely a line's margin and the start of its first item.
    #[inline(always)]
    pub(crate) fn begins_token(&self, byte: u8, mode: usize) -> bool {
        mode < 8 && self.first_bytes[usize::from(byte)] >> mode & 1 != 0
    }
}

/// [`Blocks`], or `()` for a grammar with no `layout`.
pub trait LayoutState: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// Room for a value that only a grammar with `layout` has.
    type Slot<V>: Slot<V>;

    const START: Self;
    const IS_USED: bool = false;

    #[inline(always)]
    fn get(&self) -> Option<&Blocks> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Blocks> {
        None
    }
}

impl LayoutState for () {
    type Slot<V> = ();

    const START: () = ();
}

impl LayoutState for Blocks {
    type Slot<V> = Option<V>;

    const IS_USED: bool = true;
    const START: Blocks = Blocks {
        line: Line::Fresh,
        brackets: 0,
        margin: Margin::at(0),
        first_token: 0,
        owed: None,
        dedents: 0,
        depth: 0,
        widths: [Width::ZERO; MAX_DEPTH + 1],
    };

    #[inline(always)]
    fn get(&self) -> Option<&Blocks> {
        Some(self)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Blocks> {
        Some(self)
    }
}

/// The state of `layout`. Its offsets are into the whole input.
#[derive(Clone, Copy)]
pub struct Blocks {
    pub(crate) line: Line,
    /// How many brackets are open.
    pub(crate) brackets: usize,
    pub(crate) margin: Margin,
    /// While the line is `Waiting`, where its first token starts.
    pub(crate) first_token: usize,
    /// The indent or error that has yet to be yielded before that token.
    pub(crate) owed: Option<Owed>,
    /// How many dedents have yet to be yielded before that token.
    pub(crate) dedents: u8,
    /// How many blocks are open once those items have been yielded.
    pub(crate) depth: u8,
    /// The width of each open block, after a zero for the outermost level.
    widths: [Width; MAX_DEPTH + 1],
}

/// How far the current line has come.
#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    /// Its indentation is settled.
    Begun,
    /// It has had nothing but skipped text and trivia.
    Fresh,
    /// An indent, dedents or an error must be yielded before its first token is scanned.
    Waiting,
}

/// An indent or an indentation error, which is yielded before a line's first token.
#[derive(Clone, Copy, PartialEq)]
pub enum Owed {
    Indent,
    Misaligned,
    DependsOnTabs,
    TooDeep,
}

impl Owed {
    #[inline]
    pub fn error(self) -> Option<(ErrorKind, &'static str)> {
        Some(match self {
            Owed::Indent => return None,
            Owed::Misaligned => (ErrorKind::Indentation, "this indentation matches no open block"),
            Owed::DependsOnTabs => {
                (ErrorKind::Indentation, "this indentation depends on the width of a tab")
            }
            Owed::TooDeep => (ErrorKind::TooDeep, "blocks nest too deep"),
        })
    }
}

impl Blocks {
    /// Handles the usual token, which is on a `Begun` line and is no line end: updates the number of open
    /// brackets, and returns `true`. For any other token it changes nothing, and returns `false`.
    #[inline(always)]
    pub(crate) fn passes(&mut self, role: Role) -> bool {
        let is_usual = self.line == Line::Begun && role != Role::Newline;
        if is_usual {
            self.brackets = role.brackets_after(self.brackets);
        }
        is_usual
    }

    /// The width of the innermost open block.
    #[inline(always)]
    pub(crate) fn width(&self) -> Width {
        self.widths[usize::from(self.depth)]
    }

    /// Compares a `Fresh` line with the open blocks. Its first item is at `first` in the source.
    #[inline(always)]
    pub(crate) fn begin_line(&mut self, text: Text, first: Offsets, role: Role) {
        let start = text.base + first.start;
        self.line = Line::Begun;
        self.margin.measure(text, first.end);
        // An error in the margin leaves its width unknown, and an error at the end of an empty line
        // leaves it without meaning. Such a line stays in its block.
        let is_in_margin = self.margin.place.end > start;
        if self.margin.width == self.width()
            || role == Role::BadNewline
            || (role == Role::Error && is_in_margin)
        {
            return;
        }
        self.margin.is_passed |= is_in_margin;
        (self.line, self.first_token) = (Line::Waiting, start);
        self.change_block(self.margin.width);
    }

    /// [`begin_line`](Self::begin_line), for a margin of nothing but the spaces at `place`.
    #[inline(always)]
    pub(crate) fn begin_after_spaces(&mut self, place: Offsets) {
        let width = Width::of_spaces(place.end - place.start);
        self.line = Line::Begun;
        if width != self.width() {
            (self.line, self.first_token) = (Line::Waiting, place.end);
            (self.margin.place, self.margin.is_passed) = (place, false);
            self.change_block(width);
        }
    }

    #[inline]
    fn change_block(&mut self, width: Width) {
        let (depth, widths) = (usize::from(self.depth), &mut self.widths);
        if width.columns > widths[depth].columns {
            self.owed = Some(match depth {
                _ if width.blanks <= widths[depth].blanks => Owed::DependsOnTabs,
                MAX_DEPTH => Owed::TooDeep,
                _ => {
                    (widths[depth + 1], self.depth) = (width, self.depth + 1);
                    Owed::Indent
                }
            });
            return;
        }
        let mut level =
            (0..=depth).rfind(|&level| widths[level].columns <= width.columns).unwrap_or(0);
        let beyond = width.columns - widths[level].columns;
        if beyond > 0 {
            self.owed = Some(Owed::Misaligned);
            level += usize::from(widths[level + 1].columns - width.columns < beyond);
        } else if width != widths[level] {
            self.owed = Some(Owed::DependsOnTabs);
        }
        (self.dedents, self.depth) = ((depth - level) as u8, level as u8);
    }

    /// Prepares for scanning from `offset`. Any indent, dedents or error not yet yielded are dropped, and
    /// their effect on the open blocks is undone, so that indents and dedents still pair up.
    #[inline]
    pub(crate) fn restart(&mut self, offset: usize, is_line_start: bool) {
        self.depth += core::mem::take(&mut self.dedents);
        self.depth -= u8::from(self.owed.take() == Some(Owed::Indent));
        self.margin = Margin::at(offset);
        self.line = if is_line_start && self.brackets == 0 { Line::Fresh } else { Line::Begun };
    }

    /// The first offset whose text a stream must keep, if that can lie before the next token.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn needed_from(&self) -> Option<usize> {
        self.margin.needed_from().filter(|_| self.line != Line::Begun)
    }
}
