//! Random numbers that are the same on every target.

use std::ops::{Deref, DerefMut, RangeBounds};

/// `fastrand` draws a `usize` by its width, so a 32-bit test would make another grammar from a seed
/// than its 64-bit build script did. This one hides the methods that draw one.
pub struct Rng(fastrand::Rng);

impl Rng {
    pub fn with_seed(seed: u64) -> Self {
        Rng(fastrand::Rng::with_seed(seed))
    }

    pub fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let wide = |&end: &usize| end as u64;
        self.0.u64((range.start_bound().map(wide), range.end_bound().map(wide))) as usize
    }

    pub fn choice<I: IntoIterator<IntoIter: ExactSizeIterator>>(
        &mut self,
        all: I,
    ) -> Option<I::Item> {
        let mut all = all.into_iter();
        let last = all.len().checked_sub(1)?;
        all.nth(self.usize(..=last))
    }

    pub fn shuffle<T>(&mut self, all: &mut [T]) {
        (1..all.len()).for_each(|index| all.swap(index, self.usize(..=index)));
    }
}

impl Deref for Rng {
    type Target = fastrand::Rng;

    fn deref(&self) -> &fastrand::Rng {
        &self.0
    }
}

impl DerefMut for Rng {
    fn deref_mut(&mut self) -> &mut fastrand::Rng {
        &mut self.0
    }
}
