//! A set of characters as a tree over bytes, for byte input.

use std::collections::HashMap;

use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::tree::{Node, NodeId, SymbolRange, Tree};

pub fn encode(tree: &mut Tree, chars: &[SymbolRange]) -> NodeId {
    let sequences: Vec<Utf8Sequence> = chars
        .iter()
        .filter_map(|range| char::from_u32(range.first).zip(char::from_u32(range.last)))
        .flat_map(|(first, last)| Utf8Sequences::new(first, last))
        .collect();
    let sequences: Vec<&[Utf8Range]> = sequences.iter().map(Utf8Sequence::as_slice).collect();
    Trie { tree, suffixes: HashMap::new() }.branch(&sequences)
}

/// Builds a tree from UTF-8 sequences. It shares their prefixes and equal suffixes, which keeps the
/// subset construction small.
struct Trie<'a> {
    tree: &'a mut Tree,
    suffixes: HashMap<Vec<NodeId>, NodeId>,
}

impl Trie<'_> {
    fn branch(&mut self, sequences: &[&[Utf8Range]]) -> NodeId {
        let mut final_bytes = Vec::new();
        // This list alternates between a set of first bytes and the node for what follows them.
        let mut shape = Vec::new();
        for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let lead = SymbolRange::new(group[0][0].start, group[0][0].end);
            if group[0].len() == 1 {
                final_bytes.push(lead);
            } else {
                let rests: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
                shape.extend([self.tree.set(vec![lead]), self.branch(&rests)]);
            }
        }
        if !final_bytes.is_empty() || shape.is_empty() {
            shape.push(self.tree.set(final_bytes));
        }
        if let Some(&known) = self.suffixes.get(&shape) {
            return known;
        }
        let choices: Vec<_> = shape.chunks(2).map(|pair| self.tree.concat(pair.into())).collect();
        let node = match choices[..] {
            [only] => only,
            _ => self.tree.add(Node::Either(choices)),
        };
        self.suffixes.insert(shape, node);
        node
    }
}
