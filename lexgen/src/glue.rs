//! What generated code does with a [`Scanner`] once it has a match.

use crate::callback::{FieldReturn, Outcome, SkipReturn, UnitReturn};
use crate::engine::action::{Action, UNEXPECTED_END};
use crate::engine::fast::queue::Queue;
use crate::engine::host::{Host, Parts};
use crate::engine::position::Position;
use crate::engine::supply::{Halt, Signal};
pub use crate::guess::guess;
use crate::modes::Mode;
use crate::source::Source;
use crate::{Error, ErrorKind, FromLexeme};
pub use crate::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Host<'s> for Scanner<'s, T> {
    type Memo = T::Memo;
    type Ahead = T::Ahead;

    #[inline(always)]
    fn parts(&mut self) -> Parts<'_, 's, T::Memo, T::Ahead> {
        let Scanner { source, modes, cursor, memo, ahead, .. } = self;
        Parts {
            bytes: Source::bytes_of(*source),
            mode: modes.current.index(),
            cursor,
            memo: memo.get_mut(),
            ahead,
        }
    }
}

/// The text of the current token.
#[inline(always)]
pub fn lexeme<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> &'s T::Source {
    scanner.slice()
}

/// The action and the text of the next token, if it has been matched ahead.
#[inline(always)]
pub fn queued<'s, T: Lexer<'s, Ahead = Queue>>(
    scanner: &Scanner<'s, T>,
) -> Option<(Action, &'s T::Source)> {
    let (action, Position { start, end }) = scanner.ahead.front()?;
    Some((action, Source::piece_of(scanner.source, start, end)))
}

/// Runs a callback. `None` if it needs input that a stream does not have.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> Option<R> {
    let (start, streamed) = (scanner.cursor.start, scanner.cursor.supply.streamed);
    if streamed && scanner.cursor.supply.has_misread() {
        scanner.move_to(start, start);
        return None;
    }
    // A callback can call `next`, so this one may be running inside another.
    let outer = streamed.then(|| {
        scanner.cursor.supply.halt = None;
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
    let signal = match (scanner.signal.replace(outer), scanner.cursor.supply.halt) {
        (Signal::None, None) => return true,
        (signal, None) => signal,
        // It scanned on or bumped, as far as the buffer went.
        (_, Some(_)) => Signal::ReadPastToken,
    };
    scanner.cursor.supply.halt = Some(Halt { start, mode: scanner.mode().index(), signal });
    scanner.move_to(start, start);
    false
}

/// Fills a field from the current token.
#[inline(always)]
pub fn fill<'s, T: Lexer<'s>, F: FromLexeme<'s, T::Source>>(
    scanner: &Scanner<'s, T>,
    make: impl FnOnce(F) -> T,
) -> Outcome<T, T::Error> {
    F::from_lexeme(scanner.slice()).map_or(Outcome::Reject, |field| Outcome::Emit(make(field)))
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
    returned.outcome()
}

/// Makes a rule's change of mode, unless its item is an error.
#[inline(always)]
pub fn changing_mode<'s, T: Lexer<'s>>(
    outcome: Outcome<T, T::Error>,
    change: impl FnOnce() -> Result<(), Error>,
) -> Outcome<T, T::Error> {
    match outcome {
        Outcome::Emit(_) | Outcome::Skip => match change() {
            Ok(()) => outcome,
            Err(error) => Outcome::Fail(convert::<T>(error)),
        },
        Outcome::Reject | Outcome::Fail(_) => outcome,
    }
}

/// The error for [`Outcome::Reject`].
#[inline]
pub fn rejected<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> T::Error {
    convert::<T>(scanner.error(ErrorKind::Rejected))
}

/// The error for text that no rule matches.
#[inline(always)]
pub fn unmatched<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, action: Action) -> T::Error {
    let kind =
        if action == UNEXPECTED_END { ErrorKind::UnexpectedEnd } else { ErrorKind::Unexpected };
    convert::<T>(scanner.error(kind))
}

/// Our error as the grammar's.
#[inline(always)]
fn convert<'s, T: Lexer<'s>>(error: Error) -> T::Error {
    error.into()
}
