//! `until`: a lookahead that starts at every symbol of a token.
//!
//! Take `.+` until `ab`. Each symbol that the head reads starts a *veto*, a thread of `ab`. If one
//! matches, the threads that read its first symbol are void. A match takes the vetoes under way as
//! its guard, so on `xab` that of `xa` falls, and that of `x` stands.

use super::closure::{Closer, Gap};
use super::subset::Watch;
use crate::alphabet::ClassId;
use crate::grammar::RuleId;
use crate::limits;
use crate::nfa::{Nfa, Thread};

/// Watches once the context ahead is known.
#[derive(Default)]
pub struct Closed {
    /// All their threads read a symbol next.
    pub watches: Vec<Watch>,
    /// The rules that match here, each with the vetoes that could yet undo it.
    pub matches: Vec<(RuleId, Vec<Thread>)>,
    pub met_look: bool,
}

pub fn close(nfa: &Nfa, closer: &mut Closer, watches: &[Watch], gap: Gap) -> Closed {
    let mut closed = Closed::default();
    for watch in watches {
        let rule = nfa.state(watch.threads[0]).rule;
        let (old, own) = (closer.close(&watch.vetoes, gap), closer.close(&watch.threads, gap));
        let new = closer.close(nfa.entry(rule).until.as_slice(), gap);
        closed.met_look |= old.met_look || own.met_look || new.met_look;
        if !old.matched.is_empty() {
            continue;
        }
        if !own.matched.is_empty() {
            closed.matches.push((rule, old.readers.clone()));
        }
        let (mut head, mut tail) = (own.readers.clone(), own.readers);
        head.retain(|&reader| nfa.state(reader).in_token && new.matched.is_empty());
        tail.retain(|&reader| !nfa.state(reader).in_token);
        closed
            .watches
            .push(Watch { threads: head, vetoes: [&old.readers[..], &new.readers].concat() });
        closed.watches.push(Watch { threads: tail, vetoes: old.readers });
    }
    closed.watches.retain(|watch| !watch.threads.is_empty());
    closed
}

/// Reads a symbol of `class`. A rule's watches that come to the same vetoes are joined.
pub fn advance(nfa: &Nfa, closer: &mut Closer, watches: &[Watch], class: ClassId) -> Vec<Watch> {
    let mut advanced: Vec<Watch> = Vec::new();
    for watch in watches {
        closer.work +=
            limits::WORK_PER_TRIAL + watch.threads.len() + watch.vetoes.len() + advanced.len();
        let (mut threads, mut vetoes) =
            (nfa.read(&watch.threads, class), nfa.read(&watch.vetoes, class));
        let Some(rule) = threads.first().map(|&thread| nfa.state(thread).rule) else { continue };
        closer.normalize(&mut vetoes);
        let is_alike =
            |other: &&mut Watch| nfa.state(other.threads[0]).rule == rule && other.vetoes == vetoes;
        match advanced.iter_mut().find(is_alike) {
            Some(other) => other.threads.append(&mut threads),
            None => advanced.push(Watch { threads, vetoes }),
        }
    }
    advanced.iter_mut().for_each(|watch| closer.normalize(&mut watch.threads));
    advanced
}
