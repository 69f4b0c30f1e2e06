//! Maps the input to *classes*: the sets of symbols that the grammar does not tell apart.

use super::cells::Cells;
use crate::engine::steps;
use crate::text::source::is_continuation;

/// A character, or for byte input a byte.
#[derive(Clone, Copy)]
pub struct Symbol {
    /// The symbol's class.
    pub class: u32,
    /// The symbol's length in bytes.
    pub width: usize,
}

/// The class map. For characters outside ASCII it is a trie with a level for each six bits, so
/// that UTF-8 bytes index it without being decoded.
#[derive(Clone, Copy)]
pub struct Classes {
    /// Whether the input is UTF-8.
    pub is_text: bool,
    /// The class of each byte that is a whole symbol.
    pub narrow: Cells,
    /// For each 4,096 characters from U+10000 on, the number of their row of 64 entries in
    /// `blocks`.
    pub planes: Cells,
    /// For each 64 characters, the number of their row of 64 entries in `leaves`. The first 1,024
    /// entries cover the characters below U+10000 directly. The table is empty if all non-ASCII
    /// characters have the same class, which is then the only entry of `leaves`.
    pub blocks: Cells,
    /// The classes of the non-ASCII characters.
    pub leaves: Cells,
}

impl Classes {
    #[inline(always)]
    pub(crate) fn symbol(&self, bytes: &[u8], pos: usize) -> Symbol {
        steps::count(1);
        match bytes[pos] {
            0x80.. if self.is_text => self.wide(bytes, pos),
            byte => Symbol { class: self.narrow.get(byte.into()), width: 1 },
        }
    }

    /// The character at `pos`, which is not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(&self, bytes: &[u8], pos: usize) -> Symbol {
        let lead = bytes[pos] as usize;
        if self.blocks.bytes.is_empty() {
            return Symbol { class: self.leaves.get(0), width: char_width(bytes[pos]) };
        }
        let second = bytes[pos + 1] as usize & 0x3F;
        let (block, last, width) = match lead {
            ..0xE0 => (lead & 0x1F, bytes[pos + 1], 2),
            0xE0..0xF0 => ((lead & 0x0F) << 6 | second, bytes[pos + 2], 3),
            _ => {
                let row = self.planes.get(((lead & 0x07) << 6 | second) - 16);
                ((row as usize) << 6 | bytes[pos + 2] as usize & 0x3F, bytes[pos + 3], 4)
            }
        };
        let leaf = (self.blocks.get(block) as usize) << 6;
        Symbol { class: self.leaves.get(leaf | last as usize & 0x3F), width }
    }

    /// The same as [`wide`](Self::wide), but out of line. Generated code calls this past a token's
    /// first character, where non-ASCII text is rare.
    #[cold]
    pub fn rare_wide(&self, bytes: &[u8], pos: usize) -> Symbol {
        self.wide(bytes, pos)
    }

    /// Skips non-ASCII characters for as long as `belongs` holds for their classes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_wide(&self, bytes: &[u8], mut pos: usize, belongs: impl Fn(u32) -> bool) -> usize {
        while pos < bytes.len() && bytes[pos] >= 0x80 {
            steps::count(1);
            let symbol = self.wide(bytes, pos);
            if !belongs(symbol.class) {
                break;
            }
            pos += symbol.width;
        }
        pos
    }
}

/// Whether there is an ASCII byte at `pos`.
#[inline(always)]
pub fn is_ascii_at(bytes: &[u8], pos: usize) -> bool {
    pos < bytes.len() && bytes[pos] < 0x80
}

/// The length of a character, from its first byte.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn char_width(lead: u8) -> usize {
    // A branch can be predicted, so that in ASCII the next position need not wait for this byte.
    if lead < 0x80 { 1 } else { 2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0) }
}

/// The offset `chars` characters before `pos`.
#[inline]
pub fn step_back(bytes: &[u8], mut pos: usize, chars: u32) -> usize {
    for _ in 0..chars {
        pos = bytes[..pos].iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
    }
    pos
}
