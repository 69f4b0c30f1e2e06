//! The usual token. Whatever these cannot match, they leave to the general scanner.

pub mod lane;
pub mod queue;
pub mod quick;
pub mod run;
pub mod setting;
