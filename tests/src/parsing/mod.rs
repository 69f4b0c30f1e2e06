//! The methods of `Parser` in random order, against a model that stands on the oracle.
//!
//! Where recovery goes on after an error is a matter of judgement, which no model could share. So
//! `walk` never lets `recover` fail, and `free` makes any calls and checks what must hold of them all.

mod asked;
mod call;
mod chooser;
mod driver;
mod free;
mod habit;
mod model;
mod tree;
mod variants;
mod walk;

pub use chooser::Alphabet;
pub use driver::{Numbered, Setup, Source, Start, start};
pub use free::{Outcome, check_any_calls, check_tapes_change_nothing};
pub use habit::Habit;
pub use walk::{Ending, Subject, check_random_calls};
