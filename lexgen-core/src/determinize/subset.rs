//! What a state of the DFA stands for: a set of *threads* (states of the NFA), and the matches that
//! are undecided.

use crate::dfa::Accept;
use crate::grammar::RuleId;
use crate::look::Context;
use crate::nfa::{Nfa, NfaState, NfaStateId};

/// The identity of a DFA state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Subset {
    /// The threads just after a symbol was read, before their closure.
    pub kernel: Vec<NfaStateId>,
    /// The matches that ended earlier, and that the DFA has neither reported nor ruled out yet.
    pub waiting: Vec<PendingMatch>,
    /// The threads of the rules with `until`, which are not in the kernel.
    pub until_groups: Vec<UntilGroup>,
    /// What assertions can tell about the symbol that was read last.
    pub behind: Context,
}

impl Subset {
    /// The threads of the kernel and of the rules with `until`.
    pub fn threads(&self) -> impl Iterator<Item = NfaStateId> {
        self.kernel.iter().chain(self.until_groups.iter().flat_map(|group| &group.threads)).copied()
    }
}

/// A match that ended `age` symbols ago, and has not been reported yet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PendingMatch {
    pub rule: RuleId,
    pub age: u32,
    /// The threads of `not_followed_by` and of `until`. If one of them matches, this match is void.
    pub forbidden: Vec<NfaStateId>,
    /// The branch that matched, if a later match of the same branch would make this one void.
    pub branch: Option<u32>,
}

impl PendingMatch {
    /// The match that ends here, in the state `end`.
    pub fn new(nfa: &Nfa, end: NfaStateId) -> Self {
        let NfaState { rule, branch, .. } = *nfa.state(end);
        let entry = nfa.entry(rule);
        let forbidden = entry.not_followed_by.into_iter().collect();
        PendingMatch { rule, age: 0, forbidden, branch: entry.max_wait.map(|_| branch) }
    }

    pub fn accept(&self) -> Accept {
        Accept { rule: self.rule, delay: self.age }
    }
}

/// Threads of one rule with `until`, which are void if one of the threads in `delimiters` matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct UntilGroup {
    pub threads: Vec<NfaStateId>,
    pub delimiters: Vec<NfaStateId>,
}
