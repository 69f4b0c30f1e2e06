//! Lines and columns, counted only when they are asked for.

use crate::engine::steps;
use crate::text::Span;
use crate::text::location::{BLOCK, Location, Marks, ends_line};
use crate::text::source::BOM;

/// The last location that was asked for. The next one is counted from it, in either direction.
#[derive(Clone, Copy)]
#[repr(Rust, packed(2))]
pub struct LineCursor {
    offset: usize,
    pub location: Location,
    /// This many bytes from `offset` on are known to take one column each and to end no line, so a
    /// location among them takes only an addition.
    plain_len: u16,
    /// The column at offset 0, which in a stream can be inside a line.
    first_column: usize,
}

impl LineCursor {
    pub const START: Self = LineCursor {
        offset: 0,
        location: Location { line: 1, column: 1 },
        plain_len: 0,
        first_column: 1,
    };

    /// A cursor at the end of a byte order mark, which is column 1. That puts the mark itself at
    /// column 0 or below, which is why columns are computed with wrapping arithmetic.
    #[inline]
    pub fn after_bom(is_text: bool) -> Self {
        let width = if is_text { 1 } else { BOM.len() };
        LineCursor { offset: BOM.len(), first_column: 1usize.wrapping_sub(width), ..Self::START }
    }

    /// The location of `offset`, if it is known without reading any text.
    #[inline(always)]
    pub fn known_location(&self, offset: usize) -> Option<Location> {
        let columns = offset.wrapping_sub(self.offset);
        let Location { line, column } = self.location;
        (columns < self.plain_len.into())
            .then(|| Location { line, column: column.wrapping_add(columns) })
    }

    #[inline]
    pub fn moved_to(self, offset: usize, bytes: &[u8], is_text: bool) -> Self {
        let between = self.offset.min(offset)..self.offset.max(offset);
        let (lines, columns) = measure(bytes, between, is_text);
        let Location { line, column } = self.location;
        let is_forward = offset >= self.offset;
        let width = |start| measure(bytes, start..offset, is_text).1;
        let column = match lines {
            0 if is_forward => column.wrapping_add(columns),
            0 => column.wrapping_sub(columns),
            _ if is_forward => 1 + columns,
            _ => match (0..offset).rfind(|&at| ends_line(bytes, at)) {
                Some(line_end) => 1 + width(line_end + 1),
                None => self.first_column.wrapping_add(width(0)),
            },
        };
        let line = if is_forward { line + lines } else { line - lines };
        let ahead = Marks::of(bytes, offset);
        let stop = (ahead.line_ends | ahead.continuations).trailing_zeros() as usize;
        let plain_len = stop.min(bytes.len() - offset) as u16;
        LineCursor { offset, location: Location { line, column }, plain_len, ..self }
    }

    /// Whether counting on to `offset` would take long.
    #[inline]
    pub fn is_far_from(&self, offset: usize) -> bool {
        self.offset.abs_diff(offset) > 1024
    }

    /// The same cursor for a buffer from which all the text before it has been dropped.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn rebased(self) -> Self {
        LineCursor { offset: 0, first_column: self.location.column, ..self }
    }
}

/// How many lines end in `span`, and how many of its columns come after the last of them.
#[inline(always)]
fn measure(bytes: &[u8], span: Span, is_text: bool) -> (usize, usize) {
    steps::count(span.len());
    let mut lines = 0;
    let mut columns = 0;
    let mut at = span.start;
    while at < span.end {
        let marks = Marks::of(bytes, at);
        let len = BLOCK.min(span.end - at);
        // The shift drops the bytes beyond the span, and makes its last byte the highest bit.
        let line_ends = marks.line_ends << (BLOCK - len);
        let last_line_len = len.min(line_ends.leading_zeros() as usize);
        lines += line_ends.count_ones() as usize;
        columns = if line_ends == 0 { columns + len } else { last_line_len };
        if is_text && marks.continuations != 0 {
            let last_line = !u64::MAX.unbounded_shr(last_line_len as u32);
            columns -= (marks.continuations << (BLOCK - len) & last_line).count_ones() as usize;
        }
        at += len;
    }
    (lines, columns)
}
