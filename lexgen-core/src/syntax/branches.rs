//! Splits a pattern with a lazy repeat into *branches*, which compete by length.
//!
//! A lazy repeat makes its branch prefer the first match to the longest. In `[0-9]+|[0-9]+\.[0-9]+|'.*?'`
//! that must hold for the quoted text alone, so each of the three alternatives is a branch.

use super::tree::{Node, NodeId, Repeat, Tree};

/// Each branch has a copy of the text around it, so a choice among more lazy alternatives than this
/// is not split.
const MOST_COPIES: usize = 1024;

/// Rewrites `id` as an alternation of its branches.
pub fn of(tree: &mut Tree, id: NodeId) -> NodeId {
    let branches = split(tree, id);
    tree.add(Node::Either(branches))
}

/// Splits `id` at the choices that lead to its first lazy repeat. Later choices stay together,
/// because they end that repeat: if `.*?(a|b)` were split, `.*?b` would run past an `a`.
fn split(tree: &mut Tree, id: NodeId) -> Vec<NodeId> {
    if !tree.facts(id).lazy {
        return vec![id];
    }
    match tree.node(id).clone() {
        Node::Either(choices) => choices.into_iter().flat_map(|one| split(tree, one)).collect(),
        Node::Concat(parts) => {
            let at = parts.iter().position(|&part| tree.facts(part).lazy).unwrap_or(0);
            let middles = split(tree, parts[at]);
            let (lazy, plain): (Vec<_>, Vec<_>) =
                middles.into_iter().partition(|&one| tree.facts(one).lazy);
            if lazy.len() > MOST_COPIES {
                return vec![id];
            }
            let plain = (!plain.is_empty()).then(|| tree.add(Node::Either(plain)));
            let back = tree.concat(parts[at + 1..].to_vec());
            let front = tree.concat(parts[..at].to_vec());
            let middles = lazy.into_iter().chain(plain);
            middles.map(|middle| tree.concat(vec![front, middle, back])).collect()
        }
        Node::Repeat(Repeat { body, min: 0, max: Some(1), greedy: true }) => {
            let mut branches = split(tree, body);
            branches.push(tree.concat(Vec::new()));
            branches
        }
        _ => vec![id],
    }
}

/// Rewrites `id` so that a lazy repeat is greedy if nothing has to follow it, as it is for logos.
pub fn greedy_at_end(tree: &mut Tree, id: NodeId) -> NodeId {
    if !tree.facts(id).lazy {
        return id;
    }
    let node = match tree.node(id).clone() {
        Node::Either(choices) => {
            Node::Either(choices.into_iter().map(|one| greedy_at_end(tree, one)).collect())
        }
        Node::Concat(mut parts) => {
            let last = tree.last_needed(&parts);
            for part in &mut parts[last..] {
                *part = greedy_at_end(tree, *part);
            }
            Node::Concat(parts)
        }
        Node::Repeat(repeat @ Repeat { body, min, .. }) => {
            let body = if min <= 1 { greedy_at_end(tree, body) } else { body };
            Node::Repeat(Repeat { body, greedy: true, ..repeat })
        }
        Node::Set(_) | Node::Look(_) => return id,
    };
    tree.add(node)
}
