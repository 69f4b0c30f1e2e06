//! The brackets that a parser has taken and that are still open.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::engine::offsets::Offsets;
use crate::parse::kinds::{Kind, Nesting, Shape, facts, nesting};

/// How many brackets a parser has room for without the heap.
const WINDOW: usize = 12;

/// An opening bracket.
#[derive(Clone, Copy)]
pub struct Bracket<K> {
    pub place: Offsets,
    pub kind: K,
    /// Whether closing the bracket must take the slow path.
    is_guarded: bool,
}

impl<K: Kind> Bracket<K> {
    #[inline]
    pub fn shape(&self) -> Shape {
        nesting(self.kind).opens.unwrap_or(Shape::Other)
    }

    /// Whether the bracket is closed by a token that pops a mode, and so has presumably pushed one.
    #[inline]
    fn holds_mode(&self) -> bool {
        facts(self.kind).closer.is_some_and(|closer| K::__FACTS[closer].pops)
    }
}

/// How many brackets of each sort are open at and below some level.
#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub by_shape: [usize; Shape::ALL.len()],
    pub holding_mode: usize,
    /// How many hide line ends from `layout`.
    pub hiding_lines: usize,
}

pub struct Brackets<K> {
    /// The innermost open brackets, from the level `floor` on. The outermost bracket is at level 1. Every
    /// bracket is written above them, and only an opener stays there, which needs no further branch.
    window: Window<K>,
    /// The index in `window` of the innermost bracket.
    top: usize,
    /// What is needed only for deep nesting, for attempts and for errors.
    rest: Option<Box<Rest<K>>>,
    /// How many attempts are running.
    attempts: usize,
}

/// Brackets, with each field in a list of its own, which takes the fewest instructions to write.
struct Window<K> {
    starts: [usize; WINDOW],
    ends: [usize; WINDOW],
    kinds: [K; WINDOW],
    /// The [`Nesting::refuses`] of each kind, or all bits for a bracket that is guarded.
    refused: [u8; WINDOW],
}

impl<K: Kind> Window<K> {
    #[inline]
    fn get(&self, index: usize) -> Bracket<K> {
        let place = Offsets { start: self.starts[index], end: self.ends[index] };
        Bracket { place, kind: self.kinds[index], is_guarded: self.refused[index] == u8::MAX }
    }

    #[inline(always)]
    fn set(&mut self, index: usize, Bracket { place, kind, is_guarded }: Bracket<K>) {
        self.starts[index] = place.start;
        self.ends[index] = place.end;
        self.kinds[index] = kind;
        self.refused[index] = if is_guarded { u8::MAX } else { nesting(kind).refuses };
    }
}

struct Rest<K> {
    /// The brackets below the window, by level. Their number is the `floor`.
    below: Vec<Bracket<K>>,
    /// The brackets that attempts have closed and may have to open again, each with its level.
    closed: Vec<(usize, Bracket<K>)>,
    /// For the levels from 1 on, the start of the bracket that was there when recovery last asked, and
    /// the counts up to it. Counting anew for each error would be quadratic.
    counted: Vec<(usize, Counts)>,
}

impl<K> Rest<K> {
    fn new() -> Box<Self> {
        Box::new(Rest { below: Vec::new(), closed: Vec::new(), counted: Vec::new() })
    }
}

/// What [`Brackets::end_attempt`] needs.
#[derive(Clone, Copy)]
pub struct Savepoint {
    depth: usize,
    closed: usize,
}

impl<K: Kind> Brackets<K> {
    #[inline(always)]
    pub fn new() -> Self {
        let (starts, ends, kinds) = ([0; WINDOW], [0; WINDOW], [K::__KINDS[0]; WINDOW]);
        let window = Window { starts, ends, kinds, refused: [u8::MAX; WINDOW] };
        Brackets { window, top: 0, rest: None, attempts: 0 }
    }

    fn rest(&mut self) -> &mut Rest<K> {
        self.rest.get_or_insert_with(Rest::new)
    }

    #[inline(always)]
    fn below(&self) -> &[Bracket<K>] {
        self.rest.as_ref().map_or(&[], |rest| &rest.below)
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.below().len() + self.top
    }

    /// The open bracket at `level`.
    #[inline]
    pub fn at(&self, level: usize) -> Option<Bracket<K>> {
        match level.checked_sub(self.below().len()) {
            _ if level == 0 => None,
            Some(index) => (index <= self.top).then(|| self.window.get(index)),
            None => Some(self.below()[level]),
        }
    }

    #[inline]
    pub fn top(&self) -> Option<Bracket<K>> {
        self.at(self.depth())
    }

    /// Notes that the token of `kind` at `place` has been taken.
    #[inline(always)]
    pub fn note(&mut self, kind: K, place: Offsets) {
        // A parser has usually branched on the kind already, so the processor predicts this branch too.
        if K::__BRACKETS.as_ref()[kind.__index() / 64] >> (kind.__index() % 64) & 1 == 0 {
            return;
        }
        let (Nesting { closes, change, .. }, top) = (nesting(kind), self.top);
        if top < WINDOW - 1 && closes.map_or(0, |shape| shape as u8) & self.window.refused[top] == 0
        {
            self.window.set(top + 1, Bracket { place, kind, is_guarded: false });
            self.top = top.wrapping_add_signed(change.into());
        } else {
            self.note_slowly(kind, place);
        }
    }

    /// Makes room in the window, or finds the opener of a closer. Any brackets inside that one were never
    /// closed. A closer with no opener closes nothing, as in the `a)` of a shell's `case`.
    #[cold]
    #[inline(never)]
    fn note_slowly(&mut self, kind: K, place: Offsets) {
        let Some(shape) = nesting(kind).closes else {
            self.move_window(self.depth(), 0);
            return self.note(kind, place);
        };
        let is_on_top = self.top().is_some_and(|top| top.shape() == shape);
        if is_on_top || (self.depth() > 0 && self.counts(self.depth()).by_shape[shape.index()] > 0)
        {
            while self.close_top().is_some_and(|closed| closed.shape() != shape) {}
        }
    }

    /// Sets the `depth`, and puts that level in the middle of the window. The last `reopened` of the
    /// brackets that attempts have closed are put back.
    #[inline(never)]
    fn move_window(&mut self, depth: usize, reopened: usize) {
        let Rest { below, closed, .. } = &mut **self.rest.get_or_insert_with(Rest::new);
        below.extend((0..=self.top).map(|index| self.window.get(index)));
        below.resize(depth + 1, self.window.get(0));
        for (level, bracket) in closed.drain(closed.len() - reopened..).rev() {
            if level <= depth {
                below[level] = bracket;
            }
        }
        let floor = depth.saturating_sub(WINDOW / 2);
        for (index, bracket) in below.drain(floor..).enumerate() {
            // Closing the lowest bracket moves the window again.
            self.window
                .set(index, Bracket { is_guarded: bracket.is_guarded || index == 0, ..bracket });
        }
        self.top = depth - floor;
    }

    /// Takes off the innermost bracket.
    pub fn close_top(&mut self) -> Option<Bracket<K>> {
        let (top, level) = (self.top()?, self.depth());
        match self.top {
            0 => self.move_window(level - 1, 0),
            _ => self.top -= 1,
        }
        if self.attempts > 0 && top.is_guarded {
            self.rest().closed.push((level, top));
            self.guard_top();
        }
        Some(top)
    }

    /// Sends the closing of the innermost bracket down the slow path, where it is remembered.
    #[inline]
    fn guard_top(&mut self) {
        self.window.refused[self.top] = u8::MAX;
    }

    /// The counts of the brackets up to `level`.
    pub fn counts(&mut self, level: usize) -> Counts {
        let mut counted = core::mem::take(&mut self.rest().counted);
        while let Some(&(start, _)) = counted.last()
            && self.at(counted.len()).is_none_or(|bracket| bracket.place.start != start)
        {
            counted.pop();
        }
        while counted.len() < level
            && let Some(bracket) = self.at(counted.len() + 1)
        {
            let mut counts = counted.last().map_or(Counts::default(), |last| last.1);
            counts.by_shape[bracket.shape().index()] += 1;
            counts.holding_mode += usize::from(bracket.holds_mode());
            counts.hiding_lines += usize::from(facts(bracket.kind).hides_lines);
            counted.push((bracket.place.start, counts));
        }
        let counts =
            counted[..level.min(counted.len())].last().map_or(Counts::default(), |it| it.1);
        self.rest().counted = counted;
        counts
    }

    #[inline]
    pub fn begin_attempt(&mut self) -> Savepoint {
        self.attempts += 1;
        self.guard_top();
        Savepoint {
            depth: self.depth(),
            closed: self.rest.as_ref().map_or(0, |it| it.closed.len()),
        }
    }

    /// Ends the innermost attempt. If it `goes_back`, the brackets are as they were at `savepoint`.
    #[inline]
    pub fn end_attempt(&mut self, savepoint: Savepoint, goes_back: bool) {
        self.attempts -= 1;
        if goes_back {
            let closed = self.rest.as_ref().map_or(0, |rest| rest.closed.len());
            match savepoint.depth.checked_sub(self.below().len()) {
                Some(top) if closed == savepoint.closed => self.top = top,
                _ => self.move_window(savepoint.depth, closed - savepoint.closed),
            }
        }
        if let Some(rest) = self.rest.as_mut().filter(|_| self.attempts == 0) {
            rest.closed.clear();
        }
    }
}
