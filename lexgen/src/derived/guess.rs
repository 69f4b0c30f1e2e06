//! Help for type inference in a closure that leaves its return type open, as `|_| Err(Bad)` does.
//!
//! Generated code calls the methods of a [`Guess`] on the result. Where the result can be the type
//! that a method is for, the call settles it. Otherwise the call reaches [`NoGuess`], and does nothing.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::item::filter::{Filter, FilterResult};

/// A callback returns `R`, for a variant whose value is `V`.
pub struct Guess<R, V>(PhantomData<(R, V)>);

/// The guesses for `returned`.
#[inline(always)]
pub fn guess<R, V>(_returned: &R) -> Guess<R, V> {
    Guess(PhantomData)
}

impl<V> Guess<V, V> {
    /// The result is the value itself.
    #[inline(always)]
    pub fn is_value(&self) {}
}

macro_rules! wrappers {
    ($($wrapper:ident<V $(, $error:ident)?>),*) => {$(
        impl<V, $($error)?> Guess<$wrapper<V, $($error)?>, V> {
            /// The result is a wrapper of the value.
            #[inline(always)]
            pub fn wraps_value(&self) {}
        }
    )*};
}

wrappers!(Option<V>, Result<V, X>, Filter<V>, FilterResult<V, X>);

/// Where a guess that does not fit ends up.
pub struct NoGuess;

impl NoGuess {
    /// The result is something else.
    #[inline(always)]
    pub fn is_value(&self) {}

    /// The result is something else.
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
