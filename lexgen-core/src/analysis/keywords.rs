//! Finds the keywords that can be left out of the DFA. That is possible where another rule, the
//! keyword's *host*, matches all its spellings. The scanner then matches the host, and looks the
//! lexeme up in a hash table.

use std::collections::HashMap;

use crate::dfa::{Dfa, StateId};
use crate::grammar::{Encoding, Role, RuleId};
use crate::limits::{self, Budget};
use crate::syntax::Syntax;
use crate::syntax::tree::{Node, NodeId, SymbolRange, Tree};

/// The longest keyword. The runtime stores a length in a byte, where 255 stands for all longer
/// ones.
const MAX_LEN: usize = 254;

/// The Kelvin sign and the long s are the only non-ASCII case variants of ASCII letters.
pub const NON_ASCII_VARIANTS: [(u8, char); 2] = [(b'k', '\u{212A}'), (b's', '\u{17F}')];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keyword {
    pub rule: RuleId,
    /// The keyword's bytes, in lower case wherever case does not matter.
    pub text: Vec<u8>,
    /// For each byte, `0x20` if case does not matter, else 0.
    pub case_bits: Vec<u8>,
    /// Whether a `k` or `s` that ignores case also matches its non-ASCII case variant.
    pub has_non_ascii_variants: bool,
}

/// The keywords of one mode that share a host.
#[derive(Clone, Debug)]
pub struct KeywordSet {
    pub mode: usize,
    pub host: RuleId,
    pub keywords: Vec<Keyword>,
}

impl Keyword {
    /// Returns `rule` as a keyword, if it matches just one word (perhaps ignoring case) of at most
    /// `MAX_LEN` bytes, and has no lookahead, `until`, `after`, `not_after` or closer.
    pub(crate) fn of(syntax: &Syntax, rule: RuleId) -> Option<Keyword> {
        let parts = syntax.rules[rule.index()];
        let is_short = syntax.tree.facts(parts.head).size <= 8 * MAX_LEN as u64;
        let mut speller = Speller {
            syntax,
            text: Vec::new(),
            case_bits: Vec::new(),
            has_non_ascii_variants: None,
        };
        let is_usual = parts.role == Role::Usual && !syntax.precedents.restrict(rule);
        (is_short && is_usual && parts.nodes().count() == 1)
            .then(|| speller.spell(parts.head))??;
        let Speller { text, case_bits, has_non_ascii_variants, .. } = speller;
        let has_non_ascii_variants = has_non_ascii_variants == Some(true);
        let is_simple = text.len() <= MAX_LEN && (!has_non_ascii_variants || text.is_ascii());
        is_simple.then_some(Keyword { rule, text, case_bits, has_non_ascii_variants })
    }

    /// Whether any of its letters ignores case.
    pub fn folds(&self) -> bool {
        self.case_bits.contains(&0x20)
    }

    /// Runs `dfa` over the keyword in every ASCII case. Returns the states that are reached, or
    /// `None` if some spelling gets stuck. `before_variant` is called with each state in which a
    /// non-ASCII case variant could come next, and with that character.
    pub(crate) fn walk(
        &self,
        dfa: &Dfa,
        mut before_variant: impl FnMut(StateId, char),
    ) -> Option<Vec<StateId>> {
        let symbols: Vec<(usize, u32)> = match dfa.alphabet.encoding {
            Encoding::Bytes => self.text.iter().map(|&byte| byte.into()).enumerate().collect(),
            Encoding::Utf8 => str::from_utf8(&self.text)
                .ok()?
                .char_indices()
                .map(|(at, c)| (at, c.into()))
                .collect(),
        };
        let mut states = dfa.starts.0.iter().all(Option::is_some).then(|| dfa.starts.distinct())?;
        let mut next = Vec::new();
        for (at, symbol) in symbols {
            let case_bit = u32::from(self.case_bits[at]);
            if let Some(case_variant) = non_ascii_variant(self.text[at])
                .filter(|_| self.has_non_ascii_variants && case_bit != 0)
            {
                states.iter().for_each(|&state| before_variant(state, case_variant));
            }
            for spelling in [symbol, symbol ^ case_bit] {
                let class = dfa.alphabet.class_of(spelling);
                for state in &states {
                    let to = dfa.states[state.index()].next(class)?;
                    if !next.contains(&to) {
                        next.push(to);
                    }
                }
            }
            std::mem::swap(&mut states, &mut next);
            next.clear();
        }
        Some(states)
    }
}

fn non_ascii_variant(letter: u8) -> Option<char> {
    NON_ASCII_VARIANTS.iter().find(|fold| fold.0 == letter).map(|fold| fold.1)
}

/// Reads a keyword's text back from the tree of its pattern.
struct Speller<'a> {
    syntax: &'a Syntax,
    text: Vec<u8>,
    case_bits: Vec<u8>,
    /// Whether `k` and `s` match their non-ASCII case variants. The first such letter that ignores
    /// case decides, and the others must agree with it.
    has_non_ascii_variants: Option<bool>,
}

impl Speller<'_> {
    fn spell(&mut self, node: NodeId) -> Option<()> {
        let tree = &self.syntax.tree;
        match tree.node(node) {
            Node::Concat(parts) => parts.iter().try_for_each(|&part| self.spell(part)),
            Node::Set(ranges) => match ranges[..] {
                [only] => self.exact(single(only)?),
                [upper, lower] => self.letter(upper, lower, None),
                [upper, lower, wide] if self.syntax.encoding == Encoding::Utf8 => {
                    self.letter(upper, lower, Some(char::from_u32(single(wide)?)?))
                }
                _ => None,
            },
            // For byte input, a `k` or `s` that ignores case is a choice between the bytes of its
            // non-ASCII variant and the two ASCII letters.
            Node::Either(choices) => match choices[..] {
                [wide, ascii] => match tree.node(ascii) {
                    Node::Set(ranges)
                        if ranges.len() == 2 && self.syntax.encoding == Encoding::Bytes =>
                    {
                        self.letter(ranges[0], ranges[1], Some(encoded_char(tree, wide)?))
                    }
                    _ => None,
                },
                _ => None,
            },
            Node::Look(_) | Node::Repeat(_) => None,
        }
    }

    fn exact(&mut self, symbol: u32) -> Option<()> {
        match self.syntax.encoding {
            Encoding::Bytes => self.text.push(symbol as u8),
            Encoding::Utf8 => {
                self.text.extend(char::from_u32(symbol)?.encode_utf8(&mut [0; 4]).bytes())
            }
        }
        self.case_bits.resize(self.text.len(), 0);
        Some(())
    }

    fn letter(&mut self, upper: SymbolRange, lower: SymbolRange, wide: Option<char>) -> Option<()> {
        let letter = u8::try_from(single(lower)?).ok().filter(u8::is_ascii_lowercase)?;
        let case_variant = non_ascii_variant(letter);
        let agrees = case_variant.is_none()
            || *self.has_non_ascii_variants.get_or_insert(wide.is_some()) == wide.is_some();
        self.text.push(letter);
        self.case_bits.push(0x20);
        (single(upper)? == u32::from(letter ^ 0x20)
            && agrees
            && (wide.is_none() || wide == case_variant))
            .then_some(())
    }
}

fn single(range: SymbolRange) -> Option<u32> {
    (range.first == range.last).then_some(range.first)
}

/// The character whose UTF-8 bytes `node` matches, if it matches nothing else.
fn encoded_char(tree: &Tree, node: NodeId) -> Option<char> {
    let (mut bytes, mut stack) = (Vec::new(), vec![node]);
    while let Some(node) = stack.pop() {
        match tree.node(node) {
            Node::Concat(parts) => stack.extend(parts.iter().rev()),
            Node::Set(ranges) if ranges.len() == 1 => bytes.push(single(ranges[0])? as u8),
            _ => return None,
        }
    }
    str::from_utf8(&bytes).ok()?.parse().ok()
}

/// Finds the hosts of a mode's `words` in `rest`, the DFA of the mode's other rules, and groups the
/// words by host. Words with no host are left out.
pub(crate) fn find_hosts(
    syntax: &Syntax,
    mode: usize,
    words: &[&Keyword],
    rest: &Dfa,
) -> Vec<KeywordSet> {
    // A host must be accepted in a state that loops to itself. It then wins on endlessly many
    // texts, so it can still win once the keywords have taken theirs.
    let mut can_host = vec![false; syntax.rules.len()];
    for (id, state) in rest.states.iter().enumerate() {
        if let Some(accept) = state.accept {
            let mut near = state.edges.iter().map(|edge| edge.to.index());
            let loops = near.any(|to| to == id) && accept.delay == 0;
            can_host[accept.rule.index()] |=
                loops && syntax.rules[accept.rule.index()].tail.is_none();
        }
    }
    let max_delay =
        rest.states.iter().flat_map(|state| state.accept).map(|accept| accept.delay).max();
    let mut budget = Budget::of_work(limits::KEYWORD_WORK);
    let ranks = &syntax.ranks[mode];
    let mut rivals_at: HashMap<_, Option<Vec<RuleId>>> = HashMap::new();
    let mut host_of = |word: &Keyword| {
        let ends = word.walk(rest, |_, _| {})?;
        let outranks = |rule: RuleId| ranks[word.rule.index()] < ranks[rule.index()];
        let accepts =
            ends.iter().map(|end| rest.states[end.index()].accept.filter(|it| it.delay == 0));
        // Where a better rule matches the word too, as one with `after` may, the scanner takes that
        // rule and looks nothing up. So only the accepts that the word beats must all be the same.
        let mut beaten = accepts.collect::<Option<Vec<_>>>()?;
        beaten.retain(|accept| outranks(accept.rule));
        let accept = *beaten.first()?;
        let agreed = beaten.iter().all(|other| *other == accept);
        // A rival may be accepted on a later transition even if every delay is 0, because the
        // transition on the end of the input adds no delay.
        let max_delay = max_delay?;
        let rivals = rivals_at.entry(ends).or_insert_with_key(|ends: &Vec<_>| {
            late_rivals(rest, ends.clone(), max_delay, &mut budget)
        });
        let contested = rivals.as_ref()?.iter().copied().any(outranks);
        (agreed && can_host[accept.rule.index()] && !contested).then_some(accept.rule)
    };
    let mut sets: Vec<KeywordSet> = Vec::new();
    // A word outside ASCII could be a non-ASCII case variant of another word. Only the DFA can
    // break such a tie, so the word stays in it.
    let any_has_variants = words.iter().any(|word| word.has_non_ascii_variants);
    for word in unambiguous(words) {
        if let Some(host) = host_of(word).filter(|_| !any_has_variants || word.text.is_ascii()) {
            match sets.iter_mut().find(|set| set.host == host) {
                Some(set) => set.keywords.push(word.clone()),
                None => sets.push(KeywordSet { mode, host, keywords: vec![word.clone()] }),
            }
        }
    }
    sets
}

/// The words that the hash table can tell from all others. No text matches two of them.
fn unambiguous<'a>(words: &[&'a Keyword]) -> Vec<&'a Keyword> {
    let case_bit = if words.iter().any(|word| word.folds()) { 0x20 } else { 0 };
    let key = |word: &Keyword| word.text.iter().map(|byte| byte | case_bit).collect::<Vec<_>>();
    let mut owners = HashMap::new();
    let mut alone = vec![true; words.len()];
    for (index, word) in words.iter().enumerate() {
        let other = *owners.entry(key(word)).or_insert(index);
        if other != index {
            (alone[index], alone[other]) = (false, false);
        }
    }
    words.iter().zip(alone).filter_map(|(&word, alone)| alone.then_some(word)).collect()
}

/// The rules that can have a match which ends at one of `states`, but is accepted only after more
/// input. Returns `None` if `budget` runs out.
fn late_rivals(
    dfa: &Dfa,
    mut states: Vec<StateId>,
    max_delay: u32,
    budget: &mut Budget,
) -> Option<Vec<RuleId>> {
    let mut rivals = Vec::new();
    for distance in 0..=max_delay {
        let mut next = Vec::new();
        for edge in states.iter().flat_map(|state| &dfa.states[state.index()].edges) {
            let delay = distance + u32::from(edge.class != dfa.alphabet.end_of_input());
            let accept = dfa.states[edge.to.index()].accept;
            rivals.extend(accept.filter(|accept| accept.delay == delay).map(|accept| accept.rule));
            next.push(edge.to);
        }
        budget.spend_work(next.len()).then_some(())?;
        next.sort_by_key(|state| state.0);
        next.dedup();
        states = next;
    }
    rivals.sort_by_key(|rule| rule.0);
    rivals.dedup();
    Some(rivals)
}
