//! Finds where an attempt can *overrun*: read any distance past the end of its token. Only there
//! can longest match become quadratic, so only there does a scanner remember its attempts.

use std::collections::HashSet;

use crate::dfa::{self, Starts, State};
use crate::grammar::RuleId;
use crate::limits;

/// For each state, whether an attempt that reaches it may have read past the end of its token.
/// Before any accept, what was read is not put back: it becomes the token or the error.
pub fn past_token(states: &[State]) -> Vec<bool> {
    let may_be_over = states.iter().map(|state| state.accept.is_some() || !state.in_token);
    dfa::spread(&reversed(&dfa::predecessors(states)), may_be_over.collect(), |_| true)
}

fn reversed(links: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); links.len()];
    for (to, sources) in links.iter().enumerate() {
        sources.iter().for_each(|&from| reversed[from].push(to));
    }
    reversed
}

/// For each state, whether an attempt that passes it can go on to read any distance past its token.
pub fn may_overrun(states: &[State], has_unbounded_tail: impl Fn(RuleId) -> bool) -> Vec<bool> {
    let predecessors = dfa::predecessors(states);
    let endless = loops_without_accept(states, &predecessors, &reversed(&predecessors));
    let past_token = past_token(states);
    let overruns = states.iter().enumerate().map(|(id, state)| match state.accept {
        Some(accept) => has_unbounded_tail(accept.rule),
        None => endless[id] && past_token[id],
    });
    dfa::spread(&predecessors, overruns.collect(), |_| true)
}

/// For each state, whether an attempt can go on from it for ever without meeting an accept.
fn loops_without_accept(
    states: &[State],
    predecessors: &[Vec<usize>],
    successors: &[Vec<usize>],
) -> Vec<bool> {
    let mut live_successors: Vec<usize> = successors.iter().map(Vec::len).collect();
    let mut endless: Vec<bool> =
        states.iter().map(|state| state.accept.is_none() && !state.edges.is_empty()).collect();
    let mut ended: Vec<usize> = (0..states.len()).filter(|&id| !endless[id]).collect();
    while let Some(id) = ended.pop() {
        for &from in &predecessors[id] {
            live_successors[from] -= 1;
            if live_successors[from] == 0 && std::mem::take(&mut endless[from]) {
                ended.push(from);
            }
        }
    }
    endless
}

/// Counts how many states that `may_overrun` can be occupied at one place in the input, by attempts
/// that began at different places. If the search is too costly, it returns the number of all such
/// states, which is an upper bound.
pub fn most_at_once(states: &[State], starts: &[Starts], may_overrun: &[bool]) -> usize {
    let all = may_overrun.iter().filter(|&&may| may).count();
    let starts: Vec<_> = starts.iter().flat_map(Starts::distinct).collect();
    let (mut seen, mut pending) = (HashSet::new(), vec![Vec::new()]);
    let (mut most, mut work) = (0, 0);
    while let Some(current) = pending.pop() {
        most = most.max(current.len());
        let mut edges = Vec::new();
        for state in starts.iter().chain(&current).map(|id| &states[id.index()]) {
            work += state.edges.len();
            let onward = state.edges.iter().filter(|edge| may_overrun[edge.to.index()]);
            onward.for_each(|&edge| edges.push(edge));
        }
        if most == all
            || work > all.saturating_mul(limits::OVERLAP_WORK_PER_STATE).min(limits::OVERLAP_WORK)
        {
            return all;
        }
        edges.sort_by_key(|edge| (edge.class.0, edge.to.0));
        edges.dedup();
        for same_class in edges.chunk_by(|a, b| a.class == b.class) {
            let next: Vec<_> = same_class.iter().map(|edge| edge.to).collect();
            if seen.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    most
}
