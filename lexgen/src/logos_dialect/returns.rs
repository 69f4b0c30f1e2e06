//! What a callback may return in the logos dialect.
//!
//! These are exactly the types that logos takes. With any more, type inference would fail for
//! some callbacks that compile under logos.

use super::lexer::Logos;
use crate::item::filter::{Filter, FilterResult, Skip};
use crate::item::returns::{FieldReturn, Outcome, UnitReturn, Wrapper};

/// What the callback of a variant with the field `F` may return. For a unit variant, `F` is `()`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
pub trait Return<'s, T: Logos<'s>, F> {
    fn outcome(self, make: impl FnOnce(F) -> T) -> Outcome<T, T::Error>;
}

macro_rules! returns {
    ($([$($param:ident $(: $bound:path)?),*] $returned:ty, $field:ty => |$value:ident, $make:pat_param| $outcome:expr;)*) => {$(
        impl<'s, T: Logos<'s>, $($param $(: $bound)?),*> Return<'s, T, $field> for $returned {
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
