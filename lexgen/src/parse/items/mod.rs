//! The items that a parser reads: the current one, those ahead of it, and the ways to go back.

mod ahead;
pub mod item;
pub mod list;
pub mod origin;
pub mod outlook;
pub mod producer;

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::kinds::{HasKind, Kind};
use crate::engine::action::Action;
use crate::engine::offsets::Offsets;
use crate::scanner::Scanner;
use crate::scanner::lexer::{Lexer, plain_token};
use ahead::{Ahead, Glimpse};
use item::Item;
use origin::{Origin, Saved, Top};
use outlook::{Outlook, Tally};
use producer::{Producer, Split, Target};

/// Up to this far ahead, `nth` looks at the tape before it scans.
const MOST_GLIMPSED: usize = 8;

/// A parser may discard this many times its input, and `DISCARD_ALLOWANCE` bytes more.
const DISCARD_FACTOR: u64 = 100;

const DISCARD_ALLOWANCE: u64 = 1 << 20;

pub struct Items<'s, T: Lexer<'s> + HasKind> {
    pub current: Item<T, T::Error>,
    pub origin: Origin<'s, T>,
    /// The scanner's current token is the current item. The rest of its state is that after the last
    /// item ahead, if there is any.
    pub producer: Producer<'s, T>,
    /// Whether the next item comes straight from the scanner, and the parser does not watch it pass.
    is_direct: bool,
    is_watched: bool,
    /// Whether the items have been cut off for good.
    is_stopped: bool,
    /// Most parsers never need this, and a small parser is quicker to make.
    ahead: Option<Box<Ahead<'s, T>>>,
    /// While the current token is one that the parser has supplied, this is the item of the input.
    parked: Option<Box<Parked<T, T::Error>>>,
    /// The origins of the attempts that are running. On the stack, a large one could overflow it.
    attempts: Vec<Saved<'s, T>>,
    /// How many bytes have been scanned in vain. It grows whenever the current item is replaced.
    pub discarded: u64,
    outlook: Option<Box<Outlook<'s, T>>>,
}

struct Parked<T: HasKind, E> {
    item: Item<T, E>,
    place: Offsets,
}

impl<'s, T: Lexer<'s> + HasKind> Items<'s, T> {
    /// There is no current item until [`rescan`](Self::rescan) has been called.
    #[inline(always)]
    pub fn new(producer: Producer<'s, T>) -> Self {
        // The parser must notice if a stream's batch ends.
        let is_watched = producer.scanner.input.partial;
        Items {
            current: Item::end(),
            origin: Origin::unset(),
            is_direct: producer.list.is_none() && !is_watched,
            is_watched,
            is_stopped: false,
            producer,
            ahead: None,
            parked: None,
            attempts: Vec::new(),
            discarded: 0,
            outlook: None,
        }
    }

    /// Where the current item is.
    #[inline(always)]
    pub fn place(&self) -> Offsets {
        self.producer.scanner.place()
    }

    /// The items ahead, if there are any.
    #[inline(always)]
    fn ahead(&self) -> Option<&Ahead<'s, T>> {
        self.ahead.as_deref().filter(|ahead| ahead.len() > 0)
    }

    /// Makes [`is_direct`](Self::is_direct) false for good.
    pub fn watch(&mut self) {
        self.is_watched = true;
        self.is_direct = false;
    }

    #[inline(always)]
    pub fn is_direct(&self) -> bool {
        self.is_direct
    }

    /// Whether the item after the current one has yet to be scanned.
    #[inline(always)]
    fn is_at_scanner(&self) -> bool {
        self.ahead().is_none()
            && self.parked.is_none()
            && !self.is_stopped
            && self.producer.list.is_none()
    }

    #[inline]
    fn update_directness(&mut self) {
        self.is_direct = self.is_at_scanner() && !self.is_watched;
    }

    /// Makes the next token the current one, if the tape has it and it is plain. Returns whether it did.
    #[inline(always)]
    pub fn step_on_tape(&mut self) -> bool {
        let Producer { scanner, reader, .. } = &mut self.producer;
        let Some((action, place)) = reader.plain::<T>(0) else { return false };
        let kind = T::Kind::__of_index(action as usize);
        if kind.__is_trivia() {
            return false;
        }
        reader.pass(1);
        self.origin.set(scanner);
        scanner.current.start = place.start;
        scanner.current.end = place.end;
        self.current.token = Some(scanner.token_at(action, scanner.source, place));
        self.current.kind = Some(kind);
        if T::Kind::__HAS_TRIVIA {
            self.current.trivia.clear();
        }
        true
    }

    /// Scans the item after the current one in its place. Nothing may be waiting ahead.
    #[inline(always)]
    pub fn scan_next(&mut self) {
        self.producer.scan(Target { item: &mut self.current, origin: &mut self.origin });
    }

    /// Makes the next item the current one, wherever it comes from. The current one has no failure.
    #[inline(always)]
    pub fn advance(&mut self) {
        if self.is_at_scanner() {
            if !self.step_on_tape() {
                self.scan_next();
            }
        } else if self.parked.is_some() {
            self.withdraw();
        } else if let Some(ahead) = self.ahead.as_mut().filter(|ahead| ahead.len() > 0) {
            ahead.pop(&mut self.current, &mut self.origin, &mut self.producer.scanner);
            self.update_directness();
        } else if !self.is_stopped {
            self.producer.produce(Target { item: &mut self.current, origin: &mut self.origin });
        }
    }

    /// The item `n` after the current one, or the end if that comes first.
    #[inline]
    pub fn glimpse(&mut self, n: usize) -> Glimpse<T::Kind> {
        let on_tape = |index| {
            let (action, place) = self.producer.reader.plain::<T>(index)?;
            let kind = T::Kind::__of_index(action as usize);
            (!kind.__is_trivia()).then_some(Glimpse { kind: Some(kind), place })
        };
        if (1..=MOST_GLIMPSED).contains(&n)
            && self.is_at_scanner()
            && (0..n - 1).all(|index| on_tape(index).is_some())
            && let Some(glimpse) = on_tape(n - 1)
        {
            return glimpse;
        }
        self.look_ahead(n)
    }

    #[inline(never)]
    fn look_ahead(&mut self, n: usize) -> Glimpse<T::Kind> {
        let here = self.place();
        let (item, place, n) = match &self.parked {
            Some(parked) if n > 0 => (&parked.item, parked.place, n - 1),
            _ => (&self.current, here, n),
        };
        let first = Glimpse { kind: item.kind, place };
        if n == 0 || item.is_end() {
            return first;
        }
        let (ahead, producer) = (self.ahead.get_or_insert_with(Box::default), &mut self.producer);
        producer.save(&mut self.origin);
        self.is_direct = false;
        let last = ahead.last_place().unwrap_or(place);
        producer.scanner.move_to(last.start, last.end);
        while ahead.len() < n && !ahead.has_end() {
            let (mut item, mut origin) = (Item::end(), Origin::unset());
            producer.produce(Target { item: &mut item, origin: &mut origin });
            ahead.push(item, producer.save(&mut origin), &producer.scanner);
        }
        producer.scanner.move_to(here.start, here.end);
        ahead.get(n.min(ahead.len()) - 1).unwrap_or(first)
    }

    /// The modes after the last item passed.
    #[inline(always)]
    pub fn top(&self) -> Top {
        self.origin.top(&self.producer.scanner)
    }

    /// Whether the current item is the end of a stream's batch, which is not that of its input.
    #[inline]
    pub fn is_cut_off(&self) -> bool {
        self.current.is_end() && !self.producer.scanner.input.has_ended() && self.is_at_scanner()
    }

    /// Makes the end of the text the current item for good.
    #[cold]
    pub fn stop(&mut self) {
        let end = self.producer.scanner.bytes().len();
        self.producer.scanner.move_to(end, end);
        self.ahead = None;
        self.parked = None;
        self.current = Item::end();
        self.current.token = T::Kind::__EOF.map(|eof| self.empty_token(eof));
        self.is_stopped = true;
        self.is_direct = false;
    }

    /// The token of a kind that has a plain action, with no text.
    pub fn empty_token(&self, kind: T::Kind) -> T {
        plain_token(
            kind.__index() as Action,
            self.producer.scanner.source,
            Offsets { start: 0, end: 0 },
        )
    }
}

/// Tokens that the input lacks.
impl<'s, T: Lexer<'s> + HasKind> Items<'s, T> {
    /// Puts an empty token of `kind` before the current item.
    #[cold]
    pub fn supply(&mut self, kind: T::Kind) {
        self.withdraw();
        let token = Some(self.empty_token(kind));
        let supplied = Item { kind: Some(kind), token, failure: None, trivia: Vec::new() };
        let item = core::mem::replace(&mut self.current, supplied);
        self.parked = Some(Box::new(Parked { item, place: self.place() }));
        let at = if self.is_stopped { self.place().end } else { self.origin.place.end };
        self.producer.scanner.move_to(at, at);
        self.is_direct = false;
        self.discarded += 1;
    }

    /// The kind of the current token, if it has been supplied.
    #[inline(always)]
    pub fn supplied(&self) -> Option<T::Kind> {
        self.parked.as_ref().and(self.current.kind)
    }

    /// Takes back the current token, if it has been supplied.
    #[cold]
    pub fn withdraw(&mut self) {
        if let Some(parked) = self.parked.take() {
            self.current = parked.item;
            self.producer.scanner.move_to(parked.place.start, parked.place.end);
            self.update_directness();
        }
    }

    /// How many more brackets open than close, from the current item of the input on.
    #[cold]
    pub fn brackets_ahead(&mut self) -> Tally {
        if self.is_stopped {
            return Tally::default();
        }
        let offset = self.origin.place.end;
        let origin = self.producer.save(&mut self.origin);
        let producer = &mut self.producer;
        let outlook = self.outlook.get_or_insert_with(|| Box::new(Outlook::new(producer, origin)));
        outlook.rest(producer, origin, offset)
    }
}

/// Going back.
impl<'s, T: Lexer<'s> + HasKind> Items<'s, T> {
    /// Whether the items after the last one passed can be scanned again, with no callback's effect on
    /// the extras happening twice.
    pub fn can_scan_again(&self) -> bool {
        let has_run_callback = self.origin.saved().is_some_and(|saved| saved.has_run_callback);
        T::__COPY_EXTRAS.is_some()
            || !(has_run_callback || self.ahead().is_some_and(Ahead::has_run_callback))
    }

    pub fn has_discarded_too_much(&self) -> bool {
        let len = self.producer.scanner.bytes().len() as u64;
        self.discarded > len.saturating_mul(DISCARD_FACTOR).saturating_add(DISCARD_ALLOWANCE)
    }

    /// Makes a `change` to the scanner as it was after the last item passed, and scans on from there.
    #[inline]
    pub fn steer<R>(&mut self, change: impl FnOnce(&mut Scanner<'s, T>) -> R) -> R {
        if self.is_stopped {
            return change(&mut self.producer.scanner);
        }
        let supplied = self.supplied();
        self.go_to_origin();
        let result = change(&mut self.producer.scanner);
        self.rescan(None, supplied);
        result
    }

    /// Goes back to the origin of the current item. The caller must [`rescan`](Self::rescan).
    #[inline]
    pub fn go_to_origin(&mut self) {
        self.discard_after(self.origin.place.end);
        match self.origin.saved() {
            Some(saved) => self.producer.restore(saved),
            None => self.origin.undo_plain(&mut self.producer.scanner),
        }
    }

    #[inline]
    fn discard_after(&mut self, offset: usize) {
        if !self.is_direct {
            self.discard_waiting();
        }
        self.discarded += self.place().end.saturating_sub(offset) as u64 + 1;
        self.producer.reader.note_steering();
        self.current.failure = None;
    }

    /// Drops the items that wait behind the current one, and moves the scanner to the last of them.
    #[inline(never)]
    fn discard_waiting(&mut self) {
        self.withdraw();
        if let Some(ahead) = &mut self.ahead
            && let Some(last) = ahead.last_place()
        {
            self.producer.scanner.move_to(last.start, last.end);
            ahead.clear();
        }
        self.update_directness();
    }

    /// Makes the current item from where the scanner is. It is `split` if that is given, and a token of
    /// the kind `supplied` is put before it.
    #[inline]
    pub fn rescan(&mut self, split: Option<Split<T::Kind>>, supplied: Option<T::Kind>) {
        let target = Target { item: &mut self.current, origin: &mut self.origin };
        match split {
            Some(split) => self.producer.scan_split(target, split),
            None => self.producer.produce(target),
        }
        if let Some(kind) = supplied {
            self.supply(kind);
        }
    }

    /// Remembers the origin of the current item until [`end_attempt`](Self::end_attempt).
    #[inline(never)]
    pub fn begin_attempt(&mut self) {
        self.attempts.push(self.producer.save(&mut self.origin).clone());
    }

    /// Forgets the origin of the innermost attempt. If it `goes_back` there, the caller must rescan.
    #[inline(never)]
    pub fn end_attempt(&mut self, goes_back: bool) {
        if let Some(saved) = self.attempts.pop().filter(|_| goes_back) {
            self.discard_after(saved.checkpoint.end);
            self.producer.restore(&saved);
        }
    }

    #[inline]
    pub fn is_in_attempt(&self) -> bool {
        !self.attempts.is_empty()
    }
}
