//! Grammars shaped like real languages, which is what the fast paths are made for.

use super::grammar::{Case, Field, Grammar, ModeChange, Options, Rule};
use super::regex::Regex;
use super::rng::Rng;

const PUNCTUATION: &str = "(){}[];,.:=<>+-*/&|!%^~?";
const ENDS: [&str; 3] = ["$", r"\z", "(?m:$)"];
const ANY: Regex = Regex::Named("(?s:.)", "ab {\n;é");
const REST_OF_LINE: Regex = Regex::Named(".", "ab 1;é");

pub fn language(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let bytes = rng.u8(..4) == 0;
    let mut maker = Maker { rng, bytes, alphabet: "abks_A01 \n.=\"#é".chars().collect() };

    let identifier = maker.identifier();
    // Among regexes the first wins a tie, so the identifier follows its keywords and rivals.
    let mut rules = maker.keywords();
    rules.extend(maker.one_in(2).then(|| maker.last_word(&identifier)));
    let host = rules.len();
    rules.push(Rule { skips: maker.one_in(8), ..Rule::new(identifier) });
    rules.extend(maker.operators());
    rules.extend(maker.numbers());
    rules.extend(maker.anchored());
    rules.extend(maker.blanks());
    rules.extend(maker.quoted());
    rules.extend(maker.one_in(4).then(|| maker.text_up_to_lookahead()));
    rules.extend(maker.one_in(6).then(list_item));
    rules.extend((!bytes && maker.one_in(6)).then(|| maker.hundreds_of_classes()));

    maker.add_fields(&mut rules);
    let modes = if maker.one_in(3) { maker.rng.usize(2..4) } else { 1 };
    if modes > 1 {
        rules.iter_mut().for_each(|rule| maker.add_modes(rule, modes));
        rules[host].modes = (0..modes).collect();
    }
    rules.sort_by_key(|rule| rule.skips);
    Grammar {
        bytes,
        alphabet: maker.alphabet,
        definition: Regex::Char('a'),
        modes,
        rules,
        options: Options::default(),
    }
}

/// The class of the ranges that `bounds` lists as pairs, such as `"azAZ"`.
pub fn ranges(bounds: &str) -> Regex {
    let bounds: Vec<char> = bounds.chars().collect();
    Regex::Class {
        negated: false,
        ranges: bounds.chunks(2).map(|ends| (ends[0], ends[1])).collect(),
    }
}

pub fn sequence<const N: usize>(parts: [Regex; N]) -> Regex {
    Regex::Concat(parts.into())
}

/// A name in `a,b,c=`. All the names of a list share one long lookahead.
fn list_item() -> Rule {
    let rest = sequence([ranges("az,,").repeat(0, None), Regex::Char('=')]);
    let head = sequence([ranges("az").repeat(1, None), Regex::Char(',')]);
    Rule { followed_by: Some(rest), ..Rule::new(head) }
}

struct Maker {
    rng: Rng,
    bytes: bool,
    alphabet: Vec<char>,
}

impl Maker {
    fn one_in(&mut self, n: u8) -> bool {
        self.rng.u8(..n) == 0
    }

    fn pick<T, const N: usize>(&mut self, choices: [T; N]) -> T {
        self.rng.choice(choices).unwrap()
    }

    /// Keeps each of `rules` with a chance of one in `n`.
    fn some_of<const N: usize>(&mut self, n: u8, rules: [Rule; N]) -> Vec<Rule> {
        rules.into_iter().filter(|_| self.one_in(n)).collect()
    }

    /// Up to `count` different words of ASCII `letters`.
    fn words(&mut self, count: usize, letters: &str, lengths: &[usize]) -> Vec<String> {
        let mut word = || -> String {
            let len = lengths[self.rng.usize(..lengths.len())];
            (0..len).map(|_| char::from(self.rng.choice(letters.bytes()).unwrap())).collect()
        };
        let mut words: Vec<_> = (0..count).map(|_| word()).collect();
        words.sort();
        words.dedup();
        words
    }

    fn identifier(&mut self) -> Regex {
        let (first, later) = match self.rng.u8(..8) {
            0 if !self.bytes => (
                Regex::Named(r"\p{XID_Start}", "abksKé語"),
                Regex::Named(r"\p{XID_Continue}", "abksK0_é語"),
            ),
            0 | 1 => (ranges("azAZ"), ranges("azAZ")),
            2 => (ranges("azAZ"), ranges("azAZ09--")),
            _ => (ranges("azAZ__"), ranges("azAZ09__")),
        };
        sequence([first, later.repeat(0, None)])
    }

    fn keywords(&mut self) -> Vec<Rule> {
        let (count, lengths) = match self.one_in(5) {
            true => (150, &[4, 5, 6, 7, 8, 9, 12, 17][..]),
            false => (self.rng.usize(..10), &[1, 2, 2, 3, 4, 5, 8, 9, 16, 17][..]),
        };
        let case = self.pick([Case::Exact, Case::Exact, Case::Exact, Case::Ascii, Case::Unicode]);
        let has_regexes = self.one_in(3);
        let words = self.words(count, "abefiknrst", lengths);
        let keyword = |word: String| match has_regexes && self.rng.bool() {
            true => Rule { case, ..Rule::new(Regex::text(&word)) },
            false => Rule { case, ..Rule::token(word) },
        };
        words.into_iter().map(keyword).collect()
    }

    /// An identifier that ends the input or a line, which competes with the keywords there.
    fn last_word(&mut self, identifier: &Regex) -> Rule {
        let (word, end) = (Rule::new(identifier.clone()), Regex::Assert(self.pick(ENDS)));
        let rule = match self.rng.u8(..6) {
            0..3 => Rule::new(sequence([word.regex, end])),
            3 => Rule { followed_by: Some(end), ..word },
            4 => Rule { followed_by: Some(Regex::Either(vec![Regex::Char(';'), end])), ..word },
            _ => Rule { not_followed_by: Some(ANY), ..word },
        };
        Rule { priority: self.one_in(5).then_some(1), ..rule }
    }

    fn operators(&mut self) -> Vec<Rule> {
        let (singles, longer) = (self.rng.usize(8..16), self.pick([0, 3, 6, 6, 40]));
        let mut texts = self.words(singles, PUNCTUATION, &[1]);
        texts.extend(self.words(longer, &PUNCTUATION[8..], &[2, 2, 2, 2, 2, 3]));
        texts.into_iter().map(Rule::token).collect()
    }

    fn numbers(&mut self) -> Vec<Rule> {
        let digits = || ranges("09").repeat(1, None);
        let real = sequence([digits(), Regex::Char('.'), digits()]);
        let hex = sequence([Regex::text("0x"), ranges("09af").repeat(1, None)]);
        let mut rules = self.some_of(2, [Rule::new(real), Rule::new(hex)]);
        rules.extend((!self.one_in(5)).then(|| Rule::new(digits())));
        rules
    }

    fn anchored(&mut self) -> Vec<Rule> {
        let line_start = || Regex::Assert("(?m:^)");
        let shebang = [Regex::Assert(r"\A"), Regex::text("#!"), REST_OF_LINE.repeat(0, None)];
        let directive = [line_start(), Regex::Char('#'), ranges("az").repeat(1, None)];
        let label = [line_start(), ranges("az").repeat(1, None), Regex::Char(':')];
        let indent = [line_start(), Regex::Char(' ').repeat(1, None)];
        let regexes = [sequence(shebang), sequence(directive), sequence(label), sequence(indent)];
        self.some_of(7, regexes.map(Rule::new))
    }

    fn blanks(&mut self) -> Vec<Rule> {
        let members = self.pick([" \n", " \t\r\n", " \t"]);
        let longest = self.one_in(6).then_some(1);
        let blank = Rule::new(Regex::class(false, members).repeat(1, longest));
        let mut rules = vec![Rule { skips: !self.one_in(3), ..blank }];
        rules.extend((!members.contains('\n')).then(|| Rule::token("\n".to_owned())));
        rules
    }

    /// Strings and comments.
    fn quoted(&mut self) -> Vec<Rule> {
        let quote = || Regex::Char('"');
        let string = sequence([quote(), Regex::class(true, "\"\n").repeat(0, None), quote()]);
        let line = sequence([Regex::text("//"), REST_OF_LINE.repeat(0, None)]);
        let block = sequence([Regex::text("/*"), ANY.repeat_lazily(0), Regex::text("*/")]);
        let skips = self.rng.bool();
        let [line, block] = [line, block].map(|comment| Rule { skips, ..Rule::new(comment) });
        self.some_of(2, [Rule::new(string), line, block])
    }

    /// A lazy head with lookahead, as for a template's text up to a mark.
    fn text_up_to_lookahead(&mut self) -> Rule {
        let body = self.pick([ANY, REST_OF_LINE]).repeat_lazily(self.rng.u32(..2));
        let head = Rule::new(sequence([Regex::Char('@'), body, ranges("ab")]));
        let stop = Regex::text(self.pick([";", "{{", "\n"]));
        let stop_or_end = Regex::Either(vec![stop.clone(), Regex::Assert(self.pick(ENDS))]);
        match self.rng.u8(..4) {
            0 => Rule { not_followed_by: Some(ranges("az")), ..head },
            1 => Rule { followed_by: Some(stop), ..head },
            _ => Rule { followed_by: Some(stop_or_end), ..head },
        }
    }

    /// Ten random halves of a block, in a row, tell most of its characters apart with few states.
    fn hundreds_of_classes(&mut self) -> Rule {
        let block = (self.pick(['\u{400}', '\u{4E00}'])..).take(self.pick([200, 400]));
        self.alphabet.extend(block.clone().step_by(67));
        let mut half =
            || Regex::class(false, &block.clone().filter(|_| self.rng.bool()).collect::<String>());
        let mut parts: Vec<_> = (0..9).map(|_| half()).collect();
        parts.push(half().repeat(0, None));
        Rule::new(Regex::Concat(parts))
    }

    fn add_fields(&mut self, rules: &mut [Rule]) {
        let (has_fields, has_callbacks) = (!self.one_in(3), self.rng.bool());
        for rule in rules {
            // As in real grammars, it is mostly the text of a regex that is worth keeping.
            let is_typical = rule.literal.is_none();
            let mut chosen = || if is_typical { !self.one_in(3) } else { self.one_in(12) };
            let holds_slice = has_fields && !rule.skips && chosen();
            rule.has_callback = has_callbacks && chosen() && self.rng.bool();
            if holds_slice {
                let holds_length = rule.has_callback && self.rng.bool();
                rule.field = Some(if holds_length { Field::Length } else { Field::Slice });
            }
        }
    }

    fn add_modes(&mut self, rule: &mut Rule, modes: usize) {
        let home = self.rng.usize(..modes);
        rule.modes = (0..modes).filter(|&mode| mode == home || !self.one_in(4)).collect();
        let target = self.rng.usize(..modes);
        let changes = [ModeChange::Push(target), ModeChange::Pop, ModeChange::Switch(target)];
        rule.mode_change = changes.get(self.rng.usize(..16)).copied();
    }
}
