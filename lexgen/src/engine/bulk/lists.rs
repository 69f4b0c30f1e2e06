//! The lists of tokens that a drain fills, and the code that all drains share.

use super::walk::TAPE_LEN;
use crate::engine::tables::fused::Fused;

/// How far past its last entry a list may be written or read.
const SLACK: usize = 192;

/// Room for a token on every byte of a tape.
pub const ROOM: usize = TAPE_LEN + SLACK;

/// The tokens of a tape, with an entry in each list for each token. Offsets are from the start of the tape.
#[repr(C, align(64))]
pub struct Lists {
    pub starts: [u16; ROOM],
    pub ends: [u16; ROOM],
    pub actions: [u16; ROOM],
    /// The state at each token's last byte.
    pub lasts: [u8; ROOM],
}

/// A function that lists the tokens that end on a tape, and returns their count. The slice is the tape,
/// whose length is a multiple of 64, with one extra state in front that stands for a blank.
pub type Lister = fn(&Fused, &[u8], &mut Lists) -> usize;

/// The indices of the set bits, padded with zeros: `0b1010` gives `[1, 3, 0, 0, 0, 0, 0, 0]`.
pub const fn set_bits(mut bits: u8) -> [u8; 8] {
    let (mut places, mut count) = ([0; 8], 0);
    while bits != 0 {
        places[count] = bits.trailing_zeros() as u8;
        (bits, count) = (bits & (bits - 1), count + 1);
    }
    places
}

/// The token boundaries in a block of 64 bytes. Bit `n` of `starts` is set if a token starts at byte `n`,
/// and bit `n` of `ends` if one ends just before byte `n`.
#[derive(Clone, Copy)]
pub struct Cuts {
    pub starts: u64,
    pub ends: u64,
}

impl Cuts {
    /// `blank` has a bit for each blank, and `outer` for each blank or first byte of a token.
    #[inline(always)]
    pub fn new(follows_blank: bool, blank: u64, outer: u64) -> Cuts {
        let after_blank = blank << 1 | u64::from(follows_blank);
        Cuts { starts: outer & !blank, ends: outer & !after_blank }
    }

    /// Whether no token starts or ends here, as inside a long comment.
    #[inline(always)]
    pub fn are_none(self) -> bool {
        self.starts | self.ends == 0
    }
}

#[inline(always)]
pub fn action_of(fused: &Fused, state: u8) -> u16 {
    u16::from_le_bytes(fused.actions.as_chunks().0[usize::from(state)])
}
