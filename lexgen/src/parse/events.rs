//! The events from which a lossless tree is built.
//!
//! The *gap* before a token, which is its trivia and the skipped text, is recorded only when the token
//! is taken, since steering can change it until then. It goes in before the nodes that begin with the
//! token, and after those that end with the token before.

use alloc::vec::Vec;

use super::kinds::Kind;
use crate::text::Span;

/// A step in building a lossless tree, from [`Parser::take_events`](super::Parser::take_events), which
/// has an example. The spans of the events cover the input, in order and without overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event<K> {
    /// A node begins.
    Start(K),
    /// A node begins that holds what `recover` has passed.
    StartUnparsed,
    /// The innermost node ends.
    Finish,
    /// A token, which may be trivia.
    Token(K, Span),
    /// The text of `skip` rules, or a byte order mark.
    Skipped(Span),
    /// An error of the scanner, or the rest of the input after a parser has given up.
    Invalid(Span),
}

/// A place where a node can be made to begin later, from [`Parser::mark`](super::Parser::mark).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark {
    /// Where the next gap was to go, counted over all events, also those that have been taken.
    gap: usize,
    /// How many events came after that place.
    after_gap: usize,
}

/// The most events that are moved to make room for the start of a node.
const SHORT_NODE: usize = 64;

/// The start of a long node that began at a mark. Inserting each at once would be quadratic.
struct LateStart<K> {
    kind: K,
    mark: Mark,
    /// Where the next gap was to go when the node ended.
    gap_at_finish: usize,
}

pub struct Events<K> {
    list: Vec<Event<K>>,
    /// How many events have been taken from the front of `list`.
    taken: usize,
    /// The index in `list` where the next gap goes.
    gap: usize,
    /// The offset up to which the events cover the input.
    covered: usize,
    /// In the order in which their nodes ended.
    late_starts: Vec<LateStart<K>>,
}

/// What [`Events::roll_back`] needs.
#[derive(Clone, Copy)]
pub struct Savepoint {
    mark: Mark,
    covered: usize,
    late_starts: usize,
}

impl<K: Kind> Events<K> {
    /// No events yet, for an input that begins at `offset`.
    pub fn new(offset: usize) -> Self {
        Events { list: Vec::new(), taken: 0, gap: 0, covered: offset, late_starts: Vec::new() }
    }

    pub fn covered(&self) -> usize {
        self.covered
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { gap: self.taken + self.gap, after_gap: self.list.len() - self.gap }
    }

    /// Records the gap that ends at `end`, with the `trivia` in it.
    #[inline(always)]
    pub fn add_gap(&mut self, trivia: impl ExactSizeIterator<Item = (K, Span)>, end: usize) {
        let gap = if trivia.len() > 0 { self.add_trivia(trivia) } else { self.gap };
        if end > self.covered {
            self.list.insert(gap, Event::Skipped(self.covered..end));
            self.covered = end;
        }
    }

    /// Records `trivia`, with the skipped text before each. Returns the index after them.
    #[inline(never)]
    fn add_trivia(&mut self, trivia: impl Iterator<Item = (K, Span)>) -> usize {
        let later = self.list.len() - self.gap;
        for (kind, span) in trivia {
            if span.start > self.covered {
                self.list.push(Event::Skipped(self.covered..span.start));
                self.covered = span.start;
            }
            if span.end > self.covered {
                self.list.push(Event::Token(kind, self.covered..span.end));
                self.covered = span.end;
            }
        }
        self.list[self.gap..].rotate_left(later);
        self.list.len() - later
    }

    /// Records a token of `kind`, or else invalid text, from the end of the gap to `end`. A callback
    /// that moves back can make tokens overlap, and the later one is then cut short.
    #[inline]
    pub fn add_leaf(&mut self, kind: Option<K>, end: usize) {
        let span = self.covered..end.max(self.covered);
        self.covered = span.end;
        self.list.push(match kind {
            Some(kind) => Event::Token(kind, span),
            None => Event::Invalid(span),
        });
        self.gap = self.list.len();
    }

    /// Records the `event` that begins a node. Returns the mark for [`finish`](Self::finish).
    #[inline]
    pub fn start(&mut self, event: Event<K>) -> Mark {
        let mark = self.mark();
        self.list.push(event);
        mark
    }

    /// Ends the node that began at `mark`. One with no token stays after the next gap.
    #[inline]
    pub fn finish(&mut self, mark: Mark) {
        self.list.push(Event::Finish);
        if mark.gap != self.taken + self.gap {
            self.gap = self.list.len();
        }
    }

    /// Makes a node of all that has been recorded since `mark`. If that `is_final`, no
    /// [`roll_back`](Self::roll_back) will undo it, so the start of a short node can be inserted at once.
    #[inline(never)]
    pub fn wrap(&mut self, mark: Mark, kind: K, is_final: bool) {
        // A mark from an attempt that has failed can lie ahead.
        let (mark, gap_at_finish) = (mark.min(self.mark()), self.taken + self.gap);
        let is_before =
            |late: &LateStart<K>| late.mark.gap < mark.gap && late.gap_at_finish <= mark.gap;
        if is_final
            && (self.taken..gap_at_finish).contains(&mark.gap)
            && self.taken + self.list.len() - mark.gap <= SHORT_NODE
            && self.late_starts.last().is_none_or(is_before)
        {
            let gap = mark.gap - self.taken;
            let index = (gap + self.gap_len(gap) + mark.after_gap).min(self.gap);
            self.list.insert(index, Event::Start(kind));
        } else {
            self.late_starts.push(LateStart { kind, mark, gap_at_finish });
        }
        self.finish(mark);
    }

    pub fn savepoint(&self) -> Savepoint {
        Savepoint { mark: self.mark(), covered: self.covered, late_starts: self.late_starts.len() }
    }

    /// Drops the events since `savepoint`. None may have been taken since.
    pub fn roll_back(&mut self, Savepoint { mark, covered, late_starts }: Savepoint) {
        self.gap = mark.gap - self.taken;
        self.list.drain(self.gap..self.gap + self.gap_len(self.gap));
        self.list.truncate(self.gap + mark.after_gap);
        self.covered = covered;
        self.late_starts.truncate(late_starts);
    }

    /// How many events of a gap stand at `index`.
    fn gap_len(&self, index: usize) -> usize {
        let is_in_gap = |event: &&Event<K>| match event {
            Event::Token(kind, _) => kind.__is_trivia(),
            event => matches!(event, Event::Skipped(_)),
        };
        self.list[index..].iter().take_while(is_in_gap).count()
    }

    /// Gives the events up to the next gap, or all of them if no gap is to come.
    pub fn take(&mut self, is_complete: bool) -> Vec<Event<K>> {
        let len = if is_complete { self.list.len() } else { self.gap };
        let mut starts = core::mem::take(&mut self.late_starts);
        if !is_complete {
            let is_waiting = |start: &mut LateStart<K>| start.mark.gap >= self.taken + len;
            self.late_starts = starts.extract_if(.., is_waiting).collect();
        }
        // Of two nodes from one mark, the one that ended later is the outer one.
        starts.reverse();
        starts.sort_by_key(|start| start.mark);
        let mut starts = self.place(starts);
        starts.sort_by_key(|&(index, _)| index);

        let later = self.list.split_off(len);
        let mut events = core::mem::replace(&mut self.list, later);
        self.taken += len;
        self.gap = 0;
        events.resize(len + starts.len(), Event::Finish);
        let mut end = len;
        for (earlier, &(index, kind)) in starts.iter().enumerate().rev() {
            for from in (index..end).rev() {
                events.swap(from, from + earlier + 1);
            }
            events[index + earlier] = Event::Start(kind);
            end = index;
        }
        events
    }

    /// The index in `list` before which each of `starts` goes. They are sorted by their marks.
    fn place(&self, starts: Vec<LateStart<K>>) -> Vec<(usize, K)> {
        let mut placed = Vec::with_capacity(starts.len());
        for same_gap in starts.chunk_by(|a, b| a.mark.gap == b.mark.gap) {
            // A node cannot begin among the events that have been taken, so it begins right after them.
            let gap = same_gap[0].mark.gap.checked_sub(self.taken);
            let gap_end = gap.map(|gap| gap + self.gap_len(gap));
            for &LateStart { kind, mark, gap_at_finish } in same_gap {
                let mut index = gap_end.map_or(0, |gap_end| gap_end + mark.after_gap);
                if gap_at_finish != mark.gap {
                    index = index.min(gap_at_finish - self.taken);
                }
                placed.push((index, kind));
            }
        }
        placed
    }
}
