//! `Parser`, by example. The differential test holds it against a model.

mod finishing;
mod from_tokens;
mod grammars;
mod linear;
mod messages;
mod reading;
mod recovery;
mod steering;
mod types;
