//! Limits on size and on work, which is counted in rough *steps*. A proc macro runs unoptimised, so
//! each limit is low enough that a grammar which exceeds it is refused within a few seconds.

/// The most groups and repeats inside one another, counted through definitions. It bounds the depth
/// of recursion over a pattern.
pub const NESTING: u32 = 250;

/// The most NFA states, with every counted repeat and definition written out.
pub const NFA_STATES: u64 = 500_000;

/// The most ranges of characters in the grammar's distinct classes; `\w` has about 800. Splitting
/// the alphabet takes a step for each range, so this limit refuses the grammars that
/// `ALPHABET_WORK` would, but before memory is allocated for all their ranges.
pub const CLASS_RANGES: usize = ALPHABET_WORK;

/// How many ranges count against `CLASS_RANGES` for folding the case of a large class, and for
/// turning one range of characters into UTF-8 sequences.
pub const RANGES_PER_FOLD: usize = 200;
pub const RANGES_PER_ENCODED_RANGE: usize = 6;

/// The most steps to spend on splitting the alphabet into classes.
pub const ALPHABET_WORK: usize = 10_000_000;

/// The default of `max_states`.
pub const DFA_STATES: usize = 65_000;

/// The steps of the subset construction that each allowed state adds to the budget. Steps are
/// counted because even a few states can be costly.
const WORK_PER_STATE: usize = 120;

/// The steps charged for a transition, which minimisation and emission visit again.
pub const WORK_PER_EDGE: usize = 10;

/// The steps charged for moving one `UntilGroup` of a DFA state over a transition.
pub const WORK_PER_UNTIL_GROUP: usize = 4;

/// For how many symbols a match of a rule with a lazy repeat and lookahead may stay undecided,
/// because the pattern could still have a preferred match that ends later.
pub const LAZY_DOUBT: u64 = 8;

/// The most steps to spend on sizing a scanner's memo: for each state that can lead to an overrun,
/// and in total. Past either limit, the memo gets room for every such state.
pub const OVERLAP_WORK_PER_STATE: usize = 300;
pub const OVERLAP_WORK: usize = 2_000_000;

/// The most steps to spend on looking for tokens that a `skip` rule swallows. Past it, no more are
/// reported.
pub const SWALLOW_WORK: usize = 1_000_000;

/// The most steps to spend on showing that keywords can leave the DFA. Past it, the rest stay in.
pub const KEYWORD_WORK: usize = 2_000_000;

/// The most steps to spend on explaining why rules never win. Past it, the rest get no example.
pub const SHADOW_WORK: usize = 4_000_000;

/// The most steps to spend on the labels of a graph. Past it, a label only counts its classes.
pub const LABEL_WORK: usize = 20_000_000;

/// The most capture groups in a rule whose groups are used.
pub const GROUPS: usize = 250;

/// The most NFA states of a pattern whose groups must be searched for. It is above `NFA_STATES`
/// because each group adds states.
pub const FINDER_NODES: u64 = 2 * NFA_STATES;

/// The most steps to spend on building the automaton that finds one rule's groups, and the steps
/// charged for each of its transitions.
pub const FINDER_WORK: usize = 3_000_000;
pub const WORK_PER_MOVE: usize = 4;

/// Searching a list of this many *slots* (starts and ends of capture groups) counts as one step.
pub const SLOTS_PER_STEP: usize = 16;

/// The most states that can be alive at once in a search for groups. Each takes at least 56 bytes
/// of the scanner's stack.
pub const FINDER_THREADS: usize = 1_024;

/// The states and the steps of work that may still be spent. One budget serves all modes of a
/// grammar.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub max_states: usize,
    states: usize,
    work: usize,
}

impl Budget {
    pub fn new(max_states: Option<usize>) -> Self {
        let max_states = max_states.unwrap_or(DFA_STATES);
        let work = max_states.max(DFA_STATES).saturating_mul(WORK_PER_STATE);
        Budget { max_states, states: max_states, work }
    }

    /// A budget of `work` steps and the default number of states.
    pub fn of_work(work: usize) -> Self {
        Budget { work, ..Budget::new(None) }
    }

    pub fn work_left(&self) -> usize {
        self.work
    }

    /// Pays for `work`. Returns whether there was enough.
    pub fn spend_work(&mut self, work: usize) -> bool {
        let enough = self.work >= work;
        self.work = self.work.saturating_sub(work);
        enough
    }

    /// Pays for one state and the work it took. Returns whether there was enough.
    pub fn spend(&mut self, work: usize) -> bool {
        let enough = self.spend_work(work) && self.states > 0;
        self.states = self.states.saturating_sub(1);
        enough
    }
}
