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
//! | `act`, `action`, `current`, `hint`, `position`, `steps` | small things that all floors use |

pub mod act;
pub mod action;
#[cfg(feature = "alloc")]
pub mod bulk;
pub mod captures;
pub mod current;
pub mod fast;
pub mod general;
pub mod hint;
pub mod position;
pub mod retry;
pub mod steps;
pub mod supply;
pub mod tables;
pub mod vector;
