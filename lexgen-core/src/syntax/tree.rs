//! Patterns as a shared tree over symbols. A definition or a repeat is never copied here, so
//! a pattern's size is known before anything that large is built.

use std::collections::HashMap;

use regex_syntax::hir::{Look, LookSet};

use crate::look::{self, Context};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

/// The symbols `first..=last`: scalar values, or bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolRange {
    pub first: u32,
    pub last: u32,
}

impl SymbolRange {
    pub fn new(first: impl Into<u32>, last: impl Into<u32>) -> Self {
        SymbolRange { first: first.into(), last: last.into() }
    }

    pub fn single(symbol: impl Into<u32> + Copy) -> Self {
        Self::new(symbol, symbol)
    }
}

#[derive(Clone, Copy)]
pub struct Repeat {
    pub body: NodeId,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

#[derive(Clone)]
pub enum Node {
    /// One symbol out of sorted, disjoint ranges.
    Set(Vec<SymbolRange>),
    Look(Look),
    Concat(Vec<NodeId>),
    /// Alternatives in order of preference, which matters only for lazy repeats and capture groups.
    Either(Vec<NodeId>),
    Repeat(Repeat),
}

/// What is known of a node without walking it. Lengths are in symbols.
#[derive(Clone, Copy)]
pub struct Facts {
    pub min_len: u64,
    pub max_len: Option<u64>,
    /// An upper bound on the number of NFA states that the node takes.
    pub size: u64,
    pub depth: u32,
    /// Whether the node holds a lazy repeat.
    pub lazy: bool,
    /// Whether the node holds a counted repeat, such as `a{2}`.
    pub counts: bool,
    /// The assertions in the node.
    pub looks: LookSet,
}

impl Facts {
    pub fn fixed_len(&self) -> Option<u64> {
        self.max_len.filter(|&max| max == self.min_len)
    }
}

#[derive(Default)]
pub struct Tree {
    nodes: Vec<(Node, Facts)>,
    sets: HashMap<Vec<SymbolRange>, NodeId>,
}

impl Tree {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize].0
    }

    pub fn facts(&self, id: NodeId) -> Facts {
        self.nodes[id.0 as usize].1
    }

    /// The node for a set of symbols. Equal sets share one node.
    pub fn set(&mut self, ranges: Vec<SymbolRange>) -> NodeId {
        if let Some(&id) = self.sets.get(&ranges) {
            return id;
        }
        let id = self.add(Node::Set(ranges.clone()));
        self.sets.insert(ranges, id);
        id
    }

    pub fn concat(&mut self, parts: Vec<NodeId>) -> NodeId {
        match parts[..] {
            [only] => only,
            _ => self.add(Node::Concat(parts)),
        }
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        let facts = self.facts_of(&node);
        self.nodes.push((node, facts));
        NodeId(self.nodes.len() as u32 - 1)
    }

    fn facts_of(&self, node: &Node) -> Facts {
        let looks = LookSet::empty();
        let empty = Facts {
            min_len: 0,
            max_len: Some(0),
            size: 1,
            depth: 0,
            lazy: false,
            counts: false,
            looks,
        };
        match node {
            Node::Set(_) => Facts { min_len: 1, max_len: Some(1), ..empty },
            Node::Look(look) => Facts { looks: LookSet::singleton(*look), ..empty },
            Node::Concat(parts) => {
                self.combine(empty, parts, u64::saturating_add, u64::saturating_add)
            }
            Node::Either(parts) => {
                self.combine(Facts { min_len: u64::MAX, ..empty }, parts, u64::min, u64::max)
            }
            Node::Repeat(repeat) => {
                let body = self.facts(repeat.body);
                let copies = u64::from(repeat.max.unwrap_or(repeat.min).max(1));
                Facts {
                    min_len: body.min_len.saturating_mul(repeat.min.into()),
                    max_len: match (body.max_len, repeat.max) {
                        (Some(0), _) | (_, Some(0)) => Some(0),
                        (len, max) => len.zip(max).map(|(len, max)| len.saturating_mul(max.into())),
                    },
                    size: body.size.saturating_add(1).saturating_mul(copies),
                    depth: body.depth + 1,
                    lazy: body.lazy || !repeat.greedy,
                    counts: body.counts || copies > 1,
                    looks: body.looks,
                }
            }
        }
    }

    /// Whether `id` matches the empty text between two symbols.
    pub fn is_empty_between(&self, id: NodeId, behind: Context, ahead: Context) -> bool {
        let is_empty = |&part: &NodeId| self.is_empty_between(part, behind, ahead);
        match self.node(id) {
            _ if self.facts(id).looks.is_empty() => self.facts(id).min_len == 0,
            Node::Set(_) => false,
            &Node::Look(look) => look::holds(look, behind, ahead),
            Node::Concat(parts) => parts.iter().all(is_empty),
            Node::Either(choices) => choices.iter().any(is_empty),
            Node::Repeat(repeat) => repeat.min == 0 || is_empty(&repeat.body),
        }
    }

    /// Whether `id` has a lazy repeat after which nothing has to match, so that it never repeats.
    pub fn ends_lazily(&self, id: NodeId) -> bool {
        match self.node(id) {
            _ if !self.facts(id).lazy => false,
            Node::Either(choices) => choices.iter().any(|&one| self.ends_lazily(one)),
            Node::Concat(parts) => {
                parts[self.last_needed(parts)..].iter().any(|&part| self.ends_lazily(part))
            }
            Node::Repeat(Repeat { greedy: false, min, max, .. }) if *max != Some(*min) => true,
            Node::Repeat(repeat) => repeat.max != Some(0) && self.ends_lazily(repeat.body),
            Node::Set(_) | Node::Look(_) => false,
        }
    }

    /// The index of the last of `parts` that asks anything of the input, or 0 if none does.
    pub fn last_needed(&self, parts: &[NodeId]) -> usize {
        let is_needed = |facts: Facts| facts.min_len > 0 || !facts.looks.is_empty();
        parts.iter().rposition(|&part| is_needed(self.facts(part))).unwrap_or(0)
    }

    fn combine(
        &self,
        mut all: Facts,
        parts: &[NodeId],
        min_len: fn(u64, u64) -> u64,
        max_len: fn(u64, u64) -> u64,
    ) -> Facts {
        for &part in parts {
            let part = self.facts(part);
            all.min_len = min_len(all.min_len, part.min_len);
            all.max_len = all.max_len.zip(part.max_len).map(|(a, b)| max_len(a, b));
            all.size = all.size.saturating_add(part.size);
            all.depth = all.depth.max(part.depth + 1);
            all.lazy |= part.lazy;
            all.counts |= part.counts;
            all.looks = all.looks.union(part.looks);
        }
        all
    }

    /// The distinct sets under `roots`, in a fixed order.
    pub fn sets_under(&self, mut roots: Vec<NodeId>) -> Vec<(NodeId, &[SymbolRange])> {
        let mut seen = vec![false; self.nodes.len()];
        let mut sets = Vec::new();
        while let Some(id) = roots.pop() {
            if std::mem::replace(&mut seen[id.0 as usize], true) {
                continue;
            }
            match self.node(id) {
                Node::Set(ranges) => sets.push((id, &ranges[..])),
                Node::Look(_) => {}
                Node::Concat(parts) | Node::Either(parts) => roots.extend(parts),
                Node::Repeat(repeat) => roots.push(repeat.body),
            }
        }
        sets
    }
}
