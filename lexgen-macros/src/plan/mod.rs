//! Every decision about the scanner, as plain data. Emission only prints it.

pub mod actions;
mod blanks;
pub mod captures;
pub mod cells;
pub mod classes;
pub mod direct;
pub mod fused;
pub mod hash;
pub mod kinds;
mod margins;
pub mod memo;
pub mod modes;
pub mod numbers;
pub mod records;
mod roles;
pub mod runs;
pub mod shortcuts;
pub mod tables;
#[cfg(test)]
mod tests;
mod transitions;

use lexgen_core::__private::Machine;

use crate::spec::{Backend, Dialect, Spec};
use actions::Actions;
use direct::Direct;
use fused::Fused;
use hash::KeywordTable;
use memo::MemoSize;
use modes::Modes;
use numbers::MisreadField;
use roles::Role;
use shortcuts::Shortcuts;
use tables::Tables;

/// With more blocks of direct code than this, rustc takes minutes over the one function, and the
/// code outgrows the instruction cache. The table is used then, unless `backend` says otherwise.
const MAX_DIRECT_NODES: usize = 1_000;

pub struct Plan {
    pub actions: Actions,
    /// A hash table for each of the machine's keyword sets.
    pub keywords: Vec<KeywordTable>,
    pub tables: Tables,
    /// The size of the scanner's memory of long attempts, or `None` if scanning is linear without
    /// it.
    pub memo: Option<MemoSize>,
    /// The plan of direct code, or `None` for the table back end.
    pub direct: Option<Direct>,
    /// What the table back end passes over in bulk. It is empty if there is direct code.
    pub shortcuts: Shortcuts,
    /// The automaton that writes the tape, or `None` if the ordinary scanner does all the work.
    pub fused: Option<Fused>,
    /// Whether a rule matches the empty text at the end of the input.
    pub matches_end: bool,
    /// Whether the scanner passes over a byte order mark.
    pub bom: bool,
    pub modes: Modes,
    pub misread_fields: Vec<MisreadField>,
    /// Under `layout`, bytes that show a line to hold a real token. See [`margins::first_bytes`].
    pub first_bytes: Option<Vec<u8>>,
    /// Under `layout`, the role of each action.
    pub roles: Vec<Role>,
}

impl Plan {
    pub fn new(spec: &Spec, machine: &Machine) -> Plan {
        let (actions, parent_only_modes) = (Actions::new(spec, machine), spec.parent_only_modes());
        let max_nodes = match spec.options.backend {
            Some(Backend::Table) => None,
            Some(Backend::Direct) => Some(usize::MAX),
            None => Some(MAX_DIRECT_NODES),
        };
        let direct = max_nodes
            .and_then(|max| direct::build::build(machine, &actions, &parent_only_modes, max));
        let shortcuts = match direct {
            Some(_) => Shortcuts::default(),
            None => Shortcuts::new(machine, &actions),
        };
        let layout = spec.options.layout.as_ref();
        // Under `layout` each line costs mispredicted branches, so a tape saves next to nothing.
        let wants_tape = matches!(spec.dialect, Dialect::Native)
            && layout.is_none()
            && !spec.options.is_without_tape;
        Plan {
            keywords: machine
                .keyword_sets
                .iter()
                .map(|set| KeywordTable::new(set, &actions))
                .collect(),
            tables: Tables::new(machine, &actions, spec, &shortcuts),
            memo: MemoSize::new(machine),
            fused: wants_tape.then(|| Fused::new(spec, machine, &actions)).flatten(),
            first_bytes: actions.newline.map(|_| margins::first_bytes(spec, machine, &actions)),
            roles: layout.map_or(Vec::new(), |layout| roles::roles(spec, layout, &actions)),
            matches_end: machine.ends_input.contains(&true),
            bom: machine.bom,
            modes: Modes::new(spec, machine),
            misread_fields: numbers::misread_fields(spec),
            actions,
            direct,
            shortcuts,
        }
    }

    /// Whether a debug build is to use the table in place of the direct code. Unoptimised, each block
    /// adds to the function's stack frame.
    pub fn debugs_with_table(&self) -> bool {
        self.direct.as_ref().is_some_and(|direct| direct.nodes.len() > MAX_DIRECT_NODES)
    }

    /// The names of the optimisations in use, for tests to show that they reach each.
    #[cfg(feature = "__instrument")]
    pub fn optimisations(&self) -> Vec<&'static str> {
        let own = [
            ("hashed keywords", !self.keywords.is_empty()),
            ("folded keywords", self.keywords.iter().any(|table| table.folds)),
            ("long keywords", self.keywords.iter().any(|table| !table.long.is_empty())),
            ("wide folds", self.tables.wide_folds.is_some()),
            ("trails", self.memo.is_some_and(|memo| memo.trails > 0)),
            ("tape", self.fused.is_some()),
            ("tape with look-ups", self.fused.as_ref().is_some_and(|it| it.keywords.is_some())),
            ("table with blanks", !self.shortcuts.blanks.is_empty()),
            ("table with skips", !self.shortcuts.skips.is_empty()),
            ("splitter", !self.tables.splitters.is_empty()),
        ];
        let direct = self.direct.iter().flat_map(Direct::optimisations);
        own.into_iter().chain(direct).filter_map(|(name, used)| used.then_some(name)).collect()
    }
}
