//! Where a token ends in its match, when both it and its trailing context vary in length.
//!
//! The head's automaton runs from the start of the match, and starts a thread of the tail's
//! wherever it accepts. The latest thread to match at the end of the match wins. For `a+` followed
//! by `a*b` on `aab`, threads start after one letter and after two, both match, and the token is `aa`.
//!
//! Many tokens can share one long context, so what a search learns of the states beyond its token is
//! kept as findings. The next search stops when it has no thread left whose verdict is unknown.

use super::findings::{Finding, Findings, Topic, Verdict};
use super::landmarks::{self, Key, Landmarks};
use super::memo::Open;
use super::task::{Paused, SHORT_OVERRUN, Task};
use super::trails::Mark;
use crate::engine::tables::automaton::{DEAD, Splitter, State, Tables};

/// The most threads in distinct states that a search follows at once.
const MAX_THREADS: usize = 32;

/// The end of the longest non-empty head with which the match up to `match_end` works.
#[inline]
pub fn split(
    task: &Task,
    index: u32,
    match_end: usize,
    memo: Option<&mut Open>,
) -> Result<usize, Paused> {
    let Task { tables, bytes, start, .. } = *task;
    let splitters = &tables.splitters[index as usize..];
    let splitter = splitters[0];
    if task.partial && splitter.has_looks && match_end == bytes.len() {
        return Err(Paused(DEAD));
    }
    let states = splitter.first_state..splitters.get(1).map_or(State::MAX, |next| next.first_state);
    let cut = Cut { tables, bytes, splitter, start, topic: Topic { states, match_end } };
    let Some(Open { findings, landmarks, trails }) = memo else {
        let threaded = cut.with_threads(&mut Findings(&mut []), false);
        return Ok(threaded.unwrap_or_else(|| cut.one_by_one(None)));
    };
    if landmarks.as_ref().is_none_or(|landmarks| landmarks.is_empty())
        && let Some(token_end) = cut.with_threads(findings, landmarks.is_some())
    {
        return Ok(token_end);
    }
    let Some(landmarks) = landmarks else { return Ok(cut.one_by_one(None)) };
    trails.yield_to_landmarks(match_end);
    Ok(cut.one_by_one(Some(&mut **landmarks)))
}

/// A match to be split.
struct Cut<'a> {
    tables: &'a Tables,
    bytes: &'a [u8],
    splitter: Splitter,
    start: usize,
    topic: Topic,
}

impl Cut<'_> {
    #[inline]
    fn after(&self, pos: usize) -> usize {
        pos + self.tables.symbol(self.bytes, pos).width
    }

    /// Whether a match ends at `pos` for the automaton that is in `state` there.
    #[inline]
    fn accepts(&self, state: State, pos: usize) -> bool {
        let class = self.tables.symbol(self.bytes, pos).class;
        self.tables.row(self.tables.next(state, class)).accept() != 0
    }

    #[inline]
    fn head_start(&self) -> State {
        self.tables.start(self.splitter.head, self.bytes, self.start)
    }

    #[inline]
    fn tail_start(&self, pos: usize) -> State {
        self.tables.start(self.splitter.head + 1, self.bytes, pos)
    }

    /// `None` if there are too many threads, or if the findings `must_fit` and do not.
    #[inline]
    fn with_threads(&self, findings: &mut Findings, must_fit: bool) -> Option<usize> {
        let (tables, bytes, match_end) = (self.tables, self.bytes, self.topic.match_end);
        let token_end = Search::at(self, findings, self.after(self.start))?.best_head_end()?;
        if token_end + SHORT_OVERRUN >= match_end || findings.0.is_empty() {
            return Some(token_end);
        }
        let mut search = Search::at(self, findings, self.after(token_end))?;
        let head = tables.run(self.head_start(), bytes, self.start..search.pos);
        let tail = tables.run(self.tail_start(token_end), bytes, token_end..search.pos);
        search.judge(head, Verdict::Bad)?;
        search.judge(tail, Verdict::Good)?;
        search.advance_to(search.known_at)?;
        let Search { threads, len, pos, .. } = search;
        let new = threads[..len].iter().map(|&Thread { state, verdict, .. }| Finding {
            state,
            verdict,
            pos,
            match_end,
        });
        (findings.replace(&self.topic, self.start, new) || !must_fit).then_some(token_end)
    }

    /// Tries the tail after each end of the head in turn, which needs no room for threads.
    #[inline]
    fn one_by_one(&self, mut landmarks: Option<&mut (dyn Landmarks + '_)>) -> usize {
        let match_end = self.topic.match_end;
        let first = Key { pos: self.start, state: self.head_start(), match_end };
        let (mut head, mut best) = (first, 0);
        while head.pos < match_end && head.state != DEAD {
            if let Some(known) = self.advance(&mut head, landmarks.as_deref()) {
                best = if known.pos >= head.pos { known.pos } else { best };
                break;
            }
            if self.accepts(head.state, head.pos)
                && self.tail_matches(head.pos, landmarks.as_deref_mut())
            {
                best = head.pos;
            }
        }
        if let Some(landmarks) = landmarks {
            let outcome = Mark { accept: 0, pos: best };
            landmarks::leave(landmarks, self.tables, self.bytes, first, head.pos, outcome);
        }
        best
    }

    #[inline]
    fn tail_matches(&self, pos: usize, landmarks: Option<&mut (dyn Landmarks + '_)>) -> bool {
        let first = Key { pos, state: self.tail_start(pos), match_end: self.topic.match_end };
        let mut tail = first;
        let matches = loop {
            if tail.pos == tail.match_end || tail.state == DEAD {
                break self.accepts(tail.state, tail.pos);
            }
            if let Some(known) = self.advance(&mut tail, landmarks.as_deref()) {
                break known.accept != 0;
            }
        };
        if let Some(landmarks) = landmarks.filter(|_| tail.pos > pos + SHORT_OVERRUN) {
            let outcome = Mark { accept: matches.into(), pos: 0 };
            landmarks::leave(landmarks, self.tables, self.bytes, first, tail.pos, outcome);
        }
        matches
    }

    /// Moves `key` over one symbol, and gives the landmark that it comes to.
    #[inline]
    fn advance(&self, key: &mut Key, landmarks: Option<&dyn Landmarks>) -> Option<Mark> {
        let symbol = self.tables.symbol(self.bytes, key.pos);
        (key.state, key.pos) = (self.tables.next(key.state, symbol.class), key.pos + symbol.width);
        landmarks.filter(|_| landmarks::enters_block(key.pos, symbol.width))?.get(*key)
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
struct Search<'a> {
    cut: &'a Cut<'a>,
    known: &'a Findings<'a>,
    /// Where the known findings join the threads, or 0.
    known_at: usize,
    threads: [Thread; MAX_THREADS],
    len: usize,
    pos: usize,
}

impl<'a> Search<'a> {
    /// A search at `pos`, with what is known so far moved on to there.
    #[inline]
    fn at(cut: &'a Cut<'a>, known: &'a Findings<'a>, pos: usize) -> Option<Self> {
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
    fn judge(&mut self, state: State, verdict: Verdict) -> Option<()> {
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

    #[inline]
    fn best_head_end(mut self) -> Option<usize> {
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
