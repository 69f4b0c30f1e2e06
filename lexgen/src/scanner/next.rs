//! `Scanner::next`: it finds a match, makes an item of it, and updates the state of `layout` and `after`.

use core::iter::FusedIterator;

use super::Scanner;
use super::blocks::{LayoutState, Line};
use super::held::{Held, Slot};
use super::layout::Fate;
use super::lexer::{Lexer, plain_token};
use super::note::Note;
use super::unclosed::Tracker;
use crate::engine::act::Act;
use crate::engine::action::{Acted, Action, END, Match, PAUSE, RETRY};
use crate::engine::fast::setting::Setting;
use crate::engine::general::memo::Memory;
use crate::engine::general::task::Paused;
use crate::engine::input::{End, Signal};
use crate::engine::offsets::Offsets;
use crate::engine::retry::retry;
use crate::text::source::Source;

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_item(
            #[inline(always)]
            |scanner| scanner.next_match(),
        )
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s>> Act for Scanner<'s, T> {
    type Token = T;
    type Error = T::Error;

    const SKIP: Action = T::__PLAIN_ACTIONS;

    #[inline(always)]
    fn plain(&mut self, mut action: Action) -> Option<T> {
        if T::__Layout::IS_USED && !self.passes(action) {
            match self.meet(T::__LAYOUT.roles[action as usize], self.current.end) {
                Fate::Yielded => {}
                Fate::EndsNoStatement => action = T::__LAYOUT.blank_newline?,
                Fate::PutBack => return None,
            }
        }
        Some(self.token_at(action, self.source, self.place()))
    }

    #[inline(always)]
    fn skipped(&mut self) {
        if T::__Layout::IS_USED {
            self.note_skipped();
        }
    }

    /// Callbacks are inlined into this function, which the compiler inlines only if it has one caller.
    #[inline]
    fn other(&mut self, action: Action) -> Acted<T, T::Error> {
        self.note.take_out();
        // With an `if` on the constant, unlike a `match`, even a debug build leaves out the unused branch.
        let step = if T::__Layout::IS_USED && action != END {
            self.other_under_layout(action)
        } else {
            T::__other(self, action)
        };
        if let Some(Some(item)) = &step {
            self.note_item(item);
        }
        step
    }

    #[inline(always)]
    fn owed(&mut self) -> Option<Result<T, T::Error>> {
        if !T::__Layout::IS_USED || self.is_line(Line::Begun) {
            return None;
        }
        if self.is_line(Line::Fresh) {
            self.begin_line_early();
        }
        if self.is_line(Line::Waiting) { self.owed_item() } else { None }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Makes the next match the current token, and gives its action. The generated automaton is
    /// inlined into this function, which the compiler inlines only if it has one caller.
    #[inline]
    pub(crate) fn next_match(&mut self) -> Action {
        let end = self.current.end;
        if let Some((action, Offsets { start, end })) = self.current.peeked.get_mut().get(end) {
            self.move_to(start, end);
            return action;
        }
        let action = self.usual_match();
        self.settled(action)
    }

    /// Matches by the fast path, which can give `RETRY`. No peeked match must be pending.
    #[inline(always)]
    pub(crate) fn usual_match(&mut self) -> Action {
        let (end, memo_end) = (self.current.end, self.memo.get_mut().end());
        let mut token = Offsets { start: end, end };
        let action = T::__usual(Source::bytes_of(self.source), &mut token, &self.setting(memo_end));
        (self.current.start, self.current.end) = (token.start, token.end);
        action
    }

    /// Finishes a match for which the fast path has returned `action`, and returns the action to run.
    /// `RETRY` goes to the general scanner. The first `END` tries the rules that match at the end.
    #[inline(always)]
    pub(crate) fn settled(&mut self, action: Action) -> Action {
        let action = if action == RETRY { self.rare_match() } else { action };
        if T::__MATCHES_END && action == END && self.input.end == End::Ahead {
            let (tables, Setting { mode, precedent, .. }) =
                (&T::__AUTOMATON.tables, self.setting(0));
            self.input.end = End::Matched;
            if let Some(action) =
                tables.empty_match(tables.automaton_of(mode, precedent), self.bytes())
            {
                self.modes.openings.note_end_matched(&self.modes.stack);
                return action;
            }
        }
        action
    }

    /// Matches the current token again, with the general scanner.
    #[inline(always)]
    fn rare_match(&mut self) -> Action {
        let (bytes, start, setting) = (self.bytes(), self.current.start, self.setting(0));
        // The memo is moved out for the call, so that the scanner's address does not escape and the
        // scanner can stay in registers.
        let found = self.with_memo(|memo| retry(T::__AUTOMATON, bytes, start, setting, memo));
        let Match { action, end } = found.unwrap_or_else(|Paused(state)| {
            self.halt(start, Signal::Starved(state));
            Match { action: PAUSE, end: start }
        });
        self.current.end = end;
        action
    }

    /// Calls `Blocks::passes` for the token of a plain action. Returns `true` if there is no `layout`.
    #[inline(always)]
    pub(crate) fn passes(&mut self, action: Action) -> bool {
        self.layout.get_mut().is_none_or(|blocks| blocks.passes(T::__LAYOUT.roles[action as usize]))
    }

    /// Makes the token of a plain action that `layout` has let through. `source` is `self.source`. It and
    /// `place` are arguments so that a loop can keep them in registers, and need not move the scanner.
    #[inline(always)]
    pub(crate) fn token_at(&mut self, action: Action, source: &'s T::Source, place: Offsets) -> T {
        let token = plain_token(action, source, place);
        self.note_precedent(&token);
        token
    }

    #[inline(always)]
    fn other_under_layout(&mut self, action: Action) -> Acted<T, T::Error> {
        let (modes, matched) = (self.is_line(Line::Fresh).then_some(self.modes), self.place());
        let step = match self.take_held(action) {
            Some(item) => Some(item),
            None => T::__other(self, action)?,
        };
        let Some(item) = step else {
            self.note_skipped();
            return Some(None);
        };
        let place = self.place();
        Some(match self.meet(Self::role_of(&item, action), matched.end) {
            Fate::Yielded => Some(item),
            Fate::EndsNoStatement => T::__LAYOUT.blank_newline.map(|it| Ok(self.current_as(it))),
            Fate::PutBack => {
                // Until the token is matched again, the modes are those from before it.
                let before = modes.unwrap_or(self.modes);
                let after = core::mem::replace(&mut self.modes, before);
                self.held.put(Held { action, matched, before, item, place, after });
                None
            }
        })
    }

    /// Records `item` as the previous item, which `after` and `not_after` test.
    #[inline(always)]
    pub(super) fn note_item(&mut self, item: &Result<T, T::Error>) {
        match (item, T::__ERROR_OFFSET) {
            (Ok(token), _) => self.note_precedent(token),
            (Err(_), Some(offset)) => {
                self.modes.stack.precedent = self.modes.stack.precedent % offset + offset;
                self.current.peeked.get_mut().clear();
            }
            (Err(_), None) => {}
        }
    }

    /// Records `token` as the previous token for `after` and `not_after`, unless it is trivia.
    #[inline(always)]
    pub(crate) fn note_precedent(&mut self, token: &T) {
        if T::__HAS_PRECEDENTS {
            let (old, new) = (self.modes.stack.precedent, T::__precedent(token));
            self.modes.stack.precedent =
                core::hint::select_unpredictable(new == u16::MAX, old, new);
            // If the token's callback has peeked, the peeked match was made with the old precedent.
            self.current.peeked.get_mut().clear();
        }
    }
}
