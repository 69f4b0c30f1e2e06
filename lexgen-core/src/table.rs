//! A DFA's transitions on ASCII as a dense table, for matching at run time.

/// Stands for no state, and for no rule.
pub const NONE: u32 = u32::MAX;

/// The column that has the state's index in the DFA.
pub const ID: usize = 0;
/// The column that has the rule whose match ends as the state is entered.
pub const RULE: usize = 1;
/// The column of all bytes outside ASCII, which has no transitions.
pub const WIDE: usize = 2;
/// The column of the first class. The others follow in their order.
pub const CLASSES: usize = 3;

/// A state is the offset of its row in `cells`.
#[derive(Clone, Debug)]
pub struct Table {
    pub cells: Vec<u32>,
    pub width: u32,
    /// The column of each byte.
    pub columns: [u8; 256],
    /// The start state after each ASCII character.
    pub starts: [u32; 128],
}

impl Table {
    /// Follows transitions from `state` at `offset`. Returns the last state, and the offset it is at.
    #[inline(always)]
    pub fn follow(&self, mut state: u32, bytes: &[u8], mut offset: usize) -> (u32, usize) {
        while let Some(&byte) = bytes.get(offset) {
            let next = self.cells[state as usize + usize::from(self.columns[usize::from(byte)])];
            if next == NONE {
                break;
            }
            state = next;
            offset += 1;
        }
        (state, offset)
    }
}
