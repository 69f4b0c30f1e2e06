//! The methods of `Parser` in random order, against a model that stands on the oracle.

mod asked;
mod call;
mod driver;
mod habit;
mod model;
mod variants;
mod walk;

pub use driver::{Numbered, Start, start};
pub use habit::Habit;
pub use walk::{Ending, check_random_calls};
