//! Skips the rest of an item whose parse has failed.
//!
//! The item's *own* brackets are those opened since it began, and the *enclosing* bracket is the
//! innermost of the others. A shape is *missing* closers, or has a *surplus* of them, if the brackets
//! that are open and those in the rest of the input do not balance. Indentation is consulted only then.

use super::Core;
use super::brackets::Bracket;
use super::indentation::Line;
use crate::item::error::ErrorKind;
use crate::parse::events::{Event, Mark};
use crate::parse::items::origin::Top;
use crate::parse::items::outlook::Tally;
use crate::parse::kinds::{HasKind, Kind, Shape, facts, nesting};
use crate::parse::set::KindSet;
use crate::scanner::blocks::LayoutState;
use crate::scanner::lexer::Lexer;
use crate::scanner::margin::is_line_end;

/// How things stood when the item began.
pub struct FailedItem<K: Kind> {
    /// The tokens at which skipping stops.
    pub set: KindSet<K>,
    pub offset: usize,
    /// How many brackets were open.
    pub brackets: usize,
    pub modes: Top,
}

/// What to do at the current item.
enum Move {
    Pass,
    /// Pass a closer that closes nothing.
    PassSurplus(Shape),
    /// Count the innermost own bracket as closed.
    Abandon,
    Stop,
    /// Stop, since the closer of the enclosing bracket is missing here.
    Supply,
}

struct Skipper<'a, 's, T: Lexer<'s> + HasKind> {
    core: &'a mut Core<'s, T>,
    bytes: &'s [u8],
    item: FailedItem<T::Kind>,
    /// The line on which the item begins.
    line: Option<Line>,
    /// How many of the open brackets are not the item's own.
    outer: usize,
    /// For each shape, how many closers are missing. It is counted when it is first needed.
    missing: Option<Tally>,
    /// Whether the bracket at fault has been dealt with, so that the next line can begin an item.
    has_repaired: bool,
    /// Whether the text is being scanned in another mode than the one it was written for.
    is_in_wrong_mode: bool,
    /// The number of items passed when the modes were last restored.
    restored_at: Option<usize>,
    /// The lines that are at least this deep belong to the item, since their block has lost its start.
    orphans: Option<u32>,
    /// The start of the node of what has been passed.
    node: Option<Mark>,
}

impl<'s, T: Lexer<'s> + HasKind> Core<'s, T> {
    /// For each shape, how many closers the whole input lacks, less those that recovery has made up for.
    pub(super) fn missing_closers(&mut self) -> Tally {
        let open = self.brackets.counts(self.brackets.depth()).by_shape;
        let ahead = self.items.brackets_ahead();
        let mut missing: Tally =
            core::array::from_fn(|index| ahead[index].saturating_add_unsigned(open[index]));
        // `layout` closes all of its blocks.
        missing[Shape::Block.index()] = 0;
        missing
    }

    /// Skips the rest of `item`. Returns whether the closer of the enclosing bracket is missing where
    /// skipping has stopped.
    pub(super) fn skip_item(&mut self, item: FailedItem<T::Kind>) -> bool {
        // The item may have closed brackets that were open before it, and opened others in their place.
        let mut outer = item.brackets.min(self.brackets.depth());
        while self.brackets.at(outer).is_some_and(|bracket| bracket.place.end > item.offset) {
            outer -= 1;
        }
        let bytes = self.scanner().bytes();
        let skipper = Skipper {
            line: self.last_line.around(bytes, item.offset),
            is_in_wrong_mode: self.at.left_mode_at == Some(self.at.passed),
            core: self,
            bytes,
            item,
            outer,
            missing: None,
            has_repaired: false,
            restored_at: None,
            orphans: None,
            node: None,
        };
        skipper.run()
    }
}

impl<'s, T: Lexer<'s> + HasKind> Skipper<'_, 's, T> {
    fn run(mut self) -> bool {
        self.orphans = self.find_orphans();
        let is_closer_missing = loop {
            self.restore_modes_if_due();
            match self.judge() {
                Move::Pass if self.pass_ends_item() => break false,
                Move::Pass => {}
                Move::PassSurplus(shape) => self.pass_surplus(shape),
                Move::Abandon => self.abandon(),
                Move::Stop => break false,
                Move::Supply => break true,
            }
        };
        if let Some(mark) = self.node {
            self.core.finish_node(mark);
        }
        if self.core.items.top() != self.item.modes {
            self.core.restore_modes(self.item.modes.depth, Some(self.item.modes.mode));
        }
        if is_closer_missing || self.has_repaired {
            self.core.at.unexplained_at = None;
        }
        is_closer_missing
    }

    /// Passes the current item, and returns whether the failed item ends with it. Under `layout`, one
    /// that would end at a line end ends with its block too.
    fn pass_ends_item(&mut self) -> bool {
        let closes = self.core.current().kind.and_then(|kind| nesting(kind).closes);
        self.start_node();
        let is_misindented = self.core.is_at_error(ErrorKind::Indentation);
        if is_misindented && let Some(line) = Line::around(self.bytes, self.core.items.place().end)
        {
            self.orphans = Some(line.indent.min(self.orphans.unwrap_or(u32::MAX)));
        }
        self.core.pass_item(!self.is_in_wrong_mode && !is_misindented);
        T::__Layout::IS_USED
            && closes == Some(Shape::Block)
            && self.own().is_none()
            && !self.is_in_orphans()
            && self.item.set.contains(T::Kind::__KINDS[T::__LAYOUT.newline as usize])
    }

    fn start_node(&mut self) {
        if self.node.is_none() {
            self.node = Some(self.core.start_node(Event::StartUnparsed));
        }
    }

    fn pass_surplus(&mut self, shape: Shape) {
        if let Some(missing) = &mut self.missing {
            missing[shape.index()] += 1;
        }
        self.start_node();
        // The open brackets do not hear of this token, so it closes none of them.
        self.core.count_item();
        self.core.advance_with_care();
        self.core.tell_layout();
        self.has_repaired = true;
    }

    fn abandon(&mut self) {
        if let (Some(own), Some(missing)) = (self.core.brackets.top(), &mut self.missing) {
            missing[own.shape().index()] -= 1;
        }
        self.core.abandon_bracket();
        self.has_repaired = true;
    }

    /// Leaves the modes that the item has entered, unless the tokens ahead can be trusted to do so. A
    /// string or a bracket is skipped in its own mode, or else its closer would be taken for an opener.
    fn restore_modes_if_due(&mut self) {
        let (now, then) = (self.core.items.top(), self.item.modes);
        if now == then || self.restored_at == Some(self.core.at.passed) {
            return;
        }
        let depth = self.core.brackets.depth();
        let holding_mode = self.core.brackets.counts(depth).holding_mode;
        if holding_mode > self.core.brackets.counts(self.outer).holding_mode {
            return;
        }
        let place = self.core.items.place();
        let text = self.bytes.get(place.start..place.end).unwrap_or_default();
        let is_unclosed = match self.core.current().kind {
            None => text.is_empty() || text.iter().copied().any(is_line_end),
            Some(kind) => {
                self.own().is_none() && (self.item.set.contains(kind) || self.has_repaired)
            }
        };
        if is_unclosed || (now.depth <= then.depth && self.own().is_none()) {
            self.core.restore_modes(then.depth, Some(then.mode));
            self.restored_at = Some(self.core.at.passed);
            self.is_in_wrong_mode |= now.depth >= then.depth;
        }
    }

    fn judge(&mut self) -> Move {
        let (kind, own) = (self.core.current().kind, self.own());
        if self.core.current().is_end() {
            return if own.is_some() { Move::Abandon } else { Move::Supply };
        }
        let is_in_set = kind.is_some_and(|kind| self.item.set.contains(kind));
        match (kind.and_then(|kind| nesting(kind).closes), own) {
            (Some(shape), _) => self.at_closer(shape, is_in_set),
            (None, Some(own)) => self.inside(own, is_in_set),
            (None, None) => self.outside(is_in_set),
        }
    }

    fn at_closer(&mut self, shape: Shape, is_in_set: bool) -> Move {
        let own = self.own();
        if own.is_some_and(|own| own.shape() == shape) {
            let is_further_out =
                self.begun_line().zip(self.line).is_some_and(|(it, item)| it.indent < item.indent);
            let is_for_enclosing = is_further_out
                && self.core.brackets.counts(self.outer).by_shape[shape.index()] > 0
                && self.missing(shape) > 0;
            return if is_for_enclosing { Move::Abandon } else { Move::Pass };
        }
        let depth = self.core.brackets.depth();
        if self.core.brackets.counts(depth).by_shape[shape.index()] == 0 {
            // A parser that was begun inside brackets has not seen their openers.
            return if is_in_set && own.is_none() { Move::Stop } else { Move::PassSurplus(shape) };
        }
        match (own, self.enclosing()) {
            _ if self.missing(shape) < 0 && !self.closes_enclosing(shape) => {
                Move::PassSurplus(shape)
            }
            (Some(_), _) => Move::Abandon,
            _ if self.has_failed_at_unclosed_opener() => Move::Supply,
            (None, Some(enclosing)) if enclosing.shape() != shape => Move::Supply,
            (None, _) => Move::Stop,
        }
    }

    /// Whether the current closer is that of the enclosing bracket, though its shape has a surplus.
    fn closes_enclosing(&self, shape: Shape) -> bool {
        let Some(enclosing) = self.enclosing().filter(|it| it.shape() == shape) else {
            return false;
        };
        if let Some((line, opened)) = self.begun_line().zip(self.line_of(enclosing)) {
            return line.indent <= opened.indent;
        }
        self.excess(self.outer).is_some_and(|excess| excess <= 0)
    }

    /// Judges a token inside the own bracket `own`.
    fn inside(&mut self, own: Bracket<T::Kind>, is_in_set: bool) -> Move {
        let begins_line = self.begins_line_no_deeper_than(self.line);
        if (!begins_line && !is_in_set) || self.missing(own.shape()) <= 0 {
            return Move::Pass;
        }
        let is_left_open = begins_line || self.is_left_open(self.core.brackets.depth());
        if is_left_open { Move::Abandon } else { Move::Pass }
    }

    /// Judges a token outside all own brackets.
    fn outside(&mut self, is_in_set: bool) -> Move {
        if self.is_beyond_enclosing(self.begun_line()) || self.has_failed_at_unclosed_opener() {
            return Move::Supply;
        }
        // Inside a bracket of `layout`, the start of a line means nothing.
        let are_lines_hidden = self.enclosing().is_some_and(|it| facts(it.kind).hides_lines);
        let may_begin_item =
            self.has_repaired && !are_lines_hidden && self.begins_line_no_deeper_than(self.line);
        if self.is_in_orphans() || (!may_begin_item && (!is_in_set || self.has_surplus_block())) {
            return Move::Pass;
        }
        let is_item_beyond = self.is_beyond_enclosing(Line::begun_at(self.bytes, self.item.offset));
        if is_item_beyond { Move::Supply } else { Move::Stop }
    }

    /// Whether the error is on the line of the enclosing opener, and that line leaves a bracket open.
    fn has_failed_at_unclosed_opener(&mut self) -> bool {
        let Some(enclosing) = self.enclosing().filter(|_| self.node.is_none()) else {
            return false;
        };
        if self.missing(enclosing.shape()) <= 0 {
            return false;
        }
        let last = Line::around(self.bytes, self.core.previous().start);
        last.map(|it| it.first) == self.line_of(enclosing).map(|it| it.first)
            && self.is_left_open(self.outer)
    }

    /// Whether the line of the bracket at `level` has more openers of its shape than its extent closes.
    /// A line that is too long to tell is taken to have.
    fn is_left_open(&self, level: usize) -> bool {
        let line = self.core.brackets.at(level).and_then(|bracket| self.line_of(bracket));
        line.is_none() || self.excess(level).is_some_and(|excess| excess < 0)
    }

    /// How many more brackets close in the extent of a line than are open on it. The line and the shape
    /// are those of the bracket at `level`.
    fn excess(&self, level: usize) -> Option<isize> {
        let bracket = self.core.brackets.at(level)?;
        let line = self.line_of(bracket)?;
        let open = (1..=level)
            .rev()
            .map_while(|level| {
                self.core.brackets.at(level).filter(|it| it.place.start >= line.first)
            })
            .filter(|it| it.shape() == bracket.shape());
        let closed =
            line.closed_in_extent(self.bytes, self.core.items.place().start, bracket.shape())?;
        Some(closed as isize - open.count() as isize)
    }

    /// If a closer is surplus and the item is deeper than the first of its list, it is in a block whose
    /// opener has been lost, or closed too early. Gives the least depth of such lines.
    fn find_orphans(&mut self) -> Option<u32> {
        let item = self.line?;
        let first = match self.enclosing() {
            Some(enclosing) => {
                let opened = self.line_of(enclosing)?;
                let first = Line::all_after(self.bytes, enclosing.place.start).next();
                first.filter(|first| first.indent > opened.indent)?
            }
            None => Line::around(self.bytes, 0)?,
        };
        let is_orphan = item.indent > first.indent
            && Shape::ALL.into_iter().any(|shape| self.missing(shape) < 0);
        is_orphan.then_some(first.indent + 1)
    }

    fn is_in_orphans(&self) -> bool {
        let Some(depth) = self.orphans else { return false };
        let place = self.core.items.place();
        let is_line_end = self.bytes.get(place.start).copied().is_some_and(is_line_end);
        let line = match is_line_end {
            true => Line::all_after(self.bytes, place.start).next(),
            false => Line::around(self.bytes, place.end),
        };
        line.is_some_and(|line| line.indent >= depth)
    }

    /// Whether `line` shows that the enclosing bracket should have been closed before it.
    fn is_beyond_enclosing(&mut self, line: Option<Line>) -> bool {
        let (Some(line), Some(enclosing)) = (line, self.enclosing()) else { return false };
        self.line_of(enclosing).is_some_and(|opened| line.indent <= opened.indent)
            && self.missing(enclosing.shape()) > 0
    }

    /// Whether the text ahead is the rest of a block whose opener is missing, which belongs to the item.
    fn has_surplus_block(&mut self) -> bool {
        let Some(item) = self.line else { return false };
        let start = self.core.items.place().start;
        let next = self.begun_line().or_else(|| Line::all_after(self.bytes, start).next());
        let Some(next) = next else { return false };
        let opened = self.enclosing().and_then(|it| self.line_of(it));
        let may_close =
            next.indent == item.indent && opened.is_none_or(|it| it.indent < next.indent);
        Shape::ALL.into_iter().any(|shape| {
            (next.indent > item.indent || (may_close && next.closer(self.bytes) == Some(shape)))
                && self.missing(shape) < 0
        })
    }

    fn line_of(&self, bracket: Bracket<T::Kind>) -> Option<Line> {
        Line::around(self.bytes, bracket.place.start)
    }

    fn begins_line_no_deeper_than(&self, other: Option<Line>) -> bool {
        self.begun_line()
            .zip(other)
            .is_some_and(|(line, other)| line.indent <= other.indent && line.first > other.first)
    }

    /// The line that the current item begins, if it begins one.
    fn begun_line(&self) -> Option<Line> {
        let place = self.core.items.place();
        Line::begun_at(self.bytes, place.start).filter(|_| place.end > place.start)
    }

    /// The innermost own bracket.
    fn own(&self) -> Option<Bracket<T::Kind>> {
        self.core.brackets.top().filter(|_| self.core.brackets.depth() > self.outer)
    }

    fn enclosing(&self) -> Option<Bracket<T::Kind>> {
        self.core.brackets.at(self.outer)
    }

    /// How many closers of `shape` are missing. A surplus is negative.
    fn missing(&mut self, shape: Shape) -> isize {
        self.missing.get_or_insert_with(|| self.core.missing_closers())[shape.index()]
    }
}
