//! The usual token. Whatever these cannot match, they leave to the general scanner.

pub mod closer;
pub mod lane;
pub mod queue;
pub mod quick;
pub mod run;
pub mod setting;
mod two_way;
