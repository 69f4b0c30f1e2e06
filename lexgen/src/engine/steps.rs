//! A count of the symbols read, so that tests can show linear time without a clock.

#[cfg(all(feature = "__instrument", debug_assertions))]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Counts steps, in a build that does.
#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(all(feature = "__instrument", debug_assertions))]
    STEPS.set(STEPS.get() + _steps);
}

/// The steps of this thread since the last call.
#[cfg(all(feature = "__instrument", debug_assertions))]
pub fn take_steps() -> usize {
    STEPS.take()
}
