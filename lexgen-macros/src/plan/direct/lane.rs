//! Works out which tokens the runtime's `Lane` can take: those that are one byte, or a run of the
//! bytes of the grammar's words, and have one action whatever those bytes are.

use lexgen_core::__private::{CollectVec, Machine, StateId, TokenEnd, sort_by_number};

use super::runs::{ByteSet, Runs};
use super::ways::{Target, Ways, WaysFinder};
use crate::plan::actions::{Action, Actions};

/// A group is a bit in a `u32`. The first is for the bytes that the lane never takes.
const MAX_GROUPS: usize = 32;

/// Words that need more states than this are not all alike.
const MAX_WORD_STATES: usize = 16;

const MIN_PLAIN_TOKENS: usize = 6;

/// Runs of fewer bytes than this, such as digits, are not the usual token.
const MIN_WORD_BYTES: usize = 20;

pub struct Lane {
    pub mode: usize,
    pub blank: Option<usize>,
    pub word: usize,
    pub firsts: Vec<u8>,
    pub nexts: Vec<u8>,
    pub keywords: Option<usize>,
}

/// The tokens that begin with one byte, as the lane sees them.
#[derive(Clone, Copy)]
struct Token {
    action: Action,
    keywords: Option<usize>,
    /// The bytes with which the automaton could go on where the lane stops.
    extenders: ByteSet,
}

pub struct LaneFinder<'a> {
    pub machine: &'a Machine,
    pub actions: &'a Actions,
    pub finder: &'a WaysFinder<'a>,
}

impl LaneFinder<'_> {
    /// `None` if the lane would not pay.
    pub fn lane(&self, mode: usize, blank: ByteSet, runs: &mut Runs) -> Option<Lane> {
        let starts = self.machine.starts[mode];
        let start =
            starts.0[0].filter(|&start| starts.0.iter().all(|&other| other == Some(start)))?;
        let ways = self.finder.ways(start);
        let choices = self
            .word_choices(&ways, blank)
            .into_iter()
            .map(|word| (word, self.tokens(&ways, word)));
        let (word, tokens) = choices.max_by_key(|(word, tokens)| {
            tokens.iter().map(|(bytes, _)| bytes.intersection(*word).len()).sum::<usize>()
        })?;
        let keywords = tokens.iter().find_map(|(_, token)| token.keywords);

        let (mut firsts, mut groups) = ([0; 256], vec![ByteSet::default().complement()]);
        for (bytes, token) in tokens
            .iter()
            .filter(|(_, token)| token.keywords.is_none() || token.keywords == keywords)
        {
            let group = join_group(&mut groups, token.extenders);
            bytes
                .bytes()
                .for_each(|byte| firsts[usize::from(byte)] = token.action.0 << 8 | group as u32);
        }
        let mut nexts = [0u32; 256];
        for (group, extenders) in groups.iter().enumerate() {
            extenders.bytes().for_each(|byte| nexts[usize::from(byte)] |= 1 << group);
        }

        self.pays(word, &tokens).then(|| Lane {
            mode,
            blank: (!blank.is_empty()).then(|| runs.intern(blank)),
            word: runs.intern(word),
            firsts: firsts.into_iter().flat_map(u32::to_le_bytes).collect_vec(),
            nexts: nexts.into_iter().flat_map(u32::to_le_bytes).collect_vec(),
            keywords,
        })
    }

    /// The lane saves the jump on the first byte. That is no use if the jump has few targets, or if
    /// most tokens need another to reach their callbacks.
    fn pays(&self, word: ByteSet, tokens: &[(ByteSet, Token)]) -> bool {
        let is_plain = |token: &Token| self.actions.is_plain(token.action);
        let plain = tokens.iter().filter(|(_, token)| is_plain(token)).count();
        let has_plain_words =
            tokens.iter().any(|(_, token)| is_plain(token) && token.keywords.is_some());
        word.len() >= MIN_WORD_BYTES && (plain >= MIN_PLAIN_TOKENS || has_plain_words)
    }

    /// The widest loop one step from the start; then that loop less what the next widest cannot read.
    fn word_choices(&self, start: &Ways, blank: ByteSet) -> Vec<ByteSet> {
        let mut loops = Vec::new();
        for &(_, target) in &start.narrow {
            let Target::State(state) = target else { continue };
            let ways = self.finder.ways(state);
            let own = ways
                .narrow
                .iter()
                .find(|way| way.1 == target)
                .filter(|_| self.token_at(state).is_some());
            let onward = ways.narrow.iter().fold(ByteSet::default(), |all, way| all.union(way.0));
            loops.extend(
                own.filter(|way| way.0.intersection(blank).is_empty()).map(|way| (way.0, onward)),
            );
        }
        sort_by_number(&mut loops, |(bytes, _)| bytes.complement().len() as u64);
        match loops[..] {
            [] => vec![ByteSet::default()],
            [(only, _)] => vec![only],
            [(widest, _), (_, onward), ..] => vec![widest.intersection(onward), widest],
        }
    }

    fn tokens(&self, start: &Ways, word: ByteSet) -> Vec<(ByteSet, Token)> {
        let mut tokens = Vec::new();
        for &(bytes, target) in &start.narrow {
            let Target::State(state) = target else { continue };
            for (firsts, rest) in [
                (bytes.intersection(word), word),
                (bytes.intersection(word.complement()), ByteSet::default()),
            ] {
                tokens.extend(
                    (!firsts.is_empty())
                        .then(|| self.token(state, rest))
                        .flatten()
                        .map(|token| (firsts, token)),
                );
            }
        }
        tokens
    }

    /// The token, if it is the same in `first` and after any run of `rest` from there.
    fn token(&self, first: StateId, rest: ByteSet) -> Option<Token> {
        let mut token = self.token_at(first)?;
        let (mut states, mut visited) = (vec![first], 0);
        while let Some(&state) = states.get(visited) {
            let same = self.token_at(state).is_some_and(|other| {
                (other.action, other.keywords) == (token.action, token.keywords)
            });
            let ways = self.finder.ways(state);
            let onward = ways.narrow.iter().fold(ByteSet::default(), |all, way| all.union(way.0));
            if !same || onward.intersection(rest) != rest || states.len() > MAX_WORD_STATES {
                return None;
            }
            for (_, target) in ways.narrow.iter().filter(|way| !way.0.intersection(rest).is_empty())
            {
                let &Target::State(next) = target else { return None };
                states.extend((!states.contains(&next)).then_some(next));
            }
            let wide = if ways.wide.is_empty() { ByteSet::default() } else { ByteSet::NOT_ASCII };
            token.extenders =
                token.extenders.union(onward.intersection(rest.complement())).union(wide);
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
        (ends_here && !minds_end && action != self.actions.skip()).then_some(Token {
            action,
            keywords,
            extenders: ByteSet::default(),
        })
    }
}

/// The last group takes what does not fit, which only sends more tokens to the automaton.
fn join_group(groups: &mut Vec<ByteSet>, extenders: ByteSet) -> usize {
    if let Some(group) = groups.iter().position(|&known| known == extenders) {
        return group;
    }
    if groups.len() < MAX_GROUPS {
        groups.push(extenders);
    } else {
        groups[MAX_GROUPS - 1] = groups[MAX_GROUPS - 1].union(extenders);
    }
    groups.len() - 1
}
