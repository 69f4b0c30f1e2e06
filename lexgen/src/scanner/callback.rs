//! Runs the user's callbacks.
//!
//! On whole input a callback is simply called. In a stream it may ask for text that has not
//! arrived. Its result is then dropped, and its token is matched again when there is more input.

use super::Scanner;
use super::lexer::Lexer;
use crate::engine::input::{Halted, Signal};
use crate::item::returns::{Outcome, UnitReturn};

/// Runs a callback. Returns `None` if the callback needs input that a stream does not have yet.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> Option<R> {
    let (start, streamed) = (scanner.current.start, scanner.input.streamed);
    if streamed && scanner.input.halted == Halted::Misread {
        scanner.move_to(start, start);
        return None;
    }
    if streamed && scanner.input.halted == Halted::Dry {
        return None;
    }
    // A callback can call `next`, so this callback may be running inside another. The outer one's
    // signal is set aside until this one returns.
    let outer = streamed.then(|| {
        scanner.input.halted = Halted::No;
        scanner.signal.replace(Signal::None)
    });
    let returned = callback(scanner);
    outer.is_none_or(|outer| result_stands(scanner, start, outer)).then_some(returned)
}

/// Whether a callback in a stream had all the input it needed. If not, its token is matched again.
#[inline]
fn result_stands<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    start: usize,
    outer: Signal,
) -> bool {
    let signal = match (scanner.signal.replace(outer), scanner.input.halted) {
        (Signal::None, Halted::No) => return true,
        (signal, Halted::No) => signal,
        // The callback ran into the end of the buffer, by calling `next` or `bump`.
        _ => Signal::ReadPastToken,
    };
    scanner.input.halted = Halted::No;
    scanner.wait(start, signal);
    false
}

// The callback of a unit variant may return any token, which replaces the variant.
#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, E> UnitReturn<T, E> for T {
    const MAY_PASS: bool = true;

    #[inline]
    fn outcome(self, _: impl FnOnce() -> T) -> Outcome<T, E> {
        Outcome::Emit(self)
    }
}
