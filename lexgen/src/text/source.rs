//! The two kinds of input.

use core::fmt::Debug;
use core::ops::Index;

use super::Span;

/// The byte order mark, in UTF-8.
pub const BOM: &[u8] = b"\xEF\xBB\xBF";

/// How many bytes a stream keeps before the next token, at least. One is for assertions to look back
/// at. With more, no attempt starts where a byte order mark at the front of the buffer would end.
pub const fn context_len(takes_bom: bool) -> usize {
    if takes_bom { BOM.len() + 1 } else { 1 }
}

/// Whether `pos` is the start of the input to an assertion. A stream keeps enough text behind its
/// token that a mark in the middle of the input is never at the start of `bytes` and just before `pos`.
#[inline(always)]
pub fn is_first(bytes: &[u8], pos: usize, takes_bom: bool) -> bool {
    pos == 0 || (takes_bom && pos == BOM.len() && bytes.starts_with(BOM))
}

/// `str` or `[u8]`.
pub trait Source: Index<Span, Output = Self> + AsRef<[u8]> + Debug + 'static {
    /// Whether a character can be several bytes.
    const IS_TEXT: bool;

    /// `as_ref`, at no cost in a debug build.
    fn bytes_of(source: &Self) -> &[u8];

    /// A piece that takes few tests. It may be `None` if it is empty or reaches the end.
    fn inner_piece(source: &Self, start: usize, end: usize) -> Option<&Self>;

    /// Indexing by a range, with fewer tests for one that is inside the source.
    #[inline(always)]
    fn piece_of(source: &Self, start: usize, end: usize) -> &Self {
        #[cold]
        fn at_an_edge<S: Source + ?Sized>(source: &S, start: usize, end: usize) -> &S {
            &source[start..end]
        }
        match Self::inner_piece(source, start, end) {
            Some(piece) => piece,
            None => at_an_edge(source, start, end),
        }
    }

    /// Whether a token may start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;
}

impl Source for str {
    const IS_TEXT: bool = true;

    #[inline(always)]
    fn bytes_of(source: &Self) -> &[u8] {
        source.as_bytes()
    }

    #[inline(always)]
    fn inner_piece(source: &str, start: usize, end: usize) -> Option<&str> {
        let bytes = source.as_bytes();
        // After these tests, the compiler drops those of the indexing.
        if start < end
            && end < bytes.len()
            && !is_continuation(bytes[start])
            && !is_continuation(bytes[end])
        {
            return Some(&source[start..end]);
        }
        None
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Source for [u8] {
    const IS_TEXT: bool = false;

    #[inline(always)]
    fn bytes_of(source: &Self) -> &[u8] {
        source
    }

    #[inline(always)]
    fn inner_piece(source: &[u8], start: usize, end: usize) -> Option<&[u8]> {
        source.get(start..end)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// Whether `byte` is a later byte of a UTF-8 character.
#[inline(always)]
pub fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}
