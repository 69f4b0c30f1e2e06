//! Lets generated code find out whether the extras are `Copy`, without asking that they be.
//!
//! A parser must copy the extras before a callback runs, when it cannot yet know whether it will be
//! asked to undo that. `Probe::<E>::COPIER` is the inherent constant if `E` is `Copy`, and otherwise
//! that of the trait.

use core::marker::PhantomData;

/// A function that copies an `E`.
pub type Copier<E> = fn(&E) -> E;

/// Stands for the type `E` of the extras.
pub struct Probe<E>(PhantomData<E>);

impl<E: Copy> Probe<E> {
    /// Copies the extras.
    pub const COPIER: Option<Copier<E>> = Some(|extras| *extras);
}

/// The answer for extras that are not `Copy`.
pub trait NotCopy<E> {
    /// There is no way to copy the extras.
    const COPIER: Option<Copier<E>> = None;
}

impl<E> NotCopy<E> for Probe<E> {}
