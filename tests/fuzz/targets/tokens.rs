//! `Scanner::tokens` on the random grammars, with each drain, against a loop over `next`.
//!
//! The first byte picks the grammar. The rest is repeated until it fills several tapes, and so meets
//! the edges of their pieces at many places.

#![no_main]

lexgen_tests::random_grammars!();

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [grammar, input @ ..] = data else { return };
    let compiled = &GRAMMARS[usize::from(*grammar) % GRAMMARS.len()];
    let text = String::from_utf8_lossy(input);
    let is_bytes = lexgen_tests::random::native_grammar(compiled.seed).bytes;
    let unit = if is_bytes { input } else { text.as_bytes() };
    compiled.direct.check_at_once(&unit.repeat(12_000 / (unit.len() + 1) + 1)).unwrap();
});
