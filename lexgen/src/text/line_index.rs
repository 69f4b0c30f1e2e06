//! Lines and columns for any offset, after one pass over the text.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::Span;
use super::location::{BLOCK, Location, Marks};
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

/// Maps offsets to locations and back, in any order and however long the lines are. A location takes
/// constant time, and an offset at most logarithmic time.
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
    /// Where each line but the first starts.
    later_starts: Vec<usize>,
    line_ends: Tally,
    continuations: Tally,
    surrogate_pairs: Tally,
}

/// Counts the bytes of one kind before any offset. It allocates nothing if there are none.
#[derive(Clone, Debug, Default)]
struct Tally {
    /// For each block, a bit for each such byte in it, and how many come before it.
    blocks: Vec<(u64, usize)>,
    total: usize,
}

impl Tally {
    /// Adds the block with the index `block`, of `block_count` in all.
    #[inline(always)]
    fn add(&mut self, bits: u64, block: usize, block_count: usize) {
        if self.total == 0 {
            if bits == 0 {
                return;
            }
            self.blocks = Vec::with_capacity(block_count);
            self.blocks.resize(block, (0, 0));
        }
        self.blocks.push((bits, self.total));
        self.total += bits.count_ones() as usize;
    }

    /// The offset after each of the bytes.
    #[inline]
    fn ends(&self) -> Vec<usize> {
        // A loop that stopped at a block's last bit would be mispredicted. So offsets are written this
        // many at a time, and the next block overwrites those that are surplus.
        const AT_ONCE: usize = 4;
        if self.total == 0 {
            return Vec::new();
        }
        let mut ends = vec![0; self.total + AT_ONCE];
        for (block, &(mut bits, earlier)) in self.blocks.iter().enumerate() {
            for first in (earlier..).step_by(AT_ONCE) {
                for end in &mut ends[first..first + AT_ONCE] {
                    *end = block * BLOCK + bits.trailing_zeros() as usize + 1;
                    bits &= bits.wrapping_sub(1);
                }
                if bits == 0 {
                    break;
                }
            }
        }
        ends.truncate(self.total);
        ends
    }

    #[inline(always)]
    fn before(&self, offset: usize) -> usize {
        let Some(&(bits, earlier)) = self.blocks.get(offset / BLOCK) else { return self.total };
        earlier + (bits & !(u64::MAX << (offset % BLOCK))).count_ones() as usize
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
        let [mut line_ends, mut continuations, mut surrogate_pairs]: [Tally; 3] =
            Default::default();
        let block_count = bytes.len().div_ceil(BLOCK);
        for block in 0..block_count {
            let marks = Marks::of(bytes, block * BLOCK);
            line_ends.add(marks.line_ends, block, block_count);
            if is_text {
                continuations.add(marks.continuations, block, block_count);
                surrogate_pairs.add(marks.surrogate_pairs, block, block_count);
            }
        }
        LineIndex {
            bytes: Cow::Borrowed(bytes),
            is_text,
            base,
            first,
            later_starts: line_ends.ends(),
            line_ends,
            continuations,
            surrogate_pairs,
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
        let line = self.line_ends.before(offset);
        let columns = self.units(offset, unit) - self.units(self.line_start(line), unit);
        let line = self.first.line + line;
        Location { line, column: self.first_column(line).wrapping_add(columns) }
    }

    /// The inverse of [`location_in`](Self::location_in). `None` if there is no such line.
    ///
    /// A column past the end of its line gives the offset where the line's text ends, before any CR
    /// or LF. A column inside a character gives the start of that character.
    #[inline]
    pub fn offset(&self, location: Location, unit: ColumnUnit) -> Option<usize> {
        let Span { start, end } = self.line_span(location.line)?;
        let (mut low, mut high) = (start - self.base, end - self.base);
        let columns = location.column.saturating_sub(self.first_column(location.line));
        let wanted = self.units(low, unit).saturating_add(columns);
        // No unit is shorter than a byte, so this is not too far. In ASCII it is the answer.
        low = self.char_start(low.saturating_add(columns).min(high));
        if self.units(low, unit) == wanted {
            return Some(self.base + low);
        }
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
    #[inline]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let index = line.checked_sub(self.first.line)?;
        if index > self.later_starts.len() {
            return None;
        }
        let end = self.later_starts.get(index).map_or(self.bytes.len(), |&next| {
            next - if self.bytes[..next].ends_with(b"\r\n") { 2 } else { 1 }
        });
        Some(self.base + self.line_start(index)..self.base + end)
    }

    /// The same index with its own copy of the text, so that it can be stored beside that text.
    pub fn into_owned(self) -> LineIndex<'static> {
        LineIndex {
            bytes: self.bytes.into_owned().into(),
            is_text: self.is_text,
            base: self.base,
            first: self.first,
            later_starts: self.later_starts,
            line_ends: self.line_ends,
            continuations: self.continuations,
            surrogate_pairs: self.surrogate_pairs,
        }
    }

    /// Where a line starts in `bytes`. The first line has the `index` 0.
    #[inline]
    fn line_start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.later_starts[before])
    }

    /// The column at which the indexed part of `line` starts. A stream's batch can begin inside a line.
    #[inline]
    fn first_column(&self, line: usize) -> usize {
        if line == self.first.line { self.first.column } else { 1 }
    }

    #[inline]
    fn char_start(&self, mut offset: usize) -> usize {
        while self.is_text && self.bytes.get(offset).copied().is_some_and(is_continuation) {
            offset -= 1;
        }
        offset
    }

    /// How many of `unit` come before `offset`.
    #[inline(always)]
    fn units(&self, offset: usize, unit: ColumnUnit) -> usize {
        let chars = offset - self.continuations.before(offset);
        match unit {
            ColumnUnit::Char => chars,
            ColumnUnit::Utf8 => offset,
            ColumnUnit::Utf16 => chars + self.surrogate_pairs.before(offset),
        }
    }
}
