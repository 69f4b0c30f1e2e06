//! Collecting, sorting and maps that are cheap to compile.
//!
//! Every user's first build waits for this crate and the macro, one after the other. The standard
//! `collect`, `sort` and `HashMap` are instantiated afresh at each use, and would be half of that code.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

pub trait CollectVec: Iterator + Sized {
    fn collect_vec(mut self) -> Vec<Self::Item> {
        drain(&mut || self.next())
    }
}

fn drain<T>(next: &mut dyn FnMut() -> Option<T>) -> Vec<T> {
    let mut all = Vec::new();
    while let Some(item) = next() {
        all.push(item);
    }
    all
}

impl<I: Iterator> CollectVec for I {}

/// A stable sort.
pub fn sort_by_number<T: Copy>(items: &mut [T], key: impl Fn(T) -> u64) {
    sort(items, &key);
}

fn sort<T: Copy>(items: &mut [T], key: &dyn Fn(T) -> u64) {
    if items.len() < 2 {
        return;
    }
    let (order, unsorted) = (order(items.len(), &|index| key(items[index])), items.to_vec());
    for index in 0..items.len() {
        items[index] = unsorted[order[index] as u64 as usize];
    }
}

/// The indices below `len`, each under its key, in order.
fn order(len: usize, key: &dyn Fn(usize) -> u64) -> Vec<u128> {
    let mut order = Vec::with_capacity(len);
    for index in 0..len {
        order.push(u128::from(key(index)) << 64 | index as u128);
    }
    order.sort_unstable();
    order
}

/// Sorts, and keeps one item for each key.
pub fn sort_distinct<T: Copy + PartialEq>(items: &mut Vec<T>, key: impl Fn(T) -> u64) {
    sort_by_number(items, key);
    items.dedup();
}

/// All that a key feeds to its hasher. A derived `Hash` feeds unequal keys differently.
struct Spelling(Vec<u8>);

impl Hasher for Spelling {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        unreachable!("a spelling is compared whole")
    }
}

/// Numbers distinct keys from 0, as they come. Keys of all types share one kind of table.
#[derive(Debug)]
pub struct Numbering<K: ?Sized>(HashMap<Vec<u8>, usize>, PhantomData<K>);

#[allow(clippy::new_without_default, clippy::len_without_is_empty, reason = "neither is needed")]
impl<K: Hash + ?Sized> Numbering<K> {
    pub fn new() -> Self {
        Numbering(HashMap::new(), PhantomData)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn number(&mut self, key: &K) -> usize {
        let next = self.len();
        *self.0.entry(Self::spell(key)).or_insert(next)
    }

    /// Whether `key` is new.
    pub fn insert(&mut self, key: &K) -> bool {
        self.len() == self.number(key)
    }

    fn spell(key: &K) -> Vec<u8> {
        let mut spelling = Spelling(Vec::with_capacity(32));
        key.hash(&mut spelling);
        spelling.0
    }
}

#[derive(Debug)]
pub struct Map<K: ?Sized, V>(Numbering<K>, Vec<V>);

impl<K: Hash + ?Sized, V> Map<K, V> {
    pub fn new() -> Self {
        Map(Numbering::new(), Vec::new())
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.1[*self.0.0.get(&Numbering::spell(key))?])
    }

    /// The value that `key` has, which is `value` if it had none.
    pub fn insert(&mut self, key: &K, value: V) -> &V {
        let number = self.0.number(key);
        if number == self.1.len() {
            self.1.push(value);
        }
        &self.1[number]
    }
}
