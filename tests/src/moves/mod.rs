//! What a parser can do to a scanner besides `next`, in random order.

mod action;
mod driver;
mod habit;
mod model;

pub use action::Move;
pub use driver::{Driver, Start, start};
pub use habit::Habit;
pub use model::check_random_moves;
