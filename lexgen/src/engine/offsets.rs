//! Where a token is.

/// A token's offsets in the source, which for a stream is its buffer.
///
/// Wrong offsets are not unsafe: every use of them is checked.
#[derive(Clone, Copy, PartialEq)]
pub struct Offsets {
    /// The offset of the token's first byte.
    pub start: usize,
    /// The offset after the token's last byte, where the next token is looked for.
    pub end: usize,
}
