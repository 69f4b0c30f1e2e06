//! A DFA as a dense table, which finds the usual matches at run time.
//!
//! A state is the offset of its row. What the table leaves out leads to the state `LOST`, which has
//! no rule and no transitions.

/// Stands for no transition, and for no rule.
pub const NONE: u32 = u32::MAX;

pub const LOST: u32 = 0;

/// A row begins with the rule whose match ends as the state is entered.
const RULE: usize = 0;
/// The same rule, unless the state has a transition on the end of the input.
const RULE_AT_END: usize = 1;
/// The column of the characters that the table leaves out.
pub const LEFT_OUT: u8 = 2;
/// The column of the first class. The others follow in their order.
pub const FIRST_CLASS: u8 = 3;

/// The table leaves out the characters from this one on, and the classes whose column is no `u8`.
pub const CHAR_COUNT: usize = 0x1_0000;

#[derive(Clone, Debug)]
pub struct Table {
    pub cells: Vec<u32>,
    /// The column of each character.
    pub columns: Vec<u8>,
    /// The start state at the start of the input, and that after a character of each column.
    pub first_start: u32,
    pub starts: [u32; 256],
}

impl Table {
    /// Follows transitions from the offset `start`. Returns the offset where they end, and the rule
    /// whose match ends there, if the table knows one.
    #[inline(always)]
    pub fn follow(&self, text: &str, start: usize) -> (usize, Option<usize>) {
        let (before, rest) = text.split_at(start);
        let column = |c: char| usize::from(*self.columns.get(c as usize).unwrap_or(&LEFT_OUT));
        let behind = before.chars().next_back();
        let mut state = behind.map_or(self.first_start, |c| self.starts[column(c)]) as usize;
        let mut chars = rest.char_indices();
        let (end, rule) = loop {
            let Some((at, c)) = chars.next() else { break (text.len(), RULE_AT_END) };
            match self.cells[state + column(c)] {
                NONE => break (start + at, RULE),
                next => state = next as usize,
            }
        };
        let rule = self.cells[state + rule];
        (end, (rule != NONE).then_some(rule as usize))
    }
}
