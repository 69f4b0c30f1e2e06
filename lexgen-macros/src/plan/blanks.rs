//! Finds *blanks*: skipped text that may be cut anywhere, as a run of spaces can. After a cut, a
//! new attempt skips the rest.

use lexgen_core::__private::{ClassId, Machine, StateId, TokenEnd};

use super::actions::Actions;

/// Whether the state `id` is in a blank: it accepts skipped text, and each of its edges leads back to
/// `id`, as the same symbol would from the start of a new attempt.
pub fn is_blank(machine: &Machine, actions: &Actions, id: StateId) -> bool {
    let state = &machine.states[id.index()];
    let (Some(accept), Some(&mode)) = (state.accept, machine.mode_of.get(id.index())) else {
        return false;
    };
    actions.of(accept.rule) == actions.skip()
        && accept.delay == 0
        && !(actions.newline.is_some() && follows_line_end(machine, mode, id))
        && machine.token_end_of(accept.rule) == TokenEnd::BeforeEnd(0)
        && machine.keywords_at(id).is_none()
        && machine.case_variants_after(id).next().is_none()
        && state
            .edges
            .iter()
            .all(|edge| edge.to == id && all_starts_lead(machine, mode, edge.class, id))
}

/// Whether `\n` or `\r` leads straight from a start state of `mode` to `id`. Such skipped text is no
/// blank, since `layout` has to see it.
fn follows_line_end(machine: &Machine, mode: usize, id: StateId) -> bool {
    let mut starts = machine.starts[mode].0.iter().flatten();
    let classes = [b'\n', b'\r'].map(|byte| machine.alphabet.class_of(byte.into()));
    starts.any(|start| classes.iter().any(|&it| machine.states[start.index()].next(it) == Some(id)))
}

/// Whether every attempt in `mode` that begins with `class` goes to the state `to`, whatever came
/// before it.
pub fn all_starts_lead(machine: &Machine, mode: usize, class: ClassId, to: StateId) -> bool {
    let leads = |start: StateId| {
        let mut case_variants = machine.case_variants_after(start);
        machine.states[start.index()].next(class) == Some(to)
            && case_variants
                .all(|case_variant| machine.alphabet.first_class_of(case_variant) != class)
    };
    machine.starts[mode].0.iter().all(|start| start.is_some_and(leads))
}
