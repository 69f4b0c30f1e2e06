//! Where a token ends in its match, when both it and its trailing context vary in length.

use super::findings::{Findings, Topic, Verdict};
use super::landmarks::{self, Key, Landmarks};
use super::memo::Open;
use super::task::{Paused, SHORT_OVERRUN, Task};
use super::threads::{Cut, Search};
use super::trails::Mark;
use crate::engine::tables::automaton::{DEAD, State};

/// The end of the token in the match up to `match_end`.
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
    let longest = cut.longest_head(memo);
    Ok(if splitter.grows { cut.least_grown_head(longest) } else { longest })
}

impl Cut<'_> {
    /// The end of the longest non-empty head with which the match works.
    #[inline]
    fn longest_head(&self, memo: Option<&mut Open>) -> usize {
        let Some(Open { findings, landmarks, trails }) = memo else {
            let threaded = self.with_threads(&mut Findings(&mut []), false);
            return threaded.unwrap_or_else(|| self.one_by_one(None));
        };
        if landmarks.as_ref().is_none_or(|landmarks| landmarks.is_empty())
            && let Some(token_end) = self.with_threads(findings, landmarks.is_some())
        {
            return token_end;
        }
        let Some(landmarks) = landmarks else { return self.one_by_one(None) };
        trails.yield_to_landmarks(self.topic.match_end);
        self.one_by_one(Some(&mut **landmarks))
    }

    /// The first end of a growing head with which the match works, given the last.
    #[inline]
    fn least_grown_head(&self, longest: usize) -> usize {
        let ungrown = self.ends(self.splitter.head + 2, longest).last().unwrap_or(0);
        let works = |&end: &usize| end == longest || end >= ungrown && self.tail_matches(end, None);
        self.ends(self.splitter.head, longest).find(works).unwrap_or(longest)
    }

    /// Where the non-empty matches of `automaton` end, up to `last`.
    #[inline]
    fn ends(&self, automaton: usize, last: usize) -> impl Iterator<Item = usize> {
        let state = self.tables.start(automaton, self.bytes, self.start);
        let mut key = Key { pos: self.start, state, match_end: 0 };
        let places = core::iter::from_fn(move || {
            (key.pos < last).then(|| self.advance(&mut key, None))?;
            Some(key)
        });
        places.filter(|key| self.accepts(key.state, key.pos)).map(|key| key.pos)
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
        search.advance_to_known()?;
        let new = search.into_findings();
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
