//! Picks the instructions with which the tokens on a tape are listed.

use super::baseline;
use super::lists::Lister;

/// Code that lists the tokens on a tape, with instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Drain {
    /// The instruction set, as benchmarks print it.
    pub name: &'static str,
    /// The time saved by taking one token from a tape, as the number of bytes of tape that cost as much.
    pub(crate) saving: usize,
    /// The same for a grammar in which the tape has less to gain.
    pub(crate) lower_saving: usize,
    pub(super) list: Lister,
}

impl Drain {
    const BASELINE: Drain =
        Drain { name: "baseline", saving: 11, lower_saving: 4, list: baseline::drain };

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
                saving: 20,
                lower_saving: 10,
                list,
            });
            let avx2 = avx2::detect().map(|list| Drain {
                name: "AVX2",
                saving: 12,
                lower_saving: 5,
                list,
            });
            avx512.into_iter().chain(avx2).chain(all)
        };
        all
    }

    /// This drain with its saving overstated, so that tests get tapes even where tokens are sparse.
    #[inline]
    pub fn eager(self) -> Drain {
        Drain { saving: 1_000, lower_saving: 1_000, ..self }
    }

    #[inline]
    pub(crate) fn fastest() -> Drain {
        Drain::available().next().unwrap_or(Drain::BASELINE)
    }
}
