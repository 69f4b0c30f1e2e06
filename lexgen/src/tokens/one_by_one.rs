//! Fills [`Tokens`] from the ordinary scanner, which matches one token at a time, as `next` does.

use core::ops::ControlFlow::{self, Break, Continue};

use super::list::Tokens;
use crate::engine::act::Act;
use crate::engine::action::Step;
use crate::engine::general::memo::Memory;
use crate::scanner::Scanner;
use crate::scanner::blocks::Line;
use crate::scanner::lexer::Lexer;

/// `Break` once the scanner has no more items.
pub type Flow = ControlFlow<()>;

/// Adds the items of the next `count` matches, as a loop over `next` would. While tokens are plain, the
/// position is kept in registers, and the scanner is moved only afterwards.
#[inline(never)]
pub fn take<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    mut count: usize,
) -> Flow {
    while count > 0 {
        take_owed(scanner, tokens);
        let (source, base, mut place) = (scanner.source, scanner.base, scanner.place());
        let is_in_order = tokens.spans.goes_on_in(base + place.end..base + source.as_ref().len());
        // The inner loop pushes spans unchecked. That is wrong if a callback has moved the scanner back,
        // or if the spans could pass a multiple of 4 GiB. In those cases this round takes only one match,
        // whose span `add` checks, and the rest of the count is kept in `later`.
        let later = if is_in_order { 0 } else { core::mem::replace(&mut count, 1) - 1 };
        loop {
            let memo_end = scanner.memo.get_mut().end();
            let action = T::__usual(source.as_ref(), &mut place, &scanner.setting(memo_end));
            count -= 1;
            if action < T::__PLAIN_ACTIONS && count > 0 && scanner.passes(action) {
                tokens.items.push(scanner.token_at(action, source, place));
                tokens.spans.push_next(base + place.start..base + place.end);
                continue;
            }
            scanner.move_to(place.start, place.end);
            let action = scanner.settled(action);
            let step = scanner.act(action);
            let is_still_in_order = core::ptr::eq(scanner.source, source)
                && scanner.base == base
                && scanner.current.start >= place.start;
            add(scanner, tokens, step)?;
            if count == 0 || !is_still_in_order {
                break;
            }
            take_owed(scanner, tokens);
            place.end = scanner.current.end;
        }
        // On a `Waiting` line, `layout` has moved the scanner back before the token, so as to yield an
        // indent, dedents or an error first. The token is already counted, so at least one more round
        // must run to add it.
        count = (count + later).max(scanner.is_line(Line::Waiting).into());
    }
    Continue(())
}

/// Adds the item, if acting on the scanner's current token has made one.
#[inline(always)]
pub fn add<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    step: Step<T, T::Error>,
) -> Flow {
    match step {
        Some(Some(item)) => tokens.push_item(item, scanner.span()),
        Some(None) => {}
        None => return Break(()),
    }
    Continue(())
}

/// Adds the indent, dedents or error that `layout` must yield before a line's first token.
#[inline(always)]
pub fn take_owed<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, tokens: &mut Tokens<T, T::Error>) {
    while let Some(item) = scanner.owed() {
        tokens.push_item(item, scanner.span());
    }
}
