//! A state's transitions as direct code sees them: by byte, and by class outside ASCII.

use std::collections::{BTreeSet, HashMap};

use lexgen_core::__private::{ClassId, Encoding, Machine, StateId};

use super::runs::ByteSet;
use crate::plan::classes::{narrow_count, wide_intervals};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    State(StateId),
    /// A keyword could go on here in a spelling that the DFA does not hold.
    Retry,
    /// The start states of this mode go different ways, each as it does on this class.
    Varies {
        mode: usize,
        class: ClassId,
    },
}

/// The ways out of a state, one for each target.
pub struct Ways {
    pub narrow: Vec<(ByteSet, Target)>,
    pub wide: Vec<(Vec<u32>, Target)>,
    /// Whether every character outside ASCII has a way.
    pub wide_is_total: bool,
}

impl Ways {
    /// Removes the self-loop of `state` as far as bytes alone decide it, and returns those bytes.
    pub fn take_loop(&mut self, state: StateId) -> Option<ByteSet> {
        let itself = Target::State(state);
        let narrow = self
            .narrow
            .iter()
            .position(|way| way.1 == itself)
            .map(|index| self.narrow.remove(index).0);
        if self.wide_is_total && matches!(self.wide[..], [(_, target)] if target == itself) {
            self.wide.clear();
            return Some(narrow.unwrap_or_default().union(ByteSet::NOT_ASCII));
        }
        narrow
    }
}

pub struct WaysFinder<'a> {
    machine: &'a Machine,
    classes: Vec<Class>,
    wide_classes: usize,
}

#[derive(Clone, Default)]
struct Class {
    bytes: ByteSet,
    has_wide: bool,
    /// The bytes of its symbol. Empty unless it has just one.
    spelling: Vec<u8>,
}

impl<'a> WaysFinder<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        let alphabet = &*machine.alphabet;
        let mut classes = vec![Class::default(); alphabet.contexts.len()];
        (0..narrow_count(alphabet))
            .for_each(|byte| classes[alphabet.class_of(byte).index()].bytes.insert(byte as u8));
        wide_intervals(alphabet)
            .for_each(|interval| classes[interval.class.index()].has_wide = true);
        let mut sizes = vec![0; classes.len()];
        alphabet.intervals.iter().for_each(|interval| {
            sizes[interval.class.index()] += interval.last - interval.first + 1
        });
        for interval in
            alphabet.intervals.iter().filter(|interval| sizes[interval.class.index()] == 1)
        {
            classes[interval.class.index()].spelling = match alphabet.encoding {
                Encoding::Bytes => vec![interval.first as u8],
                Encoding::Utf8 => {
                    char::from_u32(interval.first).into_iter().collect::<String>().into_bytes()
                }
            };
        }
        WaysFinder {
            machine,
            wide_classes: classes.iter().filter(|class| class.has_wide).count(),
            classes,
        }
    }

    pub fn bytes_of(&self, class: ClassId) -> ByteSet {
        self.classes[class.index()].bytes
    }

    pub fn spelling(&self, class: ClassId) -> &[u8] {
        &self.classes[class.index()].spelling
    }

    fn retry_classes(&self, state: StateId) -> impl Iterator<Item = ClassId> {
        self.machine.wide_folds_after(state).map(|twin| self.machine.alphabet.first_class_of(twin))
    }

    pub fn target(&self, state: StateId, class: ClassId) -> Option<Target> {
        if self.retry_classes(state).any(|retry| retry == class) {
            return Some(Target::Retry);
        }
        self.machine.states[state.index()].next(class).map(Target::State)
    }

    /// The one symbol that `state` can read and where that leads, if it does not accept.
    pub fn only_way(&self, id: StateId) -> Option<(&[u8], StateId)> {
        let state = &self.machine.states[id.index()];
        match state.edges[..] {
            [edge] if state.accept.is_none() && self.retry_classes(id).next().is_none() => {
                Some((self.spelling(edge.class), edge.to))
                    .filter(|(spelling, _)| !spelling.is_empty())
            }
            _ => None,
        }
    }

    pub fn ways(&self, state: StateId) -> Ways {
        let retries: Vec<_> = self.retry_classes(state).collect();
        let edges = self.machine.states[state.index()]
            .edges
            .iter()
            .filter(|edge| !retries.contains(&edge.class));
        let all = edges
            .map(|edge| (edge.class, Target::State(edge.to)))
            .chain(retries.iter().map(|&class| (class, Target::Retry)));
        self.grouped(all)
    }

    /// The ways out of all the start states of `mode` together.
    pub fn first_ways(&self, mode: usize) -> Ways {
        let starts = &self.machine.starts[mode];
        let (distinct, mut classes) = (starts.distinct(), BTreeSet::new());
        for &start in &distinct {
            classes.extend(self.machine.states[start.index()].edges.iter().map(|edge| edge.class));
            classes.extend(self.retry_classes(start));
        }
        let mut first_with = HashMap::new();
        self.grouped(classes.into_iter().map(|class| {
            let targets: Vec<_> = distinct.iter().map(|&start| self.target(start, class)).collect();
            let is_uniform =
                !starts.0.contains(&None) && targets.iter().all(|it| *it == targets[0]);
            let target = targets[0].filter(|_| is_uniform).unwrap_or_else(|| Target::Varies {
                mode,
                class: *first_with.entry(targets).or_insert(class),
            });
            (class, target)
        }))
    }

    fn grouped(&self, all: impl Iterator<Item = (ClassId, Target)>) -> Ways {
        let mut ways = Ways { narrow: Vec::new(), wide: Vec::new(), wide_is_total: false };
        for (id, target) in all {
            let class = &self.classes[id.index()];
            if !class.bytes.is_empty() {
                let bytes = way_to(&mut ways.narrow, target);
                *bytes = bytes.union(class.bytes);
            }
            if class.has_wide {
                way_to(&mut ways.wide, target).push(id.0);
            }
        }
        ways.wide_is_total =
            ways.wide.iter().map(|way| way.0.len()).sum::<usize>() == self.wide_classes;
        ways
    }
}

fn way_to<T: Default>(ways: &mut Vec<(T, Target)>, target: Target) -> &mut T {
    let index = ways.iter().position(|way| way.1 == target).unwrap_or(ways.len());
    if index == ways.len() {
        ways.push((T::default(), target));
    }
    &mut ways[index].0
}
