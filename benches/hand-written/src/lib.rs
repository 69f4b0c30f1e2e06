//! lexgen beside hand-written lexers. `run` starts it.
//!
//! Each language is a program of its own, so that a change to lexgen rebuilds only the scanners that
//! are to be timed. Its arguments are the inputs that `fetch.py` writes. The crate `peers` has the other
//! side, and says for each lexer how its work differs.

pub mod compare;
pub mod consumers;
#[path = "../../timing.rs"]
mod timing;

pub use peers::peer::Result;

/// The program that compares `$peer` with the enum `Token` in the file `$grammar`. Each consumer gets a
/// copy of the enum, since only a scanner with one caller is inlined.
#[macro_export]
macro_rules! program {
    ($peer:expr, $grammar:literal) => {
        $crate::program!(@copies $grammar: for_next, for_loop, for_tokens);

        fn main() -> $crate::Result<()> {
            $crate::compare::run(
                &$peer,
                $crate::consumers::all::<for_next::Token, for_loop::Token, for_tokens::Token>(),
            )
        }
    };
    (@copies $grammar:literal: $($copy:ident),*) => {$(
        #[allow(clippy::duplicate_mod, reason = "each consumer needs an enum of its own")]
        #[path = $grammar]
        mod $copy;

        impl $crate::consumers::Numbered for $copy::Token {
            #[inline(always)]
            fn number(self) -> u64 {
                self as u64
            }
        }
    )*};
}
