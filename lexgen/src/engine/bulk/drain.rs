//! Picks the instructions with which the tokens on a tape are listed.

use super::baseline;
use super::lists::Lister;
use crate::engine::tables::fused::Fused;

/// Code that lists the tokens on a tape, with instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Drain {
    /// The instruction set, as benchmarks print it.
    pub name: &'static str,
    saving: Saving,
    pub(super) list: Lister,
}

/// The time saved by taking one token from a tape, as the number of bytes of tape that cost as much.
#[derive(Clone, Copy, Debug)]
struct Saving {
    usual: usize,
    /// A small automaton has few branches to mispredict, so its direct code leaves less to save.
    small_automaton: usize,
}

impl Drain {
    const BASELINE: Drain = Drain {
        name: "baseline",
        saving: Saving { usual: 11, small_automaton: 6 },
        list: baseline::drain,
    };

    /// The drains that this processor can run, the fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Drain> {
        let all = [Drain::BASELINE].into_iter();
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        let all = {
            use super::x86::{avx2, avx512};
            let avx512 = avx512::detect().map(|list| Drain {
                name: "AVX-512",
                saving: Saving { usual: 20, small_automaton: 10 },
                list,
            });
            let avx2 = avx2::detect().map(|list| Drain {
                name: "AVX2",
                saving: Saving { usual: 12, small_automaton: 7 },
                list,
            });
            avx512.into_iter().chain(avx2).chain(all)
        };
        all
    }

    /// This drain with its saving overstated, so that tests get tapes even where tokens are sparse.
    #[inline]
    pub fn eager(self) -> Drain {
        Drain { saving: Saving { usual: 1_000, small_automaton: 1_000 }, ..self }
    }

    /// This drain with no saving, so that tests get no tape.
    #[inline]
    pub fn idle(self) -> Drain {
        Drain { saving: Saving { usual: 0, small_automaton: 0 }, ..self }
    }

    /// What one token from a tape of `fused` saves.
    #[inline]
    pub(crate) fn saving(self, fused: &Fused) -> usize {
        if fused.states <= 64 { self.saving.small_automaton } else { self.saving.usual }
    }

    #[inline]
    pub(crate) fn fastest() -> Drain {
        Drain::available().next().unwrap_or(Drain::BASELINE)
    }
}
