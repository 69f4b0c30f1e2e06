//! The matching machinery, which knows nothing of token types.
//!
//! The modules form layers, and each layer uses only those below it. From the top:
//!
//! | layer | job |
//! |---|---|
//! | `retry`, `input` | connect the layers below to a scanner and to a stream |
//! | `bulk` | matches thousands of bytes at once, for `tokens()` and `Parser` |
//! | `fast` | matches the usual token, and searches for the end of a `through` token |
//! | `general` | matches any token: errors, long put-backs, trailing context, the end of a stream's buffer |
//! | `captures` | finds the groups of a lexeme that has been matched |
//! | `tables` | holds the automaton as data |
//! | `vector` | compares many bytes at once, for each instruction set |
//! | `act`, `action`, `current`, `hint`, `offsets`, `steps` | define small things that all layers use |

pub mod act;
pub mod action;
#[cfg(feature = "alloc")]
pub mod bulk;
pub mod captures;
pub mod current;
pub mod fast;
pub mod general;
pub mod hint;
pub mod input;
pub mod offsets;
pub mod retry;
pub mod steps;
pub mod tables;
pub mod vector;
