//! Finds where a token ends in its match, when both it and its trailing context vary in length.
//!
//! For a rule with `followed_by`, the DFA matches the token (the *head*) and the trailing context
//! (the *tail*) as one pattern. If either has a fixed length, the end of the token follows from
//! that. Otherwise the rule has a *splitter*: one automaton for the head and one for the tail. The
//! token is the longest head after which the tail matches the rest. For `a+` followed by `a*b`, the
//! match `aab` is split into `aa` and `b`.
//!
//! [`threads`](super::threads) finds that place in one pass. If it runs out of room, this module
//! tries each end of the head in turn, and uses [`landmarks`] to avoid reading text again and
//! again.

use super::landmarks::{self, Key, Landmarks};
use super::memo::MemoView;
use super::split_cache::{MatchKey, SplitCache, Verdict};
use super::task::{Paused, SHORT_OVERRUN, Task};
use super::threads::{Search, Split};
use super::trails::AcceptAt;
use crate::engine::tables::automaton::{DEAD, State};

/// Returns the end of the token in the match from `task.start` to `match_end`. `index` is the
/// number of the rule's splitter.
#[inline]
pub fn split(
    task: &Task,
    index: u32,
    match_end: usize,
    memo: Option<&mut MemoView>,
) -> Result<usize, Paused> {
    let Task { tables, bytes, start, .. } = *task;
    let splitters = &tables.splitters[index as usize..];
    let splitter = splitters[0];
    if task.partial && splitter.has_looks && match_end == bytes.len() {
        return Err(Paused(None));
    }
    let states = splitter.first_state..splitters.get(1).map_or(State::MAX, |next| next.first_state);
    let split = Split { tables, bytes, splitter, start, match_key: MatchKey { states, match_end } };
    Ok(split.longest_head(memo))
}

impl Split<'_> {
    /// The end of the longest non-empty head after which the tail matches.
    #[inline]
    fn longest_head(&self, memo: Option<&mut MemoView>) -> usize {
        let Some(MemoView { split_cache, landmarks, trails }) = memo else {
            let threaded = self.with_threads(&mut SplitCache(&mut []), false);
            return threaded.unwrap_or_else(|| self.one_by_one(None));
        };
        if landmarks.as_ref().is_none_or(|landmarks| landmarks.is_empty())
            && let Some(token_end) = self.with_threads(split_cache, landmarks.is_some())
        {
            return token_end;
        }
        let Some(landmarks) = landmarks else { return self.one_by_one(None) };
        trails.yield_to_landmarks(self.match_key.match_end);
        self.one_by_one(Some(&mut **landmarks))
    }

    /// Finds the longest head in one pass, and caches what the next token can use. Returns `None`
    /// if there are too many threads, or if the new entries `must_fit` the cache and do not.
    #[inline]
    fn with_threads(&self, split_cache: &mut SplitCache, must_fit: bool) -> Option<usize> {
        let (tables, bytes, match_end) = (self.tables, self.bytes, self.match_key.match_end);
        let token_end = Search::at(self, split_cache, self.after(self.start))?.best_head_end()?;
        if token_end + SHORT_OVERRUN >= match_end || split_cache.0.is_empty() {
            return Some(token_end);
        }
        let mut search = Search::at(self, split_cache, self.after(token_end))?;
        // Just past the token, the head's state leads to no longer token, and the tail's state
        // leads to a match. The following tokens can use both facts.
        let head = tables.run(self.head_start(), bytes, self.start..search.pos);
        let tail = tables.run(self.tail_start(token_end), bytes, token_end..search.pos);
        search.set_verdict(head, Verdict::Bad)?;
        search.set_verdict(tail, Verdict::Good)?;
        search.advance_to_cached()?;
        let new = search.into_entries();
        (split_cache.replace(&self.match_key, self.start, new) || !must_fit).then_some(token_end)
    }

    /// Finds the longest head by trying the tail after each end of the head. This needs no threads.
    #[inline]
    fn one_by_one(&self, mut landmarks: Option<&mut (dyn Landmarks + '_)>) -> usize {
        let match_end = self.match_key.match_end;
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
            let outcome = AcceptAt { accept: 0, pos: best };
            landmarks::leave(landmarks, self.tables, self.bytes, first, head.pos, outcome);
        }
        best
    }

    #[inline]
    fn tail_matches(&self, pos: usize, landmarks: Option<&mut (dyn Landmarks + '_)>) -> bool {
        let first = Key { pos, state: self.tail_start(pos), match_end: self.match_key.match_end };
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
            let outcome = AcceptAt { accept: matches.into(), pos: 0 };
            landmarks::leave(landmarks, self.tables, self.bytes, first, tail.pos, outcome);
        }
        matches
    }

    /// Moves `key` over one symbol, and returns the landmark that it has reached, if there is one.
    #[inline]
    fn advance(&self, key: &mut Key, landmarks: Option<&dyn Landmarks>) -> Option<AcceptAt> {
        let symbol = self.tables.symbol(self.bytes, key.pos);
        (key.state, key.pos) = (self.tables.next(key.state, symbol.class), key.pos + symbol.width);
        landmarks.filter(|_| landmarks::enters_block(key.pos, symbol.width))?.get(*key)
    }
}
