//! Finds the longest head of a match in one pass.
//!
//! The head's automaton runs from the start of the match, and starts a thread of the tail's
//! wherever it accepts. The latest thread to match at the end of the match wins. For `a+` followed
//! by `a*b` on `aab`, threads start after one letter and after two, both match, and the token is `aa`.
//!
//! Many tokens can share one long context, so what a search learns of the states beyond its token is
//! kept as findings. The next search stops when it has no thread left whose verdict is unknown.

use super::findings::{Finding, Findings, Topic, Verdict};
use crate::engine::tables::automaton::{DEAD, Splitter, State, Tables};

/// The most threads in distinct states that a search follows at once.
const MAX_THREADS: usize = 32;

/// A match to be split.
pub struct Cut<'a> {
    pub tables: &'a Tables,
    pub bytes: &'a [u8],
    pub splitter: Splitter,
    pub start: usize,
    pub topic: Topic,
}

impl Cut<'_> {
    #[inline]
    pub fn after(&self, pos: usize) -> usize {
        pos + self.tables.symbol(self.bytes, pos).width
    }

    /// Whether a match ends at `pos` for the automaton that is in `state` there.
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

/// A state of the splitter during a search.
#[derive(Clone, Copy)]
struct Thread {
    state: State,
    verdict: Verdict,
    /// Where the latest tail in this state began, or 0.
    head_end: usize,
}

/// Its methods give `None` when there are too many threads.
pub struct Search<'a> {
    cut: &'a Cut<'a>,
    known: &'a Findings<'a>,
    /// Where the known findings join the threads, or 0.
    known_at: usize,
    threads: [Thread; MAX_THREADS],
    len: usize,
    pub pos: usize,
}

impl<'a> Search<'a> {
    /// A search at `pos`, with what is known so far moved on to there.
    #[inline]
    pub fn at(cut: &'a Cut<'a>, known: &'a Findings<'a>, pos: usize) -> Option<Self> {
        let known_at = known.on(&cut.topic).next().map(|finding| finding.pos);
        let mut search = Search {
            cut,
            known,
            known_at: known_at.unwrap_or(0),
            threads: [Thread { state: DEAD, verdict: Verdict::Unknown, head_end: 0 }; MAX_THREADS],
            len: 0,
            pos: known_at.map_or(pos, |known_at| known_at.min(pos)),
        };
        search.take_in_known()?;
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

    #[inline]
    pub fn judge(&mut self, state: State, verdict: Verdict) -> Option<()> {
        self.add(Thread { state, verdict, head_end: 0 })
    }

    #[inline]
    fn take_in_known(&mut self) -> Option<()> {
        if self.pos == self.known_at {
            let mut known = self.known.on(&self.cut.topic);
            known.try_for_each(|finding| self.judge(finding.state, finding.verdict))?;
        }
        Some(())
    }

    /// A tail that a bad head starts here is bad too.
    #[inline]
    fn condemn_tail(&mut self) -> Option<()> {
        let Search { cut, pos, .. } = *self;
        let is_head = |thread: &&Thread| thread.state < cut.splitter.first_tail_state;
        if self.threads().iter().filter(is_head).any(|head| cut.accepts(head.state, pos)) {
            self.judge(cut.tail_start(pos), Verdict::Bad)?;
        }
        Some(())
    }

    #[inline]
    fn step(&mut self) -> Option<()> {
        let tables = self.cut.tables;
        let symbol = tables.symbol(self.cut.bytes, self.pos);
        for index in 0..core::mem::take(&mut self.len) {
            let old = self.threads[index];
            self.add(Thread { state: tables.next(old.state, symbol.class), ..old })?;
        }
        self.pos += symbol.width;
        self.take_in_known()
    }

    #[inline]
    fn advance_to(&mut self, pos: usize) -> Option<()> {
        while self.pos < pos {
            self.condemn_tail()?;
            self.step()?;
        }
        Some(())
    }

    /// Moves on to where the known findings are, if they are still ahead.
    #[inline]
    pub fn advance_to_known(&mut self) -> Option<()> {
        self.advance_to(self.known_at)
    }

    #[inline]
    pub fn into_findings(self) -> impl Iterator<Item = Finding> + use<> {
        let (pos, match_end) = (self.pos, self.cut.topic.match_end);
        let threads = self.threads.into_iter().take(self.len);
        threads.map(move |Thread { state, verdict, .. }| Finding { state, verdict, pos, match_end })
    }

    #[inline]
    pub fn best_head_end(mut self) -> Option<usize> {
        let cut @ &Cut { tables, bytes, .. } = self.cut;
        let mut head = tables.run(cut.head_start(), bytes, cut.start..self.pos);
        let mut best = 0;
        while self.pos < cut.topic.match_end {
            if self.threads().iter().any(|known| known.state == head) {
                head = DEAD;
            }
            self.condemn_tail()?;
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
        }
        self.start_tail(head)?;
        let matching = self.threads().iter().filter(|thread| cut.accepts(thread.state, self.pos));
        Some(matching.fold(best, |best, thread| best.max(thread.head_end)))
    }

    #[inline]
    fn start_tail(&mut self, head: State) -> Option<()> {
        let Search { cut, pos, .. } = *self;
        if cut.accepts(head, pos) {
            let state = cut.tail_start(pos);
            self.add(Thread { state, verdict: Verdict::Unknown, head_end: pos })?;
        }
        Some(())
    }
}
