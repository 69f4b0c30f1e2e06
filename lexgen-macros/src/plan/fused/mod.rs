//! Builds the *fused* automaton that `tokens` and `Parser` run. It is the first mode's DFA over bytes, and
//! never stops: where a token ends, it goes on into the next. The runtime writes its state at each
//! byte to a *tape*, and reads the tokens off that.
//!
//! A token that this automaton cannot match is *unresolved*, and is left to the ordinary scanner.

mod build;
mod closers;
mod columns;
mod graph;
mod modes;
mod spelling;
mod starts;

use lexgen_core::__private::Machine;

use super::actions::Actions;
use crate::spec::Spec;
use graph::{ByteKind, Graph, Node, UNRESOLVED};
use modes::SimilarModes;

/// The runtime keeps an action in 16 bits.
const MAX_ACTIONS: u32 = u16::MAX as u32;

/// The encoded automaton. The runtime's `Fused` describes the fields.
pub struct Fused {
    pub steps: Vec<u8>,
    pub states: usize,
    pub actions: Vec<u8>,
    pub blanks: u8,
    pub entries: Vec<u8>,
    pub inners: u8,
    pub stops: [u8; 2],
    pub wider_stops: [u8; 2],
    pub varying: [u64; 4],
    pub similar_modes: Vec<bool>,
    pub known: [u8; 2],
    /// The index of the keyword set that the runtime looks tokens up in.
    pub keywords: Option<usize>,
}

/// The kinds of state, in the order of their numbers. `First` and `Inner` say on which byte of a token
/// the state is reached. The rest of the name describes a token that ends in the state:
///
/// A `Word` may be a keyword. A `Plain` token needs no code of the user's, and a `Varying` one is
/// plain in the first mode only. A `Stop` is any other, and cannot simply be copied out.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Kind {
    Blank,
    FirstWord,
    FirstPlain,
    FirstVarying,
    FirstStop,
    Unresolved,
    InnerStop,
    InnerVarying,
    InnerPlain,
    InnerWord,
}

impl Fused {
    /// Returns `None` if the automaton would resolve no plain token, or if the grammar has too many
    /// actions.
    pub fn new(spec: &Spec, machine: &Machine, actions: &Actions) -> Option<Fused> {
        (!actions.plain.is_empty() && actions.lookup(0).0 < MAX_ACTIONS).then_some(())?;
        let sets = machine.keyword_sets.iter().enumerate().filter(|(_, set)| set.mode == 0);
        let largest = sets.max_by_key(|(_, set)| set.keywords.len()).map(|(index, _)| index);
        let closers = closers::short_closers(spec, actions);
        let (mut graph, mut keywords) = (build::build(machine, actions, &closers), None);
        // The runtime can look up only one set of keywords. A token that may be in another is
        // unresolved.
        for Node { ending, .. } in &mut graph.nodes {
            ending.take_if(|ending| ending.keywords.is_some() && ending.keywords != largest);
            keywords = keywords.or(ending.and_then(|ending| ending.keywords));
        }
        Fused::encode(
            &graph,
            SimilarModes::new(machine, actions, &graph.columns),
            actions,
            keywords,
        )
    }

    fn encode(
        graph: &Graph,
        modes: SimilarModes,
        actions: &Actions,
        keywords: Option<usize>,
    ) -> Option<Fused> {
        let mut kinds: Vec<_> =
            graph.nodes.iter().map(|node| kind(node, &modes, actions)).collect();
        kinds[usize::from(UNRESOLVED)] = Kind::Unresolved;
        let is_stop = |kind: &Kind| (Kind::FirstStop..=Kind::InnerStop).contains(kind);
        kinds.iter().any(|kind| *kind != Kind::Blank && !is_stop(kind)).then_some(())?;

        let mut order: Vec<_> = (0..kinds.len()).collect();
        order.sort_by_key(|&node| kinds[node] as u64);
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, &node)| numbers[node] = number as u8);

        let mut steps = vec![0; 1 << 16];
        for (index, column) in graph.columns.iter().enumerate() {
            let targets = order.iter().map(|&node| numbers[graph.nodes[node].row[index] as usize]);
            let targets: Vec<_> = targets.collect();
            for &byte in &column.bytes {
                steps[usize::from(byte) * 256..][..targets.len()].copy_from_slice(&targets);
            }
        }
        let endings = order.iter().map(|&node| graph.nodes[node].ending);
        let numbers = endings.map(|ending| ending.map_or(u16::MAX, |it| it.action.0 as u16));
        let mut by_state: Vec<_> = numbers.flat_map(u16::to_le_bytes).collect();
        by_state.resize(512, 0xFF);

        let mut varying = [0; 4];
        for (number, &node) in order.iter().enumerate() {
            let varies = graph.nodes[node].state().is_some_and(|it| modes.varying.contains(&it));
            varying[number / 64] |= u64::from(varies) << (number % 64);
        }

        let below = |limit: Kind| kinds.iter().filter(|&&kind| kind < limit).count();
        let range = |first, after| [below(first) as u8, (below(after) - 1) as u8];
        Some(Fused {
            steps,
            states: order.len(),
            actions: by_state,
            blanks: below(Kind::FirstWord) as u8,
            // The sort is stable and puts blanks first, so state `n` is the one for the blanks before a
            // token with the `StartId` `n`.
            entries: graph.starts.by_precedent.iter().map(|&start| start as u8).collect(),
            inners: below(Kind::Unresolved) as u8,
            stops: range(Kind::FirstStop, Kind::InnerVarying),
            wider_stops: range(Kind::FirstVarying, Kind::InnerPlain),
            varying,
            similar_modes: modes.is_similar,
            known: range(Kind::FirstPlain, Kind::InnerWord),
            keywords,
        })
    }
}

fn kind(node: &Node, modes: &SimilarModes, actions: &Actions) -> Kind {
    let [first, inner] = match node.ending {
        Some(ending) if ending.keywords.is_some() => [Kind::FirstWord, Kind::InnerWord],
        Some(ending) if actions.is_plain(ending.action) => {
            match node.state().is_some_and(|state| modes.varying.contains(&state)) {
                true => [Kind::FirstVarying, Kind::InnerVarying],
                false => [Kind::FirstPlain, Kind::InnerPlain],
            }
        }
        _ => [Kind::FirstStop, Kind::InnerStop],
    };
    match node.reached_on {
        ByteKind::Blank => Kind::Blank,
        ByteKind::First => first,
        ByteKind::Inner => inner,
    }
}
