//! What a pattern's shape alone says of its groups: which always take part, and which are always
//! the same number of bytes from an end of the lexeme.

use std::collections::HashMap;

use crate::grammar::Encoding;
use crate::syntax::Marked;
use crate::syntax::tree::{Node, NodeId, SymbolRange};

#[derive(Debug)]
pub struct Group {
    pub name: Option<String>,
    /// Whether the pattern can match without this group.
    pub is_optional: bool,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Fixed {
        start: Offset,
        end: Offset,
    },
    /// The group must be searched for, and has this index among the groups of the rule's finder.
    Searched(usize),
}

/// A position in the lexeme, in bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Offset {
    AfterStart(u32),
    BeforeEnd(u32),
}

/// What holds of a node in every match of the pattern.
#[derive(Clone, Copy)]
struct Surroundings {
    /// How many bytes of the lexeme come before the node and after it, where that never varies.
    before: Option<u32>,
    after: Option<u32>,
    is_optional: bool,
}

pub struct Survey<'a> {
    pattern: &'a Marked,
    encoding: Encoding,
    widths: HashMap<NodeId, Option<u32>>,
    surroundings: HashMap<NodeId, Surroundings>,
}

impl Survey<'_> {
    pub fn groups(pattern: &Marked, encoding: Encoding) -> Vec<Group> {
        let mut survey =
            Survey { pattern, encoding, widths: HashMap::new(), surroundings: HashMap::new() };
        let whole = Surroundings { before: Some(0), after: Some(0), is_optional: false };
        survey.visit(pattern.root, whole);
        let mut searched = 0;
        let groups = pattern.groups.iter().map(|group| {
            let place = survey.fixed_place(group.node).unwrap_or_else(|| {
                searched += 1;
                Place::Searched(searched - 1)
            });
            let is_optional = survey.surroundings.get(&group.node).is_none_or(|it| it.is_optional);
            Group { name: group.name.clone(), is_optional, place }
        });
        groups.collect()
    }

    fn fixed_place(&mut self, group: NodeId) -> Option<Place> {
        let Surroundings { before, after, is_optional } = *self.surroundings.get(&group)?;
        let width = self.width(group);
        let start = before.map(Offset::AfterStart).or(sum(after, width).map(Offset::BeforeEnd))?;
        let end = sum(before, width).map(Offset::AfterStart).or(after.map(Offset::BeforeEnd))?;
        (!is_optional).then_some(Place::Fixed { start, end })
    }

    fn visit(&mut self, id: NodeId, around: Surroundings) {
        // Only nodes that hold no group are shared, so one visit is enough.
        if self.surroundings.contains_key(&id) {
            return;
        }
        self.surroundings.insert(id, around);
        let adrift = |is_optional| Surroundings { before: None, after: None, is_optional };
        match self.pattern.tree.node(id) {
            Node::Set(_) | Node::Look(_) => {}
            Node::Concat(parts) => {
                let mut afters = vec![around.after; parts.len()];
                for index in (1..parts.len()).rev() {
                    afters[index - 1] = sum(afters[index], self.width(parts[index]));
                }
                let mut before = around.before;
                for (&part, after) in parts.iter().zip(afters) {
                    self.visit(part, Surroundings { before, after, ..around });
                    before = sum(before, self.width(part));
                }
            }
            Node::Either(choices) => choices.iter().for_each(|&one| self.visit(one, adrift(true))),
            Node::Repeat(repeat) => {
                self.visit(repeat.body, adrift(around.is_optional || repeat.min == 0));
            }
        }
    }

    /// The length in bytes of every match of `id`, if all have the same.
    fn width(&mut self, id: NodeId) -> Option<u32> {
        if let Some(&known) = self.widths.get(&id) {
            return known;
        }
        let width = match self.pattern.tree.node(id) {
            Node::Set(_) if self.encoding == Encoding::Bytes => Some(1),
            Node::Set(ranges) => utf8_width(ranges),
            Node::Look(_) => Some(0),
            Node::Concat(parts) => {
                parts.iter().try_fold(0, |all, &part| sum(Some(all), self.width(part)))
            }
            Node::Either(choices) => {
                let first = self.width(choices[0]);
                first.filter(|_| choices.iter().all(|&one| self.width(one) == first))
            }
            Node::Repeat(repeat) if repeat.max == Some(repeat.min) => {
                self.width(repeat.body).and_then(|width| width.checked_mul(repeat.min))
            }
            Node::Repeat(_) => None,
        };
        self.widths.insert(id, width);
        width
    }
}

fn sum(a: Option<u32>, b: Option<u32>) -> Option<u32> {
    a?.checked_add(b?)
}

fn utf8_width(chars: &[SymbolRange]) -> Option<u32> {
    let width = |symbol| char::from_u32(symbol).map(|c| c.len_utf8() as u32);
    width(chars.first()?.first).filter(|&least| width(chars[chars.len() - 1].last) == Some(least))
}
