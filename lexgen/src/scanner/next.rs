//! From one item to the next.

use core::iter::FusedIterator;

use super::Scanner;
use super::blocks::{Layout, Line, Role};
use super::lexer::{Lexer, plain_token};
use crate::engine::action::{Action, END, Match, PAUSE, RETRY, Step};
use crate::engine::fast::setting::Setting;
use crate::engine::general::memo::Memory;
use crate::engine::general::task::Paused;
use crate::engine::position::Position;
use crate::engine::retry::retry;
use crate::engine::supply::{End, Signal};
use crate::text::source::Source;

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if T::Layout::IS_USED
                && self.is_line(Line::Due)
                && let Some(item) = self.due()
            {
                return Some(item);
            }
            let action = self.next_match();
            if action < T::__PLAIN_ACTIONS {
                if T::Layout::IS_USED && !self.admits(T::__MARKS.roles[action as usize]) {
                    continue;
                }
                return Some(Ok(self.plain(action)));
            }
            if action != T::__PLAIN_ACTIONS
                && let Some(item) = self.other_for_next(action)?
            {
                return Some(item);
            }
        }
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Makes the next match the current token, and gives its action. The generated automaton is
    /// inlined in this, which the compiler inlines only if `next` has one caller.
    #[inline]
    fn next_match(&mut self) -> Action {
        let end = self.current.end;
        if let Some((action, Position { start, end })) = self.current.peeked.get_mut().get(end) {
            self.move_to(start, end);
            return action;
        }
        let (mut token, horizon) = (Position { start: end, end }, self.memo.get_mut().horizon());
        let action = T::__usual(Source::bytes_of(self.source), &mut token, &self.setting(horizon));
        (self.current.start, self.current.end) = (token.start, token.end);
        self.settled(action)
    }

    /// The action of the current token, for which direct code has given `action`.
    #[inline(always)]
    pub(crate) fn settled(&mut self, action: Action) -> Action {
        let action = if action == RETRY { self.rare_match() } else { action };
        if T::__MATCHES_END && action == END && self.supply.end == End::Ahead {
            let (tables, Setting { mode, precedent, .. }) =
                (&T::__AUTOMATON.tables, self.setting(0));
            self.supply.end = End::Matched;
            return tables
                .empty_match(tables.automaton_of(mode, precedent), self.bytes())
                .unwrap_or(END);
        }
        action
    }

    /// Matches the current token again, with the general scanner.
    #[inline(always)]
    fn rare_match(&mut self) -> Action {
        let (bytes, start, setting) = (self.bytes(), self.current.start, self.setting(0));
        // With its address never given away, the scanner can stay in registers.
        let found = self.with_memo(|memo| retry(T::__AUTOMATON, bytes, start, setting, memo));
        let Match { action, end } = found.unwrap_or_else(|Paused(state)| {
            self.halt(start, Signal::Starved(state));
            Match { action: PAUSE, end: start }
        });
        self.current.end = end;
        action
    }

    /// Callbacks are inlined in this, which the compiler inlines only if `next` has one caller.
    #[inline]
    fn other_for_next(&mut self, action: Action) -> Step<T, T::Error> {
        self.other(action)
    }

    /// The current token, whose action is plain.
    #[inline(always)]
    pub(crate) fn plain(&mut self, action: Action) -> T {
        let token = plain_token(action, self.source, self.current.start, self.current.end);
        if T::__HAS_PRECEDENTS {
            self.note_precedent(&token);
        }
        token
    }

    /// What comes of the current token, whose action is neither plain nor the skip.
    #[inline(always)]
    pub(crate) fn other(&mut self, action: Action) -> Step<T, T::Error> {
        let before =
            if T::Layout::IS_USED && !self.is_line(Line::Begun) { Some(self.modes) } else { None };
        let step = T::__other(self, action);
        if T::Layout::IS_USED
            && action != END
            && let Some(Some(item)) = &step
            && !self.admits(
                item.as_ref().map_or(Role::Other, |token| T::__MARKS.roles[token.__variant()]),
            )
        {
            // A token that was put back changes the mode when it comes again.
            if let Some(before) = before.filter(|_| self.is_line(Line::Due)) {
                self.modes = before;
            }
            return Some(None);
        }
        if T::__HAS_PRECEDENTS
            && let Some(Some(item)) = &step
        {
            self.note_item(item);
        }
        step
    }

    #[inline(always)]
    pub(super) fn note_item(&mut self, item: &Result<T, T::Error>) {
        match (item, T::__PRECEDENT_OF_ERROR) {
            (Ok(token), _) => self.note_precedent(token),
            (Err(_), Some(precedent)) => {
                self.modes.precedent = precedent;
                self.current.peeked.get_mut().clear();
            }
            (Err(_), None) => {}
        }
    }

    /// Notes `token` as the one before the next, unless it is trivia.
    #[inline(always)]
    pub(crate) fn note_precedent(&mut self, token: &T) {
        let (old, new) = (self.modes.precedent, T::__precedent(token));
        self.modes.precedent = core::hint::select_unpredictable(new == u16::MAX, old, new);
        // Its callback may have peeked, with the token before it in mind.
        self.current.peeked.get_mut().clear();
    }
}
