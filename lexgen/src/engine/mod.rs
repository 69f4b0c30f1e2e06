//! What scanners of either back end are made of.
//!
//! Direct code handles the usual token by itself, with the primitives in `run`, `classes` and
//! `keywords`. For all else it asks `attempt`, the table-driven scanner, to match the token
//! again: errors, long put-backs, trailing context of unknown length, and the end of a stream's
//! buffer. The table back end has `quick` in place of direct code.

pub mod attempt;
pub mod classes;
pub mod cursor;
mod findings;
pub mod keywords;
mod landmarks;
pub mod lane;
pub mod memo;
mod quick;
pub mod run;
pub mod split;
pub mod steps;
pub mod tables;
mod trails;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[path = "sse2.rs"]
mod vector;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe"))))]
#[path = "portable.rs"]
mod vector;
pub mod wide_fold;

use exports::Action;

/// No rule matches.
pub const UNEXPECTED: Action = Action::MAX;
/// No rule matches, and the input ended inside a token.
pub const UNEXPECTED_END: Action = Action::MAX - 1;
/// The input is used up.
pub const END: Action = Action::MAX - 2;
/// The token is not certain until more input has arrived.
pub const PAUSE: Action = Action::MAX - 3;
/// Direct code has no answer, and asks the table-driven scanner.
pub const RETRY: Action = Action::MAX - 4;

/// Reading up to this many bytes past a token is not worth remembering: it is linear anyway.
pub const SHORT_OVERRUN: usize = 32;

/// Marks the path that calls it as rarely taken.
#[cold]
#[inline]
pub fn unlikely() {}

/// The names that generated code uses.
pub mod exports {
    pub use super::attempt::Match;
    pub use super::classes::{Classes, Symbol, byte_at, char_width, step_back};
    pub use super::cursor::{Cursor, Host, cursor, is_guarded, retry};
    pub use super::keywords::Keywords;
    pub use super::landmarks::Heap;
    pub use super::lane::{Lane, Taken};
    pub use super::memo::Memo;
    pub use super::quick::quick_match;
    pub use super::run::{Run, Test, has_at, skip_to_pair};
    pub use super::split::{Splitter, split};
    #[cfg(all(feature = "__instrument", debug_assertions))]
    pub use super::steps::take_steps;
    pub use super::tables::{Cells, Tables};
    pub use super::wide_fold::{WideFolds, match_wide_folds};
    pub use super::{END, PAUSE, RETRY, SHORT_OVERRUN, unlikely};

    /// What to do with a match: an arm of the generated `match`, or one of the constants.
    pub type Action = u32;
}
