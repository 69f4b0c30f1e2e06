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

/// Lists the tokens that end on a tape, and counts them. The slice holds the state for a blank,
/// and then the states of a multiple of 64 bytes.
pub type Lister = fn(&Fused, &[u8], &mut Lists) -> usize;

/// The places of the bits that are set in `bits`, and then zeros.
pub const fn set_bits(mut bits: u8) -> [u8; 8] {
    let (mut places, mut count) = ([0; 8], 0);
    while bits != 0 {
        places[count] = bits.trailing_zeros() as u8;
        (bits, count) = (bits & (bits - 1), count + 1);
    }
    places
}

/// A bit for each of 64 bytes at which a token starts, and for each before which a token ends.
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
