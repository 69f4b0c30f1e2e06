//! Builds the arrays that the runtime's `Cells` reads.

/// An array of numbers, each stored in the fewest bytes that hold the largest.
#[derive(Clone, Debug, PartialEq)]
pub struct Cells {
    pub width: u8,
    pub bytes: Vec<u8>,
}

impl Cells {
    pub fn new(numbers: &[u32]) -> Self {
        let width = Cells::width_for(numbers.iter().copied().max().unwrap_or(0));
        let mut cells = Cells::zeros(numbers.len(), width);
        numbers.iter().enumerate().for_each(|(index, &number)| cells.set(index, number));
        cells
    }

    pub fn width_for(largest: u32) -> u8 {
        match largest {
            ..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        }
    }

    pub fn zeros(len: usize, width: u8) -> Self {
        Cells { width, bytes: vec![0; len * usize::from(width)] }
    }

    /// Adds `len` zeros, and gives the index of the first.
    pub fn grow(&mut self, len: usize) -> usize {
        let first = self.bytes.len() / usize::from(self.width);
        self.bytes.append(&mut Cells::zeros(len, self.width).bytes);
        first
    }

    pub fn set(&mut self, index: usize, number: u32) {
        let width = usize::from(self.width);
        for byte in 0..width {
            self.bytes[index * width + byte] = (number >> (8 * byte)) as u8;
        }
    }
}
