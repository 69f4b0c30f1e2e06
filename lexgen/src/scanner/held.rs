//! Keeps the item of a token that `layout` has put back, so that its callback does not run again.
//!
//! Most tokens are put back before their callback runs. That cannot be done where only the callback's
//! result tells whether the line has a token, as with a `Filter`.

use super::history::Modes;
use super::mode_stack::Mode;
use crate::engine::action::Action;
use crate::engine::offsets::Offsets;

/// A match that was acted on too early, and what came of it.
pub struct Held<I, M: Mode, O> {
    pub action: Action,
    pub matched: Offsets,
    pub before: Modes<M, O>,
    pub item: I,
    /// Where the callback has left the token.
    pub place: Offsets,
    pub after: Modes<M, O>,
}

impl<I, M: Mode, O: Copy> Held<I, M, O> {
    /// The same match, with another `item`.
    #[inline]
    pub fn with(&self, item: I) -> Self {
        Held { item, ..*self }
    }
}

/// Room for one value: an `Option`, or `()` in a grammar with no `layout`.
pub trait Slot<V>: Default {
    #[inline(always)]
    fn put(&mut self, _value: V) {}

    #[inline(always)]
    fn take_out(&mut self) -> Option<V> {
        None
    }

    #[inline(always)]
    fn get(&self) -> Option<&V> {
        None
    }
}

impl<V> Slot<V> for () {}

impl<V> Slot<V> for Option<V> {
    #[inline]
    fn put(&mut self, value: V) {
        *self = Some(value);
    }

    #[inline(always)]
    fn take_out(&mut self) -> Option<V> {
        self.take()
    }

    #[inline(always)]
    fn get(&self) -> Option<&V> {
        self.as_ref()
    }
}
