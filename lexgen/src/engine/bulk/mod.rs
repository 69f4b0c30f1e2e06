//! Matches thousands of bytes at once, with no branch that depends on a token.
//!
//! The automaton is *fused* across tokens: where a token ends, it goes on into the next. *Walking* it
//! writes a *tape*, which holds the automaton's state at each byte. A *drain* then turns the tape into
//! lists of the tokens' starts, ends and actions.
//!
//! The fused automaton cannot put text back, and reads a character by its first byte alone. A token that
//! needs more, or is an error, is left *unresolved*, for the ordinary scanner. After such a token the tape
//! is only a guess, and it is right again from any byte at which it and the scanner both start a token.

mod baseline;
pub mod drain;
mod lists;
mod step;
pub mod tape;
pub mod walk;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod x86;
