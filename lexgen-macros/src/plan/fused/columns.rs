//! Says what the DFA does on a single byte. The DFA reads whole symbols, but the fused automaton
//! has to decide at a character's first byte.

use lexgen_core::__private::{ClassId, Machine, StateId, TokenEnd};

use crate::plan::actions::{Action, Actions};
use crate::plan::classes::{lead_byte, narrow_count, wide_intervals};

/// If a byte can begin characters of more classes than this, every token that holds it is left
/// unresolved.
const MAX_CLASSES: usize = 8;

/// A set of bytes that the fused automaton need not tell apart.
pub struct Column {
    pub bytes: Vec<u8>,
    /// The classes of the symbols that begin with these bytes. A UTF-8 continuation byte has none.
    pub classes: Vec<ClassId>,
}

/// The result of a token: its action, and the keyword set that must still be searched for it.
#[derive(Clone, Copy, PartialEq)]
pub struct Ending {
    pub action: Action,
    pub keywords: Option<usize>,
}

/// What a state of the DFA does on a byte.
#[derive(Clone, Copy, PartialEq)]
pub enum OnByte {
    To(StateId),
    /// The token has ended just before the byte.
    End(Ending),
    /// There is no transition, and no match here.
    Dead,
    /// The outcome depends on more than the byte, or text has to be put back.
    Unknown,
}

/// Sorts all bytes into columns. A byte for which `is_apart` holds gets a column to itself.
pub fn columns(machine: &Machine, is_apart: &[bool; 256]) -> Vec<Column> {
    let alphabet = &machine.alphabet;
    let narrow = 0..narrow_count(alphabet);
    let mut by_byte: Vec<_> = narrow.map(|byte| vec![alphabet.class_of(byte)]).collect();
    by_byte.resize(256, Vec::new());
    for interval in wide_intervals(alphabet) {
        for classes in &mut by_byte[lead_byte(interval.first)..=lead_byte(interval.last)] {
            if classes.len() <= MAX_CLASSES && !classes.contains(&interval.class) {
                classes.push(interval.class);
            }
        }
    }
    let mut columns: Vec<Column> = Vec::new();
    let mut shared: Vec<usize> = Vec::new();
    for (byte, classes) in by_byte.into_iter().enumerate() {
        let same = shared.iter().find(|&&at| !is_apart[byte] && columns[at].classes == classes);
        match same {
            Some(&at) => columns[at].bytes.push(byte as u8),
            None => {
                shared.extend((!is_apart[byte]).then_some(columns.len()));
                columns.push(Column { bytes: vec![byte as u8], classes });
            }
        }
    }
    columns
}

/// The step of the state `id` for each column. The first byte of a character makes the whole step,
/// and the later ones stay in the state.
pub fn steps(machine: &Machine, actions: &Actions, id: StateId, columns: &[Column]) -> Vec<OnByte> {
    let state = &machine.states[id.index()];
    let stuck = match ending(machine, actions, id, 0) {
        Some(ending) => OnByte::End(ending),
        None if state.accept.is_none() => OnByte::Dead,
        None => OnByte::Unknown,
    };
    let of_class = |class: ClassId| match state.next(class) {
        None => stuck,
        Some(to) if machine.states[to.index()].edges.is_empty() => {
            ending(machine, actions, to, 1).map_or(OnByte::To(to), OnByte::End)
        }
        Some(to) => OnByte::To(to),
    };
    let case_variants: Vec<_> = machine
        .case_variants_after(id)
        .map(|case_variant| lead_byte(case_variant.into()))
        .collect();
    let of_column = |Column { bytes, classes }: &Column| {
        let Some((&first, others)) = classes.split_first() else { return OnByte::To(id) };
        let step = of_class(first);
        let is_sure = classes.len() <= MAX_CLASSES
            && !case_variants.contains(&bytes[0].into())
            && others.iter().all(|&class| of_class(class) == step);
        if is_sure { step } else { OnByte::Unknown }
    };
    columns.iter().map(of_column).collect()
}

/// The token that `state` accepts, provided that it ended exactly `ago` symbols ago.
fn ending(machine: &Machine, actions: &Actions, state: StateId, ago: u32) -> Option<Ending> {
    let accept = machine.states[state.index()].accept?;
    (machine.token_end_of(accept.rule) == TokenEnd::BeforeEnd(ago.checked_sub(accept.delay)?))
        .then(|| Ending { action: actions.of(accept.rule), keywords: machine.keywords_at(state) })
}
