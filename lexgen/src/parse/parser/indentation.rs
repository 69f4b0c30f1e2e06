//! What the text around a token says of the brackets, for recovery.
//!
//! Nothing here reads further than `FAR`, so that each error takes constant time. A line that is longer
//! than `REACH` has no known indentation.

use crate::engine::steps;
use crate::parse::kinds::Shape;
use crate::scanner::margin::{Margin, Text, is_blank, is_line_end};
use crate::text::source::is_first;

pub const REACH: usize = 512;

const FAR: usize = 4_096;

/// A line that is not blank.
#[derive(Clone, Copy)]
pub struct Line {
    /// The width of its indentation.
    pub indent: u32,
    /// The offset of its first byte after that.
    pub first: usize,
}

/// The answer that [`Line::around`] last gave, so that many errors in one line do not each look back.
#[derive(Default)]
pub struct LastLine(Option<(usize, Option<Line>)>);

impl LastLine {
    /// The line that holds `offset`.
    pub fn around(&mut self, bytes: &[u8], offset: usize) -> Option<Line> {
        let line = match self.0 {
            Some((last, line))
                if bytes.get(last..offset).is_some_and(|between| {
                    between.len() < REACH && !between.iter().copied().any(is_line_end)
                }) =>
            {
                line.filter(|line| offset.saturating_sub(line.first) < REACH)
            }
            _ => Line::around(bytes, offset),
        };
        self.0 = Some((offset, line));
        line
    }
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

    /// The lines that are not blank, after the one that holds `offset`.
    #[inline]
    pub fn all_after(bytes: &[u8], offset: usize) -> impl Iterator<Item = Line> {
        let line_ends = (offset..bytes.len().min(offset + FAR)).filter(|&index| {
            steps::count(1);
            is_line_end(bytes[index])
        });
        line_ends
            .map(|index| Line::at(bytes, index + 1))
            .filter(|line| bytes.get(line.first).is_some_and(|&byte| !is_line_end(byte)))
    }

    /// The shape of the closing bracket with which the line begins.
    #[inline]
    pub fn closer(self, bytes: &[u8]) -> Option<Shape> {
        let (shape, change) = bracket(*bytes.get(self.first)?)?;
        (change < 0).then_some(shape)
    }

    /// How many brackets of `shape` that are open at `offset` are closed before this line's *extent*
    /// ends. That is the line, the deeper lines after it, and those as deep that begin with a closer.
    /// The count is a guess, since it takes brackets in strings for real ones.
    #[inline]
    pub fn closed_in_extent(self, bytes: &[u8], offset: usize, shape: Shape) -> Option<usize> {
        let is_outside = |line: &Line| {
            line.first >= offset
                && line.first > self.first
                && (line.indent < self.indent
                    || (line.indent == self.indent && line.closer(bytes).is_none()))
        };
        let mut lines =
            Line::begun_at(bytes, offset).into_iter().chain(Line::all_after(bytes, offset));
        let end = lines.find(is_outside).map_or(bytes.len(), |line| line.first);
        if end - offset > FAR + REACH {
            return None;
        }
        steps::count(end - offset);
        let mut depth = 0;
        let mut lowest = 0;
        for (_, change) in
            bytes[offset..end].iter().filter_map(|&byte| bracket(byte)).filter(|it| it.0 == shape)
        {
            depth += change;
            lowest = depth.min(lowest);
        }
        Some(lowest.unsigned_abs())
    }
}

/// The shape of a bracket, and what it adds to the number of open brackets.
#[inline]
fn bracket(byte: u8) -> Option<(Shape, isize)> {
    match byte {
        b'(' => Some((Shape::Round, 1)),
        b')' => Some((Shape::Round, -1)),
        b'[' => Some((Shape::Square, 1)),
        b']' => Some((Shape::Square, -1)),
        b'{' => Some((Shape::Curly, 1)),
        b'}' => Some((Shape::Curly, -1)),
        _ => None,
    }
}
