//! Lines and columns, counted only when they are asked for.

use crate::engine::fast::run::Run;
use crate::engine::steps;
use crate::engine::vector::set::{ByteSet, Test};
use crate::text::Span;
use crate::text::location::{Location, count_chars, count_line_ends, ends_line};
use crate::text::source::BOM;

/// Up to this distance in bytes, the cursor moves line by line. Beyond it, lines are counted in
/// bulk.
const NEAR: usize = 256;

/// The bytes that take one column each and end no line: ASCII other than CR and LF.
const ONE_COLUMN: Run = Run(ByteSet {
    tests: &[
        Test { set_bits: 0, first: b'\n', last: b'\n' },
        Test { set_bits: 0, first: b'\r', last: b'\r' },
        Test { set_bits: 0, first: 0x80, last: 0xFF },
    ],
    bitmap: None,
    tests_stop: true,
    members: &IS_ONE_COLUMN,
    bit: 1,
});

const IS_ONE_COLUMN: [u8; 256] = {
    let (mut members, mut byte) = ([0; 256], 0);
    while byte < 0x80 {
        members[byte as usize] = (byte != b'\n' && byte != b'\r') as u8;
        byte += 1;
    }
    members
};

/// The last location that was asked for. The next one is counted from it, in either direction.
#[derive(Clone, Copy)]
#[repr(Rust, packed(2))]
pub struct LineCursor {
    offset: usize,
    pub location: Location,
    /// This many bytes from `offset` on are known to be in [`ONE_COLUMN`], so a location among them
    /// takes only an addition.
    ascii_len: u16,
    /// The column at offset 0, which in a stream can be inside a line.
    first_column: usize,
}

impl LineCursor {
    pub const START: Self = LineCursor {
        offset: 0,
        location: Location { line: 1, column: 1 },
        ascii_len: 0,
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
        (columns < self.ascii_len.into())
            .then(|| Location { line, column: column.wrapping_add(columns) })
    }

    #[inline]
    pub fn moved_to(mut self, offset: usize, bytes: &[u8], is_text: bool) -> Self {
        // The usual move is to the next line, or over a few of them.
        while self.offset <= offset && offset - self.offset < usize::from(self.ascii_len) + NEAR {
            let reach = &bytes[..bytes.len().min(offset + NEAR)];
            let stop = ONE_COLUMN.skip(reach, self.offset + usize::from(self.ascii_len));
            if stop >= offset {
                self.location.column = self.location.column.wrapping_add(offset - self.offset);
                return LineCursor { offset, ascii_len: (stop - offset) as u16, ..self };
            }
            if bytes[stop] >= 0x80 {
                break;
            }
            let Location { line, column } = self.location;
            self.location = if ends_line(bytes, stop) {
                Location { line: line + 1, column: 1 }
            } else {
                Location { line, column: column.wrapping_add(stop - self.offset + 1) }
            };
            (self.offset, self.ascii_len) = (stop + 1, 0);
        }
        self.counted_to(offset, bytes, is_text)
    }

    #[inline]
    fn counted_to(self, offset: usize, bytes: &[u8], is_text: bool) -> Self {
        let width = |span: Span| if is_text { count_chars(&bytes[span]) } else { span.len() };
        let between = self.offset.min(offset)..self.offset.max(offset);
        steps::count(between.len());
        let lines = count_line_ends(bytes, between.clone());
        let Location { line, column } = self.location;
        let forward = offset >= self.offset;
        let column = match lines {
            0 if forward => column.wrapping_add(width(between)),
            0 => column.wrapping_sub(width(between)),
            _ => match (0..offset).rfind(|&at| ends_line(bytes, at)) {
                Some(line_end) => 1 + width(line_end + 1..offset),
                None => self.first_column.wrapping_add(width(0..offset)),
            },
        };
        let line = if forward { line + lines } else { line - lines };
        LineCursor { offset, location: Location { line, column }, ascii_len: 0, ..self }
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
