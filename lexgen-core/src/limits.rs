//! Size budgets. A proc macro runs unoptimised, so each keeps a refusal within a few seconds.

/// Groups and repeats inside one another, counted through definitions. It bounds our recursion.
pub const NESTING: u32 = 250;

/// NFA states, with every counted repeat and definition written out.
pub const NFA_STATES: u64 = 500_000;

/// Ranges of characters in the grammar's distinct classes. `\w` has about 800. Each takes a step
/// of splitting the alphabet, so this refuses the same grammars before their memory is spent.
pub const CLASS_RANGES: usize = ALPHABET_WORK;

/// What it counts as to fold the case of a large class, and to spell one range in UTF-8.
pub const RANGES_PER_FOLD: usize = 200;
pub const RANGES_PER_ENCODED_RANGE: usize = 6;

/// Steps spent on splitting the alphabet into classes.
pub const ALPHABET_WORK: usize = 10_000_000;

/// The default of `max_states`.
pub const DFA_STATES: usize = 65_000;

/// Steps of the subset construction for each state allowed. A few states can be costly too.
const WORK_PER_STATE: usize = 120;

/// What a transition counts as, since minimisation and emission visit it again.
pub const WORK_PER_EDGE: usize = 10;

/// What it counts as to move one trial of a lookahead over a transition.
pub const WORK_PER_TRIAL: usize = 4;

/// How many symbols a lazy match with lookahead may stay in doubt.
pub const LAZY_DOUBT: u64 = 8;

/// Steps spent on sizing a scanner's memory of long attempts: for each state that can take part,
/// and in all. Past either, it is given room for every such state.
pub const OVERLAP_WORK_PER_STATE: usize = 300;
pub const OVERLAP_WORK: usize = 2_000_000;

/// Steps spent on looking for alternatives that lazy rules never take. Past it, none are reported.
pub const ALTERNATIVE_WORK: usize = 5_000_000;

/// Steps spent on looking for tokens that a skip swallows, and again for those that lazy text does.
/// Past it, no more are reported.
pub const SWALLOW_WORK: usize = 1_000_000;

/// Steps spent on showing that keywords can leave the DFA. Past it, the rest stay in.
pub const KEYWORD_WORK: usize = 2_000_000;

/// Steps spent on explaining why rules never win. Past it, the rest get no example.
pub const SHADOW_WORK: usize = 4_000_000;

/// Steps spent on spelling out the labels of a graph. Past it, the rest are counts.
pub const LABEL_WORK: usize = 20_000_000;

/// Capture groups in a rule whose groups are used.
pub const GROUPS: usize = 250;

/// NFA states of a pattern whose groups must be searched for. Each group adds to them.
pub const FINDER_NODES: u64 = 2 * NFA_STATES;

/// Steps spent on the finder of one rule's groups, and what each of its moves counts as.
pub const FINDER_WORK: usize = 3_000_000;
pub const WORK_PER_MOVE: usize = 4;

/// How many marked slots can be looked through in the time of one step.
pub const SLOTS_PER_STEP: usize = 16;

/// States of a finder that can be alive at once. Each takes 56 bytes of stack, or more if few are.
pub const FINDER_THREADS: usize = 1_024;

/// What is left for the subset construction, over all modes.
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

    /// For work that is optional, and so gets less than a grammar's automata do.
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
