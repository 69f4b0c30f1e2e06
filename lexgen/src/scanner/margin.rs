//! Measures the *margin* of a line under `layout`: its leading *blanks* (spaces, tabs and form feeds).
//!
//! A margin is measured piece by piece, as skipped text and trivia go by. So a stream need not keep
//! the text that lies between the margin and the line's first token.

use crate::engine::fast::run::Run;
use crate::engine::offsets::Offsets;
use crate::engine::vector::set::{ByteSet, Test};

const TAB_WIDTH: u32 = 8;

/// How far past its limit a search for spaces may read, so that it can load whole vectors.
const OVERREAD: usize = 32;

pub const SPACES: Run = Run(ByteSet {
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

/// A scanner's source, and the offset of that source in the whole input.
#[derive(Clone, Copy)]
pub struct Text<'s> {
    pub bytes: &'s [u8],
    pub base: usize,
}

/// The width of a margin, counted in two ways. As in Python, two margins that compare differently
/// in the two counts are taken to depend on the width of a tab.
#[derive(Clone, Copy, PartialEq)]
pub struct Width {
    /// The count in which a tab goes to the next multiple of 8.
    pub columns: u32,
    /// The count in which a tab is 1.
    pub blanks: u32,
}

impl Width {
    pub const ZERO: Width = Width { columns: 0, blanks: 0 };

    #[inline(always)]
    pub fn of_spaces(count: usize) -> Width {
        let count = u32::try_from(count).unwrap_or(u32::MAX);
        Width { columns: count, blanks: count }
    }

    #[inline(always)]
    fn plus(self, columns: u32, blanks: u32) -> Width {
        Width {
            columns: self.columns.saturating_add(columns),
            blanks: self.blanks.saturating_add(blanks),
        }
    }
}

/// The margin of the current line, as far as it has been measured.
#[derive(Clone, Copy)]
pub struct Margin {
    /// Where the measured blanks are in the whole input.
    pub place: Offsets,
    pub width: Width,
    /// Whether the byte after the margin has been seen, so that there is no more to measure.
    is_complete: bool,
    /// Whether an item has taken some of the blanks, or has come after them. An indent that
    /// spanned the blanks would then overlap that item, or be out of order.
    pub is_passed: bool,
}

#[inline(always)]
pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

#[inline(always)]
pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The offset of the trailing blanks of `piece` in `bytes`, or the end of `piece` if it has none.
#[inline(always)]
pub fn trailing_blanks(bytes: &[u8], mut piece: Offsets) -> usize {
    while piece.end > piece.start && is_blank(bytes[piece.end - 1]) {
        piece.end -= 1;
    }
    piece.end
}

impl Margin {
    /// The margin of a line that starts at `offset` of the whole input.
    #[inline(always)]
    pub const fn at(offset: usize) -> Margin {
        let place = Offsets { start: offset, end: offset };
        Margin { place, width: Width::ZERO, is_complete: false, is_passed: false }
    }

    /// Extends the margin over further blanks, but not past the offset `limit` in the source.
    #[inline(always)]
    pub fn measure(&mut self, Text { bytes, base }: Text, limit: usize) {
        let start = self.place.end.saturating_sub(base);
        if self.is_complete || start >= limit {
            return;
        }
        let mut end = SPACES.skip(&bytes[..bytes.len().min(limit + OVERREAD)], start).min(limit);
        let spaces = Width::of_spaces(end - start).columns;
        self.width = self.width.plus(spaces, spaces);
        while end < limit && is_blank(bytes[end]) {
            self.width = match bytes[end] {
                b' ' => self.width.plus(1, 1),
                b'\t' => self.width.plus(TAB_WIDTH - self.width.columns % TAB_WIDTH, 1),
                // As in Python, a form feed sets the width back to zero.
                _ => Width::ZERO,
            };
            end += 1;
        }
        (self.place.end, self.is_complete) = (base + end, end < limit);
    }

    /// Takes account of skipped text or trivia that comes before a line's first token.
    ///
    /// If the piece ends a line, the margin becomes that of the next line. A piece that only has a line
    /// end inside it, as a block comment can, leaves the margin that of the line where it began.
    #[inline]
    pub fn pass(&mut self, text: Text, piece: Offsets, is_item: bool) {
        let lines = &text.bytes[piece.start..trailing_blanks(text.bytes, piece)];
        if lines.last().copied().is_some_and(is_line_end) {
            self.pass_lines(text, piece.start, lines);
        }
        self.measure(text, piece.end);
        self.is_passed |= is_item && self.place.start < text.base + piece.end;
    }

    /// Starts a new margin after each line of `lines`, which begin at `offset` in the source. But
    /// as in Python, blanks before a backslash that joins two lines are the margin of both.
    #[inline]
    fn pass_lines(&mut self, text: Text, mut offset: usize, lines: &[u8]) {
        let mut is_joined = false;
        for line in lines.split_inclusive(|&byte| is_line_end(byte)) {
            let is_half_of_crlf = line == b"\n" && offset > 0 && text.bytes[offset - 1] == b'\r';
            offset += line.len();
            self.measure(text, offset);
            is_joined = (is_joined && is_half_of_crlf) || matches!(line.trim_ascii(), b"\\");
            if !is_joined || self.width == Width::ZERO {
                *self = Margin::at(text.base + offset);
            }
        }
    }

    /// The first offset of the whole input whose text is still needed, to be measured or to be
    /// the text of an indent.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn needed_from(&self) -> Option<usize> {
        match self.is_passed {
            true => (!self.is_complete).then_some(self.place.end),
            false => Some(self.place.start),
        }
    }
}
