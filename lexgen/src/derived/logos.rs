//! What generated code calls in the logos dialect. The functions mirror those of `native`.

use super::returns::{FieldReturn, Outcome, UnitReturn, Wrapper};
use crate::engine::act::{Act, make_plain};
use crate::engine::action::{Action, Match, PAUSE, RETRY, Step};
use crate::engine::fast::setting::Setting;
use crate::engine::general::memo::Memory;
use crate::engine::position::Position;
use crate::engine::retry::retry;
use crate::item::filter::{Filter, FilterResult, Skip};
use crate::logos::lexer::Current;
pub use crate::logos::lexer::{Lexer as Scanner, Logos as Lexer};
use crate::text::source::Source;

#[inline(always)]
pub fn next<'s, T: Lexer<'s, Source: Source>>(
    scanner: &mut Scanner<'s, T>,
) -> Option<Result<T, T::Error>> {
    scanner.next_item(
        #[inline(always)]
        |scanner| next_match(scanner),
    )
}

impl<'s, T: Lexer<'s, Source: Source>> Act for Scanner<'s, T> {
    type Token = T;
    type Error = T::Error;

    const SKIP: Action = T::__PLAIN_ACTIONS;

    #[inline(always)]
    fn plain(&mut self, action: Action) -> Option<T> {
        let Current { start, end, .. } = self.current;
        let place = Position { start, end };
        Some(make_plain(T::__plain, T::__HAS_SLICES, action, self.source(), place))
    }

    #[inline]
    fn other(&mut self, action: Action) -> Step<T, T::Error> {
        T::__other(self, action)
    }
}

#[inline]
fn next_match<'s, T: Lexer<'s, Source: Source>>(scanner: &mut Scanner<'s, T>) -> Action {
    let (bytes, Scanner { current, memo, .. }) = (Source::bytes_of(scanner.source()), scanner);
    let setting =
        Setting { mode: 0, precedent: 0, partial: current.partial, horizon: memo.horizon() };
    let mut token = Position { start: current.end, end: current.end };
    let mut action = T::__usual(bytes, &mut token, &setting);
    if action == RETRY {
        let found = retry(T::__AUTOMATON, bytes, token.start, setting, memo);
        Match { action, end: token.end } =
            found.unwrap_or(Match { action: PAUSE, end: token.start });
    }
    (current.start, current.end) = (token.start, token.end);
    action
}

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

/// What the callback of a variant with the field `F` may return. For a unit variant, `F` is `()`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
pub trait Return<'s, T: Lexer<'s>, F> {
    fn outcome(self, make: impl FnOnce(F) -> T) -> Outcome<T, T::Error>;
}

macro_rules! returns {
    ($([$($param:ident $(: $bound:path)?),*] $returned:ty, $field:ty => |$value:ident, $make:pat_param| $outcome:expr;)*) => {$(
        impl<'s, T: Lexer<'s>, $($param $(: $bound)?),*> Return<'s, T, $field> for $returned {
            #[inline]
            fn outcome(self, $make: impl FnOnce($field) -> T) -> Outcome<T, T::Error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

returns! {
    [F] F, F => |value, make| FieldReturn::outcome(value, make);
    [F] Option<F>, F => |value, make| FieldReturn::outcome(value, make);
    [F] Filter<F>, F => |value, make| FieldReturn::outcome(value, make);
    [F, X: Into<T::Error>] Result<F, X>, F => |value, make| FieldReturn::outcome(value, make);
    [F, X: Into<T::Error>] FilterResult<F, X>, F => |value, make| FieldReturn::outcome(value, make);
    [] bool, () => |value, make| UnitReturn::outcome(value, || make(()));
    [] Skip, () => |_skip, _| Outcome::Skip;
    [] T, () => |token, _| Outcome::Emit(token);
    [] Filter<T>, () => |value, _| value.open();
    [X: Into<T::Error>] Result<Skip, X>, () => |value, make| UnitReturn::outcome(value, || make(()));
    [X: Into<T::Error>] Result<T, X>, () => |value, _| value.open();
    [X: Into<T::Error>] FilterResult<T, X>, () => |value, _| value.open();
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a `skip` rule makes no token"
)]
/// What the callback of a `skip` rule may return.
pub trait SkipReturn<E>: Sized {
    fn failure(self) -> Option<E> {
        None
    }
}

impl<E> SkipReturn<E> for () {}

impl<E> SkipReturn<E> for Skip {}

impl<E, X: Into<E>> SkipReturn<E> for Result<(), X> {
    fn failure(self) -> Option<E> {
        self.err().map(Into::into)
    }
}

impl<E, X: Into<E>> SkipReturn<E> for Result<Skip, X> {
    fn failure(self) -> Option<E> {
        self.err().map(Into::into)
    }
}
