//! A list of spans in 8 bytes each, whatever their offsets.
//!
//! Only the low 32 bits of each offset are stored with the span. The high bits change once in 4 GiB, and
//! are stored once for each *era*: a sequence of consecutive spans that share them.

use alloc::vec::Vec;

use crate::engine::steps;
use crate::text::Span;

/// The low or the high 32 bits of a span's two offsets.
#[derive(Clone, Copy, Default, PartialEq)]
struct Halves {
    start: u32,
    end: u32,
}

/// The spans from the index `first` on have these high halves.
#[derive(Clone)]
struct Era {
    first: usize,
    highs: Halves,
}

#[derive(Clone)]
pub struct Spans {
    lows: Vec<Halves>,
    /// The eras after the first. An input under 4 GiB has none.
    eras: Vec<Era>,
    /// The highest offset in the last span's era, or 0 if that span crosses a multiple of 4 GiB.
    era_end: usize,
    /// Whether each span starts at or after the end of the one before. Callbacks can move back, though.
    is_ordered: bool,
}

impl Spans {
    pub const fn new() -> Spans {
        Spans { lows: Vec::new(), eras: Vec::new(), era_end: u32::MAX as usize, is_ordered: true }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.lows.clear();
        self.eras.clear();
        (self.era_end, self.is_ordered) = (u32::MAX as usize, true);
    }

    #[inline]
    pub fn reserve(&mut self, count: usize) {
        self.lows.reserve(count);
    }

    #[inline(always)]
    pub fn push(&mut self, Span { start, end }: Span) {
        if !self.goes_on_in(start..end) {
            self.note_order_and_era(start..end);
        }
        self.push_next(start..end);
    }

    /// Whether spans that lie within `bounds`, and are in order, can be added by [`push_next`](Self::push_next).
    #[inline(always)]
    pub fn goes_on_in(&self, bounds: Span) -> bool {
        bounds.start >= self.last_end() && bounds.end <= self.era_end
    }

    /// Adds a span without checking its order or its era.
    #[inline(always)]
    pub fn push_next(&mut self, Span { start, end }: Span) {
        self.lows.push(Halves { start: start as u32, end: end as u32 });
    }

    #[inline(always)]
    fn last_end(&self) -> usize {
        self.lows.len().checked_sub(1).map_or(0, |last| self.get(last).end)
    }

    /// Pushes spans that are in order, given as offsets from `base`.
    #[inline(always)]
    pub fn extend(&mut self, base: usize, starts: &[u16], ends: &[u16]) {
        let (Some(&first), Some(&last)) = (starts.first(), ends.last()) else { return };
        let pairs = starts.iter().zip(ends);
        if !self.goes_on_in(base + usize::from(first)..base + usize::from(last)) {
            let whole = |offset: &u16| base + usize::from(*offset);
            return pairs.for_each(|(start, end)| self.push(whole(start)..whole(end)));
        }
        let low = move |offset: &u16| (base as u32).wrapping_add(u32::from(*offset));
        self.lows
            .extend(pairs.map(move |(start, end)| Halves { start: low(start), end: low(end) }));
    }

    #[cold]
    fn note_order_and_era(&mut self, Span { start, end }: Span) {
        self.is_ordered &= start >= self.last_end();
        let highs = Halves { start: (start as u64 >> 32) as u32, end: (end as u64 >> 32) as u32 };
        if highs != self.highs(self.lows.len()) {
            self.eras.push(Era { first: self.lows.len(), highs });
        }
        self.era_end = if highs.start == highs.end { end | u32::MAX as usize } else { 0 };
    }

    #[cold]
    fn highs(&self, index: usize) -> Halves {
        let begun = self.eras.partition_point(|era| era.first <= index);
        self.eras[..begun].last().map_or(Halves::default(), |era| era.highs)
    }

    /// The spans at `indices`, if no offset needs a high half.
    #[inline]
    pub fn narrow(&self, indices: core::ops::Range<usize>) -> Option<impl Iterator<Item = Span>> {
        let lows = self.lows.get(indices).filter(|_| self.eras.is_empty())?;
        Some(lows.iter().map(|low| low.start as usize..low.end as usize))
    }

    #[inline(always)]
    #[track_caller]
    pub fn get(&self, index: usize) -> Span {
        let low = self.lows[index];
        let high = if self.eras.is_empty() { Halves::default() } else { self.highs(index) };
        let join = |high: u32, low: u32| (u64::from(high) << 32 | u64::from(low)) as usize;
        join(high.start, low.start)..join(high.end, low.end)
    }

    /// The index of the first span that holds `offset`.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let mut among = 0..self.lows.len();
        while self.is_ordered && among.len() > 1 {
            let middle = among.start + among.len() / 2;
            match self.get(middle).start <= offset {
                true => among.start = middle,
                false => among.end = middle,
            }
        }
        steps::count(among.len());
        among.find(|&index| self.get(index).contains(&offset))
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    #[test]
    fn offsets_past_4_gib_come_back() {
        const G4: usize = 1 << 32;
        let (mut spans, mut expected) = (Spans::new(), Vec::new());
        for base in [5, G4 - 3, 2 * G4 - 7, 2 * G4 + 9] {
            spans.extend(base, &[0, 2, 4], &[1, 4, 7]);
            expected.extend([base..base + 1, base + 2..base + 4, base + 4..base + 7]);
        }
        for span in [3 * G4 - 1..7 * G4, 7 * G4..7 * G4 + 1, 1..2, 2..3] {
            spans.push(span.clone());
            expected.push(span);
            for (index, span) in expected.iter().enumerate() {
                assert_eq!(spans.get(index), *span);
                assert_eq!(spans.index_at(span.end - 1), Some(index));
            }
            assert_eq!(spans.index_at(G4 - 2), None);
        }
    }
}
