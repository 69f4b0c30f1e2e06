//! The subset construction, which turns an NFA into a DFA.
//!
//! A state of the NFA is called a *thread* here. A state of the DFA is a set of threads, together
//! with the matches that still wait for their lookahead: see [`subset`].

mod closed;
pub mod closure;
mod subset;
mod until;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::alphabet::ClassId;
use crate::dfa::{Dfa, Edge, Starts, State, StateId};
use crate::grammar::RuleId;
use crate::limits::{self, Budget};
use crate::look::Context;
use crate::mistake::{Error, Mistake, Problem};
use crate::nfa::{Entry, Instruction, Nfa, NfaStateId};
use closed::ClosedSubset;
use closure::{ClosureBuilder, Gap};
use subset::{PendingMatch, Subset, UntilGroup};

/// When the automaton reports a match.
#[derive(Clone, Copy, PartialEq)]
pub enum Report {
    /// A match is reported as soon as it is certain, and only if no longer match hides it.
    Longest,
    /// Every match is reported, on the transition that follows its end.
    EveryEnd,
}

impl Nfa {
    /// The equivalent deterministic automaton, by the subset construction.
    ///
    /// It fails where that would be too large, as for `[ab]*a[ab]{40}`.
    pub fn determinize(&self) -> Result<Dfa, Error> {
        determinize(self, &self.rules(), Report::Longest, &mut Budget::new(None)).map_err(Error)
    }
}

/// Builds the DFA of `rules`, among which the earlier wins a tie.
pub fn determinize(
    nfa: &Nfa,
    rules: &[RuleId],
    report: Report,
    budget: &mut Budget,
) -> Result<Dfa, Mistake> {
    let mut ranks = vec![0; nfa.entries.len()];
    (0..).zip(rules).for_each(|(rank, rule)| ranks[rule.index()] = rank);
    let mut builder = Builder {
        nfa,
        ranks,
        report,
        contexts: nfa.alphabet.contexts_in_use(),
        closures: ClosureBuilder::new(nfa),
        subsets: Vec::new(),
        ids: HashMap::new(),
        buckets: vec![Vec::new(); nfa.alphabet.contexts.len()],
        work_left: 0,
    };
    builder.closures.work = builder.buckets.len();
    let starts = builder.starts(rules);
    let mut states = Vec::new();
    while let Some(subset) = builder.subsets.get(states.len()).cloned() {
        let too_old = |old: &&PendingMatch| {
            nfa.entry(old.rule).max_wait.is_some_and(|most| u64::from(old.age) > most)
        };
        if let Some(old) = subset.waiting.iter().find(too_old) {
            return Err(Mistake::in_rule(old.rule, Problem::LazyInDoubt));
        }
        builder.work_left = budget.work_left();
        let state = builder.expand(&subset);
        let work = std::mem::take(&mut builder.closures.work);
        if !budget.spend(work) || builder.subsets.len() > budget.max_states {
            return Err(builder.too_large(budget));
        }
        states.push(state);
    }
    Ok(Dfa::new(nfa.alphabet.clone(), states, starts).without_dead_states())
}

struct Builder<'a> {
    nfa: &'a Nfa,
    ranks: Vec<u32>,
    report: Report,
    contexts: Vec<Context>,
    closures: ClosureBuilder<'a>,
    subsets: Vec<Rc<Subset>>,
    ids: HashMap<Rc<Subset>, StateId>,
    /// Scratch space for one state: for each class, the threads that it leads to.
    buckets: Vec<Vec<NfaStateId>>,
    /// What is left of the budget. One state can cost more than all of it, so past this amount the
    /// state is left unfinished, and the grammar is refused.
    work_left: usize,
}

impl Builder<'_> {
    fn starts(&mut self, rules: &[RuleId]) -> Starts {
        let (nfa, mut starts) = (self.nfa, Vec::new());
        for precedent in 0..=nfa.precedents.last {
            let (mut kernel, mut until_groups) = (Vec::new(), Vec::new());
            for &rule in rules.iter().filter(|&&rule| nfa.precedents.allow(rule, precedent)) {
                match *nfa.entry(rule) {
                    Entry { start, until: None, .. } => kernel.push(start),
                    Entry { start, .. } => until_groups
                        .push(UntilGroup { threads: vec![start], delimiters: Vec::new() }),
                }
            }
            for behind in Context::ALL {
                starts.push(Some(self.intern(Subset {
                    kernel: kernel.clone(),
                    waiting: Vec::new(),
                    until_groups: until_groups.clone(),
                    behind: if self.contexts.contains(&behind) { behind } else { Context::Edge },
                })));
            }
        }
        Starts(starts)
    }

    fn intern(&mut self, mut subset: Subset) -> StateId {
        self.closures.normalize(&mut subset.kernel);
        if subset.behind != Context::Other {
            let rules = subset.threads().map(|thread| self.nfa.state(thread).rule);
            let rules = rules.chain(subset.waiting.iter().map(|pending| pending.rule));
            if !rules.into_iter().any(|rule| self.nfa.entry(rule).has_looks) {
                subset.behind = Context::Other;
            }
        }
        *self.ids.entry(Rc::new(subset)).or_insert_with_key(|subset| {
            self.subsets.push(Rc::clone(subset));
            StateId(self.subsets.len() as u32 - 1)
        })
    }

    /// Makes the DFA state for `subset`, and queues the subsets that it leads to.
    fn expand(&mut self, subset: &Subset) -> State {
        let mut closed_subsets = self.closed_subsets(subset);
        let accept = match self.report {
            Report::EveryEnd => subset.waiting.first().map(PendingMatch::accept),
            Report::Longest => closed_subsets[0].1.sure_accepts().find(|&accept| {
                closed_subsets[1..]
                    .iter()
                    .all(|(_, other)| other.sure_accepts().any(|sure| sure == accept))
            }),
        };
        let mut edges = Vec::new();
        for (ahead, closed) in &mut closed_subsets {
            match self.report {
                Report::EveryEnd => closed.matches.retain(|(pending, _)| pending.age == 0),
                Report::Longest => closed.drop_beaten(accept),
            }
            self.add_edges(closed, *ahead, &mut edges);
        }
        if closed_subsets.len() > 1 {
            edges.sort_by_key(|&edge| edge.class.0);
        }
        let in_token = subset.threads().any(|thread| self.nfa.state(thread).in_token);
        State { edges, accept, in_token }
    }

    /// Closes `subset` for each context that can lie ahead. If it meets no assertion, the context
    /// does not matter, and there is one result, under `None`.
    fn closed_subsets(&mut self, subset: &Subset) -> Vec<(Option<Context>, ClosedSubset)> {
        let mut judge = |ahead| {
            let gap = Gap { behind: subset.behind, ahead };
            ClosedSubset::new(self.nfa, &self.ranks, &mut self.closures, subset, gap)
        };
        let any = judge(Context::Other);
        if !any.met_look {
            return vec![(None, any)];
        }
        self.contexts.iter().map(|&ahead| (Some(ahead), judge(ahead))).collect()
    }

    fn add_edges(&mut self, closed: &ClosedSubset, ahead: Option<Context>, edges: &mut Vec<Edge>) {
        let alphabet = &*self.nfa.alphabet;
        let mut classes = self.fill_buckets(&closed.readers);
        if !closed.matches.is_empty() || !closed.until_groups.is_empty() {
            classes = (0..=alphabet.end_of_input().0).collect();
        }
        let mut previous: Option<(Subset, StateId)> = None;
        for class in classes.into_iter().map(ClassId) {
            if self.closures.work > self.work_left {
                return;
            }
            let kernel = std::mem::take(&mut self.buckets[class.index()]);
            let behind = alphabet.context(class);
            if ahead.is_some_and(|ahead| ahead != behind) {
                continue;
            }
            let waiting = self.advance_pending(closed, class);
            let until_groups =
                until::advance(self.nfa, &mut self.closures, &closed.until_groups, class);
            let subset = Subset { kernel, waiting, until_groups, behind };
            // Neighbouring classes mostly lead to the same subset, and comparing is cheaper than
            // hashing.
            let to = match &previous {
                Some((same, to)) if *same == subset => *to,
                _ => previous.insert((subset.clone(), self.intern(subset))).1,
            };
            edges.push(Edge { class, to });
            self.closures.work += limits::WORK_PER_EDGE;
        }
    }

    /// Puts the successors of `readers` into the buckets of their classes. Returns those classes,
    /// in order.
    fn fill_buckets(&mut self, readers: &[NfaStateId]) -> Vec<u32> {
        let mut filled = Vec::new();
        for &reader in readers {
            let Instruction::Read { set, next } = self.nfa.state(reader).step else { continue };
            self.closures.work += self.nfa.sets[set].len();
            if self.closures.work > self.work_left {
                break;
            }
            for class in &self.nfa.sets[set] {
                let bucket = &mut self.buckets[class.0 as usize];
                if bucket.is_empty() {
                    filled.push(class.0);
                }
                bucket.push(next);
            }
        }
        filled.sort_unstable();
        filled
    }

    fn advance_pending(&mut self, closed: &ClosedSubset, class: ClassId) -> Vec<PendingMatch> {
        let mut advanced = Vec::new();
        for (pending, _) in &closed.matches {
            let mut forbidden = self.nfa.read(&pending.forbidden, class);
            self.closures.normalize(&mut forbidden);
            self.closures.work += limits::WORK_PER_EDGE + pending.forbidden.len();
            // The step over the end of the input reads no symbol, so the match gets no older.
            let age = pending.age + u32::from(class != self.nfa.alphabet.end_of_input());
            advanced.push(PendingMatch { age, forbidden, ..*pending });
        }
        advanced
    }

    fn too_large(&self, budget: &Budget) -> Mistake {
        let rule = self.blame();
        let entry = self.nfa.entries.get(rule.index()).copied().flatten();
        let has_counted_repeat = entry.is_some_and(|entry| entry.has_counted_repeat);
        let max_states = budget.max_states;
        Mistake::in_rule(rule, Problem::DfaTooLarge { max_states, has_counted_repeat })
    }

    /// Picks the rule to blame for a DFA that is too large: the one whose threads come in the most
    /// combinations, among the latest states.
    fn blame(&self) -> RuleId {
        const SAMPLE_THREADS: usize = 50_000;
        let (mut seen, mut counts) = (HashSet::new(), vec![0; self.nfa.entries.len()]);
        let mut sampled = 0;
        for subset in self.subsets.iter().rev() {
            let rule_of = |thread: &NfaStateId| self.nfa.state(*thread).rule;
            let own = subset.kernel.chunk_by(|a, b| rule_of(a) == rule_of(b));
            let forbidden = subset.waiting.iter().map(|pending| &pending.forbidden[..]);
            let of_until =
                subset.until_groups.iter().flat_map(|it| [&it.threads[..], &it.delimiters]);
            for threads in
                own.chain(forbidden).chain(of_until).filter(|threads| !threads.is_empty())
            {
                counts[rule_of(&threads[0]).index()] += usize::from(seen.insert(threads));
                sampled += threads.len();
            }
            if sampled > SAMPLE_THREADS {
                break;
            }
        }
        let most = counts.iter().max().filter(|&&most| most > 0);
        RuleId(counts.iter().rposition(|count| Some(count) == most).unwrap_or(0) as u32)
    }
}
