//! Lines and columns, and how text is counted in them.

use core::fmt;

use super::Span;
use super::source::is_continuation;

/// A line and a column, both from 1. It displays as `line:column`.
///
/// A line ends with LF, CRLF or CR. The LF of a CRLF is on the line that it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl fmt::Display for Location {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[inline]
pub fn ends_line(bytes: &[u8], at: usize) -> bool {
    is_line_end(bytes[at], bytes.get(at + 1).copied().unwrap_or(0))
}

#[inline]
fn is_line_end(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

/// Text is counted in blocks of this many bytes. A block's count fits a `u8`, which lets the
/// compiler count in one-byte vector lanes.
const BLOCK: usize = 128;

#[inline]
pub fn count_line_ends(bytes: &[u8], span: Span) -> usize {
    let (mut at, mut count) = (span.start, 0);
    while at + BLOCK < span.end {
        let block = &bytes[at..=at + BLOCK];
        let (mut ends, mut returns) = (0u8, 0u8);
        for &byte in &block[..BLOCK] {
            ends += u8::from(byte == b'\n');
            returns |= u8::from(byte == b'\r');
        }
        if returns != 0 {
            ends = (0..BLOCK).fold(0, |sum, i| sum + u8::from(is_line_end(block[i], block[i + 1])));
        }
        (at, count) = (at + BLOCK, count + usize::from(ends));
    }
    count + (at..span.end).filter(|&at| ends_line(bytes, at)).count()
}

#[inline]
pub fn count_chars(bytes: &[u8]) -> usize {
    let firsts =
        |block: &[u8]| block.iter().fold(0u8, |sum, &byte| sum + u8::from(!is_continuation(byte)));
    bytes.chunks(BLOCK).map(|block| usize::from(firsts(block))).sum()
}
