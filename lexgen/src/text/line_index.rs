//! Lines and columns for any offset, after one pass over the text.

use alloc::vec::Vec;

use super::location::{Location, count_chars, ends_line};
use super::source::is_continuation;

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
    bytes: &'s [u8],
    is_text: bool,
    /// The offset and the location of `bytes` in the whole input.
    base: usize,
    first: Location,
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
        LineIndex::of_part(text.as_bytes(), true, 0, Location { line: 1, column: 1 })
    }

    #[inline]
    pub(crate) fn of_part(bytes: &'s [u8], is_text: bool, base: usize, first: Location) -> Self {
        let later_starts = (1..=bytes.len()).filter(|&start| ends_line(bytes, start - 1));
        let mut totals = Vec::from([Counts::default()]);
        for block in bytes.chunks_exact(BLOCK) {
            totals.push(totals[totals.len() - 1].plus(block));
        }
        LineIndex {
            bytes,
            is_text,
            base,
            first,
            line_starts: [0].into_iter().chain(later_starts).collect(),
            totals,
        }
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
        let is_inside =
            |&at: &usize| self.is_text && self.bytes.get(at).copied().is_some_and(is_continuation);
        let offset = offset.saturating_sub(self.base).min(self.bytes.len());
        let offset = (0..=offset).rfind(|at| !is_inside(at)).unwrap_or(0);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before = |offset: usize| {
            let counts =
                self.totals[offset / BLOCK].plus(&self.bytes[offset / BLOCK * BLOCK..offset]);
            match unit {
                _ if !self.is_text => offset,
                ColumnUnit::Char => counts.chars,
                ColumnUnit::Utf8 => offset,
                ColumnUnit::Utf16 => counts.chars + counts.surrogate_pairs,
            }
        };
        let first_column = if line == 1 { self.first.column } else { 1 };
        let columns = before(offset) - before(self.line_starts[line - 1]);
        Location { line: self.first.line + line - 1, column: first_column.wrapping_add(columns) }
    }
}
