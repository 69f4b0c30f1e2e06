//! Makes a parser's items: from the tape, from the ordinary scanner, or from a list.

use alloc::boxed::Box;

use super::item::{Failure, Item};
use super::list::List;
use super::origin::{Origin, Saved, copy_extras};
use crate::engine::act::Act;
use crate::engine::action::{Acted, Action, RETRY, RuleFacts, UNEXPECTED, UNEXPECTED_END};
use crate::item::error::ErrorKind;
use crate::parse::kinds::{HasKind, Kind, facts};
use crate::reader::Reader;
use crate::scanner::Scanner;
use crate::scanner::blocks::{LayoutState, Line};
use crate::scanner::held::Slot;
use crate::scanner::lexer::Lexer;

pub struct Producer<'s, T: Lexer<'s>> {
    /// With a list, the scanner only holds the text and the extras.
    pub scanner: Scanner<'s, T>,
    pub reader: Reader,
    pub list: Option<Box<List<'s, T>>>,
    /// While `layout` holds the item of a callback, the extras from before that callback.
    extras_before_held: Option<T::Extras>,
}

/// A token that is cut off the front of a longer one.
#[derive(Clone, Copy)]
pub struct Split<K> {
    /// Where both tokens start in the source.
    pub start: usize,
    pub kind: K,
}

/// The item that is being scanned, and its origin.
pub struct Target<'a, 's, T: Lexer<'s> + HasKind> {
    pub item: &'a mut Item<T, T::Error>,
    pub origin: &'a mut Origin<'s, T>,
}

/// The facts of the rule with this action, if the action is a rule's and is not plain.
#[inline(always)]
pub fn rule_of<'s, T: Lexer<'s>>(action: Action) -> Option<&'static RuleFacts> {
    T::__RULES.get(usize::try_from(action.checked_sub(T::__PLAIN_ACTIONS + 1)?).ok()?)
}

impl<'s, T: Lexer<'s> + HasKind> Producer<'s, T> {
    #[inline(always)]
    pub fn new(scanner: Scanner<'s, T>) -> Self {
        let mut reader = Reader::NEW;
        reader.is_for_parser = true;
        reader.begin(&scanner);
        Producer { scanner, reader, list: None, extras_before_held: None }
    }

    /// Saves all of `origin`. A callback whose item is held belongs after the origin, though it has run.
    #[inline]
    pub fn save<'a>(&self, origin: &'a mut Origin<'s, T>) -> &'a mut Saved<'s, T> {
        let held = self.extras_before_held.as_ref().filter(|_| self.scanner.held.get().is_some());
        origin.save(&self.scanner, || copy_extras::<T>(held.unwrap_or(&self.scanner.extras)))
    }

    /// Goes back to the origin that `saved` stands for.
    #[inline]
    pub fn restore(&mut self, saved: &Saved<'s, T>) {
        if let Some(list) = &mut self.list {
            list.place = saved.listed;
            self.scanner.move_to(saved.checkpoint.start, saved.checkpoint.end);
        } else {
            self.scanner.rewind(saved.checkpoint);
        }
        if let Some(extras) = saved.extras.as_ref().and_then(copy_extras::<T>) {
            self.scanner.extras = extras;
            self.scanner.held = Default::default();
        }
        if saved.replay > 0 {
            self.replay(saved.replay);
        }
    }

    #[cold]
    fn replay(&mut self, count: usize) {
        for _ in 0..count {
            self.produce(Target { item: &mut Item::end(), origin: &mut Origin::unset() });
        }
        // The caller is about to steer the scanner, which the tape would not notice.
        self.reader.leave();
    }

    /// Makes the next item. The `failure` of the target must be `None`.
    #[inline(always)]
    pub fn produce(&mut self, target: Target<'_, 's, T>) {
        if self.list.is_some() { self.read_list(target) } else { self.scan(target) }
    }

    #[inline(never)]
    fn read_list(&mut self, Target { item, origin }: Target<'_, 's, T>) {
        let Some(list) = &mut self.list else { return };
        origin.set(&self.scanner);
        origin.listed = list.place;
        item.trivia.clear();
        let place = list.read(item, self.scanner.bytes().len());
        self.scanner.move_to(place.start, place.end);
    }

    /// This is the only place where a parser calls the generated automaton, so the automaton is
    /// inlined here and nowhere else.
    #[inline(never)]
    pub fn scan(&mut self, target: Target<'_, 's, T>) {
        // A function that is passed by name is called through a shim, which is not inlined.
        self.scan_by(
            target,
            #[inline(always)]
            |this| match this.reader.next_match(&mut this.scanner) {
                Some(action) => action,
                None => this.scanner.usual_match(),
            },
            |_, action| action,
        );
    }

    /// Like [`scan`](Self::scan), but the literal of `split.kind` replaces the match at `split.start`.
    /// It uses the general scanner, which spares the program a second copy of the automaton. The reader
    /// must be off its tape.
    #[cold]
    pub fn scan_split(&mut self, target: Target<'_, 's, T>, split: Split<T::Kind>) {
        let retry = |this: &mut Self| {
            this.scanner.move_to(this.scanner.current.end, this.scanner.current.end);
            RETRY
        };
        self.scan_by(target, retry, |scanner, action| {
            let (start, prefix) = (scanner.current.start, facts(split.kind).prefix);
            // An empty match there is an empty `skip`, whose change of mode must still take place.
            if start != split.start || scanner.span().is_empty() {
                return action;
            }
            scanner.move_to(start, start + prefix.len());
            split.kind.__index() as Action
        });
    }

    /// Scans the next item and the trivia before it. `find` makes each match and returns its action, or
    /// `RETRY`. After any retry, `amend` may replace the match and its action.
    #[inline(always)]
    fn scan_by(
        &mut self,
        Target { item, origin }: Target<'_, 's, T>,
        find: impl Fn(&mut Self) -> Action,
        amend: impl Fn(&mut Scanner<'s, T>, Action) -> Action,
    ) {
        origin.set(&self.scanner);
        if T::__Layout::IS_USED && !self.scanner.is_line(Line::Begun) {
            self.save(origin);
        }
        if T::Kind::__HAS_TRIVIA {
            item.trivia.clear();
        }
        loop {
            let is_done = if let Some(owed) = self.scanner.owed() {
                self.keep(item, Some(Some(owed)), false)
            } else {
                match find(self) {
                    action if action > T::__PLAIN_ACTIONS => {
                        self.act_other(item, origin, action, &amend)
                    }
                    action => self.act(item, action, &amend),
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
        item: &mut Item<T, T::Error>,
        origin: &mut Origin<'s, T>,
        action: Action,
        amend: &impl Fn(&mut Scanner<'s, T>, Action) -> Action,
    ) -> bool {
        // A callback must not see what an earlier callback has peeked at.
        self.scanner.current.peeked.get_mut().clear();
        let saved = self.save(origin);
        let action = self.scanner.settled(action);
        saved.has_run_callback |= rule_of::<T>(action).is_some_and(|rule| rule.has_callback);
        if T::__Layout::IS_USED && self.scanner.is_line(Line::Fresh) {
            self.extras_before_held = copy_extras::<T>(&self.scanner.extras);
        }
        self.act(item, action, amend)
    }

    /// Runs the action of the scanner's current match, and [keeps](Self::keep) what comes of it.
    #[inline(always)]
    fn act(
        &mut self,
        item: &mut Item<T, T::Error>,
        action: Action,
        amend: &impl Fn(&mut Scanner<'s, T>, Action) -> Action,
    ) -> bool {
        let action = amend(&mut self.scanner, action);
        let step = self.scanner.act(action);
        if action >= T::__PLAIN_ACTIONS {
            self.reader.check(&self.scanner, action);
        }
        self.keep(item, step, matches!(action, UNEXPECTED | UNEXPECTED_END))
    }

    /// Stores the result of an action. Returns whether the scan is done, which it is not after skipped
    /// text or trivia. `is_unmatched` says that no rule has matched the text.
    #[inline(always)]
    fn keep(
        &self,
        item: &mut Item<T, T::Error>,
        step: Acted<T, T::Error>,
        is_unmatched: bool,
    ) -> bool {
        match step {
            Some(None) => return false,
            Some(Some(Ok(token))) if T::kind_of(&token).__is_trivia() => {
                item.trivia.push((token, self.scanner.span()));
                return false;
            }
            Some(Some(Ok(token))) => {
                let kind = Some(T::kind_of(&token));
                let is_eof = kind == T::Kind::__EOF && self.scanner.input.has_ended();
                item.kind = kind.filter(|_| !is_eof);
                item.token = Some(token);
            }
            Some(Some(Err(error))) => self.fail(item, error, is_unmatched),
            None => {
                item.kind = None;
                item.token = None;
            }
        }
        true
    }

    #[cold]
    fn fail(&self, item: &mut Item<T, T::Error>, error: T::Error, is_unmatched: bool) {
        let standard = self.scanner.standard_error(&error);
        let is_unbalanced = standard.as_ref().is_some_and(|it| it.kind() == ErrorKind::Unbalanced);
        let is_stray = is_unmatched || is_unbalanced;
        item.kind = None;
        item.token = None;
        item.failure = Some(Box::new(Failure { error, standard, is_stray }));
    }
}
