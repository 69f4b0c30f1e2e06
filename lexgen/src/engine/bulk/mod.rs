//! Matches thousands of bytes at once, with no branch that depends on a token.
//!
//! The automaton is *fused* across tokens: where a token ends, it goes on into the next. *Walking* it
//! writes a *tape*, one state for each byte, and *draining* the tape lists the tokens. What the fused
//! automaton cannot say it marks as *trouble*, for the ordinary scanner. After trouble the tape is a
//! guess, and it is right again from any byte at which both start a token.

mod baseline;
pub mod drain;
mod lists;
mod step;
pub mod tape;
pub mod walk;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod x86;
