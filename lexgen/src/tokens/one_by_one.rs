//! Fills [`Tokens`] from the ordinary scanner.

use core::ops::ControlFlow::{self, Break, Continue};

use super::list::Tokens;
use crate::engine::act::Act;
use crate::engine::action::Action;
use crate::engine::general::memo::Memory;
use crate::engine::position::Position;
use crate::scanner::Scanner;
use crate::scanner::blocks::Line;
use crate::scanner::lexer::Lexer;

/// `Break` once the scanner has no more.
pub type Flow = ControlFlow<()>;

/// Goes through `count` matches. It is the loop of `next`, but a run of plain tokens leaves the
/// scanner alone and keeps its place in registers.
#[inline(never)]
pub fn take<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    mut count: usize,
) -> Flow {
    while count > 0 {
        take_owed(scanner, tokens);
        let (source, base, horizon) =
            (scanner.source, scanner.base, scanner.memo.get_mut().horizon());
        let mut place = Position { start: scanner.current.end, end: scanner.current.end };
        let is_in_order = tokens.spans.goes_on_in(base + place.end..base + source.as_ref().len());
        let later = if is_in_order { 0 } else { core::mem::replace(&mut count, 1) - 1 };
        let action = loop {
            let action = T::__usual(source.as_ref(), &mut place, &scanner.setting(horizon));
            count -= 1;
            if action > T::__PLAIN_ACTIONS
                || count == 0
                || (action < T::__PLAIN_ACTIONS && !scanner.passes(action))
                || scanner.is_line(Line::Fresh)
            {
                break action;
            }
            if action < T::__PLAIN_ACTIONS {
                tokens.items.push(scanner.token_at(action, source, place));
                tokens.spans.push_next(base + place.start..base + place.end);
            }
        };
        count += later;
        tokens.spans.settle();
        scanner.move_to(place.start, place.end);
        let action = scanner.settled(action);
        finish(scanner, tokens, action)?;
        // A token that was put back has yet to be matched.
        count = count.max(scanner.is_line(Line::Waiting).into());
    }
    Continue(())
}

/// Adds what comes of the scanner's current token.
#[inline(always)]
pub fn finish<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    action: Action,
) -> Flow {
    match scanner.act(action) {
        Some(Some(item)) => tokens.push_item(item, scanner.span()),
        Some(None) => {}
        None => return Break(()),
    }
    Continue(())
}

/// Adds the indent, dedents or error that `layout` has before a line's first token.
#[inline(always)]
pub fn take_owed<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, tokens: &mut Tokens<T, T::Error>) {
    while let Some(item) = scanner.owed() {
        tokens.push_item(item, scanner.span());
    }
}
