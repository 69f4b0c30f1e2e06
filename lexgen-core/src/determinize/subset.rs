//! What a state of the DFA stands for.

use crate::dfa::Accept;
use crate::grammar::RuleId;
use crate::look::Context;
use crate::nfa::Thread;

/// The identity of a DFA state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Subset {
    /// The threads just after a symbol was read, before their closure.
    pub kernel: Vec<Thread>,
    pub waiting: Vec<Candidate>,
    pub trials: Vec<Trial>,
    /// The threads of the rules with `until`, which are not in the kernel.
    pub watches: Vec<Watch>,
    /// For `Report::HeadEnds`: the rule, if its head ended one symbol ago.
    pub head_ended: Option<RuleId>,
    pub behind: Context,
    pub at_start: bool,
}

impl Subset {
    /// Those of the kernel and of the watches.
    pub fn threads(&self) -> impl Iterator<Item = Thread> {
        self.kernel.iter().chain(self.watches.iter().flat_map(|watch| &watch.threads)).copied()
    }
}

/// A match that ended `age` symbols ago, and stands unless one of the threads `guard` matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub rule: RuleId,
    pub age: u32,
    pub guard: Vec<Thread>,
    /// For a growing head, the index of the trial that matched.
    pub trial: Option<usize>,
    pub tail_len: u32,
    /// It has lost to a longer match, and waits only to tell its head whether to go on growing.
    pub beaten: bool,
}

impl Candidate {
    pub fn accept(&self) -> Accept {
        Accept { rule: self.rule, delay: self.age, tail_len: self.tail_len }
    }
}

/// A try of the lookahead, from one place where a growing head could end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Trial {
    pub rule: RuleId,
    pub threads: Vec<Thread>,
    /// The symbols that it has read, if the rule measures its tail. Else 0.
    pub len: u32,
}

/// Threads of one rule with `until`, which are void if one of the threads `vetoes` matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Watch {
    pub threads: Vec<Thread>,
    pub vetoes: Vec<Thread>,
}
