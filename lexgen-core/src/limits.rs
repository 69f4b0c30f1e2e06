//! Size budgets. A proc macro runs unoptimised, so each keeps a refusal within a few seconds.

/// Groups and repeats inside one another, counted through definitions. It bounds our recursion.
pub const NESTING: u32 = 250;

/// NFA states, with every counted repeat and definition written out.
pub const NFA_STATES: u64 = 500_000;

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
pub const ALTERNATIVE_WORK: usize = 2_000_000;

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
