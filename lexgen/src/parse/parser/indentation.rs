//! What the text around a token says of the brackets, for recovery.
//!
//! Nothing here reads further than `REACH`, so that an error in a very long line takes constant time.
//! A line that is longer has no known indentation.

use crate::engine::steps;
use crate::parse::kinds::Shape;
use crate::scanner::margin::{Margin, Text, is_blank, is_line_end};
use crate::text::source::is_first;

const REACH: usize = 512;

/// A line that is not blank.
#[derive(Clone, Copy)]
pub struct Line {
    /// The width of its indentation.
    pub indent: u32,
    /// The offset of its first byte after that.
    pub first: usize,
}

impl Line {
    /// The line that starts at `start`.
    #[inline]
    fn at(bytes: &[u8], start: usize) -> Line {
        let mut margin = Margin::at(start);
        margin.measure(Text { bytes, base: 0 }, bytes.len().min(start + REACH));
        Line { indent: margin.width.columns, first: margin.place.end }
    }

    /// The line that holds `offset`.
    #[inline]
    pub fn around(bytes: &[u8], offset: usize) -> Option<Line> {
        Line::back_from(bytes, offset, |_| true)
    }

    /// The line whose first text is at `offset`, if there is one.
    #[inline]
    pub fn begun_at(bytes: &[u8], offset: usize) -> Option<Line> {
        let byte = *bytes.get(offset)?;
        if is_blank(byte) || is_line_end(byte) {
            return None;
        }
        Line::back_from(bytes, offset, is_blank)
    }

    /// The line that holds `offset`, if `may_pass` holds for all its bytes before that.
    #[inline]
    fn back_from(bytes: &[u8], offset: usize, may_pass: impl Fn(u8) -> bool) -> Option<Line> {
        let mut start = offset.min(bytes.len());
        while !is_first(bytes, start, true) && !is_line_end(bytes[start - 1]) {
            steps::count(1);
            if offset - start >= REACH || !may_pass(bytes[start - 1]) {
                return None;
            }
            start -= 1;
        }
        Some(Line::at(bytes, start))
    }

    /// The first line that is not blank, after the one that holds `offset`.
    #[inline]
    pub fn after(bytes: &[u8], offset: usize) -> Option<Line> {
        let near = near(bytes, offset);
        let line_end = near.iter().copied().position(is_line_end)?;
        let text =
            near[line_end..].iter().position(|&byte| !is_blank(byte) && !is_line_end(byte))?;
        Line::begun_at(bytes, offset + line_end + text)
    }

    /// Whether the line begins with a closing bracket of `shape`.
    #[inline]
    pub fn closes(self, bytes: &[u8], shape: Shape) -> bool {
        bytes.get(self.first).copied().and_then(closer_shape) == Some(shape)
    }
}

#[inline]
fn near(bytes: &[u8], offset: usize) -> &[u8] {
    let rest = bytes.get(offset..).unwrap_or_default();
    steps::count(rest.len().min(REACH));
    &rest[..rest.len().min(REACH)]
}

#[inline]
fn closer_shape(byte: u8) -> Option<Shape> {
    match byte {
        b')' => Some(Shape::Round),
        b']' => Some(Shape::Square),
        b'}' => Some(Shape::Curly),
        _ => None,
    }
}

/// The shape of the first closing bracket from `offset` to the end of the line that has no opener there.
/// This is a guess, since it takes brackets in strings for real ones.
#[inline]
pub fn closer_on_line(bytes: &[u8], offset: usize) -> Option<Shape> {
    let mut depth = 0;
    for &byte in near(bytes, offset).iter().take_while(|&&byte| !is_line_end(byte)) {
        match closer_shape(byte) {
            Some(shape) if depth == 0 => return Some(shape),
            Some(_) => depth -= 1,
            None => depth += usize::from(matches!(byte, b'(' | b'[' | b'{')),
        }
    }
    None
}
