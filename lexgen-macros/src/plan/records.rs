//! The records in a scanner's tables, as they are written. The runtime's `tables/records.rs` reads
//! them, and says what each field means. A test compiles the two files together, so this one uses
//! nothing else of the crate.

use lexgen_core::__private::TokenEnd;

/// The hash key of a keyword holds this many of its bytes, and its length in the top byte.
pub const KEY_BYTES: usize = 7;

/// In a keyword's slot, marks an offset into the list of long keywords.
pub const LONG_KEYWORD: u32 = 1 << 30;

/// The `first_class` of a row that lists its classes in order, and then their targets.
pub const SPARSE: u32 = 1 << 31;

/// A grammar with no more classes than this has no sparse row.
pub const ALWAYS_DENSE: u32 = 128;

/// The `shortcut` of a state with no transitions, and the range of those that stand for skips.
pub const FINAL: u32 = 1;
pub const FIRST_SKIP: u32 = 2;
pub const LAST_SKIP: u32 = 15;

fn put(fields: &[u32], table: &mut Vec<u8>) {
    fields.iter().for_each(|field| table.extend_from_slice(&field.to_le_bytes()));
}

#[derive(Default)]
pub struct Row {
    pub first_transition: u32,
    pub first_class: u32,
    pub len: u32,
    pub accept: u32,
    pub shortcut: u32,
    pub in_token: bool,
    pub may_overrun: bool,
    pub is_blank: bool,
}

impl Row {
    pub fn write(&self, table: &mut Vec<u8>) {
        let output = self.accept << 7
            | self.shortcut << 3
            | u32::from(self.is_blank) << 2
            | u32::from(self.may_overrun) << 1
            | u32::from(self.in_token);
        put(&[self.first_transition, self.first_class, self.len, output], table);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct AcceptRecord {
    pub action: u32,
    pub rank: u32,
    pub delay: u32,
    pub token_end: TokenEnd,
    pub keywords: Option<u32>,
}

impl AcceptRecord {
    pub fn write(&self, table: &mut Vec<u8>) {
        let (kind, number) = match self.token_end {
            TokenEnd::BeforeEnd(symbols) => (0, symbols),
            TokenEnd::AfterStart(symbols) => (1, symbols),
            TokenEnd::Split(splitter) => (2, splitter as u32),
        };
        let keywords = self.keywords.unwrap_or(u32::MAX);
        put(&[self.action, self.rank, self.delay, kind, number, keywords], table);
    }
}

pub struct FoldedWord<'a> {
    pub action: u32,
    pub rank: u32,
    pub text: &'a [u8],
    pub case_bits: &'a [u8],
}

impl FoldedWord<'_> {
    pub fn write(&self, list: &mut Vec<u8>) {
        put(&[self.action, self.rank, self.text.len() as u32], list);
        self.text.iter().zip(self.case_bits).for_each(|(&byte, &bit)| list.extend([byte, bit]));
    }
}
