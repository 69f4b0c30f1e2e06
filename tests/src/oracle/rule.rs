//! What one rule matches at one place.

use std::ops::Range;

use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::random::grammar::{Case, Rule};
use crate::random::regex::Regex;

pub struct Matcher(PikeVM);

impl Matcher {
    pub fn new(regex: &Regex, case: Case, kind: MatchKind) -> Matcher {
        Matcher::of(&case.spell(regex, false), kind)
    }

    pub fn of(pattern: &str, kind: MatchKind) -> Matcher {
        let mut builder = PikeVM::builder();
        builder.configure(PikeVM::config().match_kind(kind));
        builder
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false));
        Matcher(builder.build(pattern).unwrap())
    }

    /// Assertions see the whole of `input`.
    fn end(&self, input: &[u8], within: Range<usize>) -> Option<usize> {
        let search = Input::new(input).range(within).anchored(Anchored::Yes);
        self.0.find(&mut self.0.create_cache(), search).map(|found| found.end())
    }

    /// The text of each group in the match of `text`, from the first.
    pub fn groups<'t>(&self, text: &'t [u8]) -> Vec<Option<&'t [u8]>> {
        let (search, mut groups) =
            (Input::new(text).anchored(Anchored::Yes), self.0.create_captures());
        self.0.captures(&mut self.0.create_cache(), search, &mut groups);
        groups.iter().skip(1).map(|group| group.map(|group| &text[group])).collect()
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

pub struct RuleOracle {
    pub rule: Rule,
    head: Matcher,
    tail: Option<Matcher>,
    guard: Option<Matcher>,
    until: Option<Matcher>,
    /// The regex crate's match of the lazy head, or of head and tail if the tail is lazy.
    lazy: Option<Matcher>,
    /// Set if the head ends in a lazy repeat, which grows until the lookahead holds.
    growth: Option<Growth>,
    /// The head without its assertions.
    prefixes: DFA,
}

/// The ends of a match and of its token. The greatest is the rule's candidate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ends {
    pub of_match: usize,
    pub of_token: usize,
}

impl RuleOracle {
    pub fn new(rule: &Rule) -> Self {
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
            until: rule.until.as_ref().map(all),
            lazy: lazy.map(|regex| Matcher::new(&regex, rule.case, MatchKind::LeftmostFirst)),
            growth: Growth::new(rule),
            prefixes: prefixes.build(&rule.case.spell(&rule.regex, true)).unwrap(),
        }
    }

    pub fn candidate(&self, input: &[u8], start: usize) -> Option<Ends> {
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
            (ends.of_token > start || (self.rule.ends_input && start == input.len()))
                && (start..ends.of_token).all(|at| {
                    self.until.as_ref().is_none_or(|it| it.end(input, at..input.len()).is_none())
                })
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
    pub fn prefix_len(&self, rest: &[u8]) -> usize {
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
    pub fn has_exact_prefixes(&self) -> bool {
        let Rule { regex, followed_by, not_followed_by, .. } = &self.rule;
        let lookahead = || followed_by.iter().chain(not_followed_by);
        self.rule.until.is_none()
            && !lookahead().chain([regex]).any(Regex::has_assertions)
            && (self.lazy.is_none() || lookahead().count() == 0)
    }
}
