//! An item that a parser has scanned and not yet taken.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::item::error::Error;
use crate::parse::kinds::HasKind;
use crate::text::Span;

/// A token, an error of the scanner, or the end of the input, with the trivia before it. Its place is
/// that of the scanner's current token.
pub struct Item<T: HasKind, E> {
    /// `None` for an error and for the end.
    pub kind: Option<T::Kind>,
    /// At the end, this is the `eof` variant until that has been taken.
    pub token: Option<T>,
    pub failure: Option<Box<Failure<E>>>,
    pub trivia: Vec<(T, Span)>,
}

/// An error of the scanner.
#[derive(Clone)]
pub struct Failure<E> {
    pub error: E,
    /// What the scanner had made `error` from, if that is known.
    pub standard: Option<Error>,
    /// Whether no rule matched, or a `pop` had no saved mode. A message then lists what was expected.
    pub is_stray: bool,
}

impl<T: HasKind, E> Item<T, E> {
    /// The end of the input.
    #[inline]
    pub fn end() -> Self {
        Item { kind: None, token: None, failure: None, trivia: Vec::new() }
    }

    #[inline(always)]
    pub fn is_end(&self) -> bool {
        self.kind.is_none() && self.failure.is_none()
    }
}
