//! The scanning loop of the logos dialect. It has no modes, layout or streams to attend to.

use super::lexer::{Current, Lexer, Logos};
use crate::engine::act::{Act, make_plain};
use crate::engine::action::{Acted, Action, Match, PAUSE, RETRY};
use crate::engine::fast::setting::Setting;
use crate::engine::general::memo::Memory;
use crate::engine::offsets::Offsets;
use crate::engine::retry::retry;
use crate::text::source::Source;

/// The body of the generated [`Logos::lex`].
#[inline(always)]
pub fn next<'s, T: Logos<'s, Source: Source>>(
    lexer: &mut Lexer<'s, T>,
) -> Option<Result<T, T::Error>> {
    lexer.next_item(
        #[inline(always)]
        |lexer| next_match(lexer),
    )
}

impl<'s, T: Logos<'s, Source: Source>> Act for Lexer<'s, T> {
    type Token = T;
    type Error = T::Error;

    const SKIP: Action = T::__PLAIN_ACTIONS;

    #[inline(always)]
    fn plain(&mut self, action: Action) -> Option<T> {
        let Current { start, end, .. } = self.current;
        let place = Offsets { start, end };
        Some(make_plain(T::__plain, T::__HAS_SLICES, action, self.source(), place))
    }

    #[inline]
    fn other(&mut self, action: Action) -> Acted<T, T::Error> {
        T::__other(self, action)
    }
}

#[inline]
fn next_match<'s, T: Logos<'s, Source: Source>>(lexer: &mut Lexer<'s, T>) -> Action {
    let (bytes, Lexer { current, memo, .. }) = (Source::bytes_of(lexer.source()), lexer);
    let setting = Setting { mode: 0, precedent: 0, partial: current.partial, memo_end: memo.end() };
    let mut token = Offsets { start: current.end, end: current.end };
    let mut action = T::__usual(bytes, &mut token, &setting);
    if action == RETRY {
        let found = retry(T::__AUTOMATON, bytes, token.start, setting, memo);
        Match { action, end: token.end } =
            found.unwrap_or(Match { action: PAUSE, end: token.start });
    }
    (current.start, current.end) = (token.start, token.end);
    action
}
