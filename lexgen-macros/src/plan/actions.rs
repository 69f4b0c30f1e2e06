//! Numbers what is done with a match. Rules that do the same share a number.

use lexgen_core::__private::{CollectVec, Role, RuleId};
use proc_macro2::Ident;

use super::captures::{Captures, Filling};
use crate::spec::{ModeChange, Spec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action(pub u32);

impl Action {
    /// The runtime's action for text that no rule matches.
    pub const UNEXPECTED: Action = Action(u32::MAX);
}

/// What the precedent is after an action.
#[derive(Clone, Copy)]
pub enum Sequel {
    Is(u16),
    Same,
    Unknown,
}

/// First come the plain actions, which run no code of the user's, then the skip, then the rest.
pub struct Actions {
    /// The variant of each plain action: every unit variant, and those that a rule gives its lexeme.
    /// They are in the enum's order, so that a `match` on them compiles to a lookup or to nothing.
    pub plain: Vec<usize>,
    /// The rule of each action after the skip.
    pub others: Vec<usize>,
    /// For each mode, the actions after which it is no use to match ahead.
    pub exits: Vec<Vec<Action>>,
    /// For each rule, how its groups fill its variant, if they do.
    pub fillings: Vec<Option<Filling>>,
    /// For each rule, the groups of its opener, if its closer repeats any.
    pub quoted: Vec<Option<Captures>>,
    by_rule: Vec<Action>,
}

impl Actions {
    pub fn new(spec: &Spec) -> Self {
        let mut is_plain =
            spec.variants.iter().map(|variant| variant.fields.is_empty()).collect_vec();
        for index in spec.rules.iter().filter(|rule| rule.is_bare()).filter_map(|rule| rule.variant)
        {
            is_plain[index] |= spec.variants[index].holds_slice;
        }
        let plain = (0..is_plain.len()).filter(|&index| is_plain[index]).collect_vec();
        let skip = plain.len();
        let (mut others, mut by_rule) = (Vec::new(), Vec::new());
        for (index, rule) in spec.rules.iter().enumerate() {
            let shared =
                rule.variant.map_or(Some(skip), |variant| plain.binary_search(&variant).ok());
            let number = shared.filter(|_| rule.is_bare()).unwrap_or_else(|| {
                others.push(index);
                skip + others.len()
            });
            by_rule.push(Action(number as u32));
        }
        let exits = (0..spec.options.modes.len().max(1)).map(|mode| exits(spec, mode, &by_rule));
        let fillings = spec.rules.iter().map(|rule| Filling::of(rule, &spec.options)).collect_vec();
        let quoted = spec.rules.iter().map(|rule| rule.through.as_ref()?.groups.as_ref());
        let quoted = quoted.map(|groups| Some(Captures::new(groups?, &spec.options))).collect_vec();
        Actions { plain, others, exits: exits.collect_vec(), fillings, quoted, by_rule }
    }

    /// The runtime's `Sequel` of each action, and last that of an error. Empty if no rule asks for
    /// the token before.
    pub fn sequels(&self, spec: &Spec) -> Vec<Sequel> {
        if spec.grammar.last_precedent == 0 {
            return Vec::new();
        }
        let of = |variant: usize| spec.variants[variant].precedent.map_or(Sequel::Same, Sequel::Is);
        let others = self.others.iter().map(|_| Sequel::Unknown);
        let all = self.plain.iter().map(|&variant| of(variant)).chain([Sequel::Same]).chain(others);
        all.chain([spec.options.fallback.map_or(Sequel::Same, of)]).collect_vec()
    }

    pub fn of(&self, rule: RuleId) -> Action {
        self.by_rule[rule.index()]
    }

    pub fn skip(&self) -> Action {
        Action(self.plain.len() as u32)
    }

    pub fn is_plain(&self, action: Action) -> bool {
        action < self.skip()
    }

    /// The action that stands for looking the lexeme up in a keyword table. These come last.
    pub fn lookup(&self, table: usize) -> Action {
        Action(self.skip().0 + (1 + self.others.len() + table) as u32)
    }
}

/// Those of openers, and those that are likely to leave the mode. A pop is not, where the mode pushes
/// itself, as it does for nested braces.
fn exits(spec: &Spec, mode: usize, by_rule: &[Action]) -> Vec<Action> {
    let is_own = |to: &Ident| spec.options.modes[mode] == *to;
    let live = (0..spec.rules.len()).filter(|&rule| spec.grammar.rules[rule].modes.contains(&mode));
    let change = |rule: usize| spec.rules[rule].mode_change.as_ref();
    let nests =
        live.clone().any(|rule| matches!(change(rule), Some(ModeChange::Push(to)) if is_own(to)));
    let leaving = live.filter(|&rule| match change(rule) {
        _ if spec.grammar.rules[rule].role != Role::Usual => true,
        Some(ModeChange::Push(to) | ModeChange::Switch(to)) => !is_own(to),
        Some(ModeChange::Pop) => !nests,
        None => false,
    });
    leaving.map(|rule| by_rule[rule]).collect_vec()
}
