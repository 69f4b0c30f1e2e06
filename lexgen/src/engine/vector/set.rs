//! A set of bytes, in the forms that the operations need.

/// The bytes that are in `first..=last` once `set_bits` are set in them.
#[derive(Clone, Copy)]
pub struct Test {
    /// The bits to set before comparing. `0x20` lets one test cover both cases of the letters.
    pub set_bits: u8,
    /// The lowest byte that passes.
    pub first: u8,
    /// The highest byte that passes.
    pub last: u8,
}

/// Bit `byte % 8` of the cell `byte / 8` stands for `byte`.
pub type Bitmap = [u8; 32];

/// For each lane of a vector, the byte in which only bit `lane % 8` is set.
#[allow(dead_code, reason = "not every instruction set needs it")]
pub const BIT_OF_LANE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// A set of bytes.
#[derive(Clone, Copy)]
pub struct ByteSet {
    /// The set as a union of range tests. The list is empty if the set would need too many.
    pub tests: &'static [Test],
    /// If the set would need too many tests, a bitmap of the bytes that would pass them.
    pub bitmap: Option<&'static Bitmap>,
    /// Whether the tests describe the bytes outside the set, and not its members.
    pub tests_stop: bool,
    /// The same set as a table that several sets share. A member's entry has `bit` set.
    pub members: &'static [u8; 256],
    /// The bit that stands for this set in `members`.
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
