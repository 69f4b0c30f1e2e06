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

/// A scanner's current token, with the offsets of a [`Position`].
///
/// `start` and `end` are kept apart. Side by side they are read with one vector load, which has to
/// wait until the two stores that have just written them are done.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Current {
    pub start: usize,
    /// The offset of the source in the whole input.
    pub base: usize,
    pub end: usize,
}
