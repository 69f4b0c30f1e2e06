//! What generated code does for `layout`.
//!
//! A line's first token is put back if an indent or a dedent is due. That is done before its callback
//! runs, unless only the callback's result can tell whether there is a token.

use core::marker::PhantomData;

use super::returns::{FieldReturn, UnitReturn};
use crate::scanner::Scanner;
pub use crate::scanner::blocks::{Blocks, Marks, Role};
use crate::scanner::lexer::Lexer;

/// Stands for the type `R` that a callback returns, before it is called.
pub struct Returns<R>(PhantomData<R>);

impl<R> Returns<R> {
    /// `R` is inferred from [`is_of`](Self::is_of).
    #[inline(always)]
    pub fn unknown() -> Self {
        Returns(PhantomData)
    }

    /// Says which type it is.
    #[inline(always)]
    pub fn is_of(&self, _returned: &R) {}

    /// Whether a variant with the fields `F` may come to nothing.
    #[inline(always)]
    pub fn field_may_pass<'s, T: Lexer<'s>, F>(&self) -> bool
    where
        R: FieldReturn<F, T::Error>,
    {
        R::MAY_PASS
    }

    /// Whether a unit variant may come to nothing, or to another.
    #[inline(always)]
    pub fn unit_may_pass<'s, T: Lexer<'s>>(&self) -> bool
    where
        R: UnitReturn<T, T::Error>,
    {
        R::MAY_PASS
    }
}

/// Puts the current token back if something is due before it.
#[inline(always)]
pub fn puts_back<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    !scanner.admits(Role::Other)
}

/// The line end or dedent that is owed at the end of the input.
#[inline(always)]
pub fn due_at_end<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Option<T> {
    scanner.due_at_end()
}
