//! The matching rules, by brute force on `regex-automata`. It shares no code with lexgen.

use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

use lexgen::ErrorKind;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::random::grammar::{Case, Grammar, MAX_DEPTH, ModeChange, Rule};
use crate::random::regex::{Regex, Style};
use crate::subject::Item;

struct Matcher(PikeVM);

fn pattern(regex: &Regex, case: Case, drop_assertions: bool) -> String {
    let style = Style { inline: true, fold_ascii: case == Case::Ascii, drop_assertions };
    format!("(?{}i:{})", if case == Case::Unicode { "" } else { "-" }, regex.print(style))
}

impl Matcher {
    fn new(regex: &Regex, case: Case, kind: MatchKind) -> Matcher {
        let mut builder = PikeVM::builder();
        builder.configure(PikeVM::config().match_kind(kind));
        builder
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false));
        Matcher(builder.build(&pattern(regex, case, false)).unwrap())
    }

    /// Assertions see the whole of `input`.
    fn end(&self, input: &[u8], within: Range<usize>) -> Option<usize> {
        let search = Input::new(input).range(within).anchored(Anchored::Yes);
        self.0.find(&mut self.0.create_cache(), search).map(|found| found.end())
    }

    /// Every end of a match, for a matcher of the kind `All`.
    fn ends(&self, input: &[u8], start: usize) -> Vec<usize> {
        let shorter = |&end: &usize| (end > start).then(|| self.end(input, start..end - 1))?;
        std::iter::successors(self.end(input, start..input.len()), shorter).collect()
    }
}

/// A head that ends in a lazy repeat.
struct Growth {
    /// The head, with an empty capture group at the end of each way through it.
    first: Matcher,
    /// For each of those groups, what the head can grow by.
    by_ending: Vec<Matcher>,
}

impl Growth {
    fn new(rule: &Rule) -> Option<Growth> {
        let tests_head = match &rule.followed_by {
            Some(tail) => !tail.is_lazy(),
            None => rule.not_followed_by.is_some(),
        };
        let mut endings = Vec::new();
        let marked = mark_endings(&rule.regex, &[], &mut endings);
        let all = |ending: &Regex| Matcher::new(ending, rule.case, MatchKind::All);
        (tests_head && endings.iter().any(Regex::is_lazy)).then(|| Growth {
            first: Matcher::new(&marked, rule.case, MatchKind::LeftmostFirst),
            by_ending: endings.iter().map(all).collect(),
        })
    }

    /// Where the head can end, the shortest first.
    fn ends(&self, input: &[u8], start: usize) -> Vec<usize> {
        let (first, search) = (&self.first.0, Input::new(input).range(start..));
        let mut groups = first.create_captures();
        first.captures(&mut first.create_cache(), search.anchored(Anchored::Yes), &mut groups);
        let mut endings = self.by_ending.iter().zip(groups.iter().skip(1));
        let ends = endings.find_map(|(growth, group)| Some(growth.ends(input, group?.end)));
        ends.into_iter().flatten().rev().collect()
    }
}

/// `regex` with a capture group at each of its ends. For each, `endings` gets the growth that is left
/// in the lazy repeat there, followed by `after`.
fn mark_endings(regex: &Regex, after: &[Regex], endings: &mut Vec<Regex>) -> Regex {
    let mut mark = |first: Regex, growth: &[Regex]| {
        endings.push(Regex::Concat([growth, after].concat()));
        Regex::Concat(vec![first, Regex::Assert("()")])
    };
    match regex {
        Regex::Defined(body) => mark_endings(body, after, endings),
        Regex::Either(choices) => {
            Regex::Either(choices.iter().map(|one| mark_endings(one, after, endings)).collect())
        }
        Regex::Concat(parts) if !parts.is_empty() => {
            let (front, last) = (&parts[..parts.len() - 1], &parts[parts.len() - 1..]);
            if starts_empty(&last[0]) {
                return mark_endings(
                    &Regex::Concat(front.to_vec()),
                    &[last, after].concat(),
                    endings,
                );
            }
            Regex::Concat([front, &[mark_endings(&last[0], after, endings)]].concat())
        }
        &Regex::Repeat { ref body, min, max, lazy: true } if max != Some(min) => {
            let max = max.map(|max| max - min);
            let growth = Regex::Repeat { body: body.clone(), min: 0, max, lazy: true };
            mark(body.clone().repeat(min, Some(min)), &[growth])
        }
        Regex::Repeat { body, min: 0, max: Some(1), .. } => {
            mark_endings(&Regex::Either(vec![*body.clone(), Regex::text("")]), after, endings)
        }
        &Regex::Repeat { ref body, min, max, .. } if max == Some(min) && min > 0 => {
            let front = body.clone().repeat(min - 1, Some(min - 1));
            Regex::Concat(vec![front, mark_endings(body, after, endings)])
        }
        _ => mark(regex.clone(), &[]),
    }
}

fn starts_empty(regex: &Regex) -> bool {
    match regex {
        Regex::Defined(body) => starts_empty(body),
        Regex::Concat(parts) => parts.iter().all(starts_empty),
        &Regex::Repeat { min, max, lazy, .. } => lazy && min == 0 && max != Some(0),
        _ => false,
    }
}

struct RuleOracle {
    rule: Rule,
    head: Matcher,
    tail: Option<Matcher>,
    guard: Option<Matcher>,
    /// The regex crate's match of the lazy head, or of head and tail if the tail is lazy.
    lazy: Option<Matcher>,
    /// Set if the head ends in a lazy repeat, which grows until the lookahead holds.
    growth: Option<Growth>,
    /// The head without its assertions.
    prefixes: DFA,
}

/// The ends of a match and of its token. The greatest is the rule's candidate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ends {
    of_match: usize,
    of_token: usize,
}

impl RuleOracle {
    fn new(rule: &Rule) -> Self {
        let all = |regex: &Regex| Matcher::new(regex, rule.case, MatchKind::All);
        let lazy = match &rule.followed_by {
            Some(tail) if tail.is_lazy() => {
                Some(Regex::Concat(vec![rule.regex.clone(), tail.clone()]))
            }
            _ => rule.regex.is_lazy().then(|| rule.regex.clone()),
        };
        let mut prefixes = DFA::builder();
        prefixes.configure(DFA::config().match_kind(MatchKind::All));
        RuleOracle {
            rule: rule.clone(),
            head: all(&rule.regex),
            tail: rule.followed_by.as_ref().map(all),
            guard: rule.not_followed_by.as_ref().map(all),
            lazy: lazy.map(|regex| Matcher::new(&regex, rule.case, MatchKind::LeftmostFirst)),
            growth: Growth::new(rule),
            prefixes: prefixes.build(&pattern(&rule.regex, rule.case, true)).unwrap(),
        }
    }

    fn candidate(&self, input: &[u8], start: usize) -> Option<Ends> {
        if let Some(growth) = &self.growth {
            return growth.ends(input, start).into_iter().find_map(|of_token| {
                let ends = self.match_ends(input, of_token);
                let of_match = ends.into_iter().find(|&end| self.guard_allows(input, end))?;
                Some(Ends { of_match, of_token })
            });
        }
        let lazy_end = self.lazy.as_ref().map(|lazy| lazy.end(input, start..input.len()));
        let tail_is_lazy = self.rule.followed_by.as_ref().is_some_and(Regex::is_lazy);
        let mut all = Vec::new();
        for of_token in self.head.ends(input, start) {
            let ends = self.match_ends(input, of_token);
            all.extend(ends.into_iter().map(|of_match| Ends { of_match, of_token }));
        }
        let stands = |ends: &Ends| {
            ends.of_token > start
                && lazy_end.is_none_or(|end| {
                    end == Some(if tail_is_lazy { ends.of_match } else { ends.of_token })
                })
                && self.guard_allows(input, ends.of_match)
        };
        all.sort();
        all.into_iter().rfind(stands)
    }

    /// The longest first.
    fn match_ends(&self, input: &[u8], token_end: usize) -> Vec<usize> {
        self.tail.as_ref().map_or(vec![token_end], |tail| tail.ends(input, token_end))
    }

    fn guard_allows(&self, input: &[u8], match_end: usize) -> bool {
        self.guard.as_ref().is_none_or(|guard| guard.end(input, match_end..input.len()).is_none())
    }

    /// How many bytes of `rest` could begin the head.
    fn prefix_len(&self, rest: &[u8]) -> usize {
        let (dfa, cache) = (&self.prefixes, &mut self.prefixes.create_cache());
        let mut state =
            dfa.start_state_forward(cache, &Input::new(rest).anchored(Anchored::Yes)).unwrap();
        let goes_on = |&&byte: &&u8| {
            state = dfa.next_state(cache, state, byte).unwrap();
            // This DFA reports a match one byte late, from a state that may have no future.
            dfa.next_eoi_state(cache, state).unwrap().is_match()
                || (0..=255).any(|byte| !dfa.next_state(cache, state, byte).unwrap().is_dead())
        };
        rest.iter().take_while(goes_on).count()
    }

    /// Whether every prefix that `prefix_len` finds can really become a token.
    fn has_exact_prefixes(&self) -> bool {
        let Rule { regex, followed_by, not_followed_by, .. } = &self.rule;
        let lookahead = || followed_by.iter().chain(not_followed_by);
        !lookahead().chain([regex]).any(Regex::has_assertions)
            && (self.lazy.is_none() || lookahead().count() == 0)
    }
}

pub struct Oracle {
    bytes: bool,
    rules: Vec<RuleOracle>,
}

impl Oracle {
    pub fn new(grammar: &Grammar) -> Oracle {
        Oracle { bytes: grammar.bytes, rules: grammar.rules.iter().map(RuleOracle::new).collect() }
    }

    /// The items of `input`. Where the length of an error is known only within bounds, as it is
    /// with assertions, the length in `actual` is taken if it is within them.
    pub fn scan(&self, input: &[u8], actual: &[Item]) -> Vec<Item> {
        let (mut items, mut start, mut modes) = (Vec::new(), 0, vec![0]);
        while start < input.len() {
            let mode = modes[modes.len() - 1];
            let Some((index, end)) = self.winner(input, start, mode) else {
                let error = self.error(input, start, mode, actual.get(items.len()));
                start = error.span.end;
                items.push(error);
                continue;
            };
            let rule = &self.rules[index].rule;
            let result = change_mode(&mut modes, rule.mode_change).map(|()| index);
            if result.is_err() || !rule.skips {
                items.push(Item { result, span: start..end });
            }
            start = end;
        }
        items
    }

    /// The token at `start`, skipped or not.
    pub fn token(&self, input: &[u8], start: usize, mode: usize) -> Option<Item> {
        self.winner(input, start, mode)
            .map(|(index, end)| Item { result: Ok(index), span: start..end })
    }

    fn live(&self, mode: usize) -> impl Iterator<Item = (usize, &RuleOracle)> {
        self.rules.iter().enumerate().filter(move |(_, oracle)| oracle.rule.modes.contains(&mode))
    }

    fn winner(&self, input: &[u8], start: usize, mode: usize) -> Option<(usize, usize)> {
        let candidates = self.live(mode).filter_map(|(index, oracle)| {
            Some((index, &oracle.rule, oracle.candidate(input, start)?))
        });
        let best = candidates.max_by_key(|&(index, rule, ends)| {
            (ends.of_match, rule.priority.unwrap_or(0), rule.literal.is_some(), Reverse(index))
        });
        best.map(|(index, _, ends)| (index, ends.of_token))
    }

    fn error(&self, input: &[u8], start: usize, mode: usize, actual: Option<&Item>) -> Item {
        let is_boundary =
            |&at: &usize| self.bytes || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let prefix_end = |exact_only: bool| {
            let rules =
                self.live(mode).filter(|(_, oracle)| !exact_only || oracle.has_exact_prefixes());
            let len =
                rules.map(|(_, oracle)| oracle.prefix_len(&input[start..])).max().unwrap_or(0);
            (start..=start + len).rfind(is_boundary).unwrap()
        };
        let error = |prefix_end: usize| Item {
            result: Err(if prefix_end == input.len() {
                ErrorKind::UnexpectedEnd
            } else {
                ErrorKind::Unexpected
            }),
            span: start..prefix_end.max((start + 1..).find(is_boundary).unwrap()),
        };
        let bounds: RangeInclusive<usize> = prefix_end(true)..=prefix_end(false);
        let mut possible = bounds.clone().filter(is_boundary).map(error);
        possible.find(|item| Some(item) == actual).unwrap_or(error(*bounds.end()))
    }
}

/// The last of `modes` is the current one.
fn change_mode(modes: &mut Vec<usize>, change: Option<ModeChange>) -> Result<(), ErrorKind> {
    match change {
        Some(ModeChange::Push(_)) if modes.len() > MAX_DEPTH => return Err(ErrorKind::TooDeep),
        Some(ModeChange::Pop) if modes.len() == 1 => return Err(ErrorKind::Unbalanced),
        Some(ModeChange::Push(mode)) => modes.push(mode),
        Some(ModeChange::Pop) => _ = modes.pop(),
        Some(ModeChange::Switch(mode)) => *modes.last_mut().unwrap() = mode,
        None => {}
    }
    Ok(())
}
