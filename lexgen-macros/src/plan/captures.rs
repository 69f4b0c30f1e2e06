//! Plans how a rule's capture groups are found, and builds the tables for the runtime's
//! `engine/captures`. A *finder* is the automaton that searches a lexeme for groups, and a *move* is one
//! of its transitions.

use lexgen_core::__private::{self as core, Groups, Marks, Move, Place};

use super::cells::Cells;
use super::classes::ClassMap;
use crate::spec::{FieldGroup, Pairing, RuleSpec};

/// The most groups that all threads of a [`Race`] track together. Each group takes 32 bytes of stack.
const MAX_CARRIED_GROUPS: usize = 1_024;

/// How a rule fills the fields of a variant marked `captures`.
pub struct Filling {
    pub captures: Captures,
    pub fields: Vec<FieldGroup>,
}

pub struct Captures {
    /// Where each group is in the lexeme. `$1` is at index 0.
    pub places: Vec<Place>,
    /// The tables of the search for groups. It is `None` if every group has a fixed place.
    pub finder: Option<FinderTables>,
    /// Whether the groups can depend on the symbol after the lexeme, which a stream must wait for.
    pub looks_past_end: bool,
}

/// A [`core::Finder`] encoded for the runtime, whose `Finder` describes the fields.
pub struct FinderTables {
    pub group_count: usize,
    pub bom: bool,
    pub classes: ClassMap,
    pub class_count: usize,
    pub contexts: Cells,
    pub context_count: usize,
    pub starts: Cells,
    pub ends: Cells,
    pub slots: Cells,
    pub targets: Cells,
    pub marks: Cells,
    /// This is `None` if no state has several moves on one class, so that one thread will do.
    pub race: Option<Race>,
}

/// The further tables of a finder that has to follow several moves at once, as a Pike VM does.
pub struct Race {
    pub first_moves: Cells,
    pub seats: Cells,
    pub threads: usize,
    /// How many groups each thread tracks. For any further groups, the search runs again.
    pub carried: usize,
}

impl Filling {
    pub fn of(rule: &RuleSpec, bom: bool) -> Option<Self> {
        let Pairing { groups, fields } = rule.pairing.as_ref()?;
        Some(Filling { captures: Captures::new(groups, bom), fields: fields.clone() })
    }
}

impl Captures {
    pub fn new(groups: &Groups, bom: bool) -> Self {
        let looks_past_end = groups.finder.as_ref().is_some_and(|finder| {
            let mut by_state = finder.ends.chunks(finder.contexts.len());
            by_state.any(|ends| ends.iter().any(|end| *end != ends[0]))
        });
        Captures {
            places: groups.list.iter().map(|group| group.place).collect(),
            finder: groups.finder.as_ref().map(|finder| FinderTables::new(finder, bom)),
            looks_past_end,
        }
    }
}

impl FinderTables {
    fn new(finder: &core::Finder, bom: bool) -> Self {
        let (mut slots, mut list_starts) = (Vec::new(), Vec::new());
        for list in &finder.marks {
            list_starts.push(slots.len() as u32);
            slots.extend(list.iter().map(|slot| slot + 1).chain([0]));
        }
        let list_start = |marks: Marks| list_starts[marks.0 as usize];
        let ends = finder.ends.iter().map(|end| end.map_or(0, |marks| list_start(marks) + 1));
        // The last row is for the dead state.
        let ends: Vec<_> = ends.chain(finder.contexts.iter().map(|_| 0)).collect();
        let is_race = finder.moves.iter().any(|moves| moves.len() > 1);
        let moves = if is_race { finder.moves.concat() } else { only_moves(finder) };
        let stride = if is_race { 1 } else { finder.class_count() as u32 };
        FinderTables {
            group_count: finder.group_count,
            bom,
            classes: ClassMap::new(&finder.alphabet),
            class_count: finder.class_count(),
            contexts: Cells::new(&contexts_by_class(finder)),
            context_count: finder.contexts.len(),
            starts: Cells::new(&finder.starts),
            ends: Cells::new(&ends),
            slots: Cells::new(&slots),
            targets: Cells::new(&moves.iter().map(|one| one.to * stride).collect::<Vec<_>>()),
            marks: Cells::new(&moves.iter().map(|one| list_start(one.marks)).collect::<Vec<_>>()),
            race: is_race.then(|| Race::new(finder, &moves)),
        }
    }
}

impl Race {
    fn new(finder: &core::Finder, moves: &[Move]) -> Self {
        let mut first_moves = vec![0];
        for (cell, list) in finder.moves.iter().enumerate() {
            first_moves.push(first_moves[cell] + list.len() as u32);
        }
        Race {
            first_moves: Cells::new(&first_moves),
            seats: Cells::new(&moves.iter().map(|one| one.seat).collect::<Vec<_>>()),
            threads: finder.threads,
            carried: (MAX_CARRIED_GROUPS / finder.threads).clamp(1, finder.group_count),
        }
    }
}

/// The one move for each state and class, for a finder that never has a choice. A missing move is
/// replaced by one to a dead state, which is added after all other states.
fn only_moves(finder: &core::Finder) -> Vec<Move> {
    let to = (finder.moves.len() / finder.class_count()) as u32;
    let dead = Move { to, marks: Marks(0), seat: 0 };
    let mut moves: Vec<_> =
        finder.moves.iter().map(|moves| *moves.first().unwrap_or(&dead)).collect();
    moves.resize(moves.len() + finder.class_count(), dead);
    moves
}

fn contexts_by_class(finder: &core::Finder) -> Vec<u32> {
    if finder.contexts.len() == 1 {
        return Vec::new();
    }
    let index = |context| finder.contexts.iter().position(|known| known == context).unwrap_or(0);
    finder.alphabet.contexts.iter().map(|context| index(context) as u32).collect()
}
