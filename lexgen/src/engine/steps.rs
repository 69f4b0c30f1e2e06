//! A count of the symbols read, so that tests can show linear time without a clock.

#[cfg(all(feature = "__instrument", debug_assertions))]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Adds to the count. This does nothing outside the debug builds of this project's tests.
#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(all(feature = "__instrument", debug_assertions))]
    STEPS.set(STEPS.get() + _steps);
}

/// Returns the number of steps that this thread has counted, and resets it.
#[cfg(all(feature = "__instrument", debug_assertions))]
pub fn take_steps() -> usize {
    STEPS.take()
}
