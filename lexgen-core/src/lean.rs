//! Collecting and sorting that are cheap to compile.
//!
//! Every user's first build waits for this crate and the macro, one after the other. The standard
//! `collect` and `sort` are instantiated afresh at each use, and were a third of that code.

pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }
}

impl<I: Iterator> CollectVec for I {}

/// A stable sort.
pub fn sort_by_number<T: Copy>(items: &mut [T], key: impl Fn(T) -> u64) {
    if items.len() < 2 {
        return;
    }
    let keyed = (0..items.len()).map(|index| u128::from(key(items[index])) << 64 | index as u128);
    let (mut order, unsorted) = (keyed.collect_vec(), items.to_vec());
    order.sort_unstable();
    for index in 0..items.len() {
        items[index] = unsorted[order[index] as u64 as usize];
    }
}

/// Sorts, and keeps one item for each key.
pub fn sort_distinct<T: Copy + PartialEq>(items: &mut Vec<T>, key: impl Fn(T) -> u64) {
    sort_by_number(items, key);
    items.dedup();
}
