//! Numbers the *actions*: what is done with a match. Rules that make the same plain token share an
//! action, and so do rules that only skip.

use lexgen_core::__private::{Machine, RuleId};

use super::captures::{Captures, Filling};
use crate::spec::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action(pub u32);

/// A grammar's actions. The *plain* ones, which make a token with no code of the user's, come first.
/// Then come the action that skips, an action for each remaining rule, and the keyword lookups.
pub struct Actions {
    /// The indices of the variants with a plain action: every unit variant, and those that a rule fills
    /// with its lexeme. A variant's index is its action, so that a `match` from action to variant
    /// compiles to nothing.
    pub plain: Vec<usize>,
    /// Whether any variant in `plain` has a field.
    pub has_slices: bool,
    /// The action of the `newline` variant, if the grammar has `layout`.
    pub newline: Option<Action>,
    skip: Action,
    /// For each action after the skip, the index of its rule.
    pub others: Vec<usize>,
    /// For each rule, how its groups fill its variant, if they do.
    pub fillings: Vec<Option<Filling>>,
    /// For each rule, the groups of its opener, if its closer repeats any.
    pub quoted: Vec<Option<Captures>>,
    by_rule: Vec<Action>,
    openers: Vec<Action>,
    /// For each action, the result of [`Actions::precedent`].
    precedents: Vec<Option<u16>>,
}

impl Actions {
    pub fn new(spec: &Spec, machine: &Machine) -> Self {
        let mut is_plain: Vec<_> =
            spec.variants.iter().map(|variant| variant.fields.is_empty()).collect();
        for index in
            spec.rules.iter().filter(|rule| rule.runs_no_code()).filter_map(|rule| rule.variant)
        {
            is_plain[index] |= spec.variants[index].holds_slice;
        }
        let newline = spec.options.layout.as_ref().map(|layout| layout.newline);
        newline.into_iter().for_each(|index| is_plain[index] = true);
        let plain: Vec<_> = (0..is_plain.len()).filter(|&index| is_plain[index]).collect();
        let skip = spec.variants.len();
        let (mut others, mut by_rule) = (Vec::new(), Vec::new());
        for (index, rule) in spec.rules.iter().enumerate() {
            let shared =
                rule.variant.map_or(Some(skip), |variant| is_plain[variant].then_some(variant));
            let number = shared.filter(|_| rule.is_bare()).unwrap_or_else(|| {
                others.push(index);
                skip + others.len()
            });
            by_rule.push(Action(number as u32));
        }
        let fillings: Vec<_> =
            spec.rules.iter().map(|rule| Filling::of(rule, machine.bom)).collect();
        let quoted = spec.rules.iter().map(|rule| rule.through.as_ref()?.groups.as_ref());
        let quoted: Vec<_> =
            quoted.map(|groups| Some(Captures::new(groups?, machine.bom))).collect();
        let has_slices = plain.iter().any(|&index| !spec.variants[index].fields.is_empty());
        let newline = newline.map(|index| Action(index as u32));
        let of_variants = spec.variants.iter().map(|variant| variant.precedent);
        let of_others = others.iter().map(|&rule| spec.variant_of(&spec.rules[rule])?.precedent);
        let openers = by_rule.iter().zip(&spec.rules).filter(|(_, rule)| rule.through.is_some());
        Actions {
            openers: openers.map(|(&action, _)| action).collect(),
            precedents: of_variants.chain([None]).chain(of_others).collect(),
            plain,
            has_slices,
            newline,
            skip: Action(skip as u32),
            others,
            fillings,
            quoted,
            by_rule,
        }
    }

    pub fn of(&self, rule: RuleId) -> Action {
        self.by_rule[rule.index()]
    }

    pub fn skip(&self) -> Action {
        self.skip
    }

    /// The precedent that `action` gives the next token, or `None` if it makes trivia or no token.
    pub fn precedent(&self, action: Action) -> Option<usize> {
        self.precedents[action.0 as usize].map(usize::from)
    }

    /// Whether `action` is that of a rule with `through`.
    pub fn has_closer(&self, action: Action) -> bool {
        self.openers.contains(&action)
    }

    pub fn is_plain(&self, action: Action) -> bool {
        action < self.skip()
    }

    /// The action that looks the lexeme up in the keyword table with the index `table`.
    pub fn lookup(&self, table: usize) -> Action {
        Action(self.skip().0 + (1 + self.others.len() + table) as u32)
    }
}
