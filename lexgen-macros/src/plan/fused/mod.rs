//! Builds the automaton of the runtime's `engine/bulk`, where the layout is described.

mod columns;
mod graph;

use lexgen_core::__private::Machine;

use super::actions::Actions;
use graph::{Graph, Mark, Node, TROUBLE};

/// A tape keeps an action in 16 bits.
const MAX_ACTIONS: u32 = u16::MAX as u32;

pub struct Fused {
    pub steps: Vec<u8>,
    pub stride: usize,
    pub actions: Vec<u8>,
    pub inners: u8,
    pub stops: [u8; 2],
    pub known: [u8; 2],
    /// The keyword set to look up.
    pub keywords: Option<usize>,
}

/// The kinds of state, in the order of their numbers.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Kind {
    Blank,
    FirstWord,
    FirstPlain,
    FirstStop,
    Trouble,
    InnerStop,
    InnerPlain,
    InnerWord,
}

impl Fused {
    /// `None` if no token could come from a tape.
    pub fn new(machine: &Machine, actions: &Actions) -> Option<Fused> {
        (!actions.plain.is_empty() && actions.lookup(0).0 < MAX_ACTIONS).then_some(())?;
        let sets = machine.keyword_sets.iter().enumerate().filter(|(_, set)| set.mode == 0);
        let largest = sets.max_by_key(|(_, set)| set.keywords.len()).map(|(index, _)| index);
        let (mut graph, mut keywords) = (Graph::new(machine, actions), None);
        // One set can be looked up. A token that may be of another is trouble.
        for Node { verdict, .. } in &mut graph.nodes {
            verdict.take_if(|verdict| verdict.keywords.is_some() && verdict.keywords != largest);
            keywords = keywords.or(verdict.and_then(|verdict| verdict.keywords));
        }
        Fused::encode(&graph, actions, keywords)
    }

    fn encode(graph: &Graph, actions: &Actions, keywords: Option<usize>) -> Option<Fused> {
        let mut kinds: Vec<_> = graph.nodes.iter().map(|node| kind(node, actions)).collect();
        kinds[usize::from(TROUBLE)] = Kind::Trouble;
        let is_stop = |kind: &Kind| (Kind::FirstStop..=Kind::InnerStop).contains(kind);
        kinds.iter().any(|kind| *kind != Kind::Blank && !is_stop(kind)).then_some(())?;

        let mut order: Vec<_> = (0..kinds.len()).collect();
        order.sort_by_key(|&node| kinds[node] as u64);
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, &node)| numbers[node] = number as u8);

        let stride = order.len().next_power_of_two().max(64);
        let mut steps = vec![0; 255 * stride + 256];
        for (index, column) in graph.columns.iter().enumerate() {
            let targets = order.iter().map(|&node| numbers[graph.nodes[node].row[index] as usize]);
            let targets: Vec<_> = targets.collect();
            for &byte in &column.bytes {
                steps[usize::from(byte) * stride..][..targets.len()].copy_from_slice(&targets);
            }
        }
        let verdicts = order.iter().map(|&node| graph.nodes[node].verdict);
        let ending = verdicts.map(|verdict| verdict.map_or(u16::MAX, |it| it.action.0 as u16));
        let mut ending: Vec<_> = ending.flat_map(u16::to_le_bytes).collect();
        ending.resize(512, 0xFF);

        let below = |limit: Kind| kinds.iter().filter(|&&kind| kind < limit).count();
        let range = |first, after| [below(first) as u8, (below(after) - 1) as u8];
        Some(Fused {
            steps,
            stride,
            actions: ending,
            inners: below(Kind::Trouble) as u8,
            stops: range(Kind::FirstStop, Kind::InnerPlain),
            known: range(Kind::FirstPlain, Kind::InnerWord),
            keywords,
        })
    }
}

fn kind(node: &Node, actions: &Actions) -> Kind {
    let [first, inner] = match node.verdict {
        Some(verdict) if verdict.keywords.is_some() => [Kind::FirstWord, Kind::InnerWord],
        Some(verdict) if actions.is_plain(verdict.action) => [Kind::FirstPlain, Kind::InnerPlain],
        _ => [Kind::FirstStop, Kind::InnerStop],
    };
    match node.mark {
        Mark::Blank => Kind::Blank,
        Mark::First => first,
        Mark::Inner => inner,
    }
}
