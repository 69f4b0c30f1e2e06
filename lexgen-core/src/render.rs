//! Automata for people: Graphviz text and transition tables.

use std::collections::HashMap;
use std::fmt::Write;

use crate::alphabet::{Alphabet, ClassId};
use crate::dfa::{Dfa, Edge};
use crate::grammar::{Encoding, RuleId};
use crate::limits::Budget;
use crate::look::Context;
use crate::nfa::{Instruction, Nfa};

/// An NFA or a DFA, reduced to the labels that a graph or a table shows.
pub struct Picture {
    /// Each start state with its label, which may be empty.
    starts: Vec<(String, usize)>,
    rows: Vec<Row>,
}

struct Row {
    accept: Option<String>,
    /// The label and the target of each transition.
    edges: Vec<(String, usize)>,
}

fn numbered(rule: RuleId) -> String {
    format!("rule {}", rule.0)
}

impl Nfa {
    /// The automaton as Graphviz text.
    #[inline]
    pub fn to_graphviz(&self) -> String {
        graphviz(&[(String::new(), self.picture())])
    }

    /// The automaton as a transition table, one state to a line.
    #[inline]
    pub fn to_table(&self) -> String {
        self.picture().table()
    }

    #[inline]
    fn picture(&self) -> Picture {
        // States were built back to front, so they are numbered in reverse for the reader.
        let number = |thread: crate::nfa::NfaStateId| self.states.len() - 1 - thread.0 as usize;
        let row = |state: &crate::nfa::NfaState| Row {
            accept: matches!(state.step, Instruction::Match).then(|| numbered(state.rule)),
            edges: match &state.step {
                Instruction::Read { set, next } => {
                    vec![(label(&self.alphabet, &self.sets[*set]), number(*next))]
                }
                Instruction::Fork(choices) => {
                    choices.iter().map(|&next| ("ε".to_owned(), number(next))).collect()
                }
                Instruction::Look { look, next } => vec![(format!("{look:?}"), number(*next))],
                Instruction::Mark { next, .. } => {
                    vec![("ε".to_owned(), number(*next))]
                }
                Instruction::HeadEnd { next } => {
                    vec![("/".to_owned(), number(*next))]
                }
                Instruction::Match => Vec::new(),
            },
        };
        Picture {
            starts: self
                .entries
                .iter()
                .flatten()
                .map(|entry| (String::new(), number(entry.start)))
                .collect(),
            rows: self.states.iter().rev().map(row).collect(),
        }
    }
}

impl Dfa {
    /// The automaton as Graphviz text.
    #[inline]
    pub fn to_graphviz(&self) -> String {
        graphviz(&[(String::new(), self.whole_picture())])
    }

    /// The automaton as a transition table, one state to a line.
    ///
    /// ```
    /// let dfa = lexgen_core::Nfa::new(["[0-9]+"])?.determinize()?.minimize();
    /// assert!(dfa.to_table().ends_with("1      rule 0   [0-9] -> 1\n"));
    /// # Ok::<(), lexgen_core::Error>(())
    /// ```
    #[inline]
    pub fn to_table(&self) -> String {
        self.whole_picture().table()
    }

    #[inline]
    fn whole_picture(&self) -> Picture {
        self.picture(&numbered, &mut Labels::new(&self.alphabet, usize::MAX))
    }

    pub(crate) fn picture(&self, name: &dyn Fn(RuleId) -> String, labels: &mut Labels) -> Picture {
        let row = |state: &crate::dfa::State| {
            let mut edges = state.edges.clone();
            edges.sort_by_key(|&edge| edge.to.0);
            let labelled = |same: &[Edge]| {
                let classes = same.iter().map(|edge| edge.class).collect();
                (labels.of(classes), same[0].to.index())
            };
            Row {
                accept: state.accept.map(|accept| match accept.delay {
                    0 => name(accept.rule),
                    delay => format!("{}, {delay} back", name(accept.rule)),
                }),
                edges: edges.chunk_by(|a, b| a.to == b.to).map(labelled).collect(),
            }
        };
        let start = |id: crate::dfa::StateId| {
            let mut contexts = self.alphabet.contexts_in_use();
            let all = contexts.len();
            contexts.retain(|&behind| self.starts.after(behind) == Some(id));
            let names: Vec<_> = contexts.into_iter().map(describe_behind).collect();
            let label = match names.len() {
                0 => "after some tokens".to_owned(),
                count if count == all => String::new(),
                _ => names.join(", "),
            };
            (label, id.index())
        };
        Picture {
            starts: self.starts.distinct().into_iter().map(start).collect(),
            rows: self.states.iter().map(row).collect(),
        }
    }
}

fn describe_behind(context: Context) -> &'static str {
    match context {
        Context::Edge => "at the start",
        Context::Other => "elsewhere",
        Context::LineFeed => "after LF",
        Context::CarriageReturn => "after CR",
        Context::AsciiWord => "after an ASCII word",
        Context::WideWord => "after a non-ASCII word",
    }
}

impl Picture {
    #[inline]
    fn table(&self) -> String {
        let accepts = self.rows.iter().flat_map(|row| &row.accept);
        let width = accepts.map(|accept| accept.chars().count()).max().unwrap_or(0).max(7);
        let mut table = format!("  state  {:width$}  transitions\n", "accepts");
        for (id, row) in self.rows.iter().enumerate() {
            let marker = if self.starts.iter().any(|start| start.1 == id) { '>' } else { ' ' };
            let edges: Vec<_> =
                row.edges.iter().map(|(label, to)| format!("{label} -> {to}")).collect();
            let accept = row.accept.as_deref().unwrap_or("");
            let line = format!("{marker} {id:<5}  {accept:width$}  {}", edges.join("   "));
            table.extend([line.trim_end(), "\n"]);
        }
        table
    }
}

/// One graph of several titled automata.
pub fn graphviz(pictures: &[(String, Picture)]) -> String {
    let quoted = |text: &str| {
        format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
    };
    let mut dot = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
    for (part, (title, picture)) in pictures.iter().enumerate() {
        let mut line = |text: String| writeln!(dot, "  {text}").unwrap_or_default();
        line(format!("start{part} [shape=plaintext, label={}];", quoted(title)));
        for (label, to) in &picture.starts {
            line(format!("start{part} -> s{part}_{to} [label={}];", quoted(label)));
        }
        for (id, row) in picture.rows.iter().enumerate() {
            line(match &row.accept {
                Some(name) => format!("s{part}_{id} [shape=doublecircle, label={}];", quoted(name)),
                None => format!("s{part}_{id} [label=\"{id}\"];"),
            });
            for (label, to) in &row.edges {
                line(format!("s{part}_{id} -> s{part}_{to} [label={}];", quoted(label)));
            }
        }
    }
    dot + "}\n"
}

/// Makes the labels of edges. Each takes a pass over the alphabet, so they are cached, and a budget
/// limits them.
pub struct Labels<'a> {
    alphabet: &'a Alphabet,
    known: HashMap<Vec<ClassId>, String>,
    budget: Budget,
}

impl<'a> Labels<'a> {
    pub fn new(alphabet: &'a Alphabet, work: usize) -> Self {
        Labels { alphabet, known: HashMap::new(), budget: Budget::of_work(work) }
    }

    fn of(&mut self, classes: Vec<ClassId>) -> String {
        let label = match self.known.get(&classes) {
            Some(known) => return known.clone(),
            None if self.budget.spend_work(self.alphabet.intervals.len()) => {
                label(self.alphabet, &classes)
            }
            None => format!("{} of the classes", classes.len()),
        };
        self.known.insert(classes, label.clone());
        label
    }
}

/// Classes in regex notation, negated where that is shorter, and cut off where it is long.
fn label(alphabet: &Alphabet, classes: &[ClassId]) -> String {
    const MOST_RANGES: usize = 6;
    let mut chosen = vec![false; alphabet.contexts.len()];
    classes.iter().for_each(|class| chosen[class.index()] = true);
    let (mut inside, mut outside) = (Vec::new(), Vec::new());
    for run in
        alphabet.intervals.chunk_by(|a, b| chosen[a.class.index()] == chosen[b.class.index()])
    {
        let side = if chosen[run[0].class.index()] { &mut inside } else { &mut outside };
        side.push(run[0].first..=run[run.len() - 1].last);
    }
    let list = |ranges: &[std::ops::RangeInclusive<u32>]| {
        let spell = |&symbol: &u32| spell(symbol, alphabet.encoding, "\\]-^");
        let shown =
            ranges.iter().take(MOST_RANGES).map(|range| match range.end() - range.start() {
                0 => spell(range.start()),
                1 => spell(range.start()) + &spell(range.end()),
                _ => format!("{}-{}", spell(range.start()), spell(range.end())),
            });
        shown.collect::<String>() + if ranges.len() > MOST_RANGES { "…" } else { "" }
    };
    let symbols = match &inside[..] {
        [] => None,
        _ if outside.is_empty() => Some("any".to_owned()),
        [only] if only.start() == only.end() => Some(spell(*only.start(), alphabet.encoding, "")),
        _ if outside.len() < inside.len() => Some(format!("[^{}]", list(&outside))),
        _ => Some(format!("[{}]", list(&inside))),
    };
    let end = chosen[alphabet.end_of_input().index()].then(|| "end".to_owned());
    symbols.into_iter().chain(end).collect::<Vec<_>>().join(" or ")
}

fn spell(symbol: u32, encoding: Encoding, special: &str) -> String {
    match char::from_u32(symbol) {
        Some(' ') => "␣".to_owned(),
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        Some(c) if special.contains(c) => format!("\\{c}"),
        Some(c) if c.is_ascii_graphic() || (encoding == Encoding::Utf8 && c.is_alphanumeric()) => {
            c.to_string()
        }
        _ if symbol < 0x100 => format!("\\x{symbol:02X}"),
        _ => format!("\\u{{{symbol:X}}}"),
    }
}
