//! What generated code calls in the logos dialect. The functions mirror those of `native`.

use crate::engine::action::Action;
use crate::item::returns::Outcome;
pub use crate::logos_dialect::lexer::{Lexer as Scanner, Logos as Lexer};
pub use crate::logos_dialect::next::next;
use crate::logos_dialect::returns::{Return, SkipReturn};

#[inline(always)]
pub fn reach_end<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) {}

/// Runs a callback. Its result may borrow from the scanner, since logos allows that.
#[inline(always)]
pub fn call<'a, 's, T: Lexer<'s>, R>(
    scanner: &'a mut Scanner<'s, T>,
    callback: impl FnOnce(&'a mut Scanner<'s, T>) -> R,
) -> Option<R> {
    Some(callback(scanner))
}

#[inline]
pub fn rejected<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> T::Error {
    T::Error::default()
}

#[inline]
pub fn unmatched<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, _: Action) -> T::Error {
    rejected(scanner)
}

#[inline(always)]
pub fn field_outcome<'s, T: Lexer<'s>, F, R: Return<'s, T, F>>(
    returned: R,
    make: impl FnOnce(F) -> T,
) -> Outcome<T, T::Error> {
    returned.outcome(make)
}

#[inline(always)]
pub fn unit_outcome<'s, T: Lexer<'s>, R: Return<'s, T, ()>>(
    returned: R,
    make: impl FnOnce() -> T,
) -> Outcome<T, T::Error> {
    returned.outcome(|()| make())
}

#[inline(always)]
pub fn skip_outcome<'s, T: Lexer<'s>, R: SkipReturn<T::Error>>(
    returned: R,
) -> Outcome<T, T::Error> {
    returned.failure().map_or(Outcome::Skip, Outcome::Fail)
}
