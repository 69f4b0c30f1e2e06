//! The state of `layout`: the open blocks and brackets, and what the line at hand has had.

use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::engine::action::Action;
use crate::engine::fast::run::Run;
use crate::engine::position::Position;
use crate::engine::vector::set::{ByteSet, Test};
use crate::item::error::ErrorKind;

const MAX_DEPTH: usize = 100;
const TAB_WIDTH: u32 = 8;

/// What a variant is to `layout`.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "they are named after the options")]
pub enum Role {
    Other,
    Open,
    Close,
    Trivia,
    Newline,
}

/// What a grammar says in `layout(…)`.
pub struct Marks {
    /// By variant.
    pub roles: &'static [Role],
    /// The plain action of the line end.
    pub newline: Action,
    /// That of the indent.
    pub indent: Action,
    /// That of the dedent.
    pub dedent: Action,
}

/// [`Blocks`], or `()` for a grammar with no `layout`.
pub trait Layout: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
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

impl Layout for () {
    const START: () = ();
}

impl Layout for Blocks {
    const IS_USED: bool = true;
    const START: Blocks = Blocks {
        line: Line::Fresh,
        brackets: 0,
        margin: Position { start: 0, end: 0 },
        first_token: 0,
        owed: None,
        dedents: 0,
        depth: 0,
        widths: [Width { columns: 0, blanks: 0 }; MAX_DEPTH + 1],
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

/// Its offsets are into the whole input.
#[derive(Clone, Copy)]
pub struct Blocks {
    pub(crate) line: Line,
    pub(crate) brackets: usize,
    /// The line's leading blanks. Their end is known once the line is `Due`.
    pub(crate) margin: Position,
    /// Where the token starts that waits while the line is `Due`.
    pub(crate) first_token: usize,
    pub(crate) owed: Option<Owed>,
    pub(crate) dedents: u8,
    /// How many blocks are open, once all that is owed has been given.
    pub(crate) depth: u8,
    /// The first is that of the outermost level.
    widths: [Width; MAX_DEPTH + 1],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    /// Its indentation is settled.
    Begun,
    /// It has had nothing but skipped text and trivia.
    Fresh,
    /// Its first token has been put back, since other items must come before it.
    Due,
}

/// An item over a line's leading blanks.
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

/// An indentation. Two are in the same order for every width of a tab if they are so in both fields.
#[derive(Clone, Copy, PartialEq)]
struct Width {
    columns: u32,
    blanks: u32,
}

const SPACES: Run = Run(ByteSet {
    tests: &[Test { set_bits: 0, first: b' ', last: b' ' }],
    bitmap: None,
    tests_stop: false,
    members: &IS_SPACE,
    bit: 1,
});

const IS_SPACE: [u8; 256] = {
    let mut members = [0; 256];
    members[b' ' as usize] = 1;
    members
};

#[inline(always)]
pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

/// The width of the blanks from `start` to `limit` at most, and where they end.
#[inline(always)]
fn measure(bytes: &[u8], start: usize, limit: usize) -> (Width, usize) {
    let mut end = SPACES.skip(bytes, start).min(limit);
    let spaces = u32::try_from(end - start).unwrap_or(u32::MAX);
    let mut width = Width { columns: spaces, blanks: spaces };
    while end < limit && is_blank(bytes[end]) {
        let step = if bytes[end] == b' ' { 1 } else { TAB_WIDTH - width.columns % TAB_WIDTH };
        width = match bytes[end] {
            // As in Python, a form feed starts the line anew.
            b'\x0C' => Width { columns: 0, blanks: 0 },
            _ => Width {
                columns: width.columns.saturating_add(step),
                blanks: width.blanks.saturating_add(1),
            },
        };
        end += 1;
    }
    (width, end)
}

impl Blocks {
    /// Counts a token, if it is the usual one: within a line, and no line end.
    #[inline(always)]
    pub(crate) fn passes(&mut self, role: Role) -> bool {
        let is_usual = self.line == Line::Begun && role != Role::Newline;
        if is_usual {
            let change = isize::from(role == Role::Open) - isize::from(role == Role::Close);
            self.brackets = self.brackets.saturating_add_signed(change);
        }
        is_usual
    }

    /// Holds a fresh line against the open blocks. Its first token is at `token` of `bytes`, which
    /// are at `base`.
    #[inline(always)]
    pub(crate) fn begin_line(&mut self, bytes: &[u8], base: usize, token: usize) {
        let start = self.margin.start.saturating_sub(base).min(token);
        let (width, end) = measure(bytes, start, token);
        self.line = Line::Begun;
        if width != self.widths[usize::from(self.depth)] {
            self.margin = Position { start: base + start, end: base + end };
            (self.line, self.first_token) = (Line::Due, base + token);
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

    /// Goes on from another place. What is owed is forgotten, so that indents and dedents still pair up.
    #[inline]
    pub(crate) fn restart(&mut self, offset: usize, is_line_start: bool) {
        self.depth += core::mem::take(&mut self.dedents);
        self.depth -= u8::from(self.owed.take() == Some(Owed::Indent));
        self.margin.start = offset;
        self.line = if is_line_start && self.brackets == 0 { Line::Fresh } else { Line::Begun };
    }

    /// The first offset that may yet be needed, if that can be before the current token's end.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn kept_from(&self) -> Option<usize> {
        (self.line != Line::Begun).then_some(self.margin.start)
    }
}
