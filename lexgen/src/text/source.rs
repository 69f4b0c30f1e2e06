//! The `Source` trait, which lets a scanner read either `str` or `[u8]`.

use core::fmt::Debug;
use core::ops::Index;

use super::Span;

/// The byte order mark, in UTF-8.
pub const BOM: &[u8] = b"\xEF\xBB\xBF";

/// The least number of bytes that a stream keeps before the next token. Assertions need one byte to
/// look back at. A grammar that takes a mark keeps more, so that [`is_first`] cannot take a U+FEFF at the
/// front of the buffer for the byte order mark of the whole input.
pub const fn context_len(takes_bom: bool) -> usize {
    if takes_bom { BOM.len() + 1 } else { 1 }
}

/// Whether an assertion such as `\A` sees `pos` as the start of the input. In a stream this relies
/// on the buffer keeping [`context_len`] bytes before the token.
#[inline(always)]
pub fn is_first(bytes: &[u8], pos: usize, takes_bom: bool) -> bool {
    pos == 0 || (takes_bom && pos == BOM.len() && bytes.starts_with(BOM))
}

/// A kind of input: `str` or `[u8]`.
pub trait Source: Index<Span, Output = Self> + AsRef<[u8]> + Debug + 'static {
    /// Whether a character can be several bytes.
    const IS_TEXT: bool;

    /// The same as `as_ref`, but inlined even in a debug build.
    fn bytes_of(source: &Self) -> &[u8];

    /// Slices the source with as few checks as possible. It may return `None` for a valid range
    /// that is empty or reaches the end of the source.
    fn inner_piece(source: &Self, start: usize, end: usize) -> Option<&Self>;

    /// The same as `&source[start..end]`, but faster for a range that is strictly inside the
    /// source.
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
        // These tests imply the checks of the indexing, so the compiler drops those.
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

/// Whether `byte` is a UTF-8 continuation byte.
#[inline(always)]
pub fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}
