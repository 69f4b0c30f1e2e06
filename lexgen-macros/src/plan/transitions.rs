//! A state's transitions as the fast paths see them: by byte, and by class outside ASCII.

use std::collections::{BTreeSet, HashMap};

use lexgen_core::__private::{ClassId, Context, Encoding, Machine, StateId};

use super::actions::Actions;
use super::blanks::{all_starts_lead, is_blank};
use super::classes::{narrow_count, wide_intervals};
use super::runs::ByteSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    State(StateId),
    /// A keyword that ignores case could go on here outside ASCII, as with the Kelvin sign for `k`. The
    /// DFA does not hold that spelling, so the general scanner takes over.
    Retry,
    /// The start states of `mode` disagree. The target is where `class` leads from the one that applies.
    Varies {
        mode: usize,
        class: ClassId,
    },
}

/// The transitions of a state, grouped by their target.
pub struct Transitions {
    /// The transitions on symbols of one byte.
    pub narrow: Vec<(ByteSet, Target)>,
    /// The transitions on characters outside ASCII, by class.
    pub wide: Vec<(Vec<u32>, Target)>,
    /// Whether every character outside ASCII has a transition.
    pub wide_is_total: bool,
}

impl Transitions {
    /// Removes the one-byte transitions from `state` to itself, and returns their bytes, if any. If all
    /// characters outside ASCII loop too, it also removes those, and adds all bytes from 0x80 on.
    pub fn take_loop(&mut self, state: StateId) -> Option<ByteSet> {
        let itself = Target::State(state);
        let narrow = self
            .narrow
            .iter()
            .position(|group| group.1 == itself)
            .map(|index| self.narrow.remove(index).0);
        if self.wide_is_total && matches!(self.wide[..], [(_, target)] if target == itself) {
            self.wide.clear();
            return Some(narrow.unwrap_or_default().union(ByteSet::NOT_ASCII));
        }
        narrow
    }
}

/// The machine, with what the fast paths need to know about each of its classes.
pub struct MachineView<'a> {
    machine: &'a Machine,
    classes: Vec<Class>,
    wide_classes: usize,
}

#[derive(Clone, Default)]
struct Class {
    bytes: ByteSet,
    has_wide: bool,
    /// The bytes of the class's only symbol. It is empty if the class has several.
    spelling: Vec<u8>,
}

impl<'a> MachineView<'a> {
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
        MachineView {
            machine,
            wide_classes: classes.iter().filter(|class| class.has_wide).count(),
            classes,
        }
    }

    pub fn bytes_of(&self, class: ClassId) -> ByteSet {
        self.classes[class.index()].bytes
    }

    /// The bytes of skipped text that can be passed over before an attempt in `mode` even starts.
    pub fn blank_bytes(&self, actions: &Actions, mode: usize) -> ByteSet {
        let machine = self.machine;
        let Some(start) = machine.starts[mode].0[0] else { return ByteSet::default() };
        let blank = machine.states[start.index()].edges.iter().filter(|edge| {
            all_starts_lead(machine, mode, edge.class, edge.to)
                && is_blank(machine, actions, edge.to)
        });
        blank.fold(ByteSet::default(), |all, edge| all.union(self.bytes_of(edge.class)))
    }

    fn spelling(&self, class: ClassId) -> &[u8] {
        &self.classes[class.index()].spelling
    }

    fn retry_classes(&self, state: StateId) -> impl Iterator<Item = ClassId> {
        self.machine
            .case_variants_after(state)
            .map(|case_variant| self.machine.alphabet.first_class_of(case_variant))
    }

    fn target(&self, state: StateId, class: ClassId) -> Option<Target> {
        if self.retry_classes(state).any(|retry| retry == class) {
            return Some(Target::Retry);
        }
        self.machine.states[state.index()].next(class).map(Target::State)
    }

    /// If the state `id` does not accept and can read just one symbol, returns that symbol's bytes
    /// and where it leads.
    pub fn only_transition(&self, id: StateId) -> Option<(&[u8], StateId)> {
        let state = &self.machine.states[id.index()];
        match state.edges[..] {
            [edge] if state.accept.is_none() && self.retry_classes(id).next().is_none() => {
                Some((self.spelling(edge.class), edge.to))
                    .filter(|(spelling, _)| !spelling.is_empty())
            }
            _ => None,
        }
    }

    pub fn transitions(&self, state: StateId) -> Transitions {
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

    /// The transitions of all the start states of `mode` together.
    pub fn first_transitions(&self, mode: usize) -> Transitions {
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

    /// Where `class` leads from each start state of `mode`, indexed by precedent and then by context.
    pub fn first_targets(
        &self,
        mode: usize,
        class: ClassId,
    ) -> Vec<[Option<Target>; Context::ALL.len()]> {
        let of_precedent = |starts: &[Option<StateId>]| {
            std::array::from_fn(|context| self.target(starts[context]?, class))
        };
        self.machine.starts[mode].by_precedent().map(of_precedent).collect()
    }

    /// Finds the two bytes that end a loop, such as the `*/` of a block comment. `state` loops on
    /// `members`, which must be all bytes but one (`*`). That byte must lead to a state that differs
    /// from `state` on only one byte (`/`). Neither state may accept.
    pub fn closing_pair(&self, state: StateId, members: ByteSet) -> Option<[u8; 2]> {
        let first = members.complement().sole()?;
        let Target::State(after) =
            self.target(state, self.machine.alphabet.class_of(first.into()))?
        else {
            return None;
        };
        let is_silent = |state: StateId| self.machine.states[state.index()].accept.is_none();
        let classes = (0..=self.machine.alphabet.end_of_input().0).map(ClassId);
        let mut differing =
            classes.filter(|&class| self.target(state, class) != self.target(after, class));
        match self.spelling(differing.next()?) {
            &[second] if is_silent(state) && is_silent(after) && differing.next().is_none() => {
                let ends_quietly =
                    self.target(state, self.machine.alphabet.end_of_input()).is_none();
                ends_quietly.then_some([first, second])
            }
            _ => None,
        }
    }

    fn grouped(&self, all: impl Iterator<Item = (ClassId, Target)>) -> Transitions {
        let mut transitions =
            Transitions { narrow: Vec::new(), wide: Vec::new(), wide_is_total: false };
        for (id, target) in all {
            let class = &self.classes[id.index()];
            if !class.bytes.is_empty() {
                let bytes = group_of(&mut transitions.narrow, target);
                *bytes = bytes.union(class.bytes);
            }
            if class.has_wide {
                group_of(&mut transitions.wide, target).push(id.0);
            }
        }
        transitions.wide_is_total =
            transitions.wide.iter().map(|group| group.0.len()).sum::<usize>() == self.wide_classes;
        transitions
    }
}

fn group_of<T: Default>(transitions: &mut Vec<(T, Target)>, target: Target) -> &mut T {
    let index = transitions.iter().position(|group| group.1 == target).unwrap_or(transitions.len());
    if index == transitions.len() {
        transitions.push((T::default(), target));
    }
    &mut transitions[index].0
}
