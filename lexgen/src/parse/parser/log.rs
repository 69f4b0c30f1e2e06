//! The errors that a parser has reported.

use alloc::vec::Vec;

use crate::parse::kinds::Kind;
use crate::parse::syntax_error::SyntaxError;

pub struct Log<K: Kind, E> {
    pub errors: Vec<SyntaxError<K, E>>,
    /// How many errors have been given away.
    taken: usize,
    /// The number of items passed, as long as no token has been taken since the last error.
    pub quiet_at: Option<usize>,
}

/// What [`Log::roll_back`] needs.
#[derive(Clone, Copy)]
pub struct Savepoint {
    count: usize,
    quiet_at: Option<usize>,
}

impl<K: Kind, E> Log<K, E> {
    #[inline]
    pub fn new() -> Self {
        Log { errors: Vec::new(), taken: 0, quiet_at: None }
    }

    /// How many errors have been reported, with those that have been given away.
    #[inline]
    pub fn count(&self) -> usize {
        self.taken + self.errors.len()
    }

    /// Whether the last error starts at `offset`.
    pub fn ends_at(&self, offset: usize) -> bool {
        self.errors.last().is_some_and(|last| last.span().start == offset)
    }

    pub fn take(&mut self) -> Vec<SyntaxError<K, E>> {
        self.taken += self.errors.len();
        core::mem::take(&mut self.errors)
    }

    #[inline]
    pub fn savepoint(&self) -> Savepoint {
        Savepoint { count: self.count(), quiet_at: self.quiet_at }
    }

    /// Drops the errors since `savepoint`. The last one stays if `keeps_last` is set.
    #[inline]
    pub fn roll_back(&mut self, savepoint: Savepoint, keeps_last: bool) {
        let end = self.errors.len().saturating_sub(keeps_last.into());
        self.errors.drain(savepoint.count.saturating_sub(self.taken).min(end)..end);
        self.quiet_at = savepoint.quiet_at;
    }
}
