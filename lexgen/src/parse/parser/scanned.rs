//! An item that a parser has scanned and not yet taken.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::engine::act::Act;
use crate::engine::action::{Action, RETRY, Step, UNEXPECTED, UNEXPECTED_END};
use crate::engine::position::Position;
use crate::item::error::ErrorKind;
use crate::parse::kinds::{HasKind, Kind, facts};
use crate::scanner::Scanner;
use crate::scanner::bookmark::Bookmark;
use crate::scanner::lexer::Lexer;
use crate::text::Span;

/// A token, an error of the scanner, or the end of the input, with the trivia before it.
pub struct Scanned<'s, T: Lexer<'s> + HasKind> {
    /// `None` for an error and for the end.
    pub kind: Option<T::Kind>,
    /// At the end, this is the `eof` variant until that has been taken.
    pub token: Option<T>,
    pub failure: Option<Box<Failure<T::Error>>>,
    pub place: Position,
    pub trivia: Vec<(T, Span)>,
    /// Where the scanner was before it scanned the trivia and the item.
    pub origin: Bookmark<'s, T>,
}

pub struct Failure<E> {
    pub error: E,
    /// Whether no rule matched, or a `pop` had no saved mode. A message then lists what was expected.
    pub is_stray: bool,
}

/// A token that is cut off the front of a longer one.
#[derive(Clone, Copy)]
pub struct Split<K> {
    /// Where both tokens start in the whole input.
    pub start: usize,
    pub kind: K,
}

impl<'s, T: Lexer<'s> + HasKind> Scanned<'s, T> {
    #[inline]
    pub fn empty() -> Self {
        let (place, trivia, origin) = (Position { start: 0, end: 0 }, Vec::new(), Bookmark::UNSET);
        Scanned { kind: None, token: None, failure: None, place, trivia, origin }
    }

    #[inline(always)]
    pub fn is_end(&self) -> bool {
        self.kind.is_none() && self.failure.is_none()
    }

    /// Scans the next item into `self`, whose `failure` must be `None`.
    ///
    /// This is the only place where a parser calls the generated automaton, so the automaton is
    /// inlined here and nowhere else.
    #[inline(never)]
    pub fn scan(&mut self, scanner: &mut Scanner<'s, T>) {
        // A function that is passed by name is called through a shim, which is not inlined.
        self.scan_by(
            scanner,
            #[inline(always)]
            |scanner| scanner.usual_match(),
            |_, action| action,
        );
    }

    /// Like [`scan`](Self::scan), but the literal of `split.kind` replaces the match at `split.start`.
    /// It uses the general scanner, which spares the program a second copy of the automaton.
    #[cold]
    pub fn scan_split(&mut self, scanner: &mut Scanner<'s, T>, split: Split<T::Kind>) {
        let retry = |scanner: &mut Scanner<'s, T>| {
            scanner.move_to(scanner.current.end, scanner.current.end);
            RETRY
        };
        self.scan_by(scanner, retry, |scanner, action| {
            let (start, prefix) = (scanner.current.start, facts(split.kind).prefix);
            // An empty match there is an empty `skip`, whose change of mode must still take place.
            if scanner.span().start != split.start || scanner.span().is_empty() {
                return action;
            }
            scanner.move_to(start, start + prefix.len());
            split.kind.__index() as Action
        });
    }

    /// Scans the next item and the trivia before it into `self`. `find` makes each match and returns its
    /// action, or `RETRY`. After any retry, `amend` may replace the match and its action.
    #[inline(always)]
    fn scan_by(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        find: impl Fn(&mut Scanner<'s, T>) -> Action,
        amend: impl Fn(&mut Scanner<'s, T>, Action) -> Action,
    ) {
        self.origin.set(scanner);
        if T::Kind::__HAS_TRIVIA {
            self.trivia.clear();
        }
        loop {
            let is_done = if let Some(item) = scanner.owed() {
                self.keep(scanner, Some(Some(item)), false)
            } else {
                match find(scanner) {
                    action if action > T::__PLAIN_ACTIONS => {
                        self.act_other(scanner, action, &amend)
                    }
                    action => self.act(scanner, action, &amend),
                }
            };
            if is_done {
                return;
            }
        }
    }

    /// Saves the scanner's state, and then runs an action that is not plain. It is a call of its own, so
    /// that the loop for plain tokens stays small.
    #[inline(never)]
    fn act_other(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        action: Action,
        amend: &impl Fn(&mut Scanner<'s, T>, Action) -> Action,
    ) -> bool {
        // A callback must not see what an earlier callback has peeked at.
        scanner.current.peeked.get_mut().clear();
        self.origin.complete(scanner);
        let action = scanner.settled(action);
        self.act(scanner, action, amend)
    }

    /// Runs the action of the scanner's current match, and [keeps](Self::keep) what comes of it.
    #[inline(always)]
    fn act(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        action: Action,
        amend: &impl Fn(&mut Scanner<'s, T>, Action) -> Action,
    ) -> bool {
        let action = amend(scanner, action);
        let step = scanner.act(action);
        self.keep(scanner, step, matches!(action, UNEXPECTED | UNEXPECTED_END))
    }

    /// Stores the result of an action. Returns whether the scan is done, which it is not after skipped
    /// text or trivia. `is_unmatched` says that no rule has matched the text.
    #[inline(always)]
    fn keep(
        &mut self,
        scanner: &Scanner<'s, T>,
        step: Step<T, T::Error>,
        is_unmatched: bool,
    ) -> bool {
        match step {
            Some(None) => return false,
            Some(Some(Ok(token))) if T::kind_of(&token).__is_trivia() => {
                self.trivia.push((token, scanner.span()));
                return false;
            }
            Some(Some(Ok(token))) => {
                let kind = Some(T::kind_of(&token));
                let is_eof = kind == T::Kind::__EOF && scanner.input.has_ended();
                (self.kind, self.token) = (kind.filter(|_| !is_eof), Some(token));
            }
            Some(Some(Err(error))) => self.fail(error, is_unmatched),
            None => (self.kind, self.token) = (None, None),
        }
        self.place = scanner.place();
        true
    }

    #[cold]
    fn fail(&mut self, error: T::Error, is_unmatched: bool) {
        let is_unbalanced =
            T::__standard(&error).is_some_and(|it| it.kind() == ErrorKind::Unbalanced);
        (self.kind, self.token) = (None, None);
        self.failure = Some(Box::new(Failure { error, is_stray: is_unmatched || is_unbalanced }));
    }
}
