//! What generated code does for a rule that changes the mode, and at the end of the input.

use super::Scanner;
use super::lexer::Lexer;
use super::unclosed::Openings;
use crate::engine::input::End;
use crate::item::error::Error;
use crate::item::returns::{Outcome, SkipReturn};
use crate::text::source::Source;

/// Applies a rule's `push`, `pop` or `switch`, unless the rule's item is an error.
#[inline(always)]
pub fn changing_mode<'s, T: Lexer<'s>>(
    outcome: Outcome<T, T::Error>,
    scanner: &mut Scanner<'s, T>,
    change: impl FnOnce(&mut Scanner<'s, T>) -> Result<(), Error>,
) -> Outcome<T, T::Error> {
    match outcome {
        Outcome::Emit(_) | Outcome::Skip => match change(scanner) {
            Ok(()) => outcome,
            Err(error) => Outcome::Fail(scanner.convert(error)),
        },
        Outcome::Reject | Outcome::Fail(_) => outcome,
    }
}

/// The outcome of a `reject` rule: the error `message`, unless the rule's callback has `returned`
/// another error or `Skip`. A change of mode that fails is ignored, since the rule has an error of
/// its own to report.
#[inline(always)]
pub fn rejecting<'s, T: Lexer<'s>, R: SkipReturn<T::Error>>(
    scanner: &mut Scanner<'s, T>,
    returned: R,
    message: &'static str,
    change: impl FnOnce(&mut Scanner<'s, T>) -> Result<(), Error>,
) -> Outcome<T, T::Error> {
    _ = change(scanner);
    match returned.outcome() {
        Outcome::Skip => Outcome::Skip,
        Outcome::Fail(error) => Outcome::Fail(error),
        Outcome::Emit(()) | Outcome::Reject => Outcome::Fail(scanner.reject(message).into()),
    }
}

/// Applies the change of mode of an empty `skip` rule. If that fails, the error covers one symbol,
/// so that the scanner advances.
#[inline(always)]
pub fn falling_through<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    change: impl FnOnce(&mut Scanner<'s, T>) -> Result<(), Error>,
) -> Outcome<T, T::Error> {
    let Err(error) = change(scanner) else { return Outcome::Skip };
    let (start, len) = (scanner.current.end, scanner.bytes().len());
    scanner
        .move_to(start, (start + 1..len).find(|&at| scanner.source.is_boundary(at)).unwrap_or(len));
    Outcome::Fail(scanner.convert(scanner.error(error.kind())))
}

/// Notes that the end of the input has been reached. Returns `true` only the first time.
#[inline(always)]
pub fn reach_end<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    core::mem::replace(&mut scanner.input.end, End::Reported) != End::Reported
}

/// The error for input that ends in an open mode. It is returned only once.
#[inline]
pub fn unclosed<'s, T: Lexer<'s, __Openings = Openings>>(
    scanner: &mut Scanner<'s, T>,
) -> Option<T::Error> {
    if scanner.input.has_ended() {
        return None;
    }
    let error = scanner.modes.openings.report::<T::Mode>(scanner.span().end)?;
    Some(scanner.convert(error))
}
