//! Numbers what is done with a match. Rules that do the same share a number.

use lexgen_core::__private::{CollectVec, RuleId};

use crate::spec::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action(pub u32);

/// First come the plain actions, which just yield a unit variant, then the skip, then the rest.
pub struct Actions {
    /// The variant of each plain action. Every unit variant has one, so that a `match` on them
    /// compiles to a lookup or to nothing.
    pub plain: Vec<usize>,
    /// The rule of each action after the skip.
    pub others: Vec<usize>,
    by_rule: Vec<Action>,
}

impl Actions {
    pub fn new(spec: &Spec) -> Self {
        let is_bare =
            |rule: &crate::spec::RuleSpec| rule.callback.is_none() && rule.mode_change.is_none();
        let plain: Vec<usize> = (0..spec.variants.len())
            .filter(|&index| spec.variants[index].fields.is_empty())
            .collect_vec();
        let mut others = Vec::new();
        let mut by_rule = Vec::new();
        for (index, rule) in spec.rules.iter().enumerate() {
            let number = match rule.variant.map(|variant| plain.binary_search(&variant)) {
                Some(Ok(position)) if is_bare(rule) => position,
                None if is_bare(rule) => plain.len(),
                _ => {
                    others.push(index);
                    plain.len() + others.len()
                }
            };
            by_rule.push(Action(number as u32));
        }
        Actions { plain, others, by_rule }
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
        Action((self.plain.len() + 1 + self.others.len() + table) as u32)
    }
}
