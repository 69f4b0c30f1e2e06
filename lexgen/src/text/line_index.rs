//! Lines and columns for any offset, after one pass over the text.

use alloc::vec::Vec;

use super::location::{Location, count_chars, ends_line};

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Characters, as [`Scanner::location`](crate::Scanner::location) does.
    Char,
    /// Bytes.
    Utf8,
    /// UTF-16 code units, as the Language Server Protocol does by default.
    Utf16,
}

/// Maps offsets to locations, in any order, each in logarithmic time however long its line is.
///
/// ```
/// use lexgen::{ColumnUnit, LineIndex, Location};
///
/// let index = LineIndex::new("a\r\n🌲b");
/// assert_eq!(index.location(7), Location { line: 2, column: 2 });
/// assert_eq!(index.location_in(7, ColumnUnit::Utf16).column, 3);
/// assert_eq!(index.location_in(7, ColumnUnit::Utf8).column, 5);
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s str,
    line_starts: Vec<usize>,
    /// What precedes each multiple of `BLOCK` bytes.
    totals: Vec<Counts>,
}

const BLOCK: usize = 256;

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    chars: usize,
    surrogate_pairs: usize,
}

impl Counts {
    #[inline]
    fn plus(self, bytes: &[u8]) -> Counts {
        Counts {
            chars: self.chars + count_chars(bytes),
            surrogate_pairs: self.surrogate_pairs
                + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
        }
    }
}

impl<'s> LineIndex<'s> {
    /// Indexes `text`.
    #[inline]
    pub fn new(text: &'s str) -> Self {
        let bytes = text.as_bytes();
        let later_starts = (1..=bytes.len()).filter(|&start| ends_line(bytes, start - 1));
        let mut totals = Vec::from([Counts::default()]);
        for block in bytes.chunks_exact(BLOCK) {
            totals.push(totals[totals.len() - 1].plus(block));
        }
        LineIndex { text, line_starts: [0].into_iter().chain(later_starts).collect(), totals }
    }

    /// The location of `offset`, with the column in characters.
    ///
    /// An offset inside a character stands for that character, and one past the end for the end.
    #[inline]
    pub fn location(&self, offset: usize) -> Location {
        self.location_in(offset, ColumnUnit::Char)
    }

    /// Like [`location`](Self::location), with the column in `unit`.
    #[inline]
    pub fn location_in(&self, offset: usize, unit: ColumnUnit) -> Location {
        let offset = (0..=offset.min(self.text.len()))
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before = |offset: usize| {
            let counts = self.totals[offset / BLOCK]
                .plus(&self.text.as_bytes()[offset / BLOCK * BLOCK..offset]);
            match unit {
                ColumnUnit::Char => counts.chars,
                ColumnUnit::Utf8 => offset,
                ColumnUnit::Utf16 => counts.chars + counts.surrogate_pairs,
            }
        };
        Location { line, column: 1 + before(offset) - before(self.line_starts[line - 1]) }
    }
}
