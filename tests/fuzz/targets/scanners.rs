//! Any input into the scanners of the random grammars, whole and in chunks, against the oracle.
//!
//! The first byte picks the grammar, and the second the length of the chunks.

#![no_main]

use std::sync::LazyLock;

use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::native_grammar;

lexgen_tests::random_grammars!();

static ORACLES: LazyLock<Vec<(Oracle, bool)>> = LazyLock::new(|| {
    let grammars = GRAMMARS.iter().map(|compiled| native_grammar(compiled.seed));
    grammars.map(|grammar| (Oracle::new(&grammar), grammar.bytes)).collect()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [grammar, chunk_len, input @ ..] = data else { return };
    let index = usize::from(*grammar) % GRAMMARS.len();
    let ((oracle, takes_bytes), text) = (&ORACLES[index], String::from_utf8_lossy(input));
    let input = if *takes_bytes { input } else { text.as_bytes() };
    let chunks: Vec<_> = input.chunks(usize::from(*chunk_len % 80) + 1).collect();
    GRAMMARS[index].check(oracle, &chunks).unwrap();
});
