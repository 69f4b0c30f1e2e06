//! Lines and columns for any offset, after one pass over the text.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::Span;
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

/// Maps offsets to locations and back, in any order, each in logarithmic time however long its line is.
///
/// Lines and columns count from 1. The Language Server Protocol counts both from 0, so subtract 1
/// from each on the way out, and add 1 on the way in.
///
/// ```
/// use lexgen::{ColumnUnit, LineIndex, Location};
///
/// let index = LineIndex::new("a\r\n🌲b");
/// assert_eq!(index.location(7), Location { line: 2, column: 2 });
/// assert_eq!(index.location_in(7, ColumnUnit::Utf16).column, 3);
/// assert_eq!(index.location_in(7, ColumnUnit::Utf8).column, 5);
/// assert_eq!(index.offset(Location { line: 2, column: 3 }, ColumnUnit::Utf16), Some(7));
/// assert_eq!((index.line_span(1), index.line_span(3)), (Some(0..1), None));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    bytes: Cow<'s, [u8]>,
    is_text: bool,
    /// The offset and the location of `bytes` in the whole input.
    base: usize,
    first: Location,
    line_starts: Vec<usize>,
    /// How many characters and surrogate pairs precede each multiple of `BLOCK` bytes.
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
    /// Indexes `text`. A byte order mark at its start takes no column.
    #[inline]
    pub fn new(text: &'s str) -> Self {
        let rest = text.strip_prefix('\u{FEFF}').unwrap_or(text);
        LineIndex::of_part(
            rest.as_bytes(),
            true,
            text.len() - rest.len(),
            Location { line: 1, column: 1 },
        )
    }

    #[inline]
    pub(crate) fn of_part(bytes: &'s [u8], is_text: bool, base: usize, first: Location) -> Self {
        let later_starts = (1..=bytes.len()).filter(|&start| ends_line(bytes, start - 1));
        let mut totals = Vec::from([Counts::default()]);
        for block in bytes.chunks_exact(BLOCK) {
            totals.push(totals[totals.len() - 1].plus(block));
        }
        LineIndex {
            bytes: Cow::Borrowed(bytes),
            is_text,
            base,
            first,
            line_starts: [0].into_iter().chain(later_starts).collect(),
            totals,
        }
    }

    /// The location of `offset`, with the column in characters.
    ///
    /// An offset inside a character counts as that character's start, and any beyond the text as its end.
    #[inline]
    pub fn location(&self, offset: usize) -> Location {
        self.location_in(offset, ColumnUnit::Char)
    }

    /// Like [`location`](Self::location), with the column in `unit`.
    ///
    /// The index of a `bytes` grammar's scanner counts bytes, whatever `unit` is. If those bytes are
    /// UTF-8, make the index with [`LineIndex::new`] to count other units.
    #[inline]
    pub fn location_in(&self, offset: usize, unit: ColumnUnit) -> Location {
        let offset = self.char_start(offset.saturating_sub(self.base).min(self.bytes.len()));
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let columns = self.units(offset, unit) - self.units(self.line_starts[line], unit);
        let line = self.first.line + line;
        Location { line, column: self.first_column(line).wrapping_add(columns) }
    }

    /// The inverse of [`location_in`](Self::location_in). `None` if there is no such line.
    ///
    /// A column past the end of its line gives the offset where the line's text ends, before any CR
    /// or LF. A column inside a character gives the start of that character.
    pub fn offset(&self, location: Location, unit: ColumnUnit) -> Option<usize> {
        let Span { start, end } = self.line_span(location.line)?;
        let (mut low, mut high) = (start - self.base, end - self.base);
        let columns = location.column.saturating_sub(self.first_column(location.line));
        let wanted = self.units(low, unit).saturating_add(columns);
        while low < high {
            let middle = high - (high - low) / 2;
            match self.units(self.char_start(middle), unit) <= wanted {
                true => low = middle,
                false => high = middle - 1,
            }
        }
        Some(self.base + self.char_start(low))
    }

    /// Where the text of `line` is, without its line end. `None` if there is no such line.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let index = line.checked_sub(self.first.line)?;
        let start = *self.line_starts.get(index)?;
        let end = self.line_starts.get(index + 1).map_or(self.bytes.len(), |&next| {
            next - if self.bytes[start..next].ends_with(b"\r\n") { 2 } else { 1 }
        });
        Some(self.base + start..self.base + end)
    }

    /// The same index with its own copy of the text, so that it can be stored beside that text.
    pub fn into_owned(self) -> LineIndex<'static> {
        let LineIndex { bytes, is_text, base, first, line_starts, totals } = self;
        LineIndex { bytes: bytes.into_owned().into(), is_text, base, first, line_starts, totals }
    }

    /// The column at which the indexed part of `line` starts. A stream's batch can begin inside a line.
    #[inline]
    fn first_column(&self, line: usize) -> usize {
        if line == self.first.line { self.first.column } else { 1 }
    }

    #[inline]
    fn char_start(&self, offset: usize) -> usize {
        let is_inside =
            |&at: &usize| self.is_text && self.bytes.get(at).copied().is_some_and(is_continuation);
        (0..=offset).rfind(|at| !is_inside(at)).unwrap_or(0)
    }

    /// How many of `unit` come before `offset`.
    #[inline]
    fn units(&self, offset: usize, unit: ColumnUnit) -> usize {
        let counts = self.totals[offset / BLOCK].plus(&self.bytes[offset / BLOCK * BLOCK..offset]);
        match unit {
            _ if !self.is_text => offset,
            ColumnUnit::Char => counts.chars,
            ColumnUnit::Utf8 => offset,
            ColumnUnit::Utf16 => counts.chars + counts.surrogate_pairs,
        }
    }
}
