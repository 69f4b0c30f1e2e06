//! Help for type inference in a closure that leaves its return type open, as `|_| Err(Bad)` does.
//!
//! Generated code calls each method of a [`Guess`] for the closure's result. If the result can have
//! the type that the method is defined for, the call makes the compiler infer that type. Otherwise
//! the call dereferences to [`NoGuess`], and has no effect.

use core::marker::PhantomData;
use core::ops::Deref;

use super::filter::{Filter, FilterResult};

/// Stands for a callback that returns `R`, on a variant whose field has the type `V`.
pub struct Guess<R, V>(PhantomData<(R, V)>);

/// Makes the `Guess` for a callback's result.
#[inline(always)]
pub fn guess<R, V>(_returned: &R) -> Guess<R, V> {
    Guess(PhantomData)
}

impl<V> Guess<V, V> {
    /// Infers that the callback returns the field's value itself.
    #[inline(always)]
    pub fn is_value(&self) {}
}

macro_rules! wrappers {
    ($($wrapper:ident<V $(, $error:ident)?>),*) => {$(
        impl<V, $($error)?> Guess<$wrapper<V, $($error)?>, V> {
            /// Infers that the callback returns a wrapper around the field's value.
            #[inline(always)]
            pub fn wraps_value(&self) {}
        }
    )*};
}

wrappers!(Option<V>, Result<V, X>, Filter<V>, FilterResult<V, X>);

/// Receives the calls that do not apply to a [`Guess`].
pub struct NoGuess;

impl NoGuess {
    /// Infers nothing, since the callback does not return the field's value.
    #[inline(always)]
    pub fn is_value(&self) {}

    /// Infers nothing, since the callback does not return a wrapper around the field's value.
    #[inline(always)]
    pub fn wraps_value(&self) {}
}

impl<R, V> Deref for Guess<R, V> {
    type Target = NoGuess;

    #[inline(always)]
    fn deref(&self) -> &NoGuess {
        &NoGuess
    }
}
