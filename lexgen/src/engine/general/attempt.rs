//! One *attempt*: a run of the table-driven automaton from the start of a token.
//!
//! An attempt walks until no rule can match any further, and takes the last accepting state that it
//! passed. If it read far beyond that token, it is saved in the [memo](super::memo).

use super::case_variants::{self, Spellings, WideFolds};
use super::landmarks::{self, Key, Landmarks};
use super::memo::MemoView;
use super::task::{Paused, SHORT_OVERRUN, Task};
use super::trails::{AcceptAt, Trails};
use crate::engine::action::{Match, UNEXPECTED, UNEXPECTED_END};
use crate::engine::tables::automaton::{DEAD, State, Tables};
use crate::engine::tables::records::{Accept, TokenEnd};
use crate::text::source::is_continuation;

/// No keyword is longer than this many bytes.
const LONGEST_KEYWORD: usize = 255;

type SplitFn = fn(&Task, u32, usize, Option<&mut MemoView>) -> Result<usize, Paused>;

/// A grammar's tables, with pointers to the code that only some grammars need. The other grammars
/// have `None` there, so they do not link that code.
pub struct Automaton {
    /// The DFA and its alphabet.
    pub tables: Tables,
    /// [`split`](super::split::split), if some rule's token and `followed_by` both vary in length.
    pub split: Option<SplitFn>,
    /// The case-insensitive keywords that have a non-ASCII case variant (see `case_variants`), if any.
    pub wide_folds: Option<WideFolds>,
}

pub struct Attempt<'a> {
    pub automaton: &'a Automaton,
    pub task: Task<'a>,
}

/// How far the automaton got.
struct Walk {
    /// The last accept on the way.
    last: AcceptAt,
    /// The end of the text that could have begun a token.
    prefix_end: usize,
    /// The state in which the walk stopped, at the offset `stop`.
    state: State,
    stop: usize,
    /// Whether the walk stopped early, because the memo knew what lies ahead.
    is_cut_short: bool,
}

/// The part of the memo in which a walk looks for earlier attempts.
enum Guide<'a, 'm> {
    None,
    Trails(&'a mut Trails<'m>),
    Landmarks(&'a dyn Landmarks),
}

impl Attempt<'_> {
    /// Matches the token, and updates the memo.
    pub fn run(&self, mut memo: Option<MemoView>) -> Result<Match, Paused> {
        let Task { tables, bytes, start, mode, precedent, .. } = self.task;
        memo.take_if(|memo| memo.trails.has_given_up(start));
        let first = tables.start(tables.automaton_of(mode, precedent), bytes, start);
        let walk = self.walk(first, memo.as_mut().map_or(Guide::None, |memo| self.guide(memo)))?;
        let found = self.decide(&walk, memo.as_mut())?;
        if let Some(memo) = memo.filter(|_| walk.stop > found.end + SHORT_OVERRUN) {
            self.remember(first, &walk, memo);
        }
        Ok(found)
    }

    /// Brings the memo up to the start of this attempt, and picks the part of it to consult.
    fn guide<'a, 'm>(&self, memo: &'a mut MemoView<'m>) -> Guide<'a, 'm> {
        if let Some(landmarks) = &mut memo.landmarks {
            let is_covered = memo.trails.reaches_past(self.task.start);
            landmarks.forget_before(if is_covered { self.task.start } else { usize::MAX });
            if !landmarks.is_empty() {
                return Guide::Landmarks(&**landmarks);
            }
        }
        if memo.trails.catch_up(self.task.tables, self.task.bytes, self.task.start) {
            return Guide::Trails(&mut memo.trails);
        }
        memo.split_cache.clear();
        Guide::None
    }

    /// Saves a long attempt that began in the state `first`: as a [trail](super::trails) if there is
    /// room, and otherwise as [`landmarks`].
    fn remember(&self, first: State, walk: &Walk, mut memo: MemoView) {
        let Task { tables, bytes, start, .. } = self.task;
        if memo.landmarks.as_ref().is_none_or(|landmarks| landmarks.is_empty()) {
            let level = memo.trails.position().max(start);
            if level > walk.stop {
                return;
            }
            let state = tables.run(first, bytes, start..level);
            if memo.trails.add(tables, state, walk.last, walk.stop, level) {
                return;
            }
        }
        if let Some(landmarks) = memo.landmarks {
            let first = Key { pos: start, state: first, match_end: 0 };
            landmarks::leave(landmarks, tables, bytes, first, walk.stop, walk.last);
            memo.trails.yield_to_landmarks(walk.stop);
        } else {
            memo.trails.give_up(walk.stop);
        }
    }

    #[inline]
    fn walk(&self, mut state: State, mut guide: Guide) -> Result<Walk, Paused> {
        let Task { tables, bytes, .. } = self.task;
        let (mut pos, mut prefix_end, mut last) =
            (self.task.start, self.task.start, AcceptAt::NONE);
        let (is_alone, mut width) = (matches!(guide, Guide::None), 0);
        let is_cut_short = loop {
            let row = tables.row(state);
            let mut next = None;
            while pos < bytes.len() {
                let symbol = tables.classes.symbol(bytes, pos);
                let target = tables.follow(row, symbol.class);
                if target != state || !is_alone || state == DEAD {
                    next = Some((symbol, target));
                    break;
                }
                pos += symbol.width;
            }
            if row.accept() != 0 {
                last = AcceptAt { accept: row.accept(), pos };
            }
            if row.in_token() {
                prefix_end = pos;
            }
            let met = match &mut guide {
                Guide::Trails(trails) => trails.meet(state, pos),
                Guide::Landmarks(landmarks) if landmarks::enters_block(pos, width) => {
                    landmarks.get(Key { pos, state, match_end: 0 })
                }
                _ => None,
            };
            if let Some(theirs) = met {
                if theirs.accept != 0 && theirs.pos >= pos {
                    last = theirs;
                }
                // If nothing has been accepted, the token is an error. The walk must then go on
                // while the text could begin a token, to find the error's length.
                if last.accept != 0 || !row.in_token() {
                    break true;
                }
            }
            match next {
                Some((_, DEAD)) => break false,
                Some((symbol, target)) => {
                    if let Guide::Trails(trails) = &mut guide {
                        trails.step(tables, pos, symbol.class);
                    }
                    (state, pos, width) = (target, pos + symbol.width, symbol.width);
                }
                None if self.task.partial && !row.is_settled() => return Err(Paused(Some(state))),
                None => {
                    let accept = tables.row(tables.follow(row, tables.end_class)).accept();
                    last = if accept == 0 { last } else { AcceptAt { accept, pos } };
                    break false;
                }
            }
        };
        Ok(Walk { last, prefix_end, state, stop: pos, is_cut_short })
    }

    /// Picks the walk's last accept, a keyword spelled with a non-ASCII case variant, or an error.
    #[inline]
    fn decide(&self, walk: &Walk, memo: Option<&mut MemoView>) -> Result<Match, Paused> {
        let variants = self.variant_spellings(walk);
        if variants.is_open && self.task.partial {
            return Err(Paused(None));
        }
        let accepted = (walk.last.accept != 0).then(|| {
            let accept = self.task.tables.accept(walk.last.accept);
            (self.task.tables.step_back(self.task.bytes, walk.last.pos, accept.delay), accept)
        });
        match (variants.best, accepted) {
            (Some(word), accepted)
                if accepted.as_ref().is_none_or(|(end, accept)| {
                    accept.rank >= self.task.tables.opener_ranks
                        && word.beats(end - self.task.start, accept.rank)
                }) =>
            {
                Ok(Match { action: word.action, end: self.task.start + word.len })
            }
            (_, Some((end, accept))) => self.token(&accept, end, memo),
            (_, None) => Ok(self.error(walk, self.task.start + variants.prefix_len)),
        }
    }

    #[inline]
    fn variant_spellings(&self, walk: &Walk) -> Spellings {
        let Some(folds) = &self.automaton.wide_folds else { return Spellings::default() };
        let text = &self.task.bytes[self.task.start..];
        // The automaton reads a keyword up to its first non-ASCII case variant, so the search for one can
        // end where the walk did. A walk that the memo cut short may have stopped before the variant.
        let seen =
            if walk.is_cut_short { LONGEST_KEYWORD } else { walk.stop - self.task.start + 1 };
        if !case_variants::may_occur(&text[..seen.min(LONGEST_KEYWORD).min(text.len())]) {
            return Spellings::default();
        }
        (folds.matcher)(folds.by_mode[self.task.mode], text)
    }

    /// Ends the token before any trailing context, and looks its lexeme up among the keywords.
    #[inline]
    fn token(
        &self,
        accept: &Accept,
        match_end: usize,
        memo: Option<&mut MemoView>,
    ) -> Result<Match, Paused> {
        let Task { tables, bytes, start, .. } = self.task;
        let end = match (&accept.token_end, self.automaton.split) {
            (&TokenEnd::BeforeEnd(symbols), _) => tables.step_back(bytes, match_end, symbols),
            (&TokenEnd::AfterStart(symbols), _) => {
                (0..symbols).fold(start, |pos, _| pos + tables.symbol(bytes, pos).width)
            }
            (&TokenEnd::Split(index), Some(split)) => split(&self.task, index, match_end, memo)?,
            (TokenEnd::Split(_), None) => match_end,
        };
        Ok(Match { action: tables.action(accept, bytes, start..end), end })
    }

    /// The error for text that no rule matches. It covers all the text that could have begun a
    /// token, and at least one symbol.
    #[cold]
    fn error(&self, walk: &Walk, mut keyword_prefix_end: usize) -> Match {
        let Task { tables, bytes, start, .. } = self.task;
        while tables.classes.is_text
            && bytes.get(keyword_prefix_end).copied().is_some_and(is_continuation)
        {
            keyword_prefix_end -= 1;
        }
        let mut end = walk.prefix_end.max(keyword_prefix_end);
        let action = if end == bytes.len() { UNEXPECTED_END } else { UNEXPECTED };
        if end == start || (end == walk.stop && self.takes_lead_byte(walk.state, end)) {
            end += tables.symbol(bytes, end).width;
        }
        Match { action, end }
    }

    /// Whether an error should include the character at `pos`. logos reads bytes, so its errors
    /// include a character whose first byte could have continued the token.
    fn takes_lead_byte(&self, state: State, pos: usize) -> bool {
        let Task { tables, bytes, .. } = self.task;
        let row = tables.lead_bytes.as_chunks().0.get(state as usize);
        let leads = row.copied().map_or(0, u64::from_le_bytes);
        bytes.get(pos).is_some_and(|&lead| lead >= 0xC0 && leads >> (lead - 0xC0) & 1 == 1)
    }
}
