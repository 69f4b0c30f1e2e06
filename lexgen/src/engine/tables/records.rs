//! The records in a scanner's tables, as they are read. `lexgen-macros` writes them, in
//! `plan/records.rs`. A test compiles the two files together, so this one uses nothing else of the crate.

/// A keyword's hash key holds this many of its bytes. The key's top byte is the keyword's length.
pub const KEY_BYTES: usize = 7;

/// If a keyword table's action has this bit set, its other bits are an offset into `Keywords::long`.
pub const LONG_KEYWORD: u32 = 1 << 30;

/// The `first_class` of a row that lists its classes in order, and then their targets.
pub const SPARSE: u32 = 1 << 31;

/// A grammar with no more classes than this has no sparse row.
pub const ALWAYS_DENSE: u32 = 128;

/// The [`Row::shortcut`] of a state with no transitions.
pub const FINAL: u32 = 1;

/// The `index`th group of `N` four-byte numbers.
#[inline(always)]
fn fields<const N: usize>(table: &[u8], index: u32) -> [u32; N] {
    let fields: &[[u8; 4]; N] = &table.as_chunks().0.as_chunks().0[index as usize];
    core::array::from_fn(|field| u32::from_le_bytes(fields[field]))
}

/// The record of one state.
#[derive(Clone, Copy)]
pub struct Row {
    /// The index in `Tables::transitions` at which the state's targets begin.
    pub first_transition: u32,
    /// The class of the state's first target, or `SPARSE`.
    pub first_class: u32,
    /// The number of the state's targets.
    pub len: u32,
    output: u32,
}

impl Row {
    #[inline(always)]
    pub fn read(table: &[u8], index: u32) -> Row {
        let [first_transition, first_class, len, output] = fields(table, index);
        Row { first_transition, first_class, len, output }
    }

    /// The number of the state's [`Accept`], counted from 1, or 0 if the state does not accept.
    #[inline(always)]
    pub fn accept(self) -> u32 {
        self.output >> 7
    }

    /// `FINAL` for a state with no transitions. Otherwise it is the number of the generated code that
    /// passes over the state's loop, or 0 if there is none.
    #[inline(always)]
    pub fn shortcut(self) -> u32 {
        self.output >> 3 & 15
    }

    /// Whether all the text that leads to this state could be part of a token, with no lookahead.
    #[inline(always)]
    pub fn in_token(self) -> bool {
        self.output & 1 != 0
    }

    /// Whether the automaton can go on from this state to read without bound past a token.
    #[inline(always)]
    pub fn may_overrun(self) -> bool {
        self.output & 2 != 0
    }

    /// Whether a stream may end the token in this state without waiting for more input. That is so
    /// if nothing can follow, or only more skipped text that the next match would skip as well.
    #[inline(always)]
    pub fn is_settled(self) -> bool {
        self.len == 0 || self.output & 4 != 0
    }
}

/// Where in a match its token ends. Counts are in symbols.
#[derive(Debug, PartialEq)]
pub enum TokenEnd {
    BeforeEnd(u32),
    AfterStart(u32),
    /// The splitter with this index finds the end.
    Split(u32),
}

/// The match that an accepting state has found.
pub struct Accept {
    pub action: u32,
    /// The rule's priority. Of two matches of the same length, the lower rank wins.
    pub rank: u32,
    /// How many symbols ago the match ended.
    pub delay: u32,
    pub token_end: TokenEnd,
    /// The index of the keyword table in which to look the lexeme up. It is out of range if the
    /// rule matches no keywords.
    pub keywords: u32,
}

impl Accept {
    #[inline(always)]
    pub fn read(table: &[u8], index: u32) -> Accept {
        let [action, rank, delay, kind, number, keywords] = fields(table, index);
        let token_end = match kind {
            0 => TokenEnd::BeforeEnd(number),
            1 => TokenEnd::AfterStart(number),
            _ => TokenEnd::Split(number),
        };
        Accept { action, rank, delay, token_end, keywords }
    }
}

/// A case-insensitive keyword that a non-ASCII character can match, as `ſ` (U+017F) matches `s`.
pub struct FoldedWord<'a> {
    pub action: u32,
    pub rank: u32,
    /// Each byte of the keyword, paired with `0x20` if its case does not matter and 0 if it does.
    pub letters: &'a [[u8; 2]],
}

impl<'a> FoldedWord<'a> {
    /// Takes the first word off `list`.
    #[inline]
    pub fn read(list: &mut &'a [u8]) -> Option<Self> {
        let [action, rank, len] = fields(list.split_off(..12)?, 0);
        Some(FoldedWord {
            action,
            rank,
            letters: list.split_off(..2 * len as usize)?.as_chunks().0,
        })
    }
}
