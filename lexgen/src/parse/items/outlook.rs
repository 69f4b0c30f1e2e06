//! Counts the brackets in the rest of the input, so that recovery knows whether they balance.
//!
//! The rest is scanned once, *dry*: with no callbacks. Each later error subtracts the brackets that the
//! parser has passed since, so any number of errors takes linear time. The count is a guess where
//! callbacks or the parser steer the scanner, and it only ever affects recovery.

use super::origin::{Saved, Top};
use super::producer::{Producer, rule_of};
use crate::engine::act::Act;
use crate::engine::action::{Action, END, ModeChange, PAUSE};
use crate::engine::fast::quick::quick;
use crate::engine::general::memo::Memory;
use crate::engine::input::Halted;
use crate::engine::offsets::Offsets;
use crate::parse::kinds::{HasKind, Kind, Shape};
use crate::scanner::Scanner;
use crate::scanner::blocks::{LayoutState, Line};
use crate::scanner::lexer::Lexer;
use crate::scanner::mode_stack::Mode;

/// How many times the whole input may be counted. It is counted anew when the dry scan turns out to
/// differ from the parser's.
const MOST_COUNTS: usize = 8;

/// For each shape, how many more brackets open than close.
pub type Tally = [isize; Shape::ALL.len()];

pub struct Outlook<'s, T: Lexer<'s>> {
    /// The place from which on `rest` is the tally.
    from: Saved<'s, T>,
    rest: Tally,
    /// How many more bytes may be counted anew.
    budget: usize,
}

impl<'s, T: Lexer<'s> + HasKind> Outlook<'s, T> {
    pub fn new(producer: &mut Producer<'s, T>, origin: &Saved<'s, T>) -> Self {
        let budget = producer.scanner.bytes().len().saturating_mul(MOST_COUNTS);
        let mut outlook = Outlook { from: origin.clone(), rest: Tally::default(), budget };
        outlook.count_anew(producer, origin);
        outlook
    }

    /// The tally of the input after the `offset` at which `origin` is.
    pub fn rest(
        &mut self,
        producer: &mut Producer<'s, T>,
        origin: &Saved<'s, T>,
        offset: usize,
    ) -> Tally {
        self.move_to(producer, offset);
        let agrees = self.from.checkpoint.end == offset && self.from.top.depth == origin.top.depth;
        if !agrees && self.budget > 0 {
            self.count_anew(producer, origin);
            self.move_to(producer, offset);
        }
        self.rest
    }

    fn count_anew(&mut self, producer: &mut Producer<'s, T>, origin: &Saved<'s, T>) {
        let left = producer.scanner.bytes().len().saturating_sub(origin.checkpoint.end);
        self.budget = self.budget.saturating_sub(left + 1);
        self.from = origin.clone();
        self.rest = count(producer, &mut origin.clone(), usize::MAX);
    }

    fn move_to(&mut self, producer: &mut Producer<'s, T>, offset: usize) {
        if self.from.checkpoint.end < offset {
            let passed = count(producer, &mut self.from, offset);
            self.rest.iter_mut().zip(passed).for_each(|(rest, passed)| *rest -= passed);
        }
    }
}

/// Moves `from` over the tokens that start before the offset `until`, and gives their tally.
fn count<'s, T: Lexer<'s> + HasKind>(
    Producer { scanner, list, .. }: &mut Producer<'s, T>,
    from: &mut Saved<'s, T>,
    until: usize,
) -> Tally {
    let mut tally = Tally::default();
    let mut note = |variant: usize| {
        let nesting = T::Kind::__NESTINGS[variant];
        if let Some(shape) = nesting.opens.or(nesting.closes) {
            tally[shape.index()] += isize::from(nesting.change);
        }
    };
    if let Some(list) = list {
        while let Some(token) = list.tokens.items.get(from.listed.tokens)
            && list.tokens.span(from.listed.tokens).start < until
        {
            note(T::kind_of(token).__index());
            from.listed.tokens += 1;
        }
        from.checkpoint.end = until;
        return tally;
    }
    let (head, input, signal) = (scanner.checkpoint(), scanner.input, scanner.signal.get());
    let held = core::mem::take(&mut scanner.held);
    let memo = scanner.memo.replace(T::__Memo::empty());
    scanner.rewind(from.checkpoint);
    scanner.input.streamed = true;
    scanner.input.halted = Halted::Dry;
    while scanner.current.end < until
        && scanner.input.halted == Halted::Dry
        && let Some(action) = dry_match(scanner)
    {
        act_dry(scanner, action).into_iter().for_each(&mut note);
    }
    from.checkpoint = scanner.checkpoint();
    from.top = Top::of(scanner);
    scanner.rewind(head);
    scanner.input = input;
    scanner.signal.set(signal);
    scanner.held = held;
    scanner.memo.set(memo);
    tally
}

/// Makes the next match from the tables, which spares the program a second copy of the automaton.
#[inline]
fn dry_match<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Option<Action> {
    let (end, memo_end) = (scanner.current.end, scanner.memo.get_mut().end());
    if end == scanner.bytes().len() {
        return None;
    }
    let mut place = Offsets { start: end, end };
    let setting = scanner.setting(memo_end);
    let action = quick(T::__AUTOMATON, scanner.bytes(), &mut place, &setting, |_, pos| pos);
    scanner.move_to(place.start, place.end);
    Some(scanner.settled(action)).filter(|action| !matches!(*action, END | PAUSE))
}

/// Runs `action` without its callback. Returns the index of the rule's variant, if it has one.
#[inline]
fn act_dry<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, action: Action) -> Option<usize> {
    if action < T::__PLAIN_ACTIONS {
        // The token was never yielded, so it is not dropped either.
        core::mem::forget(scanner.token_at(action, scanner.source, scanner.place()));
        return Some(action as usize);
    }
    let rule = rule_of::<T>(action)?;
    if let Some(blocks) = scanner.layout.get_mut() {
        // On a line that has begun, `layout` puts no token back.
        blocks.line = Line::Begun;
    }
    // The rule's code stops at its callback, which is before its change of mode.
    if scanner.other(action).is_none() {
        match rule.change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) => {
                _ = scanner.push_mode(mode.map_or(scanner.mode(), |index| T::Mode::ALL[index]))
            }
            ModeChange::Pop => _ = scanner.pop_mode(),
            ModeChange::Switch(index) => scanner.switch_mode(T::Mode::ALL[index]),
        }
    }
    if let Some(precedent) = rule.precedent {
        scanner.modes.stack.precedent = precedent;
    }
    rule.variant
}
