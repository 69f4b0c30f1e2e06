//! The table-driven scanner: one token, whatever the grammar and wherever the input ends.

use super::exports::Action;
use super::memo::{Mark, Open, Trails};
use super::split::Findings;
use super::tables::{Accept, DEAD, State, Tables, TokenEnd};
use super::wide_fold::{self, Spellings};
use super::{SHORT_OVERRUN, UNEXPECTED, UNEXPECTED_END};
use crate::source::is_continuation;

/// The longest keyword, in bytes.
const LONGEST_KEYWORD: usize = 255;

/// What was matched, and where its token ends.
pub struct Match {
    /// What to do with it.
    pub action: Action,
    /// Where the next attempt starts.
    pub end: usize,
}

/// The token depends on input that has not arrived. The automaton is in this state at the end,
/// or [`DEAD`] if any more input could settle it.
pub struct Paused(pub State);

pub type SplitFn = fn(&Attempt, u32, usize, Findings) -> Result<usize, Paused>;

pub struct Attempt<'a> {
    pub tables: &'a Tables,
    pub bytes: &'a [u8],
    /// Before the end of `bytes`.
    pub start: usize,
    pub mode: usize,
    pub partial: bool,
}

/// How far the automaton got.
struct Walk {
    last: Mark,
    /// The end of the text that could have begun a token.
    prefix_end: usize,
    state: State,
    stop: usize,
    met_trail: bool,
}

impl Attempt<'_> {
    pub fn run(&self, memo: Option<Open>) -> Result<Match, Paused> {
        let (mut trails, findings) = memo.map(|memo| (memo.trails, memo.findings)).unzip();
        let first = self.tables.start(self.mode, self.bytes, self.start);
        let has_trails = trails
            .as_mut()
            .is_some_and(|trails| trails.catch_up(self.tables, self.bytes, self.start));
        let walk = self.walk(first, trails.as_mut().filter(|_| has_trails))?;
        let found = self.decide(&walk, findings)?;
        if let Some(trails) = &mut trails
            && walk.stop > found.end + SHORT_OVERRUN
        {
            trails.add(first, walk.last, walk.stop);
        }
        Ok(found)
    }

    #[inline]
    fn walk(&self, mut state: State, mut trails: Option<&mut Trails>) -> Result<Walk, Paused> {
        let Attempt { tables, bytes, .. } = *self;
        let (mut pos, mut prefix_end, mut last) = (self.start, self.start, Mark::NONE);
        let met_trail = loop {
            let row = tables.row(state);
            let mut next = None;
            while pos < bytes.len() {
                let symbol = tables.classes.symbol(bytes, pos);
                let target = tables.follow(row, symbol.class);
                if target != state || trails.is_some() || state == DEAD {
                    next = Some((symbol, target));
                    break;
                }
                pos += symbol.width;
            }
            if row.accept() != 0 {
                last = Mark { accept: row.accept(), pos };
            }
            if row.in_token() {
                prefix_end = pos;
            }
            if let Some(theirs) = trails.as_mut().and_then(|trails| trails.meet(state)) {
                if theirs.accept != 0 && theirs.pos >= pos {
                    last = theirs;
                }
                // With no accept in sight, the length of the error is still to be found.
                if last.accept != 0 || !row.in_token() {
                    break true;
                }
            }
            match next {
                Some((_, DEAD)) => break false,
                Some((symbol, target)) => {
                    trails.iter_mut().for_each(|trails| trails.step(tables, symbol.class));
                    (state, pos) = (target, pos + symbol.width);
                }
                None if self.partial && !row.is_final() => return Err(Paused(state)),
                None => {
                    let accept = tables.row(tables.follow(row, tables.end_class)).accept();
                    last = if accept == 0 { last } else { Mark { accept, pos } };
                    break false;
                }
            }
        };
        Ok(Walk { last, prefix_end, state, stop: pos, met_trail })
    }

    #[inline]
    fn decide(&self, walk: &Walk, findings: Option<Findings>) -> Result<Match, Paused> {
        let wide = self.wide_spellings(walk);
        if wide.is_open && self.partial {
            return Err(Paused(DEAD));
        }
        let accepted = (walk.last.accept != 0).then(|| {
            let accept = self.tables.accept(walk.last.accept);
            (self.tables.step_back(self.bytes, walk.last.pos, accept.delay), accept)
        });
        match (wide.best, accepted) {
            (Some(word), accepted)
                if accepted
                    .as_ref()
                    .is_none_or(|(end, accept)| word.beats(end - self.start, accept.rank)) =>
            {
                Ok(Match { action: word.action, end: self.start + word.len })
            }
            (_, Some((end, accept))) => self.token(&accept, end, findings),
            (_, None) => Ok(self.error(walk, self.start + wide.prefix_len)),
        }
    }

    #[inline]
    fn wide_spellings(&self, walk: &Walk) -> Spellings {
        let Some(folds) = &self.tables.wide_folds else { return Spellings::default() };
        let text = &self.bytes[self.start..];
        // The automaton follows a keyword up to its first twin, unless a trail stops it.
        let seen = if walk.met_trail { LONGEST_KEYWORD } else { walk.stop - self.start + 1 };
        if !wide_fold::may_occur(&text[..seen.min(LONGEST_KEYWORD).min(text.len())]) {
            return Spellings::default();
        }
        (folds.matcher)(folds.by_mode[self.mode], text)
    }

    #[inline]
    fn token(
        &self,
        accept: &Accept,
        match_end: usize,
        findings: Option<Findings>,
    ) -> Result<Match, Paused> {
        let Attempt { tables, bytes, start, .. } = *self;
        let end = match (&accept.token_end, tables.splitters.zip(findings)) {
            (&TokenEnd::BeforeEnd(symbols), _) => tables.step_back(bytes, match_end, symbols),
            (&TokenEnd::AfterStart(symbols), _) => {
                (0..symbols).fold(start, |pos, _| pos + tables.symbol(bytes, pos).width)
            }
            (&TokenEnd::Split(index), Some(((_, split), findings))) => {
                split(self, index, match_end, findings)?
            }
            (TokenEnd::Split(_), None) => match_end,
        };
        let action =
            accept.keywords.map_or(accept.action, |set| set.find(bytes, start, end, accept.action));
        Ok(Match { action, end })
    }

    #[cold]
    fn error(&self, walk: &Walk, mut keyword_prefix_end: usize) -> Match {
        let Attempt { tables, bytes, start, .. } = *self;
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

    /// logos reads bytes, so its errors take in a character whose first byte could have gone on.
    fn takes_lead_byte(&self, state: State, pos: usize) -> bool {
        let leads = self
            .tables
            .lead_bytes
            .as_chunks()
            .0
            .get(state as usize)
            .copied()
            .map_or(0, u64::from_le_bytes);
        self.bytes.get(pos).is_some_and(|&lead| lead >= 0xC0 && leads >> (lead - 0xC0) & 1 == 1)
    }
}
