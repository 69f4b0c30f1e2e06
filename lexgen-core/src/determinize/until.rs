//! Builds `until` into the DFA, as a negative lookahead that starts at every symbol of a token.
//!
//! Take `.+` until `ab`. Each symbol that the head reads also starts a *thread* (a state of the
//! NFA) for the delimiter `ab`. If the delimiter matches, the threads of the head that read its `a`
//! are void. So the head's threads are grouped by the delimiter threads that could void them.
//!
//! A match stays pending while such delimiter threads are alive. On `xab`, the match `xa` is ruled
//! out, and the match `x` holds.

use super::closure::{ClosureBuilder, Gap};
use super::subset::{PendingMatch, UntilGroup};
use crate::alphabet::ClassId;
use crate::limits;
use crate::nfa::Nfa;

/// The groups of a DFA state after their epsilon closure.
#[derive(Default)]
pub struct Closed {
    /// The groups that go on. All their threads read a symbol next.
    pub groups: Vec<UntilGroup>,
    /// The matches that end here, which the delimiter threads under way could yet undo.
    pub matches: Vec<PendingMatch>,
    pub met_look: bool,
}

pub fn close(nfa: &Nfa, closures: &mut ClosureBuilder, groups: &[UntilGroup], gap: Gap) -> Closed {
    let mut closed = Closed::default();
    for group in groups {
        let rule = nfa.state(group.threads[0]).rule;
        let (old, own) =
            (closures.close(&group.delimiters, gap), closures.close(&group.threads, gap));
        let new = closures.close(nfa.entry(rule).until.as_slice(), gap);
        closed.met_look |= old.met_look || own.met_look || new.met_look;
        if !old.matched.is_empty() {
            continue;
        }
        if let Some(&end) = own.matched.first() {
            let mut pending = PendingMatch::new(nfa, end);
            pending.forbidden.extend(&old.readers);
            closed.matches.push(pending);
        }
        let (mut head, mut tail) = (own.readers.clone(), own.readers);
        head.retain(|&reader| nfa.state(reader).in_token && new.matched.is_empty());
        tail.retain(|&reader| !nfa.state(reader).in_token);
        closed.groups.push(UntilGroup {
            threads: head,
            delimiters: [&old.readers[..], &new.readers].concat(),
        });
        closed.groups.push(UntilGroup { threads: tail, delimiters: old.readers });
    }
    closed.groups.retain(|group| !group.threads.is_empty());
    closed
}

/// Moves the groups over a symbol of `class`, and joins those of one rule that are left with the
/// same delimiter threads.
pub fn advance(
    nfa: &Nfa,
    closures: &mut ClosureBuilder,
    groups: &[UntilGroup],
    class: ClassId,
) -> Vec<UntilGroup> {
    let mut advanced: Vec<UntilGroup> = Vec::new();
    for group in groups {
        closures.work += limits::WORK_PER_UNTIL_GROUP
            + group.threads.len()
            + group.delimiters.len()
            + advanced.len();
        let (mut threads, mut delimiters) =
            (nfa.read(&group.threads, class), nfa.read(&group.delimiters, class));
        let Some(rule) = threads.first().map(|&thread| nfa.state(thread).rule) else { continue };
        closures.normalize(&mut delimiters);
        let is_alike = |other: &&mut UntilGroup| {
            nfa.state(other.threads[0]).rule == rule && other.delimiters == delimiters
        };
        match advanced.iter_mut().find(is_alike) {
            Some(other) => other.threads.append(&mut threads),
            None => advanced.push(UntilGroup { threads, delimiters }),
        }
    }
    advanced.iter_mut().for_each(|group| closures.normalize(&mut group.threads));
    advanced
}
