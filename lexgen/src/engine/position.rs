//! Where a token is.

/// A token, as offsets into the source, which for a stream is its buffer.
///
/// Wrong offsets are not unsafe: every use of them is checked.
#[derive(Clone, Copy)]
pub struct Position {
    /// Its first byte.
    pub start: usize,
    /// Also where the next attempt starts.
    pub end: usize,
}
