//! One step of the fused automaton. On x86-64 it takes two instructions, where plain Rust takes four.
//!
//! The table's index has a byte of text as its high byte, and a state as its low byte. A two-byte load of
//! the text puts the next byte in place, and the next state is then loaded into the low byte of the same
//! register. Compilers avoid such a write to a part of a register, so that one instruction is assembly.

use crate::engine::tables::fused::Steps;

/// An index into the table of steps. It is always below 65,536.
#[derive(Clone, Copy)]
pub struct Index(usize);

impl Index {
    #[inline(always)]
    pub fn new(state: u8, byte: u8) -> Index {
        Index(u16::from_le_bytes([state, byte]).into())
    }

    #[inline(always)]
    pub fn state(self) -> u8 {
        self.0 as u8
    }

    /// Takes a step. `bytes` are the byte to step on, and the one after it.
    #[cfg(not(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        not(any(miri, feature = "forbid_unsafe"))
    )))]
    #[inline(always)]
    pub fn step(self, steps: &Steps, bytes: [u8; 2]) -> Index {
        Index(steps[usize::from(bytes[0]) * 256 + usize::from(self.state())].into())
    }

    /// Takes a step. `bytes` are the byte to step on, and the one after it.
    #[cfg(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        not(any(miri, feature = "forbid_unsafe"))
    ))]
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn step(self, steps: &Steps, bytes: [u8; 2]) -> Index {
        // This line stops compiling if the table ever gets shorter than the assembly assumes.
        let steps: &[u8; 65_536] = steps;
        let mut next = usize::from(u16::from_le_bytes(bytes));
        // SAFETY: an `Index` is below 65,536, so the byte that is read is one of `steps`. Only the low
        // byte of `next` changes, so `next` is below 65,536 too.
        unsafe {
            core::arch::asm!(
                "mov {next:l}, byte ptr [{steps} + {index}]",
                next = inout(reg) next,
                steps = in(reg) steps.as_ptr(),
                index = in(reg) self.0,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        Index(next)
    }
}
