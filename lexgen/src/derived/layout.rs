//! What generated code does for `layout`.
//!
//! A line's first token is put back if an indent or a dedent must come before it. That happens
//! before the token's callback runs, unless only the callback's result can tell whether there is a
//! token. [`Returns`] tells the two cases apart by the callback's return type.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::item::returns::{FieldReturn, SkipReturn, UnitReturn};
use crate::scanner::Scanner;
pub use crate::scanner::blocks::{Blocks, LayoutTokens, Role};
use crate::scanner::layout::Fate;
use crate::scanner::lexer::Lexer;

/// Stands for the type `R` that a callback returns, before the callback is called.
pub struct Returns<R>(PhantomData<R>);

impl<R> Returns<R> {
    /// A value whose `R` is inferred from a later call of [`is_of`](Self::is_of).
    #[inline(always)]
    pub fn unknown() -> Self {
        Returns(PhantomData)
    }

    /// Tells the compiler what `R` is.
    #[inline(always)]
    pub fn is_of(&self, _returned: &R) {}

    /// Whether the callback of a variant with the fields `F` can skip its match.
    #[inline(always)]
    pub fn field_may_pass<'s, T: Lexer<'s>, F>(&self) -> bool
    where
        R: FieldReturn<F, T::Error>,
    {
        R::MAY_PASS
    }

    /// Whether the callback of a unit variant can skip its match, or give another token.
    #[inline(always)]
    pub fn unit_may_pass<'s, T: Lexer<'s>>(&self) -> bool
    where
        R: UnitReturn<T, T::Error>,
    {
        R::MAY_PASS
    }

    /// Whether the callback of a `reject` rule can skip its match.
    #[inline(always)]
    pub fn reject_may_pass<'s, T: Lexer<'s>>(&self) -> bool
    where
        R: SkipReturn<T::Error>,
    {
        R::MAY_PASS
    }
}

/// Puts the current token back if other items must come before it, and returns whether it did.
#[inline(always)]
pub fn puts_back<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, role: Role) -> bool {
    scanner.meet(role, scanner.current.end) == Fate::PutBack
}

/// The next of the newline and dedent tokens that `layout` adds at the end of the input.
#[inline(always)]
pub fn owed_at_end<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Option<T> {
    scanner.owed_at_end()
}

/// What a scanner of `T` yields.
pub type Item<'s, T> = Result<T, <T as Lexer<'s>>::Error>;

/// Clones a value if its type allows that. `Cloner(value).try_clone()` finds the method of
/// [`NoCloner`] through `Deref` if the bound of its own fails, so the derive need not know the type.
pub struct Cloner<'a, V>(pub &'a V);

impl<V: Clone> Cloner<'_, V> {
    /// Returns a clone of the value.
    #[inline(always)]
    pub fn try_clone(&self) -> Option<V> {
        Some(self.0.clone())
    }
}

/// Stands in for the [`Cloner`] of a type that is not `Clone`.
pub struct NoCloner;

impl NoCloner {
    /// Returns `None`.
    #[inline(always)]
    pub fn try_clone<V>(&self) -> Option<V> {
        None
    }
}

impl<V> Deref for Cloner<'_, V> {
    type Target = NoCloner;

    #[inline(always)]
    fn deref(&self) -> &NoCloner {
        &NoCloner
    }
}
