//! Lines and columns, and how text is counted in them.

use core::fmt;

use crate::engine::vector::{block_at, within};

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
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

/// Text is counted in blocks of this many bytes.
pub const BLOCK: usize = 64;

/// The bytes of a block that matter to lines and columns, with a bit for each, lowest first.
pub struct Marks {
    /// The bytes for which [`ends_line`] holds.
    pub line_ends: u64,
    pub continuations: u64,
    /// The first bytes of the characters that take two units of UTF-16.
    #[cfg(feature = "alloc")]
    pub surrogate_pairs: u64,
}

impl Marks {
    /// The marks of the block that starts at `at`, which may be cut short by the end of `bytes`.
    #[inline(always)]
    pub fn of(bytes: &[u8], at: usize) -> Marks {
        let mut padded;
        let block = match block_at(bytes, at) {
            Some(block) => block,
            None => {
                padded = [0; BLOCK];
                padded[..bytes.len() - at].copy_from_slice(&bytes[at..]);
                &padded
            }
        };
        let feeds = within(block, b'\n', b'\n');
        let last_before_feed = u64::from(bytes.get(at + BLOCK) == Some(&b'\n')) << (BLOCK - 1);
        let lone_returns = within(block, b'\r', b'\r') & !(feeds >> 1 | last_before_feed);
        Marks {
            line_ends: feeds | lone_returns,
            continuations: within(block, 0x80, 0xBF),
            #[cfg(feature = "alloc")]
            surrogate_pairs: within(block, 0xF0, 0xFF),
        }
    }
}
