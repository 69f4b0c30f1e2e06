//! The input, and places in it.

#[cfg(feature = "alloc")]
pub mod line_index;
pub mod location;
pub mod source;

/// A place in the input, in bytes.
pub type Span = core::ops::Range<usize>;
