//! Every transition of the example grammars' automata, run through the emitted code.
//!
//! The automaton here is `regex-automata`'s, made from the attributes in the grammar's source. It
//! keeps the keywords and is not minimal, so it tells apart all that the emitted code does.

use std::collections::{HashMap, HashSet};

use lexgen::{Lexer, Span};
use lexgen_core::__private::{self as core, Pattern, Text};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::meta::Regex;
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, Input, MatchKind};

#[path = "../../../lexgen/examples/tokenize/c.rs"]
mod c;
#[path = "../../../lexgen/examples/tokenize/json.rs"]
mod json;
#[path = "../../../lexgen/examples/tokenize/rust.rs"]
mod rust;

struct Rule {
    pattern: String,
    outcome: Outcome,
    not_followed_by: Option<Regex>,
}

enum Outcome {
    Token(String),
    Skip,
    Reject,
    /// The pattern is the opener of a `through` rule, whose end no automaton finds.
    Open,
}

/// In the order in which they win ties. Each option has a line to itself; each variant ends one.
fn rules_in(source: &str) -> Vec<Rule> {
    let attribute = concat!(
        r"(token\(|regex\(|skip = |skip\(|reject\(|define\((\w+) = )",
        r##"(?:r#"(.*)"#|r?"([^"]*)")(?:, "[^"]*")?(?:, not_followed_by = r"([^"]*)")?"##
    );
    let attribute = Regex::new(attribute).unwrap();
    let (mut tokens, mut regexes, mut skips, mut definitions) = (vec![], vec![], vec![], vec![]);
    for (number, line) in source.lines().enumerate() {
        for found in attribute.captures_iter(line) {
            let group = |index| found.get_group(index).map(|span| &line[span.range()]);
            let text = group(3).or(group(4)).unwrap();
            let pattern = definitions.iter().fold(text.to_owned(), |text, (name, body)| {
                text.replace(&format!("(?&{name})"), &format!("(?:{body})"))
            });
            let mut rest = source.lines().skip(number);
            let variant = rest.find_map(|line| line.strip_suffix(',')?.rsplit(' ').next());
            let outcome = match group(1).unwrap() {
                _ if line.contains(", through = ") => Outcome::Open,
                "skip = " | "skip(" => Outcome::Skip,
                "reject(" => Outcome::Reject,
                _ => Outcome::Token(variant.unwrap().to_owned()),
            };
            let not_followed_by = group(5).map(|next| Regex::new(&format!("^(?:{next})")).unwrap());
            let rule = Rule { pattern, outcome, not_followed_by };
            let escaped = || text.chars().map(|c| format!("\\x{{{:X}}}", u32::from(c))).collect();
            match group(1).unwrap() {
                "token(" => tokens.push(Rule { pattern: escaped(), ..rule }),
                "regex(" => regexes.push(rule),
                "skip = " | "skip(" | "reject(" => skips.push(rule),
                _ => definitions.push((group(2).unwrap(), rule.pattern)),
            }
        }
    }
    tokens.into_iter().chain(regexes).chain(skips).collect()
}

/// All of ASCII, and the lowest and the highest other character of each class.
fn symbols(rules: &[Rule]) -> Vec<char> {
    let rule = |rule: &Rule| core::Rule::new(Pattern::Regex(Text::Str(rule.pattern.clone())));
    let grammar = core::Grammar { rules: rules.iter().map(rule).collect(), ..Default::default() };
    let mut ends = HashMap::new();
    for interval in &core::compile(&grammar).unwrap().alphabet.intervals {
        if interval.last >= 0x80 {
            ends.entry(interval.class).or_insert([interval.first.max(0x80); 2])[1] = interval.last;
        }
    }
    (0..0x80).chain(ends.into_values().flatten()).filter_map(char::from_u32).collect()
}

struct Reference {
    rules: Vec<Rule>,
    dfa: dense::DFA<Vec<u32>>,
    /// At the start of the input, where `\A` holds, and anywhere else.
    starts: [StateID; 2],
}

impl Reference {
    fn new(rules: Vec<Rule>) -> Self {
        let config =
            dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
        let patterns: Vec<_> = rules.iter().map(|rule| format!("(?R){}", rule.pattern)).collect();
        let dfa = dense::Builder::new().configure(config).build_many(&patterns).unwrap();
        let input = |at: usize| Input::new(" ").range(at..).anchored(Anchored::Yes);
        let starts = [0, 1].map(|at| dfa.start_state_forward(&input(at)).unwrap());
        Reference { rules, dfa, starts }
    }

    fn step(&self, state: StateID, c: char) -> StateID {
        c.encode_utf8(&mut [0; 4])
            .bytes()
            .fold(state, |state, byte| self.dfa.next_state(state, byte))
    }

    /// The rule that wins in `state`, if `rest` comes next.
    fn accept(&self, state: StateID, rest: &str) -> Option<&Rule> {
        let end =
            Some(self.dfa.next_eoi_state(state)).filter(|&end| self.dfa.is_match_state(end))?;
        let matches = (0..self.dfa.match_len(end)).map(|index| self.dfa.match_pattern(end, index));
        let stands =
            |rule: &Rule| !rule.not_followed_by.as_ref().is_some_and(|next| next.is_match(rest));
        Some(
            &self.rules
                [matches.map(|id| id.as_usize()).filter(|&id| stands(&self.rules[id])).min()?],
        )
    }

    /// A shortest text that leads from `from` to each state.
    fn paths(&self, from: StateID, symbols: &[char]) -> Vec<(StateID, String)> {
        let (mut paths, mut seen) = (vec![(from, String::new())], HashSet::from([from]));
        let mut index = 0;
        while let Some((state, text)) = paths.get(index).cloned() {
            let steps = symbols.iter().map(|&c| (self.step(state, c), c));
            paths.extend(
                steps.filter(|step| seen.insert(step.0)).map(|(to, c)| (to, format!("{text}{c}"))),
            );
            index += 1;
        }
        paths
    }

    /// The tokens up to the first error or opener, and where the error is.
    fn scan(&self, text: &str) -> (Vec<(String, Span)>, Option<usize>) {
        let (mut tokens, mut start) = (Vec::new(), 0);
        while start < text.len() {
            let (mut state, mut longest) = (self.starts[start.min(1)], None);
            for (at, c) in text[start..].char_indices() {
                state = self.step(state, c);
                let end = start + at + c.len_utf8();
                longest =
                    self.accept(state, &text[end..]).map(|rule| (&rule.outcome, end)).or(longest);
            }
            match longest {
                None | Some((Outcome::Reject, _)) => return (tokens, Some(start)),
                Some((Outcome::Open, _)) => break,
                Some((Outcome::Skip, end)) => start = end,
                Some((Outcome::Token(variant), end)) => {
                    tokens.push((variant.clone(), start..end));
                    start = end;
                }
            }
        }
        (tokens, None)
    }
}

/// Returns the number of states.
fn cover<T>(source: &str) -> usize
where
    T: for<'s> Lexer<'s, Source = str, Extras = (), Error = lexgen::Error> + std::fmt::Debug,
{
    let reference = Reference::new(rules_in(source));
    let symbols = symbols(&reference.rules);
    let states = reference.paths(reference.starts[0], &symbols);
    // Going on to an accept shows which state a transition led to.
    let ending = |state| {
        reference
            .paths(state, &symbols)
            .into_iter()
            .find(|path| reference.accept(path.0, "").is_some())
    };
    let endings: HashMap<_, _> =
        states.iter().map(|&(state, _)| (state, ending(state).unwrap_or_default().1)).collect();
    for ((state, prefix), &c) in
        states.iter().flat_map(|path| symbols.iter().map(move |c| (path, c)))
    {
        for rest in ["", &(endings[&reference.step(*state, c)].clone() + " ;")] {
            let input = format!("{prefix}{c}{rest}");
            let (expected, error) = reference.scan(&input);
            let mut scanner = T::lexer(&input).spanned();
            let tokens = scanner
                .by_ref()
                .take(expected.len())
                .map(|(item, span)| (format!("{:?}", item.unwrap()), span));
            assert_eq!(tokens.collect::<Vec<_>>(), expected, "on {input:?}");
            if let Some(start) = error {
                assert!(
                    matches!(scanner.next(), Some((Err(_), span)) if span.start == start),
                    "on {input:?}"
                );
            }
        }
    }
    states.len()
}

#[test]
fn c() {
    assert!(cover::<c::Token>(include_str!("../../../lexgen/examples/tokenize/c.rs")) > 250);
}

#[test]
fn json() {
    assert!(cover::<json::Token>(include_str!("../../../lexgen/examples/tokenize/json.rs")) > 30);
}

#[test]
fn rust() {
    assert!(cover::<rust::Token>(include_str!("../../../lexgen/examples/tokenize/rust.rs")) > 200);
}
