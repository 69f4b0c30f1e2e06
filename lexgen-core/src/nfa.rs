//! Thompson's construction.
//!
//! The NFA has the same shape as the `regex` crate's. The shape decides which match a lazy rule prefers,
//! and what a capture group holds inside a repeat whose body can match the empty string.

use std::collections::HashMap;
use std::sync::Arc;

use regex_syntax::hir::Look;

use crate::alphabet::{Alphabet, ClassId};
use crate::grammar::{Encoding, Grammar, Pattern, Precedents, Role, Rule, RuleId, Text};
use crate::mistake::{Error, Mistake, Problem};
use crate::syntax::tree::{Node, NodeId, Repeat, Tree};
use crate::syntax::{self, Empty, Parts, Syntax};

/// The index of a state of the NFA. In a set of states, each is one thread of the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NfaStateId(pub u32);

#[derive(Clone, Debug)]
pub(crate) enum Instruction {
    /// Reads a symbol from `Nfa::sets[set]`.
    Read {
        set: usize,
        next: NfaStateId,
    },
    /// Goes on at each of these states, which are in order of preference.
    Fork(Vec<NfaStateId>),
    Look {
        look: Look,
        next: NfaStateId,
    },
    /// The token ends here and its trailing context begins.
    HeadEnd {
        next: NfaStateId,
    },
    /// Notes where a capture group starts (slot `2n` for the group at index `n`) or ends (`2n+1`).
    Mark {
        slot: u32,
        next: NfaStateId,
    },
    Match,
}

#[derive(Clone, Debug)]
pub(crate) struct NfaState {
    pub step: Instruction,
    pub rule: RuleId,
    /// The number of the state's *branch*, unique across all rules. A branch is a whole rule, or
    /// one alternative of a rule with [`Parts::has_branches`].
    pub branch: u32,
    /// Whether all that was read to get here is part of the token, and not of its lookahead.
    pub in_token: bool,
    /// Whether the state is part of a lazy pattern. There the order of threads matters: the first
    /// to reach the end drops the later threads of its branch.
    pub ordered: bool,
}

/// Where a rule begins, and what the subset construction needs to know of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub start: NfaStateId,
    pub is_opener: bool,
    pub not_followed_by: Option<NfaStateId>,
    pub until: Option<NfaStateId>,
    pub has_looks: bool,
    pub has_counted_repeat: bool,
    /// In a lazy rule with lookahead, a match is cancelled if the head has a preferred match that ends
    /// later. If ruling that out can take more symbols than this, the rule is refused as `LazyInDoubt`.
    pub max_wait: Option<u64>,
}

/// A nondeterministic automaton for a list of patterns, by Thompson's construction.
///
/// Patterns are in the syntax of the `regex` crate and match as lexgen's `#[regex]` rules do:
/// the longest match wins, and among equals the first pattern.
///
/// ```
/// let nfa = lexgen_core::Nfa::new(["a|ab", "[a-z]"])?;
/// let lexeme = nfa.longest_match("abc", 0).unwrap();
/// assert_eq!((lexeme.rule, lexeme.span), (Some(0), 0..2));
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Arc<Alphabet>,
    pub(crate) states: Vec<NfaState>,
    /// The sorted sets of classes that [`Instruction::Read`] refers to.
    pub(crate) sets: Vec<Vec<ClassId>>,
    /// The entry of each rule, or `None` for a rule that was left out.
    pub(crate) entries: Vec<Option<Entry>>,
    pub(crate) precedents: Precedents,
}

impl Nfa {
    /// Builds the automaton, or reports the first pattern that is wrong or too large.
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Nfa, Error> {
        let rule = |pattern: &str| Rule::new(Pattern::Regex(Text::Str(pattern.to_owned())));
        let rules: Vec<_> = patterns.into_iter().map(|pattern| rule(pattern.as_ref())).collect();
        let grammar = Grammar { rules, ..Grammar::default() };
        let syntax =
            syntax::parse(&grammar, Empty::Allow).map_err(|mut all| Error(all.remove(0)))?;
        Nfa::of_rules(&syntax, &grammar.rules_in(0), &[]).map_err(Error)
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Builds the automaton of `rules`. Each symbol in `singles` gets a class of its own in the alphabet.
    pub(crate) fn of_rules(
        syntax: &Syntax,
        rules: &[RuleId],
        singles: &[u32],
    ) -> Result<Nfa, Mistake> {
        let nodes = |rule: &RuleId| syntax.rules[rule.index()].nodes();
        let roots: Vec<_> = rules.iter().flat_map(nodes).collect();
        let Some(alphabet) = Alphabet::new(syntax.encoding, &syntax.tree, roots, singles) else {
            let size =
                |rule: &&RuleId| nodes(rule).map(|node| syntax.tree.facts(node).size).sum::<u64>();
            let largest = rules.iter().max_by_key(size).copied().unwrap_or(RuleId(0));
            return Err(Mistake::in_rule(largest, Problem::TooManyClasses));
        };
        let mut builder = Builder::new(&syntax.tree, Arc::new(alphabet));
        for &rule in rules {
            builder.add(rule, syntax.rules[rule.index()], true);
        }
        Ok(Nfa { precedents: syntax.precedents.clone(), ..builder.nfa })
    }

    /// The automaton of some `parts` of `rule`. Unless `may_be_lazy` is set, lazy repeats match all
    /// that greedy ones would.
    pub(crate) fn of_parts(
        tree: &Tree,
        alphabet: Arc<Alphabet>,
        rule: RuleId,
        parts: Parts,
        may_be_lazy: bool,
    ) -> Nfa {
        let mut builder = Builder::new(tree, alphabet);
        builder.add(rule, parts, may_be_lazy);
        builder.nfa
    }

    /// The automaton of one pattern, which marks where each of `groups` starts and ends.
    pub(crate) fn marking(
        tree: &Tree,
        alphabet: Arc<Alphabet>,
        root: NodeId,
        groups: &[NodeId],
    ) -> Nfa {
        let mut builder = Builder { groups, ..Builder::new(tree, alphabet) };
        builder.add(RuleId(0), Parts::plain(root), false);
        builder.nfa
    }

    pub(crate) fn state(&self, thread: NfaStateId) -> &NfaState {
        &self.states[thread.0 as usize]
    }

    pub(crate) fn entry(&self, rule: RuleId) -> &Entry {
        self.entries[rule.index()].as_ref().expect("only rules of this automaton are asked for")
    }

    /// The threads that `readers` become on a symbol of `class`.
    pub(crate) fn read(&self, readers: &[NfaStateId], class: ClassId) -> Vec<NfaStateId> {
        let step = |&reader: &NfaStateId| match self.state(reader).step {
            Instruction::Read { set, next } if self.sets[set].binary_search(&class).is_ok() => {
                Some(next)
            }
            _ => None,
        };
        readers.iter().filter_map(step).collect()
    }

    #[inline]
    pub(crate) fn rules(&self) -> Vec<RuleId> {
        (0..)
            .map(RuleId)
            .zip(&self.entries)
            .filter_map(|(rule, entry)| entry.map(|_| rule))
            .collect()
    }
}

/// Builds back to front: each piece is given the state that follows it.
struct Builder<'a> {
    nfa: Nfa,
    tree: &'a Tree,
    groups: &'a [NodeId],
    /// The fields that each new state gets, apart from its step.
    template: NfaState,
    set_indices: HashMap<NodeId, usize>,
    /// Maps a node and the state that follows it to the start that has been built for that pair.
    /// Reusing it lets the UTF-8 sequences of a class share their ends.
    built: HashMap<(NodeId, NfaStateId), NfaStateId>,
}

impl<'a> Builder<'a> {
    fn new(tree: &'a Tree, alphabet: Arc<Alphabet>) -> Self {
        Builder {
            nfa: Nfa {
                alphabet,
                states: Vec::new(),
                sets: Vec::new(),
                entries: Vec::new(),
                precedents: Precedents::default(),
            },
            tree,
            groups: &[],
            template: NfaState {
                step: Instruction::Match,
                rule: RuleId(0),
                branch: 0,
                in_token: false,
                ordered: false,
            },
            set_indices: HashMap::new(),
            built: HashMap::new(),
        }
    }

    fn add(&mut self, rule: RuleId, parts: Parts, may_be_lazy: bool) {
        let tree = self.tree;
        let head = tree.facts(parts.head);
        let lazy_tail = parts.tail.is_some_and(|tail| tree.facts(tail).lazy);
        let lazy = may_be_lazy && (head.lazy || lazy_tail);

        let branch = self.template.branch + 1;
        self.template =
            NfaState { step: Instruction::Match, rule, branch, in_token: false, ordered: false };
        let not_followed_by =
            parts.not_followed_by.map(|not_followed_by| self.up_to_match(not_followed_by));
        let until = parts.until.map(|until| self.up_to_match(until));
        let branch = |head| self.branch(head, parts.tail, lazy);
        let starts: Vec<_> = parts.branches(tree).into_iter().map(branch).collect();
        let start = match starts[..] {
            [only] => only,
            _ => {
                self.template.ordered = false;
                self.push(Instruction::Fork(starts))
            }
        };

        let forbidden_len = parts
            .not_followed_by
            .and_then(|not_followed_by| tree.facts(not_followed_by).max_len)
            .unwrap_or(0);
        let in_doubt = lazy && (not_followed_by.is_some() || (parts.tail.is_some() && !lazy_tail));
        self.nfa.entries.resize(self.nfa.entries.len().max(rule.index() + 1), None);
        self.nfa.entries[rule.index()] = Some(Entry {
            start,
            is_opener: parts.role == Role::Opener,
            not_followed_by,
            until,
            has_looks: parts.nodes().any(|node| !tree.facts(node).looks.is_empty()),
            has_counted_repeat: parts.nodes().any(|node| tree.facts(node).counts),
            max_wait: in_doubt.then_some(forbidden_len + crate::limits::LAZY_DOUBT),
        });
    }

    fn push(&mut self, step: Instruction) -> NfaStateId {
        self.nfa.states.push(NfaState { step, ..self.template });
        NfaStateId(self.nfa.states.len() as u32 - 1)
    }

    /// Builds one branch. Each has a copy of the `tail`, since a branch's new match drops the threads
    /// of its earlier ones, and no others.
    fn branch(&mut self, head: NodeId, tail: Option<NodeId>, may_be_lazy: bool) -> NfaStateId {
        let lazy_tail = tail.is_some_and(|tail| self.tree.facts(tail).lazy);
        self.template.branch += 1;
        self.template.in_token = false;
        self.template.ordered = lazy_tail;
        let tail = tail.map(|tail| self.up_to_match(tail));
        self.template.in_token = true;
        self.template.ordered = may_be_lazy && (lazy_tail || self.tree.facts(head).lazy);
        let end = self.push(tail.map_or(Instruction::Match, |next| Instruction::HeadEnd { next }));
        self.node(head, end)
    }

    fn up_to_match(&mut self, node: NodeId) -> NfaStateId {
        let end = self.push(Instruction::Match);
        self.node(node, end)
    }

    fn node(&mut self, id: NodeId, next: NfaStateId) -> NfaStateId {
        let may_share = self.nfa.alphabet.encoding == Encoding::Bytes || !self.groups.is_empty();
        let is_shared = may_share && self.tree.facts(id).min_len > 0;
        if is_shared && let Some(&start) = self.built.get(&(id, next)) {
            return start;
        }
        let start = match self.groups.iter().position(|&group| group == id) {
            Some(index) => {
                let slot = 2 * index as u32;
                let end = self.push(Instruction::Mark { slot: slot + 1, next });
                let next = self.unmarked(id, end);
                self.push(Instruction::Mark { slot, next })
            }
            None => self.unmarked(id, next),
        };
        if is_shared {
            self.built.insert((id, next), start);
        }
        start
    }

    fn unmarked(&mut self, id: NodeId, next: NfaStateId) -> NfaStateId {
        match self.tree.node(id) {
            Node::Set(_) => self.read(id, next),
            &Node::Look(look) => self.push(Instruction::Look { look, next }),
            Node::Concat(parts) => {
                parts.iter().rev().fold(next, |next, &part| self.node(part, next))
            }
            Node::Either(choices) => {
                let starts: Vec<_> = choices.iter().map(|&one| self.node(one, next)).collect();
                self.push(Instruction::Fork(starts))
            }
            &Node::Repeat(repeat) => self.repeat(repeat, next),
        }
    }

    fn read(&mut self, id: NodeId, next: NfaStateId) -> NfaStateId {
        let set = *self.set_indices.entry(id).or_insert_with(|| {
            self.nfa.sets.push(self.nfa.alphabet.members(id).to_vec());
            self.nfa.sets.len() - 1
        });
        self.push(Instruction::Read { set, next })
    }

    fn repeat(&mut self, repeat: Repeat, next: NfaStateId) -> NfaStateId {
        let Repeat { body, min, max, greedy } = repeat;
        let choose =
            |again| Instruction::Fork(if greedy { vec![again, next] } else { vec![next, again] });
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.node(body, start);
                start = self.push(choose(again));
            }
        } else {
            let fork = self.push(Instruction::Match);
            let again = self.node(body, fork);
            self.nfa.states[fork.0 as usize].step = choose(again);
            copies = min.saturating_sub(1);
            start = match min {
                // `x*` is `(x+)?` where `x` can be empty, to prefer what the regex crate prefers.
                0 if self.tree.facts(body).min_len == 0 => self.push(choose(again)),
                0 => fork,
                _ => again,
            };
        }
        (0..copies).fold(start, |next, _| self.node(body, next))
    }
}
