//! Arrays of numbers. They are byte strings, in little-endian order, because rustc handles one long
//! literal far faster than many short ones.

/// An array of numbers, each `width` bytes wide: 1, 2 or 4.
#[derive(Clone, Copy)]
pub struct Cells {
    /// The size of each number, in bytes.
    pub width: u8,
    /// The numbers.
    pub bytes: &'static [u8],
}

impl Cells {
    /// The number at the index `byte`, in an array of 256.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_byte(&self, byte: u8) -> u32 {
        self.get(byte as usize)
    }

    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> u32 {
        match self.width {
            1 => self.bytes[index] as u32,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]).into(),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]),
        }
    }
}
