//! Tokens that have been matched ahead of their turn.
//!
//! The lane fills the queue in one tight loop, and `next` only takes from it. That keeps `next` small
//! enough to inline anywhere, and a parser's branch on a token's kind need not wait for the match.
//! Only the matching is done early: callbacks run when their token is taken. If the scanner is moved
//! or changes its mode, what is in the queue is dropped, and it is filled less eagerly for a while.

use crate::engine::action::Action;
use crate::engine::position::Position;

pub const CAPACITY: usize = 64;

/// How many tokens a fill aims at: at first, and once a fill has been used up.
const FIRST_QUOTA: u8 = 12;
const FULL_QUOTA: u8 = 44;

/// How many tokens are matched one by one after a fill that was wasted, or that found few.
const PAUSE_AFTER_WASTE: u8 = 12;
const PAUSE_AFTER_FEW: u8 = 4;

const SHORT_INPUT: usize = 128;

/// A token, with offsets from `Queue::base`.
#[derive(Clone, Copy)]
pub struct Entry {
    /// The low half of the action. The sign restores the high half of the constants.
    action: i16,
    start: u16,
    end: u16,
}

impl Entry {
    #[inline(always)]
    pub fn new(action: Action, start: usize, end: usize) -> Entry {
        Entry { action: action as i16, start: start as u16, end: end as u16 }
    }

    #[inline(always)]
    pub fn action(self) -> Action {
        self.action as Action
    }
}

/// Room for the tokens of one fill.
pub type Entries = [Entry; CAPACITY];

/// What a fill came to.
pub struct Filled {
    /// How many entries it has written.
    pub len: usize,
    /// The token after these cannot be matched ahead.
    pub is_stalled: bool,
}

/// The matched tokens of a grammar that has a lane.
pub struct Queue {
    base: usize,
    next: usize,
    len: usize,
    quota: u8,
    /// How many tokens to match one by one before the next fill.
    pause: u8,
    entries: Entries,
}

impl Queue {
    #[inline(always)]
    pub(crate) fn pop(&mut self) {
        self.next += 1;
    }

    /// Has `fill` match about so many tokens from `base` on, unless there is a pause to sit out.
    #[inline(always)]
    pub(crate) fn refill(&mut self, base: usize, fill: impl FnOnce(&mut Entries, usize) -> Filled) {
        (self.next, self.len) = (0, 0);
        if self.pause > 0 {
            self.pause -= 1;
            return;
        }
        let Filled { len, is_stalled } = fill(&mut self.entries, self.quota.into());
        (self.base, self.len, self.quota) = (base, len, FULL_QUOTA);
        self.pause = if len < PAUSE_AFTER_FEW.into() { PAUSE_AFTER_FEW } else { is_stalled.into() };
    }
}

/// A [`Queue`], or `()` for a grammar with no lane.
pub trait Ahead: Send + Sync + Unpin + 'static {
    /// For a scanner with at most `remaining` bytes before it.
    fn empty(remaining: usize) -> Self;

    /// The next token's action and place.
    #[inline(always)]
    fn front(&self) -> Option<(Action, Position)> {
        None
    }

    /// Only a few tokens will be taken, so none is to be matched ahead.
    #[inline(always)]
    fn hold(&mut self) {}

    /// The next token is known. If it is not kept, it is matched again.
    #[inline(always)]
    fn offer(&mut self, _action: Action, _place: Position) {}

    /// The tokens would no longer be matched as they were.
    fn clear(&mut self);

    /// The scanner has been moved to `position`.
    fn realign(&mut self, position: usize);
}

impl Ahead for Queue {
    /// Many scanners and clones are made for one token, so the first is matched alone, unless the
    /// input is so short that a fill can waste little.
    #[inline]
    fn empty(remaining: usize) -> Self {
        let entries = [Entry { action: 0, start: 0, end: 0 }; CAPACITY];
        Queue {
            base: 0,
            next: 0,
            len: 0,
            quota: FIRST_QUOTA,
            pause: (remaining > SHORT_INPUT).into(),
            entries,
        }
    }

    #[inline(always)]
    fn front(&self) -> Option<(Action, Position)> {
        if self.next >= self.len {
            return None;
        }
        let Entry { action, start, end } = self.entries[self.next % CAPACITY];
        let (start, end) = (self.base + start as usize, self.base + end as usize);
        Some((action as Action, Position { start, end }))
    }

    #[inline(always)]
    fn hold(&mut self) {
        (self.next, self.len, self.pause) = (0, 0, PAUSE_AFTER_FEW);
    }

    #[inline(always)]
    fn offer(&mut self, action: Action, Position { start, end }: Position) {
        self.entries[0] = Entry::new(action, 0, end - start);
        (self.base, self.next, self.len) = (start, 0, 1);
    }

    #[inline]
    fn clear(&mut self) {
        if self.next < self.len {
            (self.quota, self.pause) = (FIRST_QUOTA, PAUSE_AFTER_WASTE);
        }
        (self.next, self.len) = (0, 0);
    }

    /// The tokens after one that ends there are still right.
    #[inline]
    fn realign(&mut self, position: usize) {
        let offset = position.wrapping_sub(self.base);
        let entries = &self.entries[..self.len.min(CAPACITY)];
        match entries.binary_search_by_key(&offset, |entry| entry.end.into()) {
            Ok(index) => self.next = index + 1,
            Err(_) if offset == 0 => self.next = 0,
            Err(_) => self.clear(),
        }
    }
}

impl Ahead for () {
    #[inline(always)]
    fn empty(_: usize) {}

    #[inline(always)]
    fn clear(&mut self) {}

    #[inline(always)]
    fn realign(&mut self, _: usize) {}
}
