//! Sizes the mode stack, and decides what it means for the input to end in each mode.

use lexgen_core::__private::Machine;

use crate::spec::{ModeChange, Spec};

const DEFAULT_MAX_DEPTH: usize = 256;

#[derive(Default)]
pub struct Modes {
    /// How many modes can be saved.
    pub max_depth: usize,
    /// How many bits a saved mode takes.
    pub bits_per_mode: usize,
    /// How many words of 64 bits the saved modes take.
    pub words: usize,
    pub endings: Vec<Ending>,
}

/// What it means for the input to end in a mode. The runtime's `Ending` describes the fields.
pub struct Ending {
    pub message: Option<String>,
    pub stays_in: Option<usize>,
}

impl Modes {
    pub fn new(spec: &Spec, machine: &Machine) -> Modes {
        let count = spec.options.modes.len();
        let max_depth = spec.options.max_depth.unwrap_or(DEFAULT_MAX_DEPTH);
        let bits_per_mode = count.next_power_of_two().ilog2().max(1) as usize;
        let fall_throughs = spec.fall_throughs();
        let change_of =
            |mode: usize| spec.rules[*fall_throughs[mode].first()?].mode_change.as_ref();
        let next = |&mode: &usize| match change_of(mode)? {
            ModeChange::Switch(name) => spec.mode_named(name),
            _ => None,
        };
        // A rule with `after` may not apply at the end, so the scanner tells when it has.
        let matches_end = |mode: usize| {
            let mut rules = spec.grammar.rules.iter().zip(&machine.ends_input);
            rules.any(|(rule, &ends_input)| {
                ends_input
                    && rule.precedents.is_none()
                    && spec.grammar.distance(rule, mode).is_some()
            })
        };
        let expects_end: Vec<_> = (0..count)
            .map(|mode| matches_end(mode) || matches!(change_of(mode), Some(ModeChange::Pop)))
            .collect();
        // Input that ends in a mode has in effect ended in the modes that its empty `skip` leads to.
        let ending = |mode| {
            let path: Vec<_> = std::iter::successors(Some(mode), next).collect();
            let message = path.iter().find_map(|&mode| spec.options.unclosed.get(mode)?.clone());
            let is_expected = path.iter().any(|&mode| expects_end[mode]);
            Ending { message, stays_in: path.last().copied().filter(|_| !is_expected) }
        };
        let words = max_depth.div_ceil(64 / bits_per_mode);
        Modes { max_depth, bits_per_mode, words, endings: (0..count).map(ending).collect() }
    }
}
