//! Numbers what is done with a match. Rules that do the same share a number.

use lexgen_core::__private::{CollectVec, RuleId};

use crate::spec::{ModeChange, RuleSpec, Spec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action(pub u32);

impl Action {
    /// The runtime's action for text that no rule matches.
    pub const UNEXPECTED: Action = Action(u32::MAX);
}

/// First come the plain actions, which run no code of the user's, then the skip, then the rest.
pub struct Actions {
    /// The variant of each plain action: every unit variant, and those that a rule gives its lexeme.
    /// They are in the enum's order, so that a `match` on them compiles to a lookup or to nothing.
    pub plain: Vec<usize>,
    /// The rule of each action after the skip.
    pub others: Vec<usize>,
    /// For each mode, the actions that are likely to leave it.
    pub exits: Vec<Vec<Action>>,
    by_rule: Vec<Action>,
}

impl Actions {
    pub fn new(spec: &Spec) -> Self {
        let is_bare = |rule: &RuleSpec| rule.callback.is_none() && rule.mode_change.is_none();
        let mut is_plain =
            spec.variants.iter().map(|variant| variant.fields.is_empty()).collect_vec();
        for index in spec.rules.iter().filter(|rule| is_bare(rule)).filter_map(|rule| rule.variant)
        {
            is_plain[index] |= spec.variants[index].holds_slice;
        }
        let plain = (0..is_plain.len()).filter(|&index| is_plain[index]).collect_vec();
        let skip = plain.len();
        let (mut others, mut by_rule) = (Vec::new(), Vec::new());
        for (index, rule) in spec.rules.iter().enumerate() {
            let shared =
                rule.variant.map_or(Some(skip), |variant| plain.binary_search(&variant).ok());
            let number = shared.filter(|_| is_bare(rule)).unwrap_or_else(|| {
                others.push(index);
                skip + others.len()
            });
            by_rule.push(Action(number as u32));
        }
        let exits = (0..spec.options.modes.len()).map(|mode| exits(spec, mode, &by_rule));
        Actions { plain, others, exits: exits.collect_vec(), by_rule }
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

/// A pop is not among them where the mode pushes itself, as it does for nested braces.
fn exits(spec: &Spec, mode: usize, by_rule: &[Action]) -> Vec<Action> {
    let name = &spec.options.modes[mode];
    let live = (0..spec.rules.len()).filter(|&rule| spec.grammar.rules[rule].modes.contains(&mode));
    let changes =
        live.filter_map(|rule| Some((by_rule[rule], spec.rules[rule].mode_change.as_ref()?)));
    let changes = changes.collect_vec();
    let nests =
        changes.iter().any(|(_, change)| matches!(change, ModeChange::Push(to) if to == name));
    let leaving = changes.into_iter().filter(|(_, change)| match change {
        ModeChange::Push(to) | ModeChange::Switch(to) => to != name,
        ModeChange::Pop => !nests,
    });
    leaving.map(|(action, _)| action).collect_vec()
}
