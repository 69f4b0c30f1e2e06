//! Adds to a grammar what goes beyond patterns and modes: closers, the token before, declared
//! errors, empty skips, byte order marks, and callbacks that change the scan.

use super::grammar::{After, Case, Effect, FallThrough, Grammar, ModeChange, Rule, Through};
use super::language::{ranges, sequence};
use super::regex::Regex;
use super::rng::Rng;

/// A language gets the rules that real ones have. Any other grammar gets options on its own rules.
pub fn extend(grammar: &mut Grammar, seed: u64, is_language: bool) {
    let mut maker = Maker { rng: Rng::with_seed(!seed), grammar };
    if is_language {
        maker.add_real_rules();
    } else {
        maker.add_wild_closers_and_rejects();
    }
    if maker.grammar.modes == 1 && maker.one_in(3) {
        maker.add_string_mode();
    }
    // From here on rules are named by their index.
    maker.grammar.rules.sort_by_key(|rule| !rule.is_variant());
    maker.grammar.options.bom = maker.one_in(3).then_some(true);
    maker.grammar.options.fallback = maker.one_in(4).then_some(maker.grammar.rules.len());
    if maker.grammar.modes > 1 {
        maker.add_mode_options();
    }
    if !maker.one_in(3) {
        maker.add_effects();
    }
    if maker.rng.bool() {
        maker.add_tokens_before();
    }
}

fn group(body: Regex) -> Regex {
    Regex::Group(Box::new(body))
}

fn closed_by(closer: &str, opener: Rule) -> Rule {
    Rule { through: Some(Through { closer: closer.to_owned(), ..Through::default() }), ..opener }
}

fn nested(opener: &str, closer: &str) -> Rule {
    let through = Some(Through { closer: closer.to_owned(), nested: true, ..Through::default() });
    Rule { through, ..Rule::token(opener.to_owned()) }
}

struct Maker<'a> {
    rng: Rng,
    grammar: &'a mut Grammar,
}

impl Maker<'_> {
    fn one_in(&mut self, n: u8) -> bool {
        self.rng.u8(..n) == 0
    }

    fn chars(&mut self, most: usize) -> String {
        let len = self.rng.usize(1..=most);
        (0..len).filter_map(|_| self.rng.choice(&self.grammar.alphabet)).collect()
    }

    /// Adds `rule` to the first mode and to some others.
    fn add(&mut self, mut rule: Rule) {
        let modes = self.grammar.modes;
        rule.modes = (0..modes).filter(|&mode| mode == 0 || !self.one_in(4)).collect();
        let target = self.rng.usize(..modes);
        let changes = [ModeChange::Push(target), ModeChange::Pop, ModeChange::Switch(target)];
        rule.mode_change = changes.get(self.rng.usize(..6)).copied().filter(|_| modes > 1);
        if !rule.is_variant() {
            rule.literal = None; // The enum takes only regexes.
        }
        self.grammar.rules.push(rule);
    }

    fn add_real_rules(&mut self) {
        let (text, run) = (Regex::text, |c| group(Regex::Char(c).repeat(0, None)));
        let (word, flag) = (|| ranges("az").repeat(1, None), group(text("!")).repeat(0, Some(1)));
        let openers = [
            closed_by("*/", Rule::token("/*".to_owned())),
            self.rng.choice([nested("/*", "*/"), nested("(*", "*)"), nested("{-", "-}")]).unwrap(),
            closed_by("\"\"\"", Rule::token("\"\"\"".to_owned())),
            closed_by("\"$1", Rule::new(sequence([text("r"), run('#'), text("\"")]))),
            closed_by("]$1]", Rule::new(sequence([text("["), run('='), text("[")]))),
            closed_by("$2$$1", Rule::new(sequence([text("$"), flag, group(word()), text("$")]))),
            closed_by("?>", Rule { followed_by: Some(word()), ..Rule::token("<?".to_owned()) }),
            closed_by(
                "`",
                Rule { not_followed_by: Some(text("`")), ..Rule::token("`".to_owned()) },
            ),
        ];
        for opener in openers {
            if self.one_in(4) {
                let skips = self.one_in(3);
                self.add(Rule { skips, ..opener });
            }
        }
        let mistakes = [
            sequence([text("0"), ranges("09").repeat(1, None)]),
            sequence([text("\""), Regex::class(true, "\"\n").repeat(0, None)]),
            text("\\"),
        ];
        for mistake in mistakes {
            if self.one_in(4) {
                self.add(Rule { rejects: true, ..Rule::new(mistake) });
            }
        }
    }

    fn add_wild_closers_and_rejects(&mut self) {
        // The first rule stays a variant, so that there is one.
        for index in 0..self.grammar.rules.len() {
            let (closer, choice) = (self.chars(3), self.rng.u8(..8));
            let rule = &mut self.grammar.rules[index];
            let can_nest = |opener: &String| !opener.starts_with(&closer);
            match choice {
                0 => {
                    let nested = rule.literal.as_ref().is_some_and(can_nest);
                    rule.through = Some(Through { closer, nested, ..Through::default() });
                }
                1 if index > 0 => {
                    (rule.rejects, rule.skips, rule.has_callback) = (true, false, false);
                    rule.literal = None;
                }
                _ => {}
            }
        }
        if self.one_in(3) {
            let (opener, closer) = (self.chars(3), self.chars(3));
            if !opener.starts_with(&closer) {
                let skips = self.one_in(3);
                self.add(Rule { skips, ..nested(&opener, &closer) });
            }
        }
        if self.one_in(3) {
            let [first, second] = [(); 2].map(|()| {
                let run = Regex::class(false, &self.chars(2));
                group(run.repeat(self.rng.u32(..2), self.rng.bool().then_some(2)))
            });
            let opener = sequence([Regex::text(&self.chars(1)), first, second]);
            let groups = self.rng.choice(["$1", "$2", "$2$1", "$1$1"]).unwrap();
            let closer = groups.to_owned() + &self.chars(2);
            let case = if self.one_in(4) { Case::Ascii } else { Case::Exact };
            self.add(Rule { case, ..closed_by(&closer, Rule::new(opener)) });
        }
    }

    /// Strings in single quotes, with code between braces.
    fn add_string_mode(&mut self) {
        let rule = |rule: Rule, mode, mode_change| Rule { modes: vec![mode], mode_change, ..rule };
        let token = |text: &str| Rule { priority: Some(3), ..Rule::token(text.to_owned()) };
        self.grammar.modes = 2;
        self.grammar.rules.extend([
            rule(token("'"), 0, Some(ModeChange::Push(1))),
            rule(token("'"), 1, Some(ModeChange::Pop)),
            rule(token("{"), 1, Some(ModeChange::Push(0))),
            rule(token("}"), 0, Some(ModeChange::Pop)),
            rule(Rule::new(Regex::class(true, "'{\n").repeat(1, None)), 1, None),
        ]);
    }

    fn add_mode_options(&mut self) {
        let modes = self.grammar.modes;
        for mode in 0..modes {
            if self.one_in(if mode == 0 { 6 } else { 2 }) {
                self.grammar.options.unclosed.push(mode);
            }
            // Switching only to earlier modes rules out a cycle.
            let change = match mode {
                0 => self.one_in(6).then_some(ModeChange::Pop),
                _ => [ModeChange::Pop, ModeChange::Switch(self.rng.usize(..mode))]
                    .get(self.rng.usize(..3))
                    .copied(),
            };
            self.grammar
                .options
                .fall_throughs
                .extend(change.map(|change| FallThrough { mode, change }));
        }
        for rule in &mut self.grammar.rules {
            rule.has_wildcard_mode = rule.modes.len() == modes && self.rng.bool();
        }
    }

    /// The index of a rule that passes `test`. Keywords are so many that they mostly stand back.
    fn any_rule(&mut self, test: impl Fn(&Rule) -> bool) -> Option<usize> {
        let (rules, takes_keywords) = (&self.grammar.rules, self.rng.u8(..4) == 0);
        let fits = |rule: &Rule| test(rule) && (takes_keywords || !rule.regex.is_word());
        self.rng.choice((0..rules.len()).filter(|&index| fits(&rules[index])).collect::<Vec<_>>())
    }

    fn add_effects(&mut self) {
        for round in 0..self.rng.u8(2..6) {
            let is_free = |rule: &Rule| !rule.has_callback && rule.field.is_none() && !rule.rejects;
            let is_wanted = |rule: &Rule| round > 0 || rule.through.is_some();
            let Some(index) = self.any_rule(|rule| is_free(rule) && is_wanted(rule)) else {
                continue;
            };
            let unit = self.any_rule(|rule| rule.is_variant() && rule.field.is_none());
            let modes = self.grammar.modes;
            self.grammar.rules[index].effect = match self.rng.u8(..8) {
                0 => Some(Effect::FailAtEvenEnd),
                1 => Some(Effect::BumpSymbol),
                2 => Some(Effect::BumpThroughSemicolon),
                3 | 4 if modes > 1 => Some(Effect::SwitchMode(self.rng.usize(..modes))),
                3 | 5 if self.grammar.rules[index].is_variant() => unit.map(Effect::Become),
                _ => Some(Effect::SkipAtEvenEnd),
            };
        }
    }

    fn add_tokens_before(&mut self) {
        for _ in 0..self.rng.u8(..3) {
            if let Some(index) = self.any_rule(Rule::is_variant) {
                self.grammar.rules[index].is_trivia = true;
            }
        }
        for _ in 0..self.rng.u8(1..4) {
            let counts = |rule: &Rule| rule.is_variant() && !rule.is_trivia;
            let mut variants: Vec<_> =
                (0..self.rng.u8(1..9)).filter_map(|_| self.any_rule(counts)).collect();
            variants.extend(self.grammar.options.fallback.filter(|_| self.rng.bool()));
            variants.sort_unstable();
            variants.dedup();
            if let Some(index) = self.any_rule(|_| !variants.is_empty()) {
                self.grammar.rules[index].after =
                    Some(After { variants, negated: self.rng.bool() });
            }
        }
    }
}
