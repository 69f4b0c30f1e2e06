//! What generated code calls in the native dialect, once it has a match.

use super::captured::{field, outcome, place};
pub use crate::item::guess::guess;
use crate::item::lexeme::FromLexeme;
use crate::item::returns::{FieldReturn, Outcome, SkipReturn, UnitReturn};
pub use crate::scanner::Scanner;
pub use crate::scanner::actions::{changing_mode, falling_through, reach_end, rejecting, unclosed};
pub use crate::scanner::callback::call;
pub use crate::scanner::errors::{rejected, unmatched};
pub use crate::scanner::lexer::Lexer;
pub use crate::scanner::through::{
    no_closer, through, through_folded, through_line, through_nested, too_long_to_fold,
};

/// Fills a field from the current token.
#[inline(always)]
pub fn fill<'s, T: Lexer<'s>, F: FromLexeme<'s, T::Source>>(
    scanner: &Scanner<'s, T>,
    make: impl FnOnce(F) -> T,
) -> Outcome<T, T::Error> {
    outcome(|| field(scanner, Some(place(scanner))).map(make))
}

/// What a callback's result means for a variant with the fields `F`.
#[inline(always)]
pub fn field_outcome<'s, T: Lexer<'s>, F, R: FieldReturn<F, T::Error>>(
    returned: R,
    make: impl FnOnce(F) -> T,
) -> Outcome<T, T::Error> {
    returned.outcome(make)
}

/// What a callback's result means for a unit variant.
#[inline(always)]
pub fn unit_outcome<'s, T: Lexer<'s>, R: UnitReturn<T, T::Error>>(
    returned: R,
    make: impl FnOnce() -> T,
) -> Outcome<T, T::Error> {
    returned.outcome(make)
}

/// What a callback's result means for a `skip` rule.
#[inline(always)]
pub fn skip_outcome<'s, T: Lexer<'s>, R: SkipReturn<T::Error>>(
    returned: R,
) -> Outcome<T, T::Error> {
    match returned.outcome() {
        Outcome::Emit(()) | Outcome::Skip => Outcome::Skip,
        Outcome::Reject => Outcome::Reject,
        Outcome::Fail(error) => Outcome::Fail(error),
    }
}
