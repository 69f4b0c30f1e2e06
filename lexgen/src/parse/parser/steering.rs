//! The methods that make a parser scan again from the last token that it has taken.

use super::labels::Labels;
use super::{Core, Parser, Progress, Reason, brackets, log};
use crate::parse::events;
use crate::parse::items::producer::Split;
use crate::parse::kinds::{HasKind, Kind, Shape, facts, nesting};
use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use crate::scanner::mode_stack::Mode;
use crate::scanner::unclosed::Tracker;

/// Extras that a parser can put back as they were. All `Copy` types are.
// The advice is in the message, since rustc drops a label and notes where it suggests a borrow.
#[diagnostic::on_unimplemented(
    message = "this method undoes what callbacks did to the extras, so `{Self}` must be `Copy`\n\
        Keep the parser's own state in `Parser::with_state`\n\
        Put what must outlive a discarded token, such as an interner, behind a `&RefCell`"
)]
pub trait Undoable {}

#[diagnostic::do_not_recommend]
impl<E: Copy> Undoable for E {}

/// Fails to compile for an enum whose extras are a type parameter that is `Copy` only in this use. The
/// derive could not see that, so nothing has been copied.
#[inline(always)]
fn assert_extras_are_copied<'s, T: Lexer<'s>>() {
    const {
        assert!(
            T::__COPY_EXTRAS.is_some(),
            "to undo the extras, the enum itself must say that they are `Copy`: add that bound to its parameter"
        );
    }
}

/// Steering.
///
/// A parser has always scanned at least one token that it has not taken. These methods discard such
/// tokens, and scan the text after the last token taken again. Whatever the discarded tokens did to
/// the modes, to `layout`, to the token that `after` sees and to the extras is undone. So the extras
/// must be `Copy`.
impl<'s, T: Lexer<'s> + HasKind, S> Parser<'s, T, S> {
    /// The mode that the scanner was in after the last token taken.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::ALL[self.core.items.top().mode]
    }

    /// Replaces the current mode, and leaves the saved ones as they are.
    #[inline]
    #[track_caller]
    pub fn switch_mode(&mut self, mode: T::Mode)
    where
        T::Extras: Undoable,
    {
        assert_extras_are_copied::<T>();
        self.core.assert_scans("switch_mode");
        self.core.steer(|scanner| scanner.switch_mode(mode));
    }

    /// Runs `parse` in `mode`, and gives its result. Afterwards the whole mode stack is as it was.
    /// [`Parser`] has an example.
    #[inline]
    #[track_caller]
    pub fn in_mode<R>(&mut self, mode: T::Mode, parse: impl FnOnce(&mut Self) -> R) -> R
    where
        T::Extras: Undoable,
    {
        assert_extras_are_copied::<T>();
        self.core.assert_scans("in_mode");
        self.core.enter_mode(mode);
        let result = parse(self);
        self.core.leave_mode();
        result
    }

    /// Changes the scanner's extras, and gives the result of `change`. The change holds from the last
    /// token taken, so the current token is scanned again. That is what the names of C's `typedef` need.
    ///
    /// Extras that are not `Copy` keep what the callbacks of the discarded tokens have done to them.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind, skip = " ", extras = Option<&'s str>)]
    /// enum Token {
    ///     #[regex("[a-z]+", |lex| if lex.extras == Some(lex.slice()) { Token::Type } else { Token::Name })]
    ///     Name,
    ///     Type,
    /// }
    ///
    /// let mut p = Parser::new(Token::lexer("size size"));
    /// p.bump();
    /// let name = p.previous_slice();
    /// p.update_extras(|type_name| *type_name = Some(name));
    /// assert_eq!(p.kind(), Some(TokenKind::Type));
    /// ```
    #[inline]
    #[track_caller]
    pub fn update_extras<R>(&mut self, change: impl FnOnce(&mut T::Extras) -> R) -> R {
        self.core.assert_scans("update_extras");
        self.core.steer(|scanner| {
            scanner.held = Default::default();
            change(&mut scanner.extras)
        })
    }

    /// Cuts a token of `kind` off the front of the current token, as `>` off `>>`, and scans on after it.
    /// `kind` must be a unit variant with one literal. Returns whether the current token now has that kind.
    ///
    /// No rule matches the new token, so no callback runs and the mode stays.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind)]
    /// enum Token {
    ///     #[token(">")] Greater,
    ///     #[token(">>")] Shift,
    /// }
    ///
    /// let mut p = Parser::new(Token::lexer(">>"));
    /// assert!(p.split(TokenKind::Greater));
    /// assert_eq!((p.span(), p.nth_span(1)), (0..1, 1..2));
    /// ```
    #[inline]
    #[track_caller]
    pub fn split(&mut self, kind: T::Kind) -> bool
    where
        T::Extras: Undoable,
    {
        assert_extras_are_copied::<T>();
        self.core.assert_scans("split");
        let prefix = facts(kind).prefix;
        // An indent has text, but no match that could be replaced.
        let is_other_match =
            |current: T::Kind| current != kind && nesting(current).opens != Some(Shape::Block);
        if self.kind().is_some_and(is_other_match)
            && !prefix.is_empty()
            && self.slice().as_ref().starts_with(prefix)
        {
            self.core.split(kind);
        }
        self.kind() == Some(kind)
    }

    /// Runs `parse`, and gives its result. On `Err` the parser goes back to where it was, and drops
    /// the errors and the events since. Attempts can nest.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind)]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[token(":")] Colon,
    ///     #[token(";")] Semicolon,
    /// }
    /// use TokenKind::*;
    ///
    /// let mut p = Parser::new(Token::lexer("stop;"));
    /// let label = p.attempt(|p| p.expect(Name).and_then(|_| p.expect(Colon)));
    /// assert!(label.is_err() && p.slice() == "stop");
    /// ```
    ///
    /// # Errors
    ///
    /// The error of `parse`.
    pub fn attempt<R, E>(&mut self, parse: impl FnOnce(&mut Self) -> Result<R, E>) -> Result<R, E>
    where
        T::Extras: Undoable,
    {
        assert_extras_are_copied::<T>();
        let attempt = self.core.begin_attempt();
        let result = parse(self);
        self.core.end_attempt(attempt, result.is_err());
        result
    }
}

/// What a failed attempt goes back to, besides the origin of its first item.
struct Attempt<K: Kind> {
    at: Progress<K>,
    labels: Labels<K>,
    supplied: Option<K>,
    discarded: u64,
    brackets: brackets::Savepoint,
    log: log::Savepoint,
    events: Option<events::Savepoint>,
    had_given_up: bool,
}

impl<'s, T: Lexer<'s> + HasKind> Core<'s, T> {
    #[inline]
    #[track_caller]
    fn assert_scans(&self, method: &str) {
        assert!(
            self.items.producer.list.is_none(),
            "`{method}` scans the text again, which a parser from `Parser::from_tokens` cannot do"
        );
    }

    /// Makes a `change` to the scanner as it was after the last token taken, and scans on from there.
    #[inline]
    pub(super) fn steer<R>(&mut self, change: impl FnOnce(&mut Scanner<'s, T>) -> R) -> R {
        self.at.split = None;
        let result = self.items.steer(change);
        self.check_rescan();
        result
    }

    #[inline]
    fn check_rescan(&mut self) {
        if self.items.has_discarded_too_much() {
            self.give_up(Reason::TooMuchDiscarded);
        }
        self.check_input();
    }

    #[inline(never)]
    fn enter_mode(&mut self, mode: T::Mode) {
        let mut outer_modes = core::mem::take(&mut self.outer_modes);
        self.steer(|scanner| {
            outer_modes.push(scanner.modes);
            scanner.switch_mode(mode);
        });
        self.outer_modes = outer_modes;
    }

    #[inline(never)]
    fn leave_mode(&mut self) {
        let Some(outer) = self.outer_modes.pop() else { return };
        self.steer(|scanner| {
            scanner.modes.stack = outer.stack.after_same_token_as(&scanner.modes.stack);
            scanner.modes.openings.restore(outer.openings);
        });
        self.at.left_mode_at = Some(self.at.passed);
    }

    #[inline(never)]
    fn split(&mut self, kind: T::Kind) {
        let split = Split { start: self.items.place().start, kind };
        self.items.go_to_origin();
        self.items.rescan(Some(split), None);
        self.at.split = Some((self.at.passed, split));
        self.check_rescan();
    }

    #[inline]
    fn begin_attempt(&mut self) -> Attempt<T::Kind> {
        self.items.begin_attempt();
        Attempt {
            at: self.at,
            labels: self.labels.after(self.at.passed),
            supplied: self.items.supplied(),
            discarded: self.items.discarded,
            brackets: self.brackets.begin_attempt(),
            log: self.log.savepoint(),
            events: self.events.as_ref().map(|events| events.savepoint()),
            had_given_up: self.given_up.is_some(),
        }
    }

    #[inline(never)]
    fn end_attempt(&mut self, attempt: Attempt<T::Kind>, has_failed: bool) {
        let goes_back = has_failed && self.given_up.is_none();
        // An attempt that has failed at its first token, as most do, leaves nothing to scan again.
        let has_moved =
            self.at.passed != attempt.at.passed || self.items.discarded != attempt.discarded;
        self.items.end_attempt(goes_back && has_moved);
        self.brackets.end_attempt(attempt.brackets, goes_back);
        if has_failed {
            self.log.roll_back(attempt.log, self.given_up.is_some() && !attempt.had_given_up);
        }
        if !goes_back {
            return;
        }
        self.at = attempt.at;
        self.labels = attempt.labels;
        if let (Some(events), Some(savepoint)) = (&mut self.events, attempt.events) {
            events.roll_back(savepoint);
        }
        if has_moved {
            let split = self.at.split.filter(|split| split.0 == self.at.passed);
            self.items.rescan(split.map(|split| split.1), attempt.supplied);
            self.check_rescan();
        }
    }
}
