//! The changes that recovery makes to the open brackets and the modes, of which the scanner must hear.

use super::Core;
use crate::item::error::ErrorKind;
use crate::parse::items::origin::Top;
use crate::parse::kinds::{HasKind, Kind, Shape, facts, nesting};
use crate::scanner::Scanner;
use crate::scanner::blocks::LayoutState;
use crate::scanner::lexer::Lexer;
use crate::scanner::margin::is_line_end;
use crate::scanner::mode_stack::Mode;

impl<'s, T: Lexer<'s> + HasKind> Core<'s, T> {
    /// Passes the current token or error. An error is reported if `reports` is set.
    pub(super) fn pass_item(&mut self, reports: bool) {
        match self.current().kind {
            Some(kind) => drop(self.take_token(kind)),
            None => self.pass_error(reports),
        }
    }

    /// Whether the current item is an error of the scanner of this `kind`.
    pub(super) fn is_at_error(&self, kind: ErrorKind) -> bool {
        let error = self.current().failure.as_ref().and_then(|failure| failure.standard.as_ref());
        error.is_some_and(|error| error.kind() == kind)
    }

    /// Whether a bracket of `shape` is open at or below `level`, and none above it.
    pub(super) fn is_open_only_up_to(&mut self, level: usize, shape: Shape) -> bool {
        let all = self.brackets.counts(self.brackets.depth()).by_shape[shape.index()];
        all > 0 && all == self.brackets.counts(level).by_shape[shape.index()]
    }

    /// Counts the innermost bracket as closed, though its closer has not come.
    pub(super) fn abandon_bracket(&mut self) {
        self.brackets.close_top();
        self.tell_layout();
    }

    /// Moves on from a token of `kind` that the parser has supplied, and has just taken.
    #[cold]
    pub(super) fn pass_supplied(&mut self, kind: T::Kind) {
        self.at.previous = (self.at.passed, self.items.place());
        self.log.quiet_at = Some(self.at.passed);
        self.items.withdraw();
        let is_guess = core::mem::take(&mut self.at.is_guess);
        let Top { depth, .. } = self.items.top();
        if facts(kind).pops && depth > 0 && !is_guess {
            self.repair(|scanner| _ = scanner.pop_mode());
        }
        // Telling `layout` can supply a line end, which must not lead to another.
        if nesting(kind).closes.is_some() {
            self.tell_layout();
        }
    }

    /// Pops modes until `depth` are saved, and then enters `mode` if there is one.
    pub(super) fn restore_modes(&mut self, depth: usize, mode: Option<usize>) {
        self.repair(|scanner| {
            while scanner.modes.stack.depth() > depth && scanner.pop_mode().is_ok() {}
            while scanner.modes.stack.depth() < depth && scanner.push_mode(scanner.mode()).is_ok() {
            }
            if let Some(index) = mode {
                scanner.switch_mode(T::Mode::ALL[index]);
            }
        });
    }

    /// Tells `layout` how many of its brackets the parser takes to be open, so that it hides line ends
    /// only inside those.
    pub(super) fn tell_layout(&mut self) {
        if !T::__Layout::IS_USED || self.items.producer.list.is_some() {
            return;
        }
        let open = self.brackets.counts(self.brackets.depth()).hiding_lines;
        let known = self.items.origin.layout_brackets();
        if known == Some(open) {
            return;
        }
        let has_rescanned = self.repair(|scanner| {
            if let Some(blocks) = scanner.layout.get_mut() {
                blocks.brackets =
                    (blocks.brackets + open).saturating_sub(known.unwrap_or(blocks.brackets));
            }
        });
        if !has_rescanned {
            self.items.origin.set_layout_brackets(open);
            if open == 0 && self.gap().iter().copied().any(is_line_end) {
                self.items.supply(T::Kind::__KINDS[T::__LAYOUT.newline as usize]);
            }
        }
    }

    /// Steers, and returns whether it did. Where that would run a callback twice on extras that cannot
    /// be put back, the items that have been scanned stay, and `change` holds after them.
    fn repair(&mut self, change: impl FnOnce(&mut Scanner<'s, T>)) -> bool {
        if self.items.producer.list.is_some() {
            return true;
        }
        if self.items.can_scan_again() {
            self.steer(change);
            return true;
        }
        self.items.producer.reader.leave();
        change(&mut self.items.producer.scanner);
        false
    }
}
