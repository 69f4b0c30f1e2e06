//! The drain for AVX-512 with VBMI2. It is assembly because the intrinsics need Rust 1.89.
//!
//! It uses only `zmm16` and up, which leaves nothing for `vzeroupper` to clear.

#![allow(unsafe_code)]

use core::arch::asm;

use crate::engine::bulk::lists::{Lister, Lists, ROOM};
use crate::engine::tables::fused::Fused;

/// Shows that the processor has the instructions that are used here. Only `detect` makes one.
#[derive(Clone, Copy)]
struct Avx512;

static PLACES: [u8; 64] = {
    let (mut places, mut at) = ([0; 64], 0);
    while at < 64 {
        places[at] = at as u8;
        at += 1;
    }
    places
};

/// Returns the drain if the processor has its instructions. Without `std`, the build must enable them.
#[inline]
pub fn detect() -> Option<Lister> {
    #[cfg(feature = "std")]
    let has = std::is_x86_feature_detected!("avx512vbmi2")
        && std::is_x86_feature_detected!("avx512bw")
        && std::is_x86_feature_detected!("avx512vl")
        && std::is_x86_feature_detected!("popcnt");
    #[cfg(not(feature = "std"))]
    let has = cfg!(all(
        target_feature = "avx512vbmi2",
        target_feature = "avx512bw",
        target_feature = "avx512vl",
        target_feature = "popcnt"
    ));
    // The assembly uses pointers and counts as 64-bit registers, which rules out x32. Miri cannot run
    // assembly at all.
    (has && cfg!(all(target_pointer_width = "64", not(miri)))).then_some(|fused, tape, lists| {
        let count = Avx512.list(fused, tape, lists);
        Avx512.find_actions(fused, count, lists);
        count
    })
}

impl Avx512 {
    /// Fills all the lists but the actions.
    #[inline]
    fn list(self, fused: &Fused, tape: &[u8], lists: &mut Lists) -> usize {
        let (blocks, mut count) = (tape[1..].len() / 64, 0usize);
        assert!((1..=ROOM / 64).contains(&blocks));
        // SAFETY: an `Avx512` exists only where `detect` has found the instructions and 64-bit pointers.
        // The assembly reads the 64 bytes of `PLACES`. For each `n` in `0..blocks`, it reads 65 bytes of
        // `tape` from `64 * n`, and adds at most 64 entries to each list. The assertion keeps the lists
        // within `ROOM`, and `blocks` above 0, which the loop needs.
        unsafe {
            asm!(
                "vpbroadcastb zmm17, r11d",
                "vpbroadcastb zmm24, r10d",
                "vmovdqu8 zmm18, [rax]",
                // zmm19 holds the offset of the block, and zmm20 the 64 that is added for each block.
                "vpxord zmm19, zmm19, zmm19",
                "mov eax, 64",
                "vpbroadcastw zmm20, eax",
                "2:",
                "vmovdqu8 zmm21, [rsi + 1]",
                "vmovdqu8 zmm22, [rsi]",
                // k1 marks the blanks and the first bytes of tokens. Of these, k2 marks those that are no
                // blank, which are the starts, and k3 those that follow no blank, which are the ends.
                "vpcmpltub k1, zmm21, zmm17",
                "vpcmpnltub k2 {{k1}}, zmm21, zmm24",
                "vpcmpnltub k3 {{k1}}, zmm22, zmm24",
                "vpcompressb zmm22 {{k3}}{{z}}, zmm22",
                "vmovdqu8 [r9 + rdx], zmm22",
                "vmovdqa64 zmm21, zmm18",
                "vpcompressb zmm21 {{k2}}{{z}}, zmm21",
                "vmovdqa64 zmm22, zmm18",
                "vpcompressb zmm22 {{k3}}{{z}}, zmm22",
                "vpmovzxbw zmm23, ymm21",
                "vpaddw zmm23, zmm23, zmm19",
                "vmovdqu16 [rdi], zmm23",
                "vpmovzxbw zmm23, ymm22",
                "vpaddw zmm23, zmm23, zmm19",
                "vmovdqu16 [r8 + 2 * rdx], zmm23",
                "kmovq r10, k2",
                "kmovq r11, k3",
                "popcnt r10, r10",
                "popcnt r11, r11",
                // Few blocks have 32 tokens or more, so the stores of the upper 32 are usually skipped.
                "mov eax, r10d",
                "or eax, r11d",
                "cmp eax, 32",
                "jb 3f",
                "vextracti64x4 ymm21, zmm21, 1",
                "vpmovzxbw zmm23, ymm21",
                "vpaddw zmm23, zmm23, zmm19",
                "vmovdqu16 [rdi + 64], zmm23",
                "vextracti64x4 ymm22, zmm22, 1",
                "vpmovzxbw zmm23, ymm22",
                "vpaddw zmm23, zmm23, zmm19",
                "vmovdqu16 [r8 + 2 * rdx + 64], zmm23",
                "3:",
                "lea rdi, [rdi + 2 * r10]",
                "add rdx, r11",
                "vpaddw zmm19, zmm19, zmm20",
                "add rsi, 64",
                "dec rcx",
                "jnz 2b",
                inout("rax") PLACES.as_ptr() => _,
                inout("rcx") blocks => _,
                inout("rdx") count,
                inout("rsi") tape.as_ptr() => _,
                inout("rdi") lists.starts.as_mut_ptr() => _,
                in("r8") lists.ends.as_mut_ptr(),
                in("r9") lists.lasts.as_mut_ptr(),
                inout("r10") u32::from(fused.blanks) => _,
                inout("r11") u32::from(fused.inners) => _,
                clobber_abi("C"),
                options(nostack),
            );
        }
        count
    }

    /// Looks up the action of each of the first `count` tokens by its last state, 32 at a time.
    #[inline]
    fn find_actions(self, fused: &Fused, count: usize, lists: &mut Lists) {
        let rounds = count / 32 + 1;
        assert!(rounds <= ROOM / 32);
        // This line stops compiling if the table ever gets shorter than the assembly assumes.
        let actions: &[u8; 512] = fused.actions;
        // SAFETY: an `Avx512` exists only where `detect` has found the instructions and 64-bit pointers.
        // The assembly reads the 512 bytes of `actions`, and touches the first `32 * rounds`
        // entries of two lists. The assertion keeps those within `ROOM`.
        unsafe {
            asm!(
                "vmovdqu16 zmm16, [rax]",
                "vmovdqu16 zmm17, [rax + 64]",
                "vmovdqu16 zmm18, [rax + 128]",
                "vmovdqu16 zmm19, [rax + 192]",
                "vmovdqu16 zmm20, [rax + 256]",
                "vmovdqu16 zmm21, [rax + 320]",
                "vmovdqu16 zmm22, [rax + 384]",
                "vmovdqu16 zmm23, [rax + 448]",
                "2:",
                "vmovdqu8 ymm24, [rsi]",
                // k1 is the top bit of each state, and k2 the next. They choose a quarter of the table.
                "vpmovb2m k1, ymm24",
                "vpaddb ymm25, ymm24, ymm24",
                "vpmovb2m k2, ymm25",
                "vpmovzxbw zmm24, ymm24",
                "vmovdqa64 zmm25, zmm24",
                "vmovdqa64 zmm26, zmm24",
                "vmovdqa64 zmm27, zmm24",
                "vpermi2w zmm24, zmm16, zmm17",
                "vpermi2w zmm25, zmm18, zmm19",
                "vpermi2w zmm26, zmm20, zmm21",
                "vpermi2w zmm27, zmm22, zmm23",
                "vmovdqu16 zmm24 {{k2}}, zmm25",
                "vmovdqu16 zmm26 {{k2}}, zmm27",
                "vmovdqu16 zmm24 {{k1}}, zmm26",
                "vmovdqu16 [rdi], zmm24",
                "add rsi, 32",
                "add rdi, 64",
                "dec rcx",
                "jnz 2b",
                in("rax") actions.as_ptr(),
                inout("rcx") rounds => _,
                inout("rsi") lists.lasts.as_ptr() => _,
                inout("rdi") lists.actions.as_mut_ptr() => _,
                clobber_abi("C"),
                options(nostack),
            );
        }
    }
}
