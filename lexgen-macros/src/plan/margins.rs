//! Finds the bytes that show a line not to be empty or a comment. At such a byte, `layout` can yield an
//! indent or a dedent before it has matched the line's first token.

use lexgen_core::__private::{Machine, RuleId, StateId};

use super::actions::Actions;
use super::blanks::{all_starts_lead, is_blank};
use crate::spec::Spec;

/// For each byte, a bit for each of the first eight modes. A set bit means that spaces are blanks in
/// that mode, and that the byte begins no skipped text, trivia, `newline` token or match with a
/// callback.
pub fn first_bytes(spec: &Spec, machine: &Machine, actions: &Actions) -> Vec<u8> {
    let may_not_count = |rule: RuleId| {
        let written = &spec.rules[rule.index()];
        let counts = match spec.variant_of(written) {
            Some(variant) => !variant.is_trivia(),
            None => written.rejection.is_some(),
        };
        let is_newline =
            spec.options.layout.as_ref().is_some_and(|it| written.variant == Some(it.newline));
        !counts || is_newline || written.callback.is_some()
    };
    let is_unsure = machine.leading_to(|state| {
        let keywords =
            machine.keywords_at(state).map_or(&[][..], |set| &machine.keyword_sets[set].keywords);
        let accepted = machine.states[state.index()].accept.map(|accept| accept.rule);
        accepted.into_iter().chain(keywords.iter().map(|word| word.rule)).any(may_not_count)
    });
    let next = |start: StateId, byte: u8| {
        machine.states[start.index()].next(machine.alphabet.class_of(byte.into()))
    };
    let mut table = vec![0; 256];
    for (mode, starts) in machine.starts.iter().enumerate().take(8) {
        let (starts, space) = (starts.distinct(), machine.alphabet.class_of(b' '.into()));
        let skips_spaces = starts.first().and_then(|&start| next(start, b' ')).is_some_and(|to| {
            is_blank(machine, actions, to) && all_starts_lead(machine, mode, space, to)
        });
        // A start state that accepts belongs to a mode with an empty `skip`, so the token may come
        // from another mode.
        if skips_spaces && starts.iter().all(|start| machine.states[start.index()].accept.is_none())
        {
            for byte in b'!'..=b'~' {
                let mut targets = starts.iter().filter_map(|&start| next(start, byte));
                table[usize::from(byte)] |=
                    u8::from(targets.all(|to| !is_unsure[to.index()])) << mode;
            }
        }
    }
    table
}
