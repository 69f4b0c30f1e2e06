//! The items after the current one that `nth` has looked at.
//!
//! Each takes at most 24 bytes beside its token. A whole origin is far larger, so it is kept only for
//! the nearest items and for one in some hundreds of the others. Steering at another item scans on
//! from the last origin that was kept.

use alloc::boxed::Box;
use alloc::collections::VecDeque;

use super::item::{Failure, Item};
use super::origin::{Origin, Saved, Top};
use crate::engine::offsets::Offsets;
use crate::parse::kinds::{HasKind, Kind};
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;

/// An item keeps its origin if fewer than this many were waiting when it was scanned.
const NEAR: usize = 16;

pub struct Ahead<'s, T: Lexer<'s>> {
    items: VecDeque<Entry<T>>,
    trivia: VecDeque<Entry<T>>,
    failures: VecDeque<Box<Failure<T::Error>>>,
    origins: VecDeque<Saved<'s, T>>,
    /// How many items have been added since the last that has kept its origin.
    since_origin: usize,
    /// For how many of the items a callback has run.
    callbacks: usize,
}

struct Entry<T> {
    token: Option<T>,
    place: Offsets,
    /// The flags below, and under them the [`Top`] of the origin: its depth above 8 bits for its mode.
    bits: u32,
}

const IS_END: u32 = 1 << 31;
const HAS_ORIGIN: u32 = 1 << 30;
const HAS_RUN_CALLBACK: u32 = 1 << 29;
/// The item has trivia before it. On trivia itself, more of the same item's follows.
const HAS_TRIVIA: u32 = 1 << 28;

/// The kind and the place of an item.
#[derive(Clone, Copy)]
pub struct Glimpse<K> {
    pub kind: Option<K>,
    pub place: Offsets,
}

/// Pushes `entry`. The queue grows by an eighth at a time, since doubling it would double its memory.
#[inline]
fn push<V>(queue: &mut VecDeque<V>, entry: V) {
    if queue.len() == queue.capacity() {
        queue.reserve_exact(queue.len() / 8 + 4);
    }
    queue.push_back(entry);
}

impl<'s, T: Lexer<'s>> Default for Ahead<'s, T> {
    fn default() -> Self {
        Ahead {
            items: VecDeque::new(),
            trivia: VecDeque::new(),
            failures: VecDeque::new(),
            origins: VecDeque::new(),
            since_origin: 0,
            callbacks: 0,
        }
    }
}

impl<'s, T: Lexer<'s> + HasKind> Ahead<'s, T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// The place of the last item.
    #[inline]
    pub fn last_place(&self) -> Option<Offsets> {
        self.items.back().map(|last| last.place)
    }

    #[inline]
    pub fn has_end(&self) -> bool {
        self.items.back().is_some_and(|last| last.bits & IS_END != 0)
    }

    #[inline]
    pub fn has_run_callback(&self) -> bool {
        self.callbacks > 0
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Glimpse<T::Kind>> {
        let Entry { token, place, bits } = self.items.get(index)?;
        let kind = token.as_ref().filter(|_| bits & IS_END == 0).map(T::kind_of);
        Some(Glimpse { kind, place: *place })
    }

    /// Adds `item`, which `scanner` has just made from the origin `saved`.
    #[inline]
    pub fn push(
        &mut self,
        item: Item<T, T::Error>,
        saved: &Saved<'s, T>,
        scanner: &Scanner<'s, T>,
    ) {
        let base = scanner.base;
        let flag = |is_set: bool, flag: u32| if is_set { flag } else { 0 };
        // This spacing of the origins costs one byte for each item.
        let keeps_origin = self.len() < NEAR || self.since_origin >= size_of::<Saved<'s, T>>();
        self.since_origin += 1;
        if keeps_origin {
            push(&mut self.origins, saved.clone());
            self.since_origin = 0;
        }
        self.callbacks += usize::from(saved.has_run_callback);
        let bits = flag(item.is_end(), IS_END)
            | flag(keeps_origin, HAS_ORIGIN)
            | flag(saved.has_run_callback, HAS_RUN_CALLBACK)
            | flag(!item.trivia.is_empty(), HAS_TRIVIA)
            | (saved.top.depth as u32) << 8
            | saved.top.mode as u32;
        let count = item.trivia.len();
        for (index, (token, span)) in item.trivia.into_iter().enumerate() {
            let place = Offsets { start: span.start - base, end: span.end - base };
            let bits = flag(index + 1 < count, HAS_TRIVIA);
            push(&mut self.trivia, Entry { token: Some(token), place, bits });
        }
        self.failures.extend(item.failure);
        push(&mut self.items, Entry { token: item.token, place: scanner.place(), bits });
    }

    /// Replaces `item` and its saved `origin` by the first item that is waiting, and moves `scanner` there.
    #[inline]
    pub fn pop(
        &mut self,
        item: &mut Item<T, T::Error>,
        origin: &mut Origin<'s, T>,
        scanner: &mut Scanner<'s, T>,
    ) {
        let base = scanner.base;
        let Some(Entry { token, place, bits }) = self.items.pop_front() else { return };
        let exact = if bits & HAS_ORIGIN != 0 { self.origins.pop_front() } else { None };
        let has_run_callback = bits & HAS_RUN_CALLBACK != 0;
        self.callbacks -= usize::from(has_run_callback);
        if let Some(saved) = origin.move_on(scanner.place(), exact) {
            saved.top =
                Top { mode: usize::from(bits as u8), depth: ((bits % HAS_TRIVIA) >> 8) as usize };
            // Scanning on from an earlier origin would run the callbacks in between again.
            saved.has_run_callback = has_run_callback || saved.replay > 0;
        }
        item.trivia.clear();
        let mut has_trivia = T::Kind::__HAS_TRIVIA && bits & HAS_TRIVIA != 0;
        while has_trivia && let Some(Entry { token, place, bits }) = self.trivia.pop_front() {
            item.trivia.extend(token.map(|token| (token, base + place.start..base + place.end)));
            has_trivia = bits & HAS_TRIVIA != 0;
        }
        let is_end = bits & IS_END != 0;
        if token.is_none() && !is_end {
            item.failure = self.failures.pop_front();
        }
        item.kind = token.as_ref().filter(|_| !is_end).map(T::kind_of);
        item.token = token;
        scanner.move_to(place.start, place.end);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.items.clear();
        self.trivia.clear();
        self.failures.clear();
        self.origins.clear();
        self.callbacks = 0;
    }
}
