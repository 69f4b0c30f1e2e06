//! Any input into the scanners of the random grammars, whole, in chunks and under random moves,
//! against the oracle.
//!
//! The first byte picks the grammar, and the second the length of the chunks and the moves.

#![no_main]

use std::sync::LazyLock;

use lexgen_tests::moves::check_random_moves;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::grammar::Grammar;
use lexgen_tests::random::native_grammar;

lexgen_tests::random_grammars!();

static ORACLES: LazyLock<Vec<(Oracle, Grammar)>> = LazyLock::new(|| {
    let grammars = GRAMMARS.iter().map(|compiled| native_grammar(compiled.seed));
    grammars.map(|grammar| (Oracle::new(&grammar), grammar)).collect()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [grammar, chunk_len, input @ ..] = data else { return };
    let index = usize::from(*grammar) % GRAMMARS.len();
    let ((oracle, grammar), text) = (&ORACLES[index], String::from_utf8_lossy(input));
    let input = if grammar.bytes { input } else { text.as_bytes() };
    let chunks: Vec<_> = input.chunks(usize::from(*chunk_len % 80) + 1).collect();
    GRAMMARS[index].check(oracle, &chunks).unwrap();
    if let Some(scanners) = GRAMMARS[index].movable {
        let mut rng = fastrand::Rng::with_seed(u64::from(*chunk_len));
        check_random_moves(scanners, grammar, oracle, input, &mut rng).unwrap();
    }
});
