//! What generated code does with a [`Scanner`] once it has a match.

pub use super::guess::guess;
use super::returns::{FieldReturn, Outcome, SkipReturn, UnitReturn};
use crate::engine::action::{Action, UNEXPECTED_END};
use crate::engine::fast::closer::{Closer, Nesting};
use crate::engine::fast::own_line::OwnLine;
use crate::engine::fast::search::Search;
use crate::engine::supply::{End, Halted, Signal};
use crate::item::error::{Error, ErrorKind};
use crate::item::lexeme::FromLexeme;
pub use crate::scanner::Scanner;
pub use crate::scanner::lexer::Lexer;
use crate::scanner::unclosed::Openings;
use crate::text::source::{BOM, Source};

/// Notes that the end of the input has been reached. Returns `true` only the first time.
#[inline(always)]
pub fn reach_end<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    core::mem::replace(&mut scanner.supply.end, End::Reported) != End::Reported
}

/// Grows the token through the closer made of `pieces`, or else to the end of the input. Returns
/// whether the closer was found, or `None` if a stream must read more first.
#[inline(always)]
pub fn through<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, pieces: &[&[u8]]) -> Option<bool> {
    close(scanner, Search::Text, Closer(pieces))
}

/// Like [`through`], but each further `opener` needs a `closer` of its own.
#[inline(always)]
pub fn through_nested<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    opener: &'static [u8],
    closer: &'static [u8],
) -> Option<bool> {
    close(scanner, Search::Nested(Nesting { opener, closer, depth: 1 }), Closer(&[]))
}

/// Like [`through`], but the closer must be a whole line. Unless `opener` is empty, each further
/// `opener` needs a closer of its own.
#[inline(always)]
pub fn through_line<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    pieces: &[&[u8]],
    opener: &'static [u8],
    is_indented: bool,
) -> Option<bool> {
    close(scanner, Search::Line(OwnLine::new(opener, is_indented)), Closer(pieces))
}

/// The error for a rule with `through` and `unclosed` whose closer is missing.
#[cold]
pub fn no_closer<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, message: &'static str) -> T::Error {
    Error::given(ErrorKind::UnexpectedEnd, message, scanner.span()).into()
}

#[inline(always)]
fn close<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    search: Search,
    closer: Closer,
) -> Option<bool> {
    let (start, found) = (scanner.current.start, scanner.find_end(search, closer));
    match found {
        Ok(end) => scanner.move_to(start, end.unwrap_or(scanner.bytes().len())),
        Err(signal) => wait(scanner, start, signal),
    }
    found.ok().map(|end| end.is_some())
}

/// Stops a stream before the token at `start`. The token is matched again once the input that
/// `signal` asks for has arrived.
#[inline]
fn wait<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, start: usize, signal: Signal) {
    scanner.halt(start, signal);
    scanner.move_to(start, start);
}

/// Runs a callback. Returns `None` if the callback needs input that a stream does not have yet.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> Option<R> {
    let (start, streamed) = (scanner.current.start, scanner.supply.streamed);
    if streamed && scanner.supply.halted == Halted::Misread {
        scanner.move_to(start, start);
        return None;
    }
    // A callback can call `next`, so this callback may be running inside another. The outer one's
    // signal is set aside until this one returns.
    let outer = streamed.then(|| {
        scanner.supply.halted = Halted::No;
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
    let signal = match (scanner.signal.replace(outer), scanner.supply.halted) {
        (Signal::None, Halted::No) => return true,
        (signal, Halted::No) => signal,
        // The callback ran into the end of the buffer, by calling `next` or `bump`.
        _ => Signal::ReadPastToken,
    };
    scanner.supply.halted = Halted::No;
    wait(scanner, start, signal);
    false
}

/// Fills a field from the current token.
#[inline(always)]
pub fn fill<'s, T: Lexer<'s>, F: FromLexeme<'s, T::Source>>(
    scanner: &Scanner<'s, T>,
    make: impl FnOnce(F) -> T,
) -> Outcome<T, T::Error> {
    match F::from_lexeme(scanner.slice()) {
        Some(field) => Outcome::Emit(make(field)),
        None => Outcome::Fail(refused::<T, F>(scanner, scanner.slice())),
    }
}

/// The error for `text`, a part of the current token from which no `F` can be made.
#[cold]
pub(crate) fn refused<'s, T: Lexer<'s>, F: FromLexeme<'s, T::Source>>(
    scanner: &Scanner<'s, T>,
    text: &'s T::Source,
) -> T::Error {
    let message = F::__refusal(text).unwrap_or(ErrorKind::Rejected.description());
    Error::explained(ErrorKind::Rejected, message, scanner.span()).into()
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

/// Applies a rule's `push`, `pop` or `switch`, unless the rule's item is an error.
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
    Outcome::Fail(scanner.error(error.kind()).into())
}

/// The error for input that ends in a mode marked `unclosed`. It is returned only once.
#[inline]
pub fn unclosed<'s, T: Lexer<'s, __Openings = Openings>>(
    scanner: &mut Scanner<'s, T>,
) -> Option<T::Error> {
    (!scanner.supply.has_ended()).then_some(())?;
    scanner.modes.openings.report(scanner.span().end).map(Into::into)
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
    let (bytes, start) = (Source::bytes_of(scanner.source), scanner.current.start);
    let is_bom = start < bytes.len() && bytes[start] == BOM[0] && bytes[start..].starts_with(BOM);
    let message = if is_bom { "unexpected byte order mark" } else { kind.description() };
    convert::<T>(Error::explained(kind, message, scanner.span()))
}

/// Our error as the grammar's.
#[inline(always)]
fn convert<'s, T: Lexer<'s>>(error: Error) -> T::Error {
    error.into()
}
