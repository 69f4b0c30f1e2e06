//! Adds to a grammar what templates, heredocs and indented languages need: `until`, the options of
//! closers, modes that inherit, `after` at the end and with `error`, and `layout`.

use super::grammar::{After, ERROR, Field, Grammar, Layout, Rule, Through};
use super::language::{ranges, sequence};
use super::regex::Regex;
use super::rng::Rng;

/// Marks the rules that are added for `layout`: the line end, and the two brackets.
const PRIORITIES: [i64; 3] = [7, 8, 9];

/// This comes before anything names a rule by its index.
pub fn add_rules(grammar: &mut Grammar, seed: u64) {
    let (rng, modes) = (&mut Rng::with_seed(seed.rotate_left(16)), grammar.modes);
    let mut added = Vec::new();
    if rng.bool() {
        // A run of blanks that has line ends in it would leave none to `layout`.
        grammar.rules.retain(|rule| !(rule.skips && matches!(rule.regex, Regex::Repeat { .. })));
        let line_end = Regex::Either(["\r\n", "\n", "\r"].map(Regex::text).into());
        let blanks = Regex::class(false, " \t");
        let line_end = match rng.u8(..4) {
            0 => sequence([line_end, blanks.clone().repeat(0, None)]),
            _ => line_end,
        };
        let rules = [Rule::new(line_end), Rule::token("(".into()), Rule::token(")".into())];
        added.extend(
            rules.into_iter().zip(PRIORITIES).map(|(rule, it)| Rule { priority: Some(it), ..rule }),
        );
        let is_trivia = rng.u8(..3) == 0;
        added.push(Rule { skips: !is_trivia, is_trivia, ..Rule::new(blanks.repeat(1, None)) });
        let comment = sequence([Regex::text("#"), Regex::class(true, "\r\n").repeat(0, None)]);
        added.push(Rule { is_trivia: true, ..Rule::new(comment) });
        added.extend(rules_that_take_line_ends(&mut Rng::with_seed(seed.rotate_left(8))));
    }
    if rng.u8(..3) == 0 {
        let name = Regex::Group(Box::new(ranges("ab").repeat(rng.u32(..2), Some(2))));
        let through =
            Through { closer: "$1".into(), own_line: Some(rng.bool()), ..Through::default() };
        added.push(Rule {
            through: Some(through),
            ..Rule::new(sequence([Regex::text("<<"), name]))
        });
    }
    if rng.u8(..4) == 0 {
        let text = sequence([Regex::text("~"), Regex::Named("(?s:.)", "ab{\n").repeat(0, None)]);
        let until = sequence([Regex::text("a"), Regex::class(false, "{b\n")]);
        added.push(Rule { until: Some(until), ..Rule::new(text) });
    }
    grammar
        .rules
        .extend(added.into_iter().map(|rule| Rule { modes: (0..modes).collect(), ..rule }));
    grammar.rules.sort_by_key(|rule| !rule.is_variant());
}

/// Skips, trivia and errors that take the line ends and blanks which `layout` is after.
fn rules_that_take_line_ends(rng: &mut Rng) -> Vec<Rule> {
    let (text, blanks) = (Regex::text, || Regex::class(false, " \t").repeat(0, None));
    let line_end = || Regex::Either(["\r\n", "\n"].map(text).into());
    let comment = || sequence([text("%"), ranges("ab").repeat(0, Some(2))]);
    let passed_over = [
        sequence([comment(), line_end()]),
        sequence([blanks(), text("&"), line_end(), blanks()]),
        sequence([text("\\"), line_end()]),
        sequence([text("{|"), Regex::class(false, "a \n").repeat(0, Some(3)), text("|}")]),
        sequence([Regex::Assert("(?m:^)"), text("\n")]),
    ];
    let mut rules = Vec::new();
    for regex in passed_over {
        let (choice, rule) = (rng.u8(..4), Rule { priority: Some(10), ..Rule::new(regex) });
        rules.extend((choice < 3).then_some(Rule {
            skips: choice > 0,
            is_trivia: choice == 0,
            ..rule
        }));
    }
    let tab = sequence([Regex::Assert("(?m:^)"), text("\t"), blanks()]);
    rules.extend((rng.u8(..4) == 0).then(|| Rule {
        rejects: true,
        priority: Some(10),
        ..Rule::new(tab)
    }));
    rules.extend((rng.u8(..4) == 0).then(|| Rule::new(sequence([blanks(), text("@")]))));
    rules
}

/// This comes last, so that it can keep clear of what does not go with its options.
pub fn add_options(grammar: &mut Grammar, seed: u64) {
    let rng = &mut Rng::with_seed(seed.rotate_left(48));
    add_layout(grammar, rng);
    grammar.options.parents = (0..grammar.modes)
        .map(|mode| (mode > 0 && rng.u8(..4) != 0).then(|| rng.usize(..mode)))
        .collect();
    let alphabet = grammar.alphabet.clone();
    let chars =
        |rng: &mut Rng| (0..rng.u8(1..4)).filter_map(|_| rng.choice(&alphabet)).collect::<String>();
    for rule in &mut grammar.rules {
        if let Some(through) = &mut rule.through {
            rule.until = None;
            add_closer_options(through, rule.literal.as_deref(), chars(rng), rng);
        } else if !rule.regex.is_lazy()
            && rule.followed_by.as_ref().is_none_or(Regex::is_word)
            && rng.u8(..if rule.regex.is_word() { 40 } else { 3 }) == 0
        {
            let text = Regex::text(&chars(rng));
            rule.until = Some(match rng.u8(..4) {
                0 => Regex::Either(vec![text, Regex::text(&chars(rng))]),
                1 => sequence([
                    text,
                    Regex::Assert(rng.choice([r"\z", r"(?-u:\b)", "(?m:$)"]).unwrap()),
                ]),
                2 => sequence([Regex::Assert("(?m:^)"), text]),
                _ => text,
            });
        }
    }
    add_tokens_before(grammar, rng);
}

fn add_layout(grammar: &mut Grammar, rng: &mut Rng) {
    let [newline, open, close] = PRIORITIES.map(|priority| {
        grammar.rules.iter().position(|rule| {
            rule.priority == Some(priority) && rule.is_variant() && !rule.is_trivia
        })
    });
    let Some(newline) = newline else { return };
    let rule = &mut grammar.rules[newline];
    if matches!(rule.field, Some(Field::Groups(_))) {
        rule.field = rng.bool().then_some(Field::Slice);
    }
    let (indent, dedent) = (grammar.rules.len() + 1, grammar.rules.len() + 2);
    let brackets = open.zip(close).map(<[usize; 2]>::from).filter(|_| rng.u8(..4) != 0);
    let blank_newline = grammar.rules.len().is_multiple_of(3).then_some(dedent + 1);
    grammar.options.layout = Some(Layout { newline, indent, dedent, brackets, blank_newline });
}

fn add_closer_options(through: &mut Through, opener: Option<&str>, inner: String, rng: &mut Rng) {
    through.has_message = rng.bool();
    if !through.closer.contains('$') && !inner.starts_with(&through.closer) && rng.u8(..3) == 0 {
        (through.nested, through.inner) = (true, Some(inner));
    }
    let counted = through.inner.as_deref().or(opener).filter(|_| through.nested).unwrap_or("");
    if !(through.closer.clone() + counted).contains(['\r', '\n']) && rng.u8(..4) == 0 {
        through.own_line = Some(rng.bool());
    }
}

fn add_tokens_before(grammar: &mut Grammar, rng: &mut Rng) {
    let count = grammar.rules.len();
    let counts =
        |&index: &usize| grammar.rules[index].is_variant() && !grammar.rules[index].is_trivia;
    let mut before: Vec<_> = (0..count).filter(counts).filter(|_| rng.bool()).collect();
    before.extend(
        grammar.options.layout.iter().flat_map(|it| [it.indent, it.dedent]).filter(|_| rng.bool()),
    );
    before.extend(rng.bool().then_some(ERROR));
    let rule = &mut grammar.rules[rng.usize(..count)];
    if before.is_empty() || rng.u8(..3) == 0 {
        return;
    }
    let negated = rng.u8(..4) == 0;
    rule.after = Some(After { variants: before, negated });
    let has_groups = matches!(rule.field, Some(Field::Groups(_)));
    if !negated
        && !has_groups
        && !rule.regex.is_lazy()
        && rule.through.is_none()
        && rule.followed_by.is_none()
    {
        rule.regex = Regex::Either(vec![rule.regex.clone(), Regex::Assert(r"\z")]);
        (rule.literal, rule.ends_input) = (None, true);
    }
}
