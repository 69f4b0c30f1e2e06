//! Splits the symbols (characters, or bytes) into the classes that a grammar tells apart. Automata
//! run over classes, so a set as large as `\p{XID_Continue}` takes only a transition or two.

use std::collections::HashMap;

use regex_syntax::hir::{Class, HirKind, LookSet};

use crate::grammar::Encoding;
use crate::limits;
use crate::look::Context;
use crate::syntax::tree::{NodeId, SymbolRange, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub u32);

impl ClassId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The symbols `first..=last` are all in `class`.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub first: u32,
    pub last: u32,
    pub class: ClassId,
}

/// A partition of all symbols into classes, which are numbered in the order of their lowest
/// symbols.
#[derive(Debug)]
pub struct Alphabet {
    pub encoding: Encoding,
    /// Sorted intervals that together cover every symbol.
    pub intervals: Vec<Interval>,
    /// What assertions can tell about each class. One more entry stands for the end of the input.
    pub contexts: Vec<Context>,
    /// The classes that make up each `Node::Set` of the patterns.
    members: HashMap<NodeId, Vec<ClassId>>,
}

const SURROGATES: std::ops::RangeInclusive<u32> = 0xD800..=0xE000;

impl Alphabet {
    /// Builds an alphabet that tells apart all symbols that the patterns `roots` tell apart, and
    /// gives each of `singles` a class of its own. Returns `None` if that is too costly.
    pub(crate) fn new(
        encoding: Encoding,
        tree: &Tree,
        roots: Vec<NodeId>,
        singles: &[u32],
    ) -> Option<Self> {
        let looks =
            roots.iter().fold(LookSet::empty(), |all, &root| all.union(tree.facts(root).looks));
        let sets = tree.sets_under(roots);
        let mut extra = sets_for(looks);
        extra.extend(singles.iter().map(|&symbol| vec![SymbolRange::single(symbol)]));
        let all: Vec<&[SymbolRange]> =
            sets.iter().map(|set| set.1).chain(extra.iter().map(|set| &set[..])).collect();

        let cuts = Cuts::new(encoding, &all);
        let classes = cuts.classify(&all)?;
        let mut contexts = Vec::new();
        let mut intervals: Vec<Interval> = Vec::new();
        for (bounds, &class) in cuts.0.windows(2).zip(&classes) {
            if class.index() == contexts.len() {
                contexts.push(Context::of(bounds[0], looks));
            }
            match intervals.last_mut() {
                Some(previous) if previous.class == class => previous.last = bounds[1] - 1,
                _ => intervals.push(Interval { first: bounds[0], last: bounds[1] - 1, class }),
            }
        }
        contexts.push(Context::Edge);

        // A set holds all of a class or none of it, so this walk first meets each class at its lowest
        // symbol. Classes are numbered in that order, so each set's list comes out sorted.
        let mut seen_in = vec![None; contexts.len()];
        let mut members = HashMap::new();
        for &(id, ranges) in &sets {
            let all = cuts.pieces(ranges).map(|piece| classes[piece]);
            let distinct = all.filter(|class| seen_in[class.index()].replace(id) != Some(id));
            members.insert(id, distinct.collect());
        }
        Some(Alphabet { encoding, intervals, contexts, members })
    }

    /// The pseudo-class that stands for the end of the input. It follows every real class.
    pub fn end_of_input(&self) -> ClassId {
        ClassId(self.contexts.len() as u32 - 1)
    }

    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.intervals[self.intervals.partition_point(|interval| interval.last < symbol)].class
    }

    /// The class of `c`, or for byte input that of its first byte in UTF-8.
    pub fn first_class_of(&self, c: char) -> ClassId {
        self.class_of(self.encoding.first_symbol(c))
    }

    pub(crate) fn context(&self, class: ClassId) -> Context {
        self.contexts[class.index()]
    }

    /// The contexts that can occur, in the order of [`Context::ALL`].
    pub(crate) fn contexts_in_use(&self) -> Vec<Context> {
        Context::ALL.into_iter().filter(|context| self.contexts.contains(context)).collect()
    }

    pub(crate) fn members(&self, set: NodeId) -> &[ClassId] {
        self.members.get(&set).map_or(&[], Vec::as_slice)
    }

    /// For each class, a symbol for use in an example, as readable as the class allows.
    pub(crate) fn samples(&self) -> Vec<u32> {
        let readable =
            (b'a'..=b'z').chain(b'0'..=b'9').chain(b'!'..=b'~').chain([b' ']).map(u32::from);
        let firsts = self.intervals.iter().map(|interval| interval.first);
        let mut samples = vec![0; self.contexts.len()];
        for symbol in readable.chain(firsts).rev() {
            samples[self.class_of(symbol).index()] = symbol;
        }
        samples
    }
}

/// The sets of symbols that the assertions in `looks` have to recognise.
fn sets_for(looks: LookSet) -> Vec<Vec<SymbolRange>> {
    let needs = [
        (looks.contains_anchor_line(), r"\n"),
        (looks.contains_anchor_crlf(), r"\r"),
        (looks.contains_word(), "[0-9A-Za-z_]"),
        (looks.contains_word_unicode(), r"\w"),
    ];
    let parsed =
        needs.iter().filter(|need| need.0).filter_map(|need| regex_syntax::parse(need.1).ok());
    parsed
        .map(|hir| match hir.kind() {
            HirKind::Class(Class::Unicode(class)) => {
                class.iter().map(|range| SymbolRange::new(range.start(), range.end())).collect()
            }
            HirKind::Literal(literal) => vec![SymbolRange::single(literal.0[0])],
            _ => Vec::new(),
        })
        .collect()
}

/// The sorted symbols at which some set begins or ends. The symbols between two neighbouring cuts
/// are a *piece*, which no set divides.
struct Cuts(Vec<u32>);

impl Cuts {
    fn new(encoding: Encoding, sets: &[&[SymbolRange]]) -> Self {
        let mut cuts = vec![0, if encoding == Encoding::Bytes { 0x100 } else { 0x11_0000 }];
        for range in sets.iter().copied().flatten() {
            cuts.extend([past_surrogates(range.first), past_surrogates(range.last + 1)]);
        }
        cuts.sort_unstable();
        cuts.dedup();
        Cuts(cuts)
    }

    fn pieces(&self, set: &[SymbolRange]) -> impl Iterator<Item = usize> {
        let position = |symbol| self.0.partition_point(|&cut| cut < past_surrogates(symbol));
        set.iter().flat_map(move |range| position(range.first)..position(range.last + 1))
    }

    /// Returns the class of each piece, or `None` if that is too costly. Two pieces share a class
    /// if no set holds just one of them.
    fn classify(&self, sets: &[&[SymbolRange]]) -> Option<Vec<ClassId>> {
        let mut labels = vec![0; self.0.len() - 1];
        // Pieces with the same label are in one class so far. Each set gives its pieces new labels,
        // one for each old label among them. `inside` maps an old label to the latest such new one.
        let mut inside = vec![0];
        let mut work = 0;
        for set in sets {
            let first_new = inside.len();
            for piece in self.pieces(set) {
                let old = labels[piece];
                if inside[old] < first_new {
                    inside[old] = inside.len();
                    inside.push(0);
                }
                labels[piece] = inside[old];
                work += 1;
            }
            if work > limits::ALPHABET_WORK {
                return None;
            }
        }
        let (mut classes, mut count) = (vec![None; inside.len()], 0);
        let number = |label: usize| {
            *classes[label].get_or_insert_with(|| {
                count += 1;
                ClassId(count - 1)
            })
        };
        Some(labels.into_iter().map(number).collect())
    }
}

/// Surrogates never occur, so they must not form a class. They join the piece before them.
fn past_surrogates(symbol: u32) -> u32 {
    if SURROGATES.contains(&symbol) { *SURROGATES.end() } else { symbol }
}
