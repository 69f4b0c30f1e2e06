//! [Splits](super::split) a match into its token (the *head*) and its trailing context (the *tail*)
//! in one pass.
//!
//! The head's automaton runs from the start of the match. Wherever it accepts, it starts a
//! *thread*: a run of the tail's automaton. Of the threads that accept at the end of the match, the
//! one that started last wins. For `a+` followed by `a*b` on `aab`, threads start after one letter
//! and after two. Both accept, so the token is `aa`.
//!
//! A *verdict* says whether a state, at some offset, leads to a tail that ends where the match does. Many
//! tokens can share one long tail, so a search begins with the verdicts that the search before left in
//! the [cache](super::split_cache). They move along as threads too. A thread that reaches the same state
//! as one of them takes its verdict, and the search stops once no thread with an unknown verdict could
//! still win.
//!
//! Trying each end of the head in turn would be simpler. But that needs the heap to stay linear, and it
//! costs a fifth of the speed on C with a rule for the names before `(`.

use super::split_cache::{CacheEntry, MatchKey, SplitCache, Verdict};
use crate::engine::tables::automaton::{DEAD, Splitter, State, Tables};

/// The most threads in distinct states that a search follows at once.
const MAX_THREADS: usize = 32;

/// A match to be split.
pub struct Split<'a> {
    pub tables: &'a Tables,
    pub bytes: &'a [u8],
    pub splitter: Splitter,
    pub start: usize,
    pub match_key: MatchKey,
}

impl Split<'_> {
    /// The end of the symbol at `pos`.
    #[inline]
    pub fn after(&self, pos: usize) -> usize {
        pos + self.tables.symbol(self.bytes, pos).width
    }

    /// Whether the head or tail whose automaton is in `state` at `pos` can end there.
    #[inline]
    pub fn accepts(&self, state: State, pos: usize) -> bool {
        let class = self.tables.symbol(self.bytes, pos).class;
        self.tables.row(self.tables.next(state, class)).accept() != 0
    }

    #[inline]
    pub fn head_start(&self) -> State {
        self.tables.start(self.splitter.head, self.bytes, self.start)
    }

    #[inline]
    pub fn tail_start(&self, pos: usize) -> State {
        self.tables.start(self.splitter.head + 1, self.bytes, pos)
    }
}

/// A run of the head's or the tail's automaton. Runs that reach the same state are merged.
#[derive(Clone, Copy)]
struct Thread {
    state: State,
    verdict: Verdict,
    /// Where the latest tail in this state began, or 0 if the thread only carries a verdict.
    head_end: usize,
}

/// The threads at one offset. The methods return `None` when there are too many threads.
pub struct Search<'a> {
    split: &'a Split<'a>,
    known: &'a SplitCache<'a>,
    /// The offset at which the cached verdicts join the threads, or 0 if there are none.
    cached_at: usize,
    threads: [Thread; MAX_THREADS],
    len: usize,
    pub pos: usize,
}

impl<'a> Search<'a> {
    /// Starts a search at `pos`. Cached verdicts from before `pos` are advanced to there.
    #[inline]
    pub fn at(split: &'a Split<'a>, known: &'a SplitCache<'a>, pos: usize) -> Option<Self> {
        let cached_at = known.on(&split.match_key).next().map(|entry| entry.pos);
        let mut search = Search {
            split,
            known,
            cached_at: cached_at.unwrap_or(0),
            threads: [Thread { state: DEAD, verdict: Verdict::Unknown, head_end: 0 }; MAX_THREADS],
            len: 0,
            pos: cached_at.map_or(pos, |cached_at| cached_at.min(pos)),
        };
        search.load_cached()?;
        search.advance_to(pos)?;
        Some(search)
    }

    #[inline]
    fn threads(&self) -> &[Thread] {
        &self.threads[..self.len]
    }

    #[inline]
    fn add(&mut self, new: Thread) -> Option<()> {
        match self.threads[..self.len].iter_mut().find(|old| old.state == new.state) {
            Some(old) => {
                old.head_end = old.head_end.max(new.head_end);
                if new.verdict != Verdict::Unknown {
                    old.verdict = new.verdict;
                }
            }
            None if new.state == DEAD => {}
            None => {
                *self.threads.get_mut(self.len)? = new;
                self.len += 1;
            }
        }
        Some(())
    }

    /// Adds a thread that says that `state` has `verdict` at the current offset.
    #[inline]
    pub fn set_verdict(&mut self, state: State, verdict: Verdict) -> Option<()> {
        self.add(Thread { state, verdict, head_end: 0 })
    }

    #[inline]
    fn load_cached(&mut self) -> Option<()> {
        if self.pos == self.cached_at {
            let mut known = self.known.on(&self.split.match_key);
            known.try_for_each(|entry| self.set_verdict(entry.state, entry.verdict))?;
        }
        Some(())
    }

    /// Marks the tail that starts here as `Bad`, if a thread of the head's automaton accepts here. Such a
    /// thread only ever carries the verdict `Bad`, so no tail matches after any of its accepts.
    #[inline]
    fn rule_out_tail(&mut self) -> Option<()> {
        let Search { split, pos, .. } = *self;
        let is_head = |thread: &&Thread| thread.state < split.splitter.first_tail_state;
        if self.threads().iter().filter(is_head).any(|head| split.accepts(head.state, pos)) {
            self.set_verdict(split.tail_start(pos), Verdict::Bad)?;
        }
        Some(())
    }

    #[inline]
    fn step(&mut self) -> Option<()> {
        let tables = self.split.tables;
        let symbol = tables.symbol(self.split.bytes, self.pos);
        for index in 0..core::mem::take(&mut self.len) {
            let old = self.threads[index];
            self.add(Thread { state: tables.next(old.state, symbol.class), ..old })?;
        }
        self.pos += symbol.width;
        self.load_cached()
    }

    #[inline]
    fn advance_to(&mut self, pos: usize) -> Option<()> {
        while self.pos < pos {
            self.rule_out_tail()?;
            self.step()?;
        }
        Some(())
    }

    /// Advances to the offset of the cached verdicts, if that is still ahead.
    #[inline]
    pub fn advance_to_cached(&mut self) -> Option<()> {
        self.advance_to(self.cached_at)
    }

    #[inline]
    pub fn into_entries(self) -> impl Iterator<Item = CacheEntry> + use<> {
        let (pos, match_end) = (self.pos, self.split.match_key.match_end);
        let threads = self.threads.into_iter().take(self.len);
        threads.map(move |Thread { state, verdict, .. }| CacheEntry {
            state,
            verdict,
            pos,
            match_end,
        })
    }

    /// Runs the search, and returns the end of the longest head after which the tail matches.
    #[inline]
    pub fn best_head_end(mut self) -> Option<usize> {
        let split @ &Split { tables, bytes, .. } = self.split;
        let mut head = tables.run(split.head_start(), bytes, split.start..self.pos);
        let mut best = 0;
        while self.pos < split.match_key.match_end {
            if self.threads().iter().any(|known| known.state == head) {
                head = DEAD;
            }
            self.rule_out_tail()?;
            self.start_tail(head)?;
            let good = self.threads().iter().filter(|thread| thread.verdict == Verdict::Good);
            best = good.fold(best, |best, thread| best.max(thread.head_end));
            let in_doubt =
                |thread: &Thread| thread.verdict == Verdict::Unknown && thread.head_end > best;
            if head == DEAD && !self.threads().iter().any(in_doubt) {
                return Some(best);
            }
            head = tables.next(head, tables.symbol(bytes, self.pos).class);
            self.step()?;
            head = self.advance_head_alone(head);
        }
        self.start_tail(head)?;
        let matching = self.threads().iter().filter(|thread| split.accepts(thread.state, self.pos));
        Some(matching.fold(best, |best, thread| best.max(thread.head_end)))
    }

    /// While there are no threads, moves `head` over the symbols that no tail can begin with. That is
    /// most of a usual token. Returns the head's state afterwards.
    #[inline]
    fn advance_head_alone(&mut self, mut head: State) -> State {
        let split @ &Split { tables, bytes, .. } = self.split;
        let has_threads = self.len > 0 || self.cached_at > self.pos;
        while !has_threads && head != DEAD && self.pos < split.match_key.match_end {
            let symbol = tables.symbol(bytes, self.pos);
            if tables.next(split.tail_start(self.pos), symbol.class) != DEAD {
                break;
            }
            (head, self.pos) = (tables.next(head, symbol.class), self.pos + symbol.width);
        }
        head
    }

    #[inline]
    fn start_tail(&mut self, head: State) -> Option<()> {
        let Search { split, pos, .. } = *self;
        if split.accepts(head, pos) {
            let state = split.tail_start(pos);
            self.add(Thread { state, verdict: Verdict::Unknown, head_end: pos })?;
        }
        Some(())
    }
}
