//! The hand-written lexers and their consumers, which a change to lexgen does not rebuild.

pub mod css;
pub mod javascript;
pub mod peer;
pub mod python;
pub mod toml;
