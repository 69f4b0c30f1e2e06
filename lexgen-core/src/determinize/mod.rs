//! The subset construction.

pub mod closure;
mod standing;
mod subset;
mod trial;
mod watch;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::alphabet::ClassId;
use crate::dfa::{Accept, Dfa, Edge, Starts, State, StateId};
use crate::grammar::RuleId;
use crate::limits::{self, Budget};
use crate::look::Context;
use crate::mistake::{Error, Mistake, Problem};
use crate::nfa::{Entry, Nfa, Step, Thread};
use closure::{Closer, Gap};
use standing::Standing;
use subset::{Candidate, Subset, Watch};

/// When the automaton reports a match.
#[derive(Clone, Copy, PartialEq)]
pub enum Report {
    /// As soon as it is sure, and only if no longer match hides it.
    Longest,
    /// Every match, on the transition that follows its end.
    EveryEnd,
    /// For one rule with a growing head: every end of the head from which the lookahead could be the
    /// first to hold, on the transition that follows that end.
    HeadEnds,
}

impl Nfa {
    /// The equivalent deterministic automaton, by the subset construction.
    ///
    /// It fails where that would be too large, as for `[ab]*a[ab]{40}`.
    pub fn determinize(&self) -> Result<Dfa, Error> {
        determinize(self, &self.rules(), Report::Longest, &mut Budget::new(None)).map_err(Error)
    }
}

/// Of `rules`, the earlier wins a tie.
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
        closer: Closer::new(nfa),
        subsets: Vec::new(),
        ids: HashMap::new(),
        buckets: vec![Vec::new(); nfa.alphabet.contexts.len()],
        work_left: 0,
    };
    builder.closer.work = builder.buckets.len();
    let starts = builder.starts(rules);
    let mut states = Vec::new();
    while let Some(subset) = builder.subsets.get(states.len()).cloned() {
        let too_old = |old: &&Candidate| {
            nfa.entry(old.rule).doubt.is_some_and(|most| u64::from(old.age) > most)
        };
        if let Some(old) = subset.waiting.iter().find(too_old) {
            return Err(Mistake::in_rule(old.rule, Problem::LazyInDoubt));
        }
        builder.work_left = budget.work_left();
        let state = builder.expand(&subset);
        let work = std::mem::take(&mut builder.closer.work);
        if !budget.spend(work) || builder.subsets.len() > budget.max_states {
            return Err(builder.too_large(budget));
        }
        states.push(state);
    }
    Ok(Dfa { alphabet: nfa.alphabet.clone(), states, starts }.without_dead_states())
}

struct Builder<'a> {
    nfa: &'a Nfa,
    ranks: Vec<u32>,
    report: Report,
    contexts: Vec<Context>,
    closer: Closer<'a>,
    subsets: Vec<Rc<Subset>>,
    ids: HashMap<Rc<Subset>, StateId>,
    /// For each class, the threads that it leads to. Empty between states.
    buckets: Vec<Vec<Thread>>,
    /// One state can cost more than the whole budget. Past this it is left unfinished, and refused.
    work_left: usize,
}

impl Builder<'_> {
    fn starts(&mut self, rules: &[RuleId]) -> Starts {
        let (nfa, mut starts) = (self.nfa, Vec::new());
        let at_start = rules.iter().any(|&rule| nfa.entry(rule).empty_head);
        for precedent in 0..=nfa.precedents.last {
            let (mut kernel, mut watches) = (Vec::new(), Vec::new());
            for &rule in rules.iter().filter(|&&rule| nfa.precedents.allow(rule, precedent)) {
                match *nfa.entry(rule) {
                    Entry { start, until: None, .. } => kernel.push(start),
                    Entry { start, .. } => {
                        watches.push(Watch { threads: vec![start], vetoes: Vec::new() })
                    }
                }
            }
            for behind in Context::ALL {
                starts.push(Some(self.intern(Subset {
                    kernel: kernel.clone(),
                    waiting: Vec::new(),
                    trials: Vec::new(),
                    watches: watches.clone(),
                    head_ended: None,
                    behind: if self.contexts.contains(&behind) { behind } else { Context::Edge },
                    at_start,
                })));
            }
        }
        Starts(starts)
    }

    fn intern(&mut self, mut subset: Subset) -> StateId {
        self.closer.normalize(&mut subset.kernel);
        if subset.behind != Context::Other {
            let rules = subset.threads().map(|thread| self.nfa.state(thread).rule);
            let rules = rules.chain(subset.waiting.iter().map(|candidate| candidate.rule));
            let rules = rules.chain(subset.trials.iter().map(|trial| trial.rule));
            if !rules.into_iter().any(|rule| self.nfa.entry(rule).has_looks) {
                subset.behind = Context::Other;
            }
        }
        *self.ids.entry(Rc::new(subset)).or_insert_with_key(|subset| {
            self.subsets.push(Rc::clone(subset));
            StateId(self.subsets.len() as u32 - 1)
        })
    }

    fn expand(&mut self, subset: &Subset) -> State {
        let mut standings = self.standings(subset);
        let accept = match self.report {
            Report::EveryEnd => subset.waiting.first().map(Candidate::accept),
            Report::HeadEnds => {
                subset.head_ended.map(|rule| Accept { rule, delay: 1, tail_len: 0 })
            }
            Report::Longest => standings[0].1.sure_accepts().find(|&accept| {
                standings[1..]
                    .iter()
                    .all(|(_, other)| other.sure_accepts().any(|sure| sure == accept))
            }),
        };
        let mut edges = Vec::new();
        for (ahead, standing) in &mut standings {
            match self.report {
                Report::EveryEnd => standing.candidates.retain(|(candidate, _)| candidate.age == 0),
                Report::HeadEnds => standing.keep_best(0),
                Report::Longest => standing.drop_beaten(accept),
            }
            self.add_edges(standing, *ahead, &mut edges);
        }
        if standings.len() > 1 {
            edges.sort_by_key(|&edge| edge.class.0);
        }
        let in_token = subset.threads().any(|thread| self.nfa.state(thread).in_token);
        State { edges, accept, in_token }
    }

    /// One standing for each context ahead, or a single one, under `None`, if they cannot differ.
    fn standings(&mut self, subset: &Subset) -> Vec<(Option<Context>, Standing)> {
        let mut judge = |ahead| {
            let gap = Gap { behind: subset.behind, ahead, at_start: subset.at_start };
            Standing::new(self.nfa, &self.ranks, &mut self.closer, subset, gap)
        };
        let any = judge(Context::Other);
        if !any.met_look {
            return vec![(None, any)];
        }
        self.contexts.iter().map(|&ahead| (Some(ahead), judge(ahead))).collect()
    }

    fn add_edges(&mut self, standing: &Standing, ahead: Option<Context>, edges: &mut Vec<Edge>) {
        let alphabet = &*self.nfa.alphabet;
        let mut classes = self.fill_buckets(&standing.readers);
        if !standing.candidates.is_empty()
            || !standing.trials.is_empty()
            || !standing.watches.is_empty()
        {
            classes = (0..=alphabet.end_of_input().0).collect();
        }
        let mut previous: Option<(Subset, StateId)> = None;
        for class in classes.into_iter().map(ClassId) {
            if self.closer.work > self.work_left {
                return;
            }
            let kernel = std::mem::take(&mut self.buckets[class.index()]);
            let behind = alphabet.context(class);
            if ahead.is_some_and(|ahead| ahead != behind) {
                continue;
            }
            let mut waiting = self.advance_candidates(standing, class);
            let trial::Advanced { trials, youngest_goes_on } =
                trial::advance(self.nfa, &mut self.closer, &standing.trials, &mut waiting, class);
            let head_ends = self.report == Report::HeadEnds
                && standing.starts_trial
                && (standing.new_trial_matched || youngest_goes_on);
            let head_ended = head_ends.then(|| standing.trials[0].rule);
            let watches = watch::advance(self.nfa, &mut self.closer, &standing.watches, class);
            let subset =
                Subset { kernel, waiting, trials, watches, head_ended, behind, at_start: false };
            // Neighbouring classes mostly go the same way, which saves the hashing.
            let to = match &previous {
                Some((same, to)) if *same == subset => *to,
                _ => previous.insert((subset.clone(), self.intern(subset))).1,
            };
            edges.push(Edge { class, to });
            self.closer.work += limits::WORK_PER_EDGE;
        }
    }

    /// Returns the classes whose buckets it filled, in order.
    fn fill_buckets(&mut self, readers: &[Thread]) -> Vec<u32> {
        let mut filled = Vec::new();
        for &reader in readers {
            let Step::Read { set, next } = self.nfa.state(reader).step else { continue };
            self.closer.work += self.nfa.sets[set].len();
            if self.closer.work > self.work_left {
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

    fn advance_candidates(&mut self, standing: &Standing, class: ClassId) -> Vec<Candidate> {
        let mut advanced = Vec::new();
        for (candidate, _) in &standing.candidates {
            let mut guard = self.nfa.read(&candidate.guard, class);
            self.closer.normalize(&mut guard);
            self.closer.work += limits::WORK_PER_EDGE + candidate.guard.len();
            // The end of the input has no width.
            let age = candidate.age + u32::from(class != self.nfa.alphabet.end_of_input());
            advanced.push(Candidate { age, guard, ..*candidate });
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

    /// The rule whose threads come in the most combinations, among the latest states.
    fn blame(&self) -> RuleId {
        const SAMPLE_THREADS: usize = 50_000;
        let (mut seen, mut counts) = (HashSet::new(), vec![0; self.nfa.entries.len()]);
        let mut sampled = 0;
        for subset in self.subsets.iter().rev() {
            let rule_of = |thread: &Thread| self.nfa.state(*thread).rule;
            let own = subset.kernel.chunk_by(|a, b| rule_of(a) == rule_of(b));
            let guards = subset.waiting.iter().map(|candidate| &candidate.guard[..]);
            let trials = subset.trials.iter().map(|trial| &trial.threads[..]);
            let watched = subset.watches.iter().flat_map(|it| [&it.threads[..], &it.vetoes]);
            for threads in
                own.chain(guards).chain(trials).chain(watched).filter(|threads| !threads.is_empty())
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
