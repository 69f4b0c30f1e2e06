//! What one rule matches at one place.

use std::ops::Range;
use std::sync::Mutex;

use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{
    self,
    pikevm::{Cache, PikeVM},
};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::random::grammar::{Case, Rule};
use crate::random::regex::Regex;

/// Making a cache takes longer than most searches, so one is kept.
pub struct Matcher(PikeVM, Mutex<Cache>);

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
        let machine = builder.build(pattern).unwrap();
        let cache = Mutex::new(machine.create_cache());
        Matcher(machine, cache)
    }

    /// Assertions see the whole of `input`.
    fn end(&self, input: &[u8], within: Range<usize>) -> Option<usize> {
        let search = Input::new(input).range(within).anchored(Anchored::Yes);
        self.0.find(&mut self.1.lock().unwrap(), search).map(|found| found.end())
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

/// The alternatives of `regex` that compete by length: every way through the choices that lead to its
/// first lazy repeat. Ways that have no lazy repeat stay together if something follows them.
fn branches(regex: &Regex) -> Vec<Regex> {
    match regex {
        _ if !regex.is_lazy() => vec![regex.clone()],
        Regex::Defined(body) | Regex::Group(body) => branches(body),
        Regex::Either(choices) => choices.iter().flat_map(branches).collect(),
        Regex::Repeat { body, min: 0, max: Some(1), lazy: false } => {
            [branches(body), vec![Regex::text("")]].concat()
        }
        Regex::Concat(parts) => {
            let at = parts.iter().position(Regex::is_lazy).unwrap();
            let (mut ways, plain): (Vec<_>, Vec<_>) =
                branches(&parts[at]).into_iter().partition(Regex::is_lazy);
            if !plain.is_empty() {
                ways.push(Regex::Either(plain));
            }
            let whole = |way| Regex::Concat([&parts[..at], &[way], &parts[at + 1..]].concat());
            ways.into_iter().map(whole).collect()
        }
        _ => vec![regex.clone()],
    }
}

/// One of the [`branches`] of a head.
struct Branch {
    head: Matcher,
    /// The regex crate's match of a lazy head, or of head and tail if the tail is lazy.
    lazy: Option<Matcher>,
}

pub struct RuleOracle {
    pub rule: Rule,
    head: Matcher,
    branches: Vec<Branch>,
    tail: Option<Matcher>,
    guard: Option<Matcher>,
    until: Option<Matcher>,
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
        let first = |regex: Regex| Matcher::new(&regex, rule.case, MatchKind::LeftmostFirst);
        let branch = |head: Regex| Branch {
            head: all(&head),
            lazy: match &rule.followed_by {
                Some(tail) if tail.is_lazy() => {
                    Some(first(Regex::Concat(vec![head, tail.clone()])))
                }
                _ => head.is_lazy().then(|| first(head)),
            },
        };
        let mut prefixes = DFA::builder();
        prefixes.configure(DFA::config().match_kind(MatchKind::All));
        RuleOracle {
            rule: rule.clone(),
            head: all(&rule.regex),
            tail: rule.followed_by.as_ref().map(all),
            guard: rule.not_followed_by.as_ref().map(all),
            until: rule.until.as_ref().map(all),
            branches: branches(&rule.regex).into_iter().map(branch).collect(),
            prefixes: prefixes.build(&rule.case.spell(&rule.regex, true)).unwrap(),
        }
    }

    pub fn candidate(&self, input: &[u8], start: usize) -> Option<Ends> {
        self.branches.iter().filter_map(|branch| self.candidate_of(branch, input, start)).max()
    }

    fn candidate_of(&self, branch: &Branch, input: &[u8], start: usize) -> Option<Ends> {
        let lazy_end = branch.lazy.as_ref().map(|lazy| lazy.end(input, start..input.len()));
        let tail_is_lazy = self.rule.followed_by.as_ref().is_some_and(Regex::is_lazy);
        // A lazy tail settles only where the match ends. The token is the longest head that fits.
        let head = if tail_is_lazy { &self.head } else { &branch.head };
        let mut all = Vec::new();
        for of_token in head.ends(input, start) {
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

    /// Whether the head or the tail matches more than `len` bytes from `start`.
    pub fn reaches_beyond(&self, input: &[u8], start: usize, len: usize) -> bool {
        let within = start..input.len().min(start + 4 * len);
        let mut parts = self.tail.iter().chain([&self.head]);
        parts.any(|part| part.end(input, within.clone()).is_some_and(|end| end > start + len))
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
            && (self.branches.iter().all(|it| it.lazy.is_none()) || lookahead().count() == 0)
    }
}
