//! What scanners of either back end are made of.
//!
//! It has floors, and each uses only those below it. From the top:
//!
//! | floor | job |
//! |---|---|
//! | `retry`, `supply` | join the floors to a scanner of either dialect, and to a stream |
//! | `bulk` | thousands of bytes at once: the tape |
//! | `fast` | the usual token: runs, and the table back end's quick loop |
//! | `general` | any token: errors, long put-backs, trailing context, the end of a stream's buffer |
//! | `captures` | the groups of a lexeme that has been matched |
//! | `tables` | the automaton as data |
//! | `vector` | operations on many bytes at once, for each instruction set |
//! | `action`, `current`, `hint`, `position`, `steps` | small things that all floors use |

pub mod action;
pub mod bulk;
mod captures;
pub mod current;
pub mod fast;
pub mod general;
pub mod hint;
pub mod position;
pub mod retry;
pub mod steps;
pub mod supply;
pub mod tables;
mod vector;

/// The names that generated code uses.
pub mod exports {
    pub use super::action::{Action, END, PAUSE, RETRY, UNEXPECTED, UNEXPECTED_END, not_plain};
    #[cfg(feature = "alloc")]
    pub use super::bulk::drain::Drain;
    pub use super::bulk::fused::Fused;
    pub use super::captures::{Finder, OnePass, Race};
    pub use super::fast::quick::quick;
    pub use super::fast::run::{Run, has_at, skip_agreeing, skip_to_pair};
    pub use super::fast::setting::Setting;
    pub use super::general::attempt::Automaton;
    pub use super::general::landmarks::Heap;
    pub use super::general::memo::{Memo, room_for};
    pub use super::general::split::split;
    pub use super::general::task::SHORT_OVERRUN;
    pub use super::general::wide_fold::{WideFolds, match_wide_folds};
    #[cfg(all(feature = "__instrument", debug_assertions))]
    pub use super::hint::OPTIMISED;
    pub use super::hint::unlikely;
    pub use super::position::Position;
    pub use super::steps::count;
    #[cfg(all(feature = "__instrument", debug_assertions))]
    pub use super::steps::take_steps;
    pub use super::tables::automaton::{Splitter, Tables};
    pub use super::tables::cells::Cells;
    pub use super::tables::classes::{Classes, Symbol, char_width, is_ascii_at, step_back};
    pub use super::tables::keywords::Keywords;
    pub use super::vector::set::{ByteSet, Test};
}
