//! Remembers the last [`Error`] that a scanner has made, in a grammar that converts it to an error
//! type of its own. A parser words its messages from the original.

use core::cell::Cell;

use crate::item::error::Error;

/// Room for one error: a cell, or `()` in a grammar that has no use for it.
pub trait Note: Default + Send + Unpin + core::panic::UnwindSafe {
    #[inline(always)]
    fn write(&self, _: &Error) {}

    #[inline(always)]
    fn take_out(&self) -> Option<Error> {
        None
    }
}

impl Note for () {}

/// The note of a grammar with `kind` and an error type of its own.
pub type ErrorNote = Cell<Option<Error>>;

impl Note for ErrorNote {
    #[inline]
    fn write(&self, error: &Error) {
        self.set(Some(error.clone()));
    }

    #[inline(always)]
    fn take_out(&self) -> Option<Error> {
        self.take()
    }
}
