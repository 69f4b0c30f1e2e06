//! The lane: the usual token, found with no branch that depends on its kind.
//!
//! Most tokens of most languages are a word or a single byte, after some blanks. A scanner that
//! branches on each one's first byte spends its time on mispredictions. So a window of 64 bytes is
//! classified at once into bit masks, and a token's ends are two bit scans:
//!
//! ```text
//! window     if (n1 >= 0)
//! firsts     1..11..11.11
//! lasts      .1.1.1.11.11
//! ```
//!
//! The first byte gives the token's action. The byte after it says whether the automaton would have
//! stopped there too. After `>` it would not, so a table of two-byte tokens is tried, and failing that
//! the automaton matches the token.

use super::queue::{CAPACITY, Entries, Entry, Filled};
use super::setting::Setting;
use crate::engine::action::{Action, RETRY};
use crate::engine::hint::unlikely;
use crate::engine::position::Position;
use crate::engine::tables::keywords::Keywords;
use crate::engine::tables::records::LaneToken;
use crate::engine::vector::set::ByteSet;
use crate::engine::{steps, vector};
use crate::source::is_continuation;

const WINDOW: usize = 64;

/// A window, and enough after it that no load for one of its tokens needs a check.
type Block = [u8; WINDOW + 8];

/// A fill reads at most this many bytes for each token of its quota. The tokens may never be taken,
/// so matching a long one ahead again and again would be quadratic.
const REACH_PER_TOKEN: usize = 128;

/// The lane of a mode. `lexgen-macros` derives it, in `plan/direct/lane.rs`.
#[derive(Clone, Copy)]
pub struct Lane {
    /// The bytes that are passed before a token.
    pub blank: Option<ByteSet>,
    /// The bytes of words.
    pub word: ByteSet,
    /// The bytes of another kind of run, such as blanks that are tokens.
    pub other_run: Option<ByteSet>,
    /// A `LaneToken` for each first byte.
    pub firsts: &'static [u8; 1024],
    /// Four bytes for each byte after a token: a bit for each group that would not stop there.
    pub nexts: &'static [u8; 1024],
    /// The tokens of two bytes.
    pub pairs: Option<Pairs>,
    /// The keywords among the words.
    pub keywords: Option<Keywords>,
    /// The action that skips, if one of the lane's tokens can have it.
    pub skip: Option<Action>,
    /// For each action, and last for an error. Empty if no rule asks for the token before.
    pub sequels: &'static [Sequel],
    /// The actions after which it is no use to match ahead.
    pub exits: &'static [Action],
    /// Whether the input is UTF-8.
    pub is_text: bool,
}

/// What the precedent is after an action.
#[derive(Clone, Copy)]
pub enum Sequel {
    /// This one.
    Is(u16),
    /// What it was before.
    Same,
    /// It depends on what comes of the action.
    Unknown,
}

/// A matrix of `LaneToken`s. Row 0 and column 0 hold none.
#[derive(Clone, Copy)]
pub struct Pairs {
    /// For each first byte, where its row begins.
    pub rows: &'static [u8; 256],
    /// For each second byte, its column.
    pub columns: &'static [u8; 256],
    /// The cells.
    pub tokens: &'static [u8],
}

/// The tokens that are left in a window. The two masks' bits pair up, but for a last token that does
/// not end in the window.
#[derive(Clone, Copy)]
struct Masks {
    /// The bytes with which a run or a single byte begins.
    firsts: u64,
    /// The bytes with which one ends.
    lasts: u64,
}

impl Masks {
    /// Drops the first token.
    #[inline(always)]
    fn pop(&mut self) {
        self.firsts &= self.firsts.wrapping_sub(1);
        self.lasts &= self.lasts.wrapping_sub(1);
    }

    /// Drops all before `offset`. If a run goes on there, the rest of it is a token.
    #[inline(always)]
    fn resume_at(&mut self, offset: usize) {
        let rest = u64::MAX.checked_shl(offset as u32).unwrap_or(0);
        (self.firsts, self.lasts) = (self.firsts & rest, self.lasts & rest);
        if self.lasts.trailing_zeros() < self.firsts.trailing_zeros() {
            self.firsts |= 1 << (offset % WINDOW);
        }
    }
}

impl Lane {
    /// Matches about `quota` tokens from `base` on. `automaton` matches those that the lane cannot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill(
        &self,
        entries: &mut Entries,
        quota: usize,
        input: &[u8],
        base: usize,
        setting: &Setting,
        automaton: impl Fn(&[u8], &mut Position, &Setting) -> Action,
    ) -> Filled {
        let bytes = self.within_reach(input, base + quota * REACH_PER_TOKEN);
        let setting = Setting { partial: setting.partial || bytes.len() < input.len(), ..*setting };
        let (mut pos, mut len, mut padded) = (base, 0, None);
        while len < quota && pos < bytes.len() {
            let (block, window) = (block_at(bytes, pos, &mut padded), pos - base);
            let mut masks = self.classify(block, bytes.len() - pos, setting.partial);
            loop {
                let had_tokens = masks.lasts != 0;
                let end = self.take_usual(block, &mut masks, window, entries, &mut len);
                pos = end.map_or(pos, |end| base + window + end);
                if len >= CAPACITY || (had_tokens && masks.lasts == 0) {
                    break;
                }
                let mut token = Position { start: pos, end: pos };
                let action = automaton(bytes, &mut token, &self.after(&entries[..len], &setting));
                if action == RETRY {
                    return Filled { len, is_stalled: true };
                }
                entries[len] = Entry::new(action, token.start - base, token.end - base);
                (len, pos) = (len + 1, token.end);
                if self.exits.contains(&action) {
                    return Filled { len, is_stalled: false };
                }
                masks.resume_at(pos - base - window);
                if masks.lasts == 0 {
                    break;
                }
            }
        }
        Filled { len, is_stalled: false }
    }

    /// Takes tokens off `masks` until one is unusual. Gives the end of the last in `block`, which is
    /// at `window` from the queue's base.
    #[inline(always)]
    fn take_usual(
        &self,
        block: &Block,
        masks: &mut Masks,
        window: usize,
        entries: &mut Entries,
        len: &mut usize,
    ) -> Option<usize> {
        let mut taken = 0;
        while masks.lasts != 0 {
            steps::count(1);
            let Some(entry) = entries.get_mut(*len) else {
                unlikely();
                break;
            };
            let start = (masks.firsts | masks.lasts).trailing_zeros() as usize;
            let mut end = masks.lasts.trailing_zeros() as usize + 1;
            let token = LaneToken::read(self.firsts, block[start].into());
            let action = if token.stops_before(self.nexts, block[end]) {
                match &self.keywords {
                    Some(keywords) => keywords.find_in(block, start, end, token.action()),
                    None => token.action(),
                }
            } else {
                unlikely();
                let Some(action) = self.pair(block, start, masks.lasts) else { break };
                end += 1;
                masks.pop();
                action
            };
            masks.pop();
            *entry = Entry::new(action, window + start, window + end);
            (*len, taken) = (*len + usize::from(Some(action) != self.skip), end);
        }
        (taken > 0).then_some(taken)
    }

    /// What `setting` will be once the tokens `matched` have been taken.
    #[inline(always)]
    fn after(&self, matched: &[Entry], setting: &Setting) -> Setting {
        let Some(last) = self.sequels.len().checked_sub(1) else { return *setting };
        for entry in matched.iter().rev() {
            match self.sequels[last.min(entry.action() as usize)] {
                Sequel::Is(precedent) => return Setting { precedent, ..*setting },
                Sequel::Unknown => return Setting { precedent: u16::MAX, ..*setting },
                Sequel::Same => {}
            }
        }
        *setting
    }

    /// `input` up to about `limit`. That is rounded, so that finding the boundary of a character there
    /// seldom reads memory that is not in the cache.
    #[inline(always)]
    fn within_reach<'a>(&self, input: &'a [u8], limit: usize) -> &'a [u8] {
        let mut limit = limit | 0xFFF;
        while self.is_text && limit < input.len() && is_continuation(input[limit]) {
            limit += 1;
        }
        &input[..limit.min(input.len())]
    }

    /// `available` bytes of `block` are input.
    #[inline(always)]
    fn classify(&self, block: &Block, available: usize, partial: bool) -> Masks {
        steps::count(available.min(WINDOW));
        // The byte after a token must be known. At the true end the padding stands for it, which can
        // only send the token to the automaton.
        let (mut known, mut may_end) = (u64::MAX, u64::MAX >> 1);
        if available < WINDOW {
            unlikely();
            known = (1 << available) - 1;
            may_end = known >> u32::from(partial);
        }
        let window = &block.as_chunks().0[0];
        let joined = match &self.other_run {
            Some(run) => joins(window, &self.word, known) | joins(window, run, known),
            None => joins(window, &self.word, known),
        };
        let not_blank = match &self.blank {
            Some(blank) => vector::outside(window, blank),
            None => u64::MAX,
        };
        Masks { firsts: !(joined << 1) & not_blank, lasts: !joined & not_blank & may_end }
    }

    /// The action of the token of two bytes at `start`, if there is one.
    #[inline(always)]
    fn pair(&self, block: &Block, start: usize, lasts: u64) -> Option<Action> {
        let Pairs { rows, columns, tokens } = self.pairs?;
        let (row, column) =
            (rows[usize::from(block[start])], columns[usize::from(block[start + 1])]);
        let pair = LaneToken::read(tokens, usize::from(row) + usize::from(column));
        let is_in_window = lasts >> start & 2 != 0;
        (is_in_window && pair.stops_before(self.nexts, block[start + 2])).then(|| pair.action())
    }
}

/// The bytes that are in `set` and have another after them that is, among those that are `known`.
#[inline(always)]
fn joins(window: &[u8; WINDOW], set: &ByteSet, known: u64) -> u64 {
    let members = !vector::outside(window, set) & known;
    members & members >> 1
}

/// The block at `pos`, filled up with zeros in `padded` if the input ends in it.
#[inline(always)]
fn block_at<'a>(bytes: &'a [u8], pos: usize, padded: &'a mut Option<Block>) -> &'a Block {
    if let Some(whole) = vector::block_at(bytes, pos) {
        return whole;
    }
    unlikely();
    let (rest, padded) = (&bytes[pos..], padded.insert([0; WINDOW + 8]));
    padded[..rest.len()].copy_from_slice(rest);
    padded
}
