//! The two kinds of input.

use core::fmt::Debug;
use core::ops::Index;

use crate::Span;

/// `str` or `[u8]`.
pub trait Source: Index<Span, Output = Self> + AsRef<[u8]> + Debug + 'static {
    /// Whether a character can be several bytes.
    const IS_TEXT: bool;

    /// Whether a token may start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;
}

impl Source for str {
    const IS_TEXT: bool = true;

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Source for [u8] {
    const IS_TEXT: bool = false;

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// Whether `byte` is a later byte of a UTF-8 character.
#[inline]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
