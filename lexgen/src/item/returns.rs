//! What a callback may return, and what each return type means for the match.

use super::filter::{Filter, FilterResult, Skip};

/// What becomes of a match once its callback has run.
pub enum Outcome<T, E> {
    /// The scanner yields this token.
    Emit(T),
    /// The scanner skips the match.
    Skip,
    /// The scanner yields its own error for a rejected token.
    Reject,
    /// The scanner yields this error.
    Fail(E),
}

/// What the callback of a variant with the fields `F` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
pub trait FieldReturn<F, E> {
    /// Whether a value of this type can skip the match.
    const MAY_PASS: bool = false;

    /// Interprets the returned value. `make` is the variant's constructor.
    fn outcome<T>(self, make: impl FnOnce(F) -> T) -> Outcome<T, E>;
}

/// What the callback of a unit variant of `T` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has no field",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Skip` or a `{T}`, or an `Option`, `Result`, `Filter` or `FilterResult` of one"
)]
pub trait UnitReturn<T, E> {
    /// Whether a value of this type can skip the match, or replace the variant with another token.
    const MAY_PASS: bool = false;

    /// Interprets the returned value. `make` returns the rule's own variant.
    fn outcome(self, make: impl FnOnce() -> T) -> Outcome<T, E>;
}

/// What the callback of a `skip` or `reject` rule may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a `skip` rule makes no token",
    label = "returns `{Self}`",
    note = "return `()`, `bool` or `Skip`, or an `Option` or `Result` of one"
)]
pub trait SkipReturn<E> {
    /// Whether a value of this type can be `Skip`.
    const MAY_PASS: bool = false;

    /// Interprets the returned value. [`Outcome::Emit`] leaves the match to its rule, which skips
    /// or rejects it.
    fn outcome(self) -> Outcome<(), E>;
}

/// A callback's error, in a grammar whose errors are `E`. This is `Into<E>` with a clearer message.
#[diagnostic::on_unimplemented(
    message = "this callback's error is `{Self}`, and `{E}` has no `From<{Self}>`",
    label = "fails with `{Self}`",
    note = "end the callback with `.ok()`, which makes a failure the error `Rejected`",
    note = "or name an error type of your own that has this conversion: `#[lexer(error = MyError)]`"
)]
pub trait CallbackError<E> {
    fn convert(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, X: Into<E>> CallbackError<E> for X {
    #[inline]
    fn convert(self) -> E {
        self.into()
    }
}

/// An `Option`, `Result`, `Filter` or `FilterResult`, which holds either a value or another
/// outcome.
pub trait Wrapper<V, E> {
    fn open(self) -> Outcome<V, E>;

    #[inline]
    fn and_then<T>(self, then: impl FnOnce(V) -> Outcome<T, E>) -> Outcome<T, E>
    where
        Self: Sized,
    {
        match self.open() {
            Outcome::Emit(value) => then(value),
            Outcome::Skip => Outcome::Skip,
            Outcome::Reject => Outcome::Reject,
            Outcome::Fail(error) => Outcome::Fail(error),
        }
    }
}

impl<V, E> Wrapper<V, E> for Option<V> {
    #[inline]
    fn open(self) -> Outcome<V, E> {
        self.map_or(Outcome::Reject, Outcome::Emit)
    }
}

impl<V, E, X: CallbackError<E>> Wrapper<V, E> for Result<V, X> {
    #[inline]
    fn open(self) -> Outcome<V, E> {
        self.map_or_else(|error| Outcome::Fail(error.convert()), Outcome::Emit)
    }
}

impl<V, E> Wrapper<V, E> for Filter<V> {
    #[inline]
    fn open(self) -> Outcome<V, E> {
        match self {
            Filter::Emit(value) => Outcome::Emit(value),
            Filter::Skip => Outcome::Skip,
        }
    }
}

impl<V, E, X: CallbackError<E>> Wrapper<V, E> for FilterResult<V, X> {
    #[inline]
    fn open(self) -> Outcome<V, E> {
        match self {
            FilterResult::Emit(value) => Outcome::Emit(value),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => Outcome::Fail(error.convert()),
        }
    }
}

macro_rules! wrappers {
    ($($wrapper:ident<V $(, $error:ident)?>: $skips:literal),*) => {$(
        impl<V, E, $($error: CallbackError<E>)?> FieldReturn<V, E> for $wrapper<V, $($error)?> {
            const MAY_PASS: bool = $skips;

            #[inline]
            fn outcome<T>(self, make: impl FnOnce(V) -> T) -> Outcome<T, E> {
                Wrapper::and_then(self, |value| Outcome::Emit(make(value)))
            }
        }

        impl<T, E, V: UnitReturn<T, E>, $($error: CallbackError<E>)?> UnitReturn<T, E> for $wrapper<V, $($error)?> {
            const MAY_PASS: bool = $skips || V::MAY_PASS;

            #[inline]
            fn outcome(self, make: impl FnOnce() -> T) -> Outcome<T, E> {
                Wrapper::and_then(self, |value| value.outcome(make))
            }
        }

        impl<E, V: SkipReturn<E>, $($error: CallbackError<E>)?> SkipReturn<E> for $wrapper<V, $($error)?> {
            const MAY_PASS: bool = $skips || V::MAY_PASS;

            #[inline]
            fn outcome(self) -> Outcome<(), E> {
                Wrapper::and_then(self, V::outcome)
            }
        }
    )*};
}

wrappers!(Option<V>: false, Result<V, X>: false, Filter<V>: true, FilterResult<V, X>: true);

impl<F, E> FieldReturn<F, E> for F {
    #[inline]
    fn outcome<T>(self, make: impl FnOnce(F) -> T) -> Outcome<T, E> {
        Outcome::Emit(make(self))
    }
}

impl<T, E> UnitReturn<T, E> for () {
    #[inline]
    fn outcome(self, make: impl FnOnce() -> T) -> Outcome<T, E> {
        Outcome::Emit(make())
    }
}

impl<T, E> UnitReturn<T, E> for bool {
    #[inline]
    fn outcome(self, make: impl FnOnce() -> T) -> Outcome<T, E> {
        if self { Outcome::Emit(make()) } else { Outcome::Reject }
    }
}

impl<T, E> UnitReturn<T, E> for Skip {
    const MAY_PASS: bool = true;

    #[inline]
    fn outcome(self, _: impl FnOnce() -> T) -> Outcome<T, E> {
        Outcome::Skip
    }
}

impl<E> SkipReturn<E> for () {
    #[inline]
    fn outcome(self) -> Outcome<(), E> {
        Outcome::Emit(())
    }
}

impl<E> SkipReturn<E> for bool {
    #[inline]
    fn outcome(self) -> Outcome<(), E> {
        if self { Outcome::Emit(()) } else { Outcome::Reject }
    }
}

impl<E> SkipReturn<E> for Skip {
    const MAY_PASS: bool = true;

    #[inline]
    fn outcome(self) -> Outcome<(), E> {
        Outcome::Skip
    }
}
