//! The labels that stand in a parser's messages in place of kinds.
//!
//! A label counts only until the next item is passed. Each is kept with the number of items that had
//! been passed at the time, so taking a token need not touch it.

use alloc::vec::Vec;

use crate::parse::kinds::Kind;
use crate::parse::set::KindSet;

/// A label whose closure is running.
#[derive(Clone, Copy)]
pub struct OpenLabel<K: Kind> {
    pub name: &'static str,
    /// How many items had been passed when the closure began.
    pub passed: usize,
    /// The kinds that had been asked for by then.
    pub noted: KindSet<K>,
}

/// The labels whose closures have ended with no token taken.
#[derive(Clone)]
pub struct Labels<K: Kind> {
    passed: usize,
    pub names: Vec<&'static str>,
    /// The kinds that had been asked for when those closures ended.
    pub kinds: KindSet<K>,
}

impl<K: Kind> Labels<K> {
    pub fn none() -> Self {
        Labels { passed: 0, names: Vec::new(), kinds: KindSet::default() }
    }

    /// These labels if they still count after `passed` items, or else none.
    pub fn after(&self, passed: usize) -> Self {
        if self.passed == passed { self.clone() } else { Labels::none() }
    }

    pub fn add(&mut self, OpenLabel { name, passed, .. }: OpenLabel<K>, kinds: KindSet<K>) {
        if self.passed != passed {
            self.names.clear();
            (self.passed, self.kinds) = (passed, KindSet::default());
        }
        self.kinds |= kinds;
        if !self.names.contains(&name) {
            self.names.push(name);
        }
    }
}
