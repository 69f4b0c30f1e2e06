//! Hints for the optimiser.

/// Marks the path that calls it as rarely taken.
#[cold]
#[inline]
pub fn unlikely() {}
