//! The methods that let a parser go on after an error, and what makes a loop over them end.

use super::indentation::REACH;
use super::messages::ErrorOf;
use super::skipping::FailedItem;
use super::{Core, Parser, Reason};
use crate::item::error::ErrorKind;
use crate::parse::events::Event;
use crate::parse::items::origin::Top;
use crate::parse::items::outlook::Tally;
use crate::parse::kinds::{HasKind, Kind, Shape, facts, nesting};
use crate::parse::set::KindSet;
use crate::parse::syntax_error::SyntaxError;
use crate::scanner::lexer::Lexer;
use crate::scanner::margin::is_line_end;

/// After this many calls of `recover` have failed in one place, the parser is taken to be in a loop that
/// will never take the closer or the end that it stands at. Fewer can be the parts of one construct.
const MOST_FAILURES: usize = 8;

/// The same for calls whose closures succeed and take nothing, as an optional part of valid input does.
const MOST_EMPTY_SUCCESSES: usize = 32;

/// Recovery.
///
/// Brackets need no declaration. A variant opens if its rules are all literals that end in `(`, `[` or
/// `{`, and closes if they are all literals that begin with `)`, `]` or `}`. The indents, dedents and
/// brackets of `layout` open and close too. An opener pairs only with a closer of the same shape.
impl<'s, T: Lexer<'s, Error: Clone> + HasKind, S> Parser<'s, T, S> {
    /// Passes the current token or, at an opening bracket, everything through its closing bracket. If
    /// that is missing, it stops before the closer of an enclosing bracket. It reports the errors of the
    /// scanner that it passes.
    pub fn skip_balanced(&mut self) {
        let core = &mut self.core;
        let outer = core.brackets.depth();
        core.pass_item(true);
        while core.brackets.depth() > outer && !core.current().is_end() {
            match core.current().kind.and_then(|kind| nesting(kind).closes) {
                Some(shape) if core.is_open_only_up_to(outer, shape) => core.abandon_bracket(),
                _ => core.pass_item(true),
            }
        }
    }

    /// Runs `parse`, and gives `Some` of its `Ok`. On `Err` it reports the error, skips the rest of the
    /// failed item, and gives `None`. Call it once for each item of a list. [`Parser`] has an example.
    ///
    /// Skipping stops at a token of `set` outside the item's own brackets, or at the closer of a
    /// bracket around the item. Then the modes are as they were before `parse`.
    ///
    /// If the brackets of the input do not balance, its indentation says which one is at fault. A
    /// surplus closer is skipped. Where the closer of the bracket around the item is missing, the parser
    /// supplies it as an empty token.
    ///
    /// A loop over `recover` always ends. If calls keep taking nothing, one of them passes a token.
    #[inline]
    pub fn recover<R>(
        &mut self,
        set: impl Into<KindSet<T::Kind>>,
        parse: impl FnOnce(&mut Self) -> Result<R, SyntaxError<T::Kind, T::Error>>,
    ) -> Option<R> {
        let start = self.core.begin_recover();
        match parse(self) {
            Ok(value) => {
                if self.core.at.passed == start.passed {
                    self.core.note_empty_success(set.into(), &start);
                }
                Some(value)
            }
            Err(error) => {
                self.core.recover_from(error, set.into(), &start);
                None
            }
        }
    }
}

/// Where a call of `recover` began.
struct Start<K: Kind> {
    passed: usize,
    /// The kinds that the loop around the call has asked for.
    noted: KindSet<K>,
    offset: usize,
    brackets: usize,
    modes: Top,
    errors: usize,
}

impl<'s, T: Lexer<'s, Error: Clone> + HasKind> Core<'s, T> {
    #[inline(always)]
    fn begin_recover(&mut self) -> Start<T::Kind> {
        if self.at.is_guess {
            self.withdraw_guess();
        }
        Start {
            passed: self.at.passed,
            noted: self.at.noted,
            offset: self.items.place().start,
            brackets: self.brackets.depth(),
            modes: self.items.top(),
            errors: self.log.count(),
        }
    }

    /// Counts a call that has taken nothing, and gives how many have at this place.
    fn count_stall(&mut self) -> usize {
        let (passed, count) = self.at.stalls;
        self.at.stalls = (self.at.passed, if passed == self.at.passed { count + 1 } else { 1 });
        self.at.stalls.1
    }

    #[cold]
    fn note_empty_success(&mut self, set: KindSet<T::Kind>, start: &Start<T::Kind>) {
        if self.count_stall() >= MOST_EMPTY_SUCCESSES {
            self.recover_from(self.error(self.wanted()), set, start);
        }
    }

    #[cold]
    fn recover_from(
        &mut self,
        error: ErrorOf<'s, T>,
        set: KindSet<T::Kind>,
        start: &Start<T::Kind>,
    ) {
        if self.is_at_error(ErrorKind::TooDeep) {
            // All that is nested further would be scanned in the wrong mode, with an error at every bracket.
            self.give_up(Reason::TooDeep);
        }
        let was_reported = self.log.count() == start.errors && self.log.ends_at(self.span().start);
        let asked = start.noted | set | self.at.noted;
        let is_echo = self.is_echo(&error);
        let errors = self.log.count();
        if !is_echo && !self.is_rest_of_last_mistake(&error, start) {
            self.report(error);
        }
        if is_echo || self.log.count() > errors {
            self.at.unexplained_at = Some(self.items.place().start);
        }
        let item =
            FailedItem { set, offset: start.offset, brackets: start.brackets, modes: start.modes };
        let is_closer_missing = self.skip_item(item);
        // To supply a closer again that nobody has taken is no progress.
        let is_new = self.items.supplied().is_none();
        let has_supplied = is_closer_missing && self.supply_closer(asked) && is_new;
        if self.at.passed == start.passed {
            self.at.noted = start.noted;
            if !has_supplied {
                self.end_stall(start, was_reported);
            }
        }
        self.log.quiet_at = Some(self.at.passed);
    }

    /// Whether `error` repeats one just before it, while the bracket that is at fault has yet to be
    /// found. The items of a list then fail one after another, since they are read as another list's.
    fn is_echo(&mut self, error: &ErrorOf<'s, T>) -> bool {
        let here = self.items.place().start;
        self.at.unexplained_at.is_some_and(|last| here.abs_diff(last) <= REACH)
            && error.found().is_some()
            && self.log.errors.last().is_some_and(|last| {
                last.expected() == error.expected() && last.found() == error.found()
            })
            && self.missing_closers() != Tally::default()
    }

    /// Whether the item has failed at its start only because the last mistake has disturbed the lines. It
    /// may be the rest of a line that has ended too early, or the end of a block that has been skipped.
    fn is_rest_of_last_mistake(&self, error: &ErrorOf<'s, T>, start: &Start<T::Kind>) -> bool {
        if self.at.passed != start.passed {
            return false;
        }
        if self.is_at_error(ErrorKind::Indentation) {
            return self.log.quiet_at == Some(self.at.passed);
        }
        let previous = self.previous();
        error.found().is_some()
            && self.log.ends_at(self.scanner().span_of(previous).start)
            && self.text_at(previous).as_ref().first().copied().is_some_and(is_line_end)
    }

    /// Makes progress if the calls at this place would otherwise go on for ever.
    fn end_stall(&mut self, start: &Start<T::Kind>, was_reported: bool) {
        let count = self.count_stall();
        let is_closer = self.current().kind.is_some_and(|kind| nesting(kind).closes.is_some());
        if self.current().is_end() {
            if count >= MOST_FAILURES {
                self.supply_guess(start.noted);
            }
        } else if count >= MOST_FAILURES || (!is_closer && (count > 1 || was_reported)) {
            let mark = self.start_node(Event::StartUnparsed);
            self.pass_item(true);
            self.finish_node(mark);
        }
    }

    /// Supplies the closer of the innermost bracket, and returns whether it could. Of several that have
    /// its shape, it takes one that the parser has `asked` for.
    fn supply_closer(&mut self, asked: KindSet<T::Kind>) -> bool {
        let Some(top) = self.brackets.top().filter(|top| top.shape() != Shape::Block) else {
            return false;
        };
        let usual = facts(top.kind).closer.map(|index| T::Kind::__KINDS[index]);
        let fits =
            |&kind: &T::Kind| nesting(kind).closes == Some(top.shape()) && facts(kind).is_unit;
        let closer =
            usual.filter(|&usual| asked.contains(usual)).or(asked.iter().find(fits)).or(usual);
        closer.inspect(|&closer| self.items.supply(closer)).is_some()
    }

    /// At the end of the input, supplies each of the kinds that the loop has `asked` for in turn. One of
    /// them ends the loop, as the keyword `end` does.
    fn supply_guess(&mut self, asked: KindSet<T::Kind>) {
        let fits = |&kind: &T::Kind| facts(kind).is_unit && nesting(kind).opens.is_none();
        if let Some(index) = self.at.guesses.checked_rem(asked.iter().filter(fits).count())
            && let Some(kind) = asked.iter().filter(fits).nth(index)
        {
            self.items.supply(kind);
            self.at.guesses += 1;
            self.at.is_guess = true;
        }
    }

    /// Takes back a guess that the loop has not taken, so that no closure takes it for input.
    #[cold]
    fn withdraw_guess(&mut self) {
        self.at.is_guess = false;
        self.items.withdraw();
    }
}
