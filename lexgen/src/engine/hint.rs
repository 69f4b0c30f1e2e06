//! Hints for the optimiser.

/// Marks the path that calls it as rarely taken.
#[cold]
#[inline]
pub fn unlikely() {}

/// Whether to take the paths that are fast only when optimised. In a debug build each vector
/// instruction and each small function is a call, and plain loops are several times faster.
#[cfg(not(all(feature = "__instrument", debug_assertions)))]
macro_rules! optimised {
    () => {
        cfg!(not(debug_assertions))
    };
}

#[cfg(all(feature = "__instrument", debug_assertions))]
macro_rules! optimised {
    () => {
        $crate::engine::hint::OPTIMISED.get()
    };
}

pub(crate) use optimised;

#[cfg(all(feature = "__instrument", debug_assertions))]
std::thread_local! {
    /// Lets this project's tests run the paths of either kind of build.
    pub static OPTIMISED: core::cell::Cell<bool> = const { core::cell::Cell::new(true) };
}

/// Calls `closure`. Generated code uses this to put `#[inline(always)]` on a closure, which stable
/// Rust allows only where the closure is an argument.
#[inline(always)]
pub fn now<R>(closure: impl FnOnce() -> R) -> R {
    closure()
}
