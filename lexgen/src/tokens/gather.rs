//! Fills [`Tokens`] from a scanner, by way of the tape where that pays.

use core::ops::ControlFlow::{self, Break, Continue};

use super::list::{Failure, Tokens};
use crate::engine::act::Act;
use crate::engine::action::Acted;
use crate::engine::bulk::tape::Listed;
use crate::engine::general::memo::Memory;
use crate::engine::offsets::Offsets;
use crate::reader::Reader;
use crate::scanner::Scanner;
use crate::scanner::lexer::{Lexer, plain_token};

/// The most tokens to make room for before any is found.
const MOST_RESERVED: usize = 1 << 14;

/// `Break` once the scanner has no more items.
type Flow = ControlFlow<()>;

/// Replaces `tokens` with all that `scanner` has left.
#[inline]
pub fn gather<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, tokens: &mut Tokens<T, T::Error>) {
    tokens.clear();
    if tokens.items.capacity() == 0 {
        tokens.reserve(((scanner.bytes().len() - scanner.current.end) / 4 + 8).min(MOST_RESERVED));
    }
    tokens.reader.begin(scanner);
    if T::__FUSED.is_none() || tokens.reader.wait == usize::MAX {
        while take(scanner, tokens, usize::MAX).is_continue() {}
        return;
    }
    let mut reader = core::mem::replace(&mut tokens.reader, Reader::NEW);
    _ = read(scanner, tokens, &mut reader);
    tokens.reader = reader;
}

#[inline(never)]
fn read<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    reader: &mut Reader,
) -> Flow {
    loop {
        if let Some(run) = reader.run() {
            let count = take_run(scanner, tokens, run);
            reader.pass(count);
        }
        if let Some(action) = reader.next_match(scanner) {
            if action < T::__PLAIN_ACTIONS {
                let token = scanner.token_at(action, scanner.source, scanner.place());
                tokens.push(token, scanner.span());
            } else {
                let step = scanner.not_plain(action);
                add(scanner, tokens, step)?;
                reader.check(scanner, action);
            }
            continue;
        }
        let (old_len, count) = (tokens.len(), core::mem::take(&mut reader.wait) + 1);
        if take(scanner, tokens, count).is_break() {
            reader.end(count.saturating_sub(tokens.len() - old_len));
            return Break(());
        }
    }
}

/// Adds the tokens of a run, which are all plain, and moves the scanner to the last. Returns their count.
#[inline(always)]
fn take_run<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    Listed { base, starts, ends, actions }: Listed,
) -> usize {
    let (Some(&last_start), Some(&last_end)) = (starts.last(), ends.last()) else { return 0 };
    let (source, old_len, places) = (scanner.source, tokens.len(), starts.iter().zip(ends));
    // This bound changes no action, but shows the compiler that the loop needs no check.
    let highest = T::__PLAIN_ACTIONS.saturating_sub(1) as u16;
    tokens.items.extend(actions.iter().zip(places).map(move |(&action, (&start, &end))| {
        let place = Offsets { start: base + usize::from(start), end: base + usize::from(end) };
        plain_token::<T>(action.min(highest).into(), source, place)
    }));
    tokens.spans.extend(scanner.base + base, starts, ends);
    scanner.move_to(base + usize::from(last_start), base + usize::from(last_end));
    if T::__HAS_PRECEDENTS {
        let is_trivia = |token: &T| token.__precedent() == u16::MAX;
        if let Some(last) = tokens.items[old_len..].iter().rfind(|token| !is_trivia(token)) {
            scanner.note_precedent(last);
        }
    }
    actions.len()
}

/// Adds the items of the next `count` matches, as a loop over `next` would. While tokens are plain, the
/// position is kept in registers, and the scanner is moved only afterwards.
#[inline(never)]
fn take<'s, T: Lexer<'s>>(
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
        count += later;
    }
    Continue(())
}

/// Adds the item, if acting on the scanner's current token has made one.
#[inline(always)]
fn add<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    step: Acted<T, T::Error>,
) -> Flow {
    match step {
        Some(Some(Ok(token))) => tokens.push(token, scanner.span()),
        Some(Some(Err(error))) => {
            let (standard, before) = (scanner.standard_error(&error), tokens.len());
            tokens.failures.push(Failure { error, standard, span: scanner.span(), before });
        }
        Some(None) => {}
        None => return Break(()),
    }
    Continue(())
}

/// Adds the indent, dedents or error that `layout` must yield before a line's first token.
#[inline(always)]
fn take_owed<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, tokens: &mut Tokens<T, T::Error>) {
    while let Some(item) = scanner.owed() {
        _ = add(scanner, tokens, Some(Some(item)));
    }
}
