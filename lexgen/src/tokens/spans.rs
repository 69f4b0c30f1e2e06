//! A list of spans in 8 bytes each, whatever their offsets.

use alloc::vec::Vec;

use crate::text::Span;

/// Half of the bits of a span's two offsets.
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
    /// Empty below 4 GiB.
    eras: Vec<Era>,
    /// The end of the last span.
    floor: usize,
    /// A span from `floor` up to this is in the same era as the last.
    ceiling: usize,
    /// Whether each starts at or after the end of the last. A callback that seeks can undo that.
    is_ordered: bool,
}

impl Spans {
    pub const fn new() -> Spans {
        let ceiling = u32::MAX as usize;
        Spans { lows: Vec::new(), eras: Vec::new(), floor: 0, ceiling, is_ordered: true }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.lows.clear();
        self.eras.clear();
        (self.floor, self.ceiling, self.is_ordered) = (0, u32::MAX as usize, true);
    }

    #[inline]
    pub fn reserve(&mut self, count: usize) {
        self.lows.reserve(count);
    }

    #[inline(always)]
    pub fn push(&mut self, Span { start, end }: Span) {
        if start < self.floor || end > self.ceiling {
            self.note_leap(start..end);
        }
        self.floor = end;
        self.push_next(start..end);
    }

    /// Whether spans that are in order, and lie within `bounds`, need no check.
    #[inline(always)]
    pub fn goes_on_in(&self, bounds: Span) -> bool {
        bounds.start >= self.floor && bounds.end <= self.ceiling
    }

    /// Pushes one of those. After the last comes a call of [`settle`](Self::settle).
    #[inline(always)]
    pub fn push_next(&mut self, Span { start, end }: Span) {
        self.lows.push(Halves { start: start as u32, end: end as u32 });
    }

    #[inline(always)]
    pub fn settle(&mut self) {
        self.floor = self.lows.len().checked_sub(1).map_or(0, |last| self.get(last).end);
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
        self.floor = base + usize::from(last);
        let low = move |offset: &u16| (base as u32).wrapping_add(u32::from(*offset));
        self.lows
            .extend(pairs.map(move |(start, end)| Halves { start: low(start), end: low(end) }));
    }

    #[cold]
    fn note_leap(&mut self, Span { start, end }: Span) {
        self.is_ordered &= start >= self.floor;
        let highs = Halves { start: (start as u64 >> 32) as u32, end: (end as u64 >> 32) as u32 };
        if highs != self.highs(self.lows.len()) {
            self.eras.push(Era { first: self.lows.len(), highs });
        }
        self.ceiling = if highs.start == highs.end { end | u32::MAX as usize } else { 0 };
    }

    #[cold]
    fn highs(&self, index: usize) -> Halves {
        let begun = self.eras.partition_point(|era| era.first <= index);
        self.eras[..begun].last().map_or(Halves::default(), |era| era.highs)
    }

    #[inline(always)]
    #[track_caller]
    pub fn get(&self, index: usize) -> Span {
        let low = self.lows[index];
        let high = if self.eras.is_empty() { Halves::default() } else { self.highs(index) };
        let join = |high: u32, low: u32| (u64::from(high) << 32 | u64::from(low)) as usize;
        join(high.start, low.start)..join(high.end, low.end)
    }

    /// The first span that holds `offset`.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let mut among = 0..self.lows.len();
        while self.is_ordered && among.len() > 1 {
            let middle = among.start + among.len() / 2;
            match self.get(middle).start <= offset {
                true => among.start = middle,
                false => among.end = middle,
            }
        }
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
