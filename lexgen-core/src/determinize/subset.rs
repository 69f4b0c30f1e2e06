//! What a state of the DFA stands for: a set of *threads* (states of the NFA), and the matches that
//! are undecided. A *growing* head ends in a lazy repeat, which goes on until the lookahead holds.

use crate::dfa::Accept;
use crate::grammar::RuleId;
use crate::look::Context;
use crate::nfa::{Nfa, Thread};

/// The identity of a DFA state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Subset {
    /// The threads just after a symbol was read, before their closure.
    pub kernel: Vec<Thread>,
    /// The matches that ended earlier, and that the DFA has neither reported nor ruled out yet.
    pub waiting: Vec<PendingMatch>,
    pub lookaheads: Vec<Lookahead>,
    /// The threads of the rules with `until`, which are not in the kernel.
    pub until_groups: Vec<UntilGroup>,
    /// For `Report::HeadEnds`, the rule whose head ended one symbol ago.
    pub head_ended: Option<RuleId>,
    /// What assertions can tell about the symbol that was read last.
    pub behind: Context,
    /// Whether nothing has been read yet. It is set only if some head could be empty.
    pub at_start: bool,
}

impl Subset {
    /// The threads of the kernel and of the rules with `until`.
    pub fn threads(&self) -> impl Iterator<Item = Thread> {
        self.kernel.iter().chain(self.until_groups.iter().flat_map(|group| &group.threads)).copied()
    }
}

/// A match that ended `age` symbols ago, and has not been reported yet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PendingMatch {
    pub rule: RuleId,
    pub age: u32,
    /// The threads of `not_followed_by` and of `until`. If one of them matches, this match is void.
    pub forbidden: Vec<Thread>,
    /// For a growing head, the index of the lookahead that matched.
    pub lookahead: Option<usize>,
    pub tail_len: u32,
    /// Whether the match has lost to a better one. It is kept because its rule's head must go on
    /// growing if `forbidden` matches, and stop otherwise.
    pub beaten: bool,
}

impl PendingMatch {
    /// A match of `rule` that ends here.
    pub fn new(nfa: &Nfa, rule: RuleId) -> Self {
        let forbidden = nfa.entry(rule).not_followed_by.into_iter().collect();
        PendingMatch { rule, age: 0, forbidden, lookahead: None, tail_len: 0, beaten: false }
    }

    pub fn accept(&self) -> Accept {
        Accept { rule: self.rule, delay: self.age, tail_len: self.tail_len }
    }
}

/// A test of a rule's lookahead, from one place where its growing head could end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lookahead {
    pub rule: RuleId,
    pub threads: Vec<Thread>,
    /// How many symbols the test has read. It stays 0 unless the rule has `Entry::measures_tail`.
    pub len: u32,
}

/// Threads of one rule with `until`, which are void if one of the threads in `delimiters` matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct UntilGroup {
    pub threads: Vec<Thread>,
    pub delimiters: Vec<Thread>,
}
