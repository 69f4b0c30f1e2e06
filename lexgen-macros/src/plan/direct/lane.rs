//! Works out which tokens the runtime's `Lane` can take: those that are one byte, two bytes, or a run
//! of the bytes of the grammar's words, and have one action whatever those bytes are.

use lexgen_core::__private::{CollectVec, Machine, StateId, TokenEnd};

use super::runs::{ByteSet, Runs};
use super::ways::{Target, Ways, WaysFinder};
use crate::plan::actions::{Action, Actions};
use crate::plan::classes::narrow_count;
use crate::plan::records::LaneToken;

/// A group is a bit in a `u32`. The first is for the bytes that the lane never takes.
const MAX_GROUPS: usize = 32;

/// Words that need more states than this are not all alike.
const MAX_WORD_STATES: usize = 16;

/// How many loops are tried as the words.
const MAX_LOOPS: usize = 6;

/// With fewer kinds of token and no keywords, the jump on the first byte is easy to predict.
const MIN_KINDS: usize = 6;

/// Runs of fewer bytes than this, such as digits, are not the usual token.
const MIN_WORD_BYTES: usize = 20;

/// A queue's entry holds an action in a signed 16-bit number.
const MAX_ACTIONS: u32 = 1 << 15;

pub struct Lane {
    pub mode: usize,
    pub blank: Option<usize>,
    pub word: usize,
    pub other_run: Option<usize>,
    pub firsts: Vec<u8>,
    pub nexts: Vec<u8>,
    pub pairs: Option<Pairs>,
    pub keywords: Option<usize>,
    pub skip: Option<Action>,
    pub exits: Vec<Action>,
}

pub struct Pairs {
    pub rows: Vec<u8>,
    pub columns: Vec<u8>,
    pub tokens: Vec<u8>,
}

/// The tokens that begin with some bytes, as the lane sees them.
#[derive(Clone, Copy)]
struct Token {
    action: Action,
    keywords: Option<usize>,
    /// The bytes with which the automaton could go on where the lane stops.
    extenders: ByteSet,
}

impl Token {
    /// What holds for both, if they do the same.
    fn merged(self, other: Token) -> Option<Token> {
        ((self.action, self.keywords) == (other.action, other.keywords))
            .then(|| Token { extenders: self.extenders.union(other.extenders), ..self })
    }
}

pub struct LaneFinder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    finder: &'a WaysFinder<'a>,
    mode: usize,
    /// The ways from each of the mode's starts. The lane takes what is the same from all.
    starts: Vec<Ways>,
    exits: Vec<Action>,
}

impl<'a> LaneFinder<'a> {
    pub fn new(
        machine: &'a Machine,
        actions: &'a Actions,
        finder: &'a WaysFinder,
        mode: usize,
    ) -> Self {
        let starts = machine.starts[mode].distinct().into_iter().map(|start| finder.ways(start));
        let exits = actions.exits.get(mode).cloned().unwrap_or_default();
        LaneFinder { machine, actions, finder, mode, starts: starts.collect_vec(), exits }
    }

    /// `None` if the lane would not pay.
    pub fn lane(&self, blank: ByteSet, runs: &mut Runs) -> Option<Lane> {
        let has_all_starts = self.machine.starts[self.mode].0.iter().all(Option::is_some);
        (has_all_starts && self.actions.lookup(0).0 <= MAX_ACTIONS).then_some(())?;
        let loops = self.loops(blank);
        let word = self.best_words(&loops)?;
        let is_whole = |run: &ByteSet| self.coverage(*run) == run.len();
        let other_run =
            loops.iter().copied().find(|run| run.intersection(word).is_empty() && is_whole(run));
        let in_runs = word.union(other_run.unwrap_or_default());

        let mut tokens = self.tokens(word, word);
        tokens.extend(other_run.into_iter().flat_map(|run| self.tokens(run, run)));
        tokens.extend(self.tokens(in_runs.complement(), ByteSet::default()));
        let keywords = tokens.iter().find_map(|(_, token)| token.keywords);
        // The lane has one table of keywords, in which it looks up every token.
        tokens.retain(|(_, token)| token.keywords.is_none() || token.keywords == keywords);
        self.pays(&tokens, in_runs).then_some(())?;

        let mut groups = Groups(vec![ByteSet::default().complement()]);
        let mut firsts = vec![0; 1024];
        for &(bytes, token) in &tokens {
            let record = groups.record(token);
            bytes.bytes().for_each(|byte| record.write(&mut firsts, byte.into()));
        }
        let skip = self.actions.skip();
        Some(Lane {
            mode: self.mode,
            blank: (!blank.is_empty()).then(|| runs.intern(blank)),
            word: runs.intern(word),
            other_run: other_run.map(|run| runs.intern(run)),
            firsts,
            pairs: self.pairs(in_runs.union(blank).complement(), &mut groups),
            nexts: groups.nexts(),
            keywords,
            skip: tokens
                .iter()
                .any(|(bytes, token)| token.action == skip && bytes.union(blank) != blank)
                .then_some(skip),
            exits: self.exits.clone(),
        })
    }

    /// The lane saves the jump on the first byte. That is no use if the jump has few targets, or if
    /// most tokens need another to reach their callbacks.
    fn pays(&self, tokens: &[(ByteSet, Token)], in_runs: ByteSet) -> bool {
        let tokens = || tokens.iter().filter(|(_, token)| token.action != Action::UNEXPECTED);
        let is_plain = |token: &Token| token.action <= self.actions.skip();
        let singles = |plain: bool| -> usize {
            let chosen = tokens().filter(|(_, token)| is_plain(token) == plain);
            chosen.map(|(bytes, _)| bytes.intersection(in_runs.complement()).len()).sum()
        };
        let has_many_kinds =
            tokens().count() >= MIN_KINDS || tokens().any(|(_, token)| token.keywords.is_some());
        has_many_kinds && singles(true) >= singles(false)
    }

    /// The loops one step from a start, the widest first.
    fn loops(&self, blank: ByteSet) -> Vec<ByteSet> {
        let mut loops = Vec::new();
        for &(_, target) in self.starts.iter().flat_map(|start| &start.narrow) {
            let Target::State(state) = target else { continue };
            let own = self.finder.ways(state).narrow.into_iter().find(|way| way.1 == target);
            let own =
                own.filter(|way| way.0.intersection(blank).is_empty() && !loops.contains(&way.0));
            loops.extend(own.filter(|_| self.token_at(state).is_some()).map(|way| way.0));
        }
        lexgen_core::__private::sort_by_number(&mut loops, |bytes| bytes.complement().len() as u64);
        loops.truncate(MAX_LOOPS);
        loops
    }

    /// The loop whose runs are tokens from the most first bytes. Less a few bytes, such as a `$` that
    /// names have and numbers do not, it may serve two rules.
    fn best_words(&self, loops: &[ByteSet]) -> Option<ByteSet> {
        let widest = loops.iter().copied().max_by_key(|&run| self.coverage(run))?;
        let mut choices = vec![widest];
        for &(_, target) in &self.starts[0].narrow {
            let Target::State(state) = target else { continue };
            let shared = widest.intersection(self.finder.ways(state).onward());
            if shared.len() >= MIN_WORD_BYTES
                && !choices.contains(&shared)
                && choices.len() < MAX_LOOPS
            {
                choices.insert(0, shared);
            }
        }
        let best = choices.into_iter().max_by_key(|&run| self.coverage(run))?;
        (self.coverage(best) >= MIN_WORD_BYTES).then_some(best)
    }

    /// How many bytes of `run` begin a token that takes all of the run.
    fn coverage(&self, run: ByteSet) -> usize {
        self.tokens(run, run).iter().map(|(bytes, _)| bytes.len()).sum()
    }

    /// The tokens that begin with one of `firsts` and go on through any run of `rest`.
    fn tokens(&self, firsts: ByteSet, rest: ByteSet) -> Vec<(ByteSet, Token)> {
        let mut starts = self.machine.starts[self.mode].0.iter().flatten();
        let falls_through = starts.any(|start| self.machine.states[start.index()].accept.is_some());
        let token = |target| match target {
            Some(Target::State(state)) => self.token(state, rest),
            None if rest.is_empty() && !falls_through => {
                Some(Token { action: Action::UNEXPECTED, keywords: None, extenders: rest })
            }
            _ => None,
        };
        self.agreed(firsts, token)
    }

    /// For each part of `firsts` that every start treats alike, the `token` of where it leads.
    fn agreed(
        &self,
        firsts: ByteSet,
        token: impl Fn(Option<Target>) -> Option<Token>,
    ) -> Vec<(ByteSet, Token)> {
        let is_text = narrow_count(&self.machine.alphabet) < 0x100;
        let narrow = if is_text { ByteSet::NOT_ASCII } else { ByteSet::default() }.complement();
        let mut parts: Vec<(ByteSet, Option<Token>)> = vec![(firsts.intersection(narrow), None)];
        for start in &self.starts {
            let ways = start.narrow.iter().map(|&(bytes, target)| (bytes, Some(target)));
            let mut finer = Vec::new();
            for (bytes, target) in ways.chain([(start.onward().complement(), None)]) {
                for &(part, so_far) in &parts {
                    let common = part.intersection(bytes);
                    let own = (!common.is_empty()).then(|| token(target)).flatten();
                    let both = own.and_then(|own| so_far.map_or(Some(own), |old| old.merged(own)));
                    finer.extend(both.map(|both| (common, Some(both))));
                }
            }
            parts = finer;
        }
        parts.into_iter().filter_map(|(bytes, token)| Some((bytes, token?))).collect_vec()
    }

    /// The tokens of two bytes, both among `singles`.
    fn pairs(&self, singles: ByteSet, groups: &mut Groups) -> Option<Pairs> {
        let mut seconds = ByteSet::default();
        for &(bytes, target) in &self.starts[0].narrow {
            let Target::State(state) = target else { continue };
            let onward = self.finder.ways(state).narrow.into_iter().filter(|way| way.0.len() == 1);
            if !bytes.intersection(singles).is_empty() {
                onward.for_each(|way| seconds = seconds.union(way.0.intersection(singles)));
            }
        }
        let mut found = Vec::new();
        for second in seconds.bytes() {
            let class = self.machine.alphabet.class_of(second.into());
            let token = |target| match target? {
                Target::State(state) => match self.finder.target(state, class)? {
                    Target::State(state) => self.token(state, ByteSet::default()),
                    Target::Retry => None,
                },
                Target::Retry => None,
            };
            let mut tokens = self.agreed(singles, token);
            tokens.retain(|(_, token)| {
                token.keywords.is_none() && token.action != self.actions.skip()
            });
            found.extend((!tokens.is_empty()).then_some((second, tokens)));
        }
        let width = found.len() + 1;
        let mut pairs =
            Pairs { rows: vec![0; 256], columns: vec![0; 256], tokens: vec![0; 4 * width] };
        for (column, (second, tokens)) in (1..=u8::MAX).zip(&found) {
            pairs.columns[usize::from(*second)] = column;
            for (first, token) in tokens
                .iter()
                .flat_map(|(bytes, token)| bytes.bytes().map(move |byte| (byte, token)))
            {
                pairs.add(first, column, width, groups.record(*token));
            }
        }
        (!found.is_empty()).then_some(pairs)
    }

    /// The token, if it is the same in `first` and after any run of `rest` from there.
    fn token(&self, first: StateId, rest: ByteSet) -> Option<Token> {
        let mut token = self.token_at(first)?;
        let (mut states, mut visited) = (vec![first], 0);
        while let Some(&state) = states.get(visited) {
            let ways = self.finder.ways(state);
            if ways.onward().intersection(rest) != rest || states.len() > MAX_WORD_STATES {
                return None;
            }
            for (_, target) in ways.narrow.iter().filter(|way| !way.0.intersection(rest).is_empty())
            {
                let &Target::State(next) = target else { return None };
                states.extend((!states.contains(&next)).then_some(next));
            }
            let wide = if ways.wide.is_empty() { ByteSet::default() } else { ByteSet::NOT_ASCII };
            let extenders = ways.onward().intersection(rest.complement()).union(wide);
            token = token.merged(Token { extenders, ..self.token_at(state)? })?;
            visited += 1;
        }
        Some(token)
    }

    fn token_at(&self, state: StateId) -> Option<Token> {
        let accept = self.machine.states[state.index()].accept?;
        let ends_here =
            accept.delay == 0 && self.machine.token_end_of(accept) == TokenEnd::BeforeEnd(0);
        let minds_end = self.finder.target(state, self.machine.alphabet.end_of_input()).is_some();
        let (action, keywords) = (self.actions.of(accept.rule), self.machine.keywords_at(state));
        let token = Token { action, keywords, extenders: ByteSet::default() };
        (ends_here && !minds_end && !self.exits.contains(&action)).then_some(token)
    }
}

impl Pairs {
    /// A first byte that finds no room for a row is left to the automaton.
    fn add(&mut self, first: u8, column: u8, width: usize, record: LaneToken) {
        let row = &mut self.rows[usize::from(first)];
        if *row == 0 {
            let Ok(next_row) = u8::try_from(self.tokens.len() / 4) else { return };
            *row = next_row;
            self.tokens.resize(self.tokens.len() + 4 * width, 0);
        }
        record.write(&mut self.tokens, usize::from(*row) + usize::from(column));
    }
}

/// The distinct sets of extenders.
struct Groups(Vec<ByteSet>);

impl Groups {
    /// The last group takes what does not fit, which only sends more tokens to the automaton.
    fn record(&mut self, Token { action, extenders, .. }: Token) -> LaneToken {
        let group = self.0.iter().position(|&known| known == extenders).unwrap_or_else(|| {
            if self.0.len() < MAX_GROUPS {
                self.0.push(extenders);
            } else {
                self.0[MAX_GROUPS - 1] = self.0[MAX_GROUPS - 1].union(extenders);
            }
            self.0.len() - 1
        });
        LaneToken { action: action.0, group: group as u8 }
    }

    fn nexts(&self) -> Vec<u8> {
        let mut nexts = vec![0; 1024];
        for (group, extenders) in self.0.iter().enumerate() {
            let mark = |byte| nexts[4 * usize::from(byte) + group / 8] |= 1 << (group % 8);
            extenders.bytes().for_each(mark);
        }
        nexts
    }
}
