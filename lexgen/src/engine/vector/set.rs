//! A set of bytes, in the forms that the operations need.

/// The bytes that are in `first..=last` once `set_bits` are set in them.
#[derive(Clone, Copy)]
pub struct Test {
    /// `0x20` makes one test of both cases of the letters.
    pub set_bits: u8,
    /// The lowest.
    pub first: u8,
    /// The highest.
    pub last: u8,
}

/// Bit `byte % 8` of the cell `byte / 8` stands for `byte`.
pub type Bitmap = [u8; 32];

/// Bit `place % 8`, for each place of a vector.
#[allow(dead_code, reason = "not every instruction set needs it")]
pub const BIT_OF_PLACE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// A set of bytes.
#[derive(Clone, Copy)]
pub struct ByteSet {
    /// The set as vector tests. Empty if it would take too many.
    pub tests: &'static [Test],
    /// In place of too many tests, the bytes that would pass them.
    pub bitmap: Option<&'static Bitmap>,
    /// Whether the tests describe the bytes outside the set, and not its members.
    pub tests_stop: bool,
    /// The same set as a table, which several sets share: the entries in which `bit` is set.
    pub members: &'static [u8; 256],
    /// This set's bit.
    pub bit: u8,
}

impl ByteSet {
    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.members[byte as usize] & self.bit != 0
    }

    /// Whether the members are a few short ranges.
    #[inline(always)]
    pub(super) fn is_narrow(&self) -> bool {
        !self.tests_stop && self.tests.iter().all(|test| test.last - test.first < 16)
    }
}
